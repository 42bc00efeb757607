// CSV in the layout of Neo4j's import tool: a header says what each column is.
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "parsers/graph/csv_records.hpp"
#include "parsers/graph/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::property_graph {
namespace {

enum class Role : std::uint8_t { id, start_id, end_id, label, type, ignore, property };

/// The roles in their order, and then the types of properties.
const std::vector<std::string_view>& column_types() {
  static const std::vector<std::string_view> names{
      "id",   "start_id",  "end_id",   "label",         "type",     "ignore",  "string", "int",
      "long", "short",     "byte",     "float",         "double",   "boolean", "char",   "date",
      "time", "localtime", "datetime", "localdatetime", "duration", "point"};
  return names;
}

struct Heading {
  Role role = Role::property;
  /// Without a key if the column gives no property.
  Field field = {};
  std::string space = {};
  /// From the option {label:X}, for every row.
  std::string label = {};
};

/// Cuts a bracketed ending off the text, and returns what was within.
std::string_view cut_ending(std::string_view& text, char open, char close) {
  const std::size_t start = text.rfind(open);
  if (!text.ends_with(close) || start == std::string_view::npos) return {};
  const std::string_view within = text.substr(start + 1, text.size() - start - 2);
  text = trim(text.substr(0, start));
  return within;
}

/// name:type(space){options}
Heading heading_of(const Cell& cell, Draft& draft) {
  const std::string_view whole = trim(cell.text);
  std::string_view rest = whole;
  const std::string_view options = cut_ending(rest, '{', '}');
  Heading heading{.space = std::string{trim(cut_ending(rest, '(', ')'))}};
  const bool is_listed = rest.ends_with("[]");
  rest.remove_suffix(is_listed ? 2 : 0);
  const std::size_t colon = rest.rfind(':');
  const std::string type = colon < rest.size() ? to_ascii_lower(trim(rest.substr(colon + 1))) : "";
  const auto known = std::ranges::find(column_types(), type);
  if (known == column_types().end()) {
    if (!type.empty()) {
      draft.warn(cell.origin, fmt::format("'{}' is no type, so all of '{}' names the property{}",
                                          type, whole, did_you_mean(type, column_types())));
    }
    return {.field{whole.empty() ? none : draft.symbols.add(whole)}};
  }
  heading.role = std::min(static_cast<Role>(known - column_types().begin()), Role::property);
  const std::string_view name = trim(rest.substr(0, colon));
  if (!name.empty() && (heading.role == Role::id || heading.role == Role::property))
    heading.field = {draft.symbols.add(name), type_named(type), is_listed};
  for_each_part(options, ',', [&](std::string_view option) {
    if (option = trim(option); option.starts_with("label:"))
      heading.label = option.substr(option.find(':') + 1);
    if (option.starts_with("timezone:")) {
      std::string zone{trim(option.substr(option.find(':') + 1))};
      std::erase_if(zone, [](char each) { return each == '\'' || each == '"'; });
      heading.field.zone = draft.symbols.add(zone);
    }
  });
  return heading;
}

class CsvTable {
 public:
  CsvTable(const std::vector<Cell>& header, char separator, Draft& draft)
      : draft_{draft}, has_decimal_commas_{separator == ';'} {
    for (const Cell& cell : header) {
      const Role role = headings_.emplace_back(heading_of(cell, draft)).role;
      if (role > Role::end_id) continue;
      if (!columns(role).empty() && headings_[columns(role)[0]].space != headings_.back().space)
        fail(cell, "the columns of a composite id must have the same ID space");
      columns_[static_cast<std::size_t>(role)].push_back(headings_.size() - 1);
    }
    if (has(Role::start_id) != has(Role::end_id) ||
        (has(Role::type) && !has(Role::start_id) && !has(Role::id)))
      fail(header[0], "a file of edges needs both a :START_ID and an :END_ID column");
    // Neo4j takes any such table for vertices, but it may as well be a list of edges.
    if (!has(Role::start_id) && !has(Role::id) && !has(Role::label)) {
      draft.warn(header[0].origin,
                 "the header has no :ID, :LABEL, :START_ID or :END_ID column, so each row is read "
                 "as a vertex without edges");
    }
  }

  void add(std::vector<Cell>& cells) {
    const Origin origin = cells[0].origin;
    if (cells.size() < headings_.size()) {
      draft_.warn(origin, fmt::format("this row has fewer cells than the header's {}; the missing "
                                      "ones are taken as empty",
                                      headings_.size()));
      cells.resize(headings_.size(), {"", origin});
    }
    const Index entry = !columns(Role::start_id).empty()
                            ? add_edge(cells)
                            : draft_.add_vertex(vertex_in(cells, Role::id), origin);
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const Cell& cell = cells[index];
      if (index < headings_.size()) {
        describe(entry, headings_[index], cell);
      } else if (!trim(cell.text).empty()) {
        fail(cell, fmt::format("this row has {} cells, but the header has {}", cells.size(),
                               headings_.size()));
      }
    }
  }

 private:
  bool has(Role role) const { return std::ranges::count(headings_, role, &Heading::role) > 0; }
  const std::vector<std::size_t>& columns(Role role) const {
    return columns_[static_cast<std::size_t>(role)];
  }
  [[noreturn]] void fail(const Cell& cell, const std::string& message) const {
    throw InputError{message, draft_.place(cell.origin)};
  }

  /// none for a vertex without an id.
  Index vertex_in(const std::vector<Cell>& cells, Role role) {
    parts_.clear();
    for (const std::size_t column : columns(role)) parts_.push_back(trim(cells[column].text));
    if (std::ranges::any_of(parts_, [](std::string_view part) { return !part.empty(); }))
      return draft_.handle(parts_, headings_[columns(role)[0]].space);
    if (role != Role::id) fail(cells[columns(role)[0]], "the id of a vertex is missing here");
    return none;
  }

  Index add_edge(const std::vector<Cell>& cells) {
    const Index source = vertex_in(cells, Role::start_id);
    const Index target = vertex_in(cells, Role::end_id);
    std::string id;
    for (const std::size_t column : columns(Role::id)) id += trim(cells[column].text);
    return draft_.add_edge(id, source, target, cells[0].origin);
  }

  void describe(Index entry, const Heading& heading, const Cell& cell) {
    draft_.add_label(entry, heading.label);
    if (cell.text.empty()) return;
    if (heading.role == Role::type) draft_.add_label(entry, cell.text);
    if (heading.role == Role::label)
      for_each_part(cell.text, ';', [&](std::string_view part) { draft_.add_label(entry, part); });
    if (heading.field.key == none) {
      if (heading.role == Role::property)
        draft_.warn(cell.origin, "a column with no name is left out");
      return;
    }
    const auto add_value = [&](std::string_view text) {
      if (heading.field.type != ValueType::string && trim(text).empty()) return;
      std::string pointed;
      if (has_decimal_commas_ && heading.field.type == ValueType::real &&
          std::ranges::count(text, ',') == 1 && text.find('.') == std::string_view::npos) {
        pointed = text;
        std::ranges::replace(pointed, ',', '.');
        text = pointed;
      }
      draft_.add_property(entry, heading.field, text, cell.origin);
    };
    heading.field.is_listed ? for_each_part(cell.text, ';', add_value) : add_value(cell.text);
  }

  Draft& draft_;
  /// Spreadsheets save with semicolons where the comma is the decimal sign.
  bool has_decimal_commas_;
  std::vector<Heading> headings_;
  /// Of :ID, :START_ID and :END_ID. Several of one kind make a composite id.
  std::array<std::vector<std::size_t>, 3> columns_;
  std::vector<std::string_view> parts_;
};

/// Where the header begins: after blank lines, and Excel's line "sep=;".
std::size_t header_start(std::string_view text) {
  const std::size_t at = text.starts_with("sep=") ? text.find('\n') : 0;
  return std::min(text.find_first_not_of('\n', at), text.size());
}

}  // namespace

bool has_csv_header(std::string_view text) {
  text.remove_prefix(header_start(text));
  const std::string line = to_ascii_lower(text.substr(0, text.find('\n'))) + ',';
  if (line.starts_with('<') || line.starts_with('@') || line.starts_with('#')) return false;
  for (const std::string_view role : {":id", ":start_id", ":end_id", ":label"}) {
    for (const char next : std::string_view{",;\t|\"({"}) {
      if (line.find(std::string{role} + next) != std::string::npos) return true;
    }
  }
  return false;
}

void read_csv(Input& input, std::optional<CsvHeader>& carried, Draft& draft) {
  const std::string_view text = input.read_all();
  if (has_csv_header(text)) carried.reset();
  const std::size_t start = header_start(text);
  CsvHeader header = carried.value_or(CsvHeader{{}, separator_of(text.substr(start))});
  CsvRecords records{input, text, start, header.separator};
  if (!carried && !records.next(header.cells))
    throw InputError{"the file has no header", {input.path(), 1, 1}};
  if (header.cells.back().text.starts_with(' ')) records.drop_leading_spaces();
  CsvTable table{header.cells, header.separator, draft};
  std::vector<Cell> cells;
  if (!records.next(cells)) return void(carried = std::move(header));
  do {
    table.add(cells);
  } while (records.next(cells));
}

}  // namespace goddag::detail::property_graph
