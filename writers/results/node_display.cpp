// Nodes for people: the formats table and kwic.
#include "goddag/order.hpp"
#include "goddag/utf8.hpp"
#include "parsers/speech/tiers.hpp"
#include "writers/display.hpp"
#include "writers/results/node_listing.hpp"

#include <algorithm>
#include <numeric>

namespace goddag::detail {
namespace {

using Row = Listing::Row;

constexpr std::size_t text_width = 72;
constexpr std::size_t cell_width = 40;

std::string place_of(const NodeListing& listing, Row index) {
  const NodeSource source{listing.node(index)};
  return source.line == 0 ? "" : printable(source.file) + ':' + std::to_string(source.line);
}

/// The node as a step would name it, with the attribute that editors know an element by.
std::string step_to(Node node) {
  std::string name{node.name()};
  switch (node.kind()) {
    case NodeKind::root: return "/";
    case NodeKind::attribute: return '@' + name;
    case NodeKind::namespace_node: return "namespace::" + name;
    case NodeKind::element: break;
    default: return std::string{to_string(node.kind())} + '(' + name + ')';
  }
  for (const char* key : {"n", "osisID", "xml:id", "id"}) {
    if (const auto value = node.attribute(key)) {
      return name + ' ' + key + '=' + abridged(*value, cell_width);
    }
  }
  return name;
}

void add_cells(Grid& grid, const NodeListing& listing, Row index) {
  for (std::size_t column = 0; column < listing.options.columns.size(); ++column)
    grid << listing.shown_cell(index, column);
}

Grid grid_with_columns(std::vector<Grid::Field> fields, const NodeListing& listing) {
  fields.resize(fields.size() + listing.options.columns.size());
  return Grid{std::move(fields)};
}

/// Offsets in the text; or for speech, times.
std::string range_of(const NodeListing& listing, Row index) {
  const Node node = listing.node(index);
  if (!speech::is_timed(listing.store.contents()))
    return std::to_string(node.start()) + '-' + std::to_string(node.end());
  const Node timed = node.kind() == NodeKind::element ? node : node.parent().value_or(node);
  if (!timed.attribute("label")) return {};
  return std::string{timed.attribute("start").value_or("?")} + '-' +
         std::string{timed.attribute("end").value_or("?")};
}

void write_set(Sink& out, const NodeListing& listing, const std::vector<Row>& members) {
  Grid grid = grid_with_columns({{Style::dim}, {Style::name}, {Style::dim}, {}}, listing);
  for (const Row index : members) {
    const Node node = listing.node(index);
    grid << place_of(listing, index) << step_to(node) << range_of(listing, index)
         << abridged(node.text(), text_width);
    add_cells(grid, listing, index);
  }
  grid.write(out, listing.options.colour);
}

/// What stands before the context in kwic.
std::string kwic_place(const NodeListing& listing, Row index) {
  std::string place = place_of(listing, index);
  const WriteOptions& options = listing.options;
  if (place.empty() && options.name_documents) place = printable(listing.document_name);
  if (options.line_width == 0) return place;
  return tail_of(std::string_view{place}.substr(place.rfind('/') + 1), options.line_width / 4);
}

/// What kwic puts in brackets: a node, or the stretch of text that a path covers.
struct Keyword {
  /// Of the node, or of the path's last.
  Row index;
  Offset start;
  Offset end;
  std::string shown;
};

std::vector<Keyword> keywords_of(const NodeListing& listing) {
  const Store& store = listing.store;
  const std::size_t line = listing.options.line_width;
  const std::size_t width = line == 0 ? text_width : std::min(text_width, line / 3);
  std::vector<Keyword> keywords;
  const auto add = [&](Row first, Row last) {
    Offset start = max_offset;
    Offset end = 0;
    for (Row index = first; index <= last; ++index) {
      start = std::min(start, store.start(listing.id(index)));
      end = std::max(end, store.end(listing.id(index)));
    }
    std::string_view own = first == last ? store.string_value(store.owner(listing.id(first)))
                                         : store.text().substr(start, end - start);
    std::string labels;
    if (first != last && speech::is_timed(store.contents())) {
      for (Row index = first; index <= last; ++index)
        labels.append(index == first ? "" : " ").append(store.string_value(listing.id(index)));
      own = labels;
    }
    const std::string head = head_of(own, width);
    keywords.push_back(
        {last, start, end, '[' + head + (head == head_of(own, width + 2) ? "]" : "…]")});
  };
  listing.for_each_entry([&](Row first, Row end) { add(first, end - 1); });
  return keywords;
}

/// The text before a keyword and after it. For speech, that is the labels of its tier.
std::pair<std::string, std::string> context_of(const NodeListing& listing, const Keyword& keyword,
                                               std::size_t width) {
  const Store& store = listing.store;
  if (!speech::is_timed(store.contents())) {
    return {tail_of(store.text().substr(0, keyword.start), width),
            head_of(store.text().substr(keyword.end), width)};
  }
  const NodeId own = store.owner(listing.id(keyword.index));
  if (store.set_of(own) == store.shared_set()) return {};
  const Hierarchy& tier = store.hierarchies()[store.set_of(own)];
  const Nodes rows = between(store.name_index().elements(), tier.first_row + 1, tier.end_row);
  const auto at = std::ranges::lower_bound(rows, own);
  std::string before;
  std::string after;
  for (auto row = at; row != rows.begin() && before.size() < 4 * width;) {
    if (store.end(*--row) <= keyword.start)
      before.insert(0, tail_of(store.string_value(*row), width) + ' ');
  }
  for (auto row = at; row != rows.end() && after.size() < 4 * width; ++row) {
    if (*row != own && store.start(*row) >= keyword.end)
      after += ' ' + head_of(store.string_value(*row), width);
  }
  return {tail_of(before, width), head_of(after, width)};
}

std::size_t context_width(const NodeListing& listing, const std::vector<Keyword>& keywords) {
  const WriteOptions& options = listing.options;
  if (options.line_width == 0) return options.kwic_width;
  std::size_t place = 0;
  std::size_t widest = 0;
  for (const Keyword& keyword : keywords) {
    place = std::max(place, width_of(kwic_place(listing, keyword.index)) + 2);
    widest = std::max(widest, width_of(keyword.shown));
  }
  const std::size_t left = options.line_width - std::min(options.line_width, place + widest + 1);
  return std::min(options.kwic_width, left / 2);
}

void write_path_table(Sink& out, const NodeListing& listing) {
  constexpr std::size_t width = 24;
  const std::size_t count = listing.path_ends().size();
  out << listing.labels(": ") << (count == 0 ? "no paths" : counted(count, "path")) << '\n';
  Grid grid{{{Style::dim}, {}}};
  listing.for_each_entry([&](Row first, Row end) {
    std::string line;
    for (Row index = first; index < end; ++index) {
      const Node node = listing.node(index);
      line += (index == first ? "" : " → ") + step_to(node);
      if (!node.text().empty()) line += " [" + abridged(node.text(), width) + ']';
      for (std::size_t column = 0; column < listing.options.columns.size(); ++column)
        line += ' ' + listing.shown_cell(index, column);
    }
    grid << place_of(listing, first) << line;
  });
  grid.write(out, listing.options.colour);
}

void write_in_order(Sink& out, const NodeListing& listing) {
  std::vector<Row> rows(listing.size());
  std::iota(rows.begin(), rows.end(), 0);
  out << listing.labels(": ") << counted(rows.size(), "node") << '\n';
  write_set(out, listing, rows);
}

void write_sets(Sink& out, const NodeListing& listing) {
  const std::string prefix = listing.labels(": ");
  if (listing.size() == 0) out << prefix << "no nodes\n";
  const auto sets = listing.sets();
  for (SetId set = 0; set < sets.size(); ++set) {
    if (sets[set].empty()) continue;
    const bool shared = set == listing.store.shared_set();
    out << prefix;
    write_styled(out, shared ? "(shared)" : printable(listing.store.hierarchies()[set].name),
                 Style::bold, listing.options.colour);
    out << ": " << counted(sets[set].size(), "node") << '\n';
    write_set(out, listing, sets[set]);
  }
}

void write_kwic(Sink& out, const NodeListing& listing) {
  const WriteOptions& options = listing.options;
  if (options.name_expressions) out << listing.labels(":") << '\n';
  Grid grid = grid_with_columns({{.style = Style::dim, .gap_before = 0},
                                 {.to_right = true},
                                 {.style = Style::mark, .gap_before = 0, .joins_next = true},
                                 {.gap_before = 0}},
                                listing);
  const std::vector<Keyword> keywords = keywords_of(listing);
  const std::size_t width = context_width(listing, keywords);
  for (const Keyword& keyword : keywords) {
    auto [before, after] = context_of(listing, keyword, width);
    if (after.ends_with(' ')) after.pop_back();
    grid << kwic_place(listing, keyword.index) << before << keyword.shown << after;
    add_cells(grid, listing, keyword.index);
  }
  grid.write(out, options.colour);
}

}  // namespace

void NodeListing::display(Sink& out) const {
  if (options.format == Format::kwic) return write_kwic(out, *this);
  (options.paths ? write_path_table : is_collection() ? write_sets : write_in_order)(out, *this);
}

}  // namespace goddag::detail
