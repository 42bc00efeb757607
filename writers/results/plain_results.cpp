// The formats for people: table, kwic and text.
#include "goddag/order.hpp"
#include "goddag/utf8.hpp"
#include "parsers/speech/tiers.hpp"
#include "writers/display.hpp"
#include "writers/results/results.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

using Index = Listing::Index;

constexpr std::size_t text_width = 72;
constexpr std::size_t cell_width = 40;

/// What tells a result from the others in one output, each part followed by the separator.
std::string labels(const Listing& listing, std::string_view separator) {
  std::string text;
  if (listing.options.name_documents) text.append(printable(listing.document_name)) += separator;
  if (listing.options.name_expressions) {
    text.append(printable(listing.result.expression)) += separator;
  }
  return text;
}

std::string place_of(const Listing& listing, Index index) {
  if (listing.line(index) == 0) return {};
  return printable(listing.path(index)) + ':' + std::to_string(listing.line(index));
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

std::string cell_of(const Listing& listing, Index index, std::size_t column) {
  return printable(listing.options.columns[column].name) + '=' +
         abridged(listing.cell(index, column).string(), cell_width);
}

void add_cells(Grid& grid, const Listing& listing, Index index) {
  for (std::size_t column = 0; column < listing.options.columns.size(); ++column)
    grid << cell_of(listing, index, column);
}

Grid grid_with_columns(std::vector<Grid::Field> fields, const Listing& listing) {
  fields.resize(fields.size() + listing.options.columns.size());
  return Grid{std::move(fields)};
}

/// Offsets in the text; or for speech, times.
std::string range_of(const Listing& listing, Index index) {
  const Node node = listing.node(index);
  if (!speech::is_timed(listing.store.contents()))
    return std::to_string(node.start()) + '-' + std::to_string(node.end());
  const Node timed = node.kind() == NodeKind::element ? node : node.parent().value_or(node);
  if (!timed.attribute("label")) return {};
  return std::string{timed.attribute("start").value_or("?")} + '-' +
         std::string{timed.attribute("end").value_or("?")};
}

void write_set(Sink& out, const Listing& listing, const std::vector<Index>& members) {
  Grid grid = grid_with_columns({{Style::dim}, {Style::name}, {Style::dim}, {}}, listing);
  for (const Index index : members) {
    const Node node = listing.node(index);
    grid << place_of(listing, index) << step_to(node) << range_of(listing, index)
         << abridged(node.text(), text_width);
    add_cells(grid, listing, index);
  }
  grid.write(out, listing.options.colour);
}

void write_scalar(Sink& out, const Listing& listing, std::string_view separator) {
  out << labels(listing, separator) << without_controls(listing.result.value.string()) << '\n';
}

/// What stands before the context in kwic.
std::string kwic_place(const Listing& listing, Index index) {
  std::string place = place_of(listing, index);
  const WriteOptions& options = listing.options;
  if (place.empty() && options.name_documents) place = printable(listing.document_name);
  if (options.line_width == 0) return place;
  return tail_of(std::string_view{place}.substr(place.rfind('/') + 1), options.line_width / 4);
}

/// What kwic puts in brackets: a node, or the stretch of text that a path covers.
struct Keyword {
  /// Of the node, or of the path's last.
  Index index;
  Offset start;
  Offset end;
  std::string shown;
};

std::vector<Keyword> keywords_of(const Listing& listing) {
  const Store& store = listing.store;
  const std::size_t line = listing.options.line_width;
  const std::size_t width = line == 0 ? text_width : std::min(text_width, line / 3);
  std::vector<Keyword> keywords;
  const auto add = [&](Index first, Index last) {
    Offset start = max_offset;
    Offset end = 0;
    for (Index index = first; index <= last; ++index) {
      start = std::min(start, store.start(listing.id(index)));
      end = std::max(end, store.end(listing.id(index)));
    }
    std::string_view own = first == last ? store.string_value(store.owner(listing.id(first)))
                                         : store.text().substr(start, end - start);
    std::string labels;
    if (first != last && speech::is_timed(store.contents())) {
      for (Index index = first; index <= last; ++index)
        labels.append(index == first ? "" : " ").append(store.string_value(listing.id(index)));
      own = labels;
    }
    const std::string head = head_of(own, width);
    keywords.push_back(
        {last, start, end, '[' + head + (head == head_of(own, width + 2) ? "]" : "…]")});
  };
  listing.for_each_path([&](Index first, Index end) { add(first, end - 1); });
  for (Index index = 0; !listing.options.paths && index < listing.size(); ++index)
    add(index, index);
  return keywords;
}

/// The text before a keyword and after it. For speech, that is the labels of its tier.
std::pair<std::string, std::string> context_of(const Listing& listing, const Keyword& keyword,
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

std::size_t context_width(const Listing& listing, const std::vector<Keyword>& keywords) {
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

void write_path_table(Sink& out, const Listing& listing) {
  constexpr std::size_t width = 24;
  const std::size_t count = listing.path_ends().size();
  out << labels(listing, ": ") << (count == 0 ? "no paths" : counted(count, "path")) << '\n';
  Grid grid{{{Style::dim}, {}}};
  listing.for_each_path([&](Index first, Index end) {
    std::string line;
    for (Index index = first; index < end; ++index) {
      const Node node = listing.node(index);
      line += (index == first ? "" : " → ") + step_to(node);
      if (!node.text().empty()) line += " [" + abridged(node.text(), width) + ']';
      for (std::size_t column = 0; column < listing.options.columns.size(); ++column)
        line += ' ' + cell_of(listing, index, column);
    }
    grid << place_of(listing, first) << line;
  });
  grid.write(out, listing.options.colour);
}

}  // namespace

void write_table(Sink& out, const Listing& listing) {
  if (listing.options.paths) return write_path_table(out, listing);
  if (!listing.is_collection()) return write_scalar(out, listing, ": ");
  const std::string prefix = labels(listing, ": ");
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

void write_kwic(Sink& out, const Listing& listing) {
  if (!listing.is_collection()) return write_scalar(out, listing, ": ");
  const WriteOptions& options = listing.options;
  if (options.name_expressions) out << labels(listing, ":") << '\n';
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

void write_text(Sink& out, const Listing& listing) {
  const std::string prefix = labels(listing, "\t");
  // A program that reads this gets the text as it is, but a terminal would obey its controls.
  const bool is_for_terminal = listing.options.line_width > 0 || listing.options.colour;
  const auto write_value = [&](std::string_view value) {
    is_for_terminal ? out << without_controls(value) : out << value;
  };
  if (!listing.is_collection()) {
    out << prefix;
    write_value(listing.result.value.string());
    out << '\n';
    return;
  }
  const auto write_line = [&](Index first, Index end) {
    for (Index index = first; index < end; ++index) {
      out << (index == first ? std::string_view{prefix} : "\t");
      write_value(listing.store.string_value(listing.id(index)));
      for (std::size_t column = 0; column < listing.options.columns.size(); ++column) {
        out << '\t';
        write_value(listing.cell(index, column).string());
      }
    }
    out << '\n';
  };
  if (listing.options.paths) return listing.for_each_path(write_line);
  for (Index index = 0; index < listing.size(); ++index) write_line(index, index + 1);
}

}  // namespace goddag::detail
