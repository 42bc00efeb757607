#include "writers/results/cell_listing.hpp"

#include "expath/numbers.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/xml.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

std::string cell_as_text(const arcs::Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  std::string digits;
  if (const auto* number = std::get_if<double>(&cell)) append_number(digits, *number);
  return digits;
}

}  // namespace

CellListing::CellListing(const arcs::Table& table, const Result& of, const WriteOptions& with)
    : Listing{of, with}, table_{table} {
  if (!std::ranges::all_of(table.rows,
                           [&](const auto& row) { return row.size() == table.columns.size(); }))
    throw UsageError{"a row needs a cell for each column"};
}

void CellListing::add_cells(Record& record, Row row) const {
  for (const arcs::Cell& each : table_.rows[row]) record << cell_as_text(each);
}

void CellListing::add_texts(const std::function<void(std::string_view)>& add, Row row) const {
  for (const arcs::Cell& each : table_.rows[row]) add(cell_as_text(each));
}

void CellListing::write_json_fields(Sink& out) const {
  Comma comma;
  out << R"(,"columns":[)";
  for (const std::string& column : table_.columns) out << comma() << Json{column};
  out << R"(],"rows":[)";
  for (Row row = 0; row < size(); ++row) write_json_row(out << (row == 0 ? "" : ","), row);
  out << ']';
}

void CellListing::write_json_row(Sink& out, Row row) const {
  Comma comma;
  out << '[';
  for (const arcs::Cell& each : table_.rows[row]) {
    out << comma();
    if (const auto* text = std::get_if<std::string>(&each)) {
      out << Json{*text};
    } else {
      write_json_number(out, each.index() == 0 ? not_a_number : std::get<double>(each));
    }
  }
  out << ']';
}

void CellListing::write_xml_row(Sink& out, Row row) const {
  out << "<row>";
  for (std::size_t at = 0; at < table_.columns.size(); ++at) {
    const arcs::Cell& each = table_.rows[row][at];
    if (std::holds_alternative<std::monostate>(each)) continue;
    out << "<column" << XmlAttribute{"name", table_.columns[at]} << '>'
        << XmlText{cell_as_text(each)} << "</column>";
  }
  out << "</row>";
}

void CellListing::display(Sink& out) const {
  constexpr std::size_t widest = 200;
  if (size() > 0 && !table_.columns.empty()) {
    std::vector<Grid::Field> fields;
    for (const arcs::Cell& each : table_.rows.front())
      fields.push_back({.to_right = std::holds_alternative<double>(each)});
    Grid grid{std::move(fields)};
    for (const std::string& column : table_.columns) grid << abridged(column, widest);
    for (Row row = 0; row < size(); ++row)
      add_texts([&](std::string_view text) { grid << abridged(text, widest); }, row);
    grid.write(out, options.colour);
  }
  write_styled(out << labels(": "), size() == 0 ? "no rows" : counted(size(), "row"), Style::dim,
               options.colour);
  out << '\n';
}

}  // namespace goddag::detail

void goddag::arcs::write(std::ostream& out, const Table& table, const WriteOptions& options) {
  if (options.format == Format::kwic) throw UsageError{"a table cannot be written as kwic"};
  const WriteOptions used{
      .format = options.format, .colour = options.colour, .guard_formulas = options.guard_formulas};
  const Result none;
  detail::write_alone(out, detail::CellListing{table, none, used});
}
