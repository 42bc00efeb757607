// An extract is the rows that start within a range, and those that are open where it starts. Two
// searches find them, so its cost is that of its own size and depth.
#include <goddag/export.hpp>

#include "expath/citation/citations.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "writers/exports/exports.hpp"
#include "writers/output_files.hpp"
#include "writers/piece.hpp"

#include <fmt/format.h>

#include <sstream>

namespace goddag {
namespace {

using namespace detail;

class Cutter {
 public:
  Cutter(const Store& store, SetId from, const Stretch& cut)
      : store_{store},
        nodes_{store.nodes()},
        hierarchy_{store.hierarchies()[from]},
        extents_{ExtentList::of_any_node(store, from)},
        top_{document_element(nodes_, hierarchy_.first_row)},
        range_{cut.start, cut.end},
        cut_{cut} {
    const bool is_root = cut.file == no_file && cut.close == last_tick;
    if (is_root || by_ticks(top_)) ticks_ = {cut.open, cut.close};
  }

  Piece run() && {
    include(top_);
    const Nodes rows = between(store_.name_index().content(), top_, nodes_.after[top_]);
    // A layer's text has no ticks to search by.
    const bool search_ticks = by_ticks(top_) && !hierarchy_.is_layer;
    const auto first = std::ranges::partition_point(rows, [&](NodeId row) {
      return search_ticks ? extents_.open(row) < cut_.open : nodes_.start[row] < range_.start;
    });
    if (first != rows.begin()) {
      for (NodeId row = *std::prev(first); row != root_id && !try_row(row);)
        row = nodes_.parent[row];
    }
    for (auto at = first; at != rows.end(); ++at) {
      if (search_ticks ? extents_.open(*at) >= cut_.close : nodes_.start[*at] > range_.end) break;
      try_row(*at);
    }
    return {std::move(rows_), range_, ticks_, true};
  }

 private:
  bool by_ticks(NodeId row) const { return same_file(cut_.file, extents_.extent_of(row).file); }
  bool is_empty(NodeId row) const { return nodes_.start[row] == nodes_.end[row]; }

  /// Between files, an empty node on a boundary goes with the text that follows, unless its
  /// container has none there, or the range is that of a word or the like.
  bool holds_empty(NodeId row) const {
    const Offset at = nodes_.start[row];
    if (at > range_.start && at < range_.end) return true;
    if (cut_.is_inset) return false;
    while (row != top_ && is_empty(row)) row = nodes_.parent[row];
    if (is_empty(row)) return true;
    return range_.start < range_.end && at == (nodes_.end[row] == at ? range_.end : range_.start);
  }

  bool belongs(NodeId row) const {
    if (by_ticks(row) && range_.start == range_.end && extents_.open(row) <= cut_.open) {
      return cut_.open < extents_.close(row) && (is_empty(row) || !nodes_.label[row].is_text());
    }
    if (!is_empty(row)) {
      const bool has_text = range_.start < range_.end || !nodes_.label[row].is_text();
      return has_text && nodes_.start[row] < range_.end && nodes_.end[row] > range_.start;
    }
    return by_ticks(row) ? cut_.open <= extents_.open(row) && extents_.open(row) < cut_.close
                         : holds_empty(row);
  }

  bool try_row(NodeId row) {
    const bool wanted = belongs(row);
    if (wanted) include(row);
    return wanted;
  }

  /// Takes a row, after those of its ancestors that are not taken yet.
  void include(NodeId row) {
    const auto taken = std::ssize(rows_);
    const NodeId last = rows_.empty() ? root_id : rows_.back();
    for (; row > last; row = nodes_.parent[row]) rows_.push_back(row);
    std::reverse(rows_.begin() + taken, rows_.end());
  }

  const Store& store_;
  const NodeTable& nodes_;
  const Hierarchy& hierarchy_;
  ExtentList extents_;
  NodeId top_;
  Slice range_;
  Stretch cut_;
  std::optional<std::pair<Tick, Tick>> ticks_;
  NodeVector rows_;
};

void write_extract(std::ostream& out, const Store& store, const Stretch& stretch,
                   const ExtractOptions& options) {
  require_text(store, "cut");
  require_xml_characters(store.text().substr(stretch.start, stretch.end - stretch.start));
  Piece piece = Cutter{store, hierarchy_named(store, options.from), stretch}.run();
  piece.with_header = options.with_header;
  if (options.with_header && std::ranges::none_of(piece.rows, [&](NodeId row) {
        return header_of(store.nodes(), row) != no_node;
      }))
    throw UsageError{"this hierarchy has no header",
                     {store.hierarchies()[store.set_of(piece.rows.front())].path}};
  Sink sink{out};
  write_piece(sink, store, piece);
  sink.flush();
}

/// Through the first of the nodes that begins later, or else to the end.
Stretch extended(const Store& store, const Stretch& stretch, const Collection& nodes) {
  const CollectionData* const data = Access::data(nodes);
  const Nodes ids = data == nullptr ? Nodes{} : data->in_document_order();
  for (auto id = std::ranges::lower_bound(ids, stretch.start, {},
                                          [&](NodeId each) { return store.start(each); });
       id != ids.end(); ++id) {
    const Stretch next = stretch_of(store, *id);
    if (same_file(next.file, stretch.file)
            ? next.last_edge() > stretch.last_edge() && next.open > stretch.open
            : next.end > stretch.end)
      return stretch.through(next);
  }
  return {stretch.start, store.end(root_id), stretch.file, stretch.open,
          stretch.file == no_file ? 0 : last_tick};
}

}  // namespace

struct Passages::State {
  std::optional<Document> document;
  ExtractOptions options;
  /// Each with what its file is to be called.
  std::vector<std::pair<Stretch, std::string>> stretches = {};
};

Passages::Passages(const Collection& nodes, const ExtractOptions& options,
                   const Environment& environment) {
  State state{nodes.empty() ? std::nullopt : std::optional{nodes[0].document()}, options};
  const std::vector<Value> ends =
      options.through ? options.through->evaluate_each(nodes, environment) : std::vector<Value>{};
  for (const Node node : nodes) {
    const Store& store = Access::store(node);
    const Stretch own = stretch_of(store, Access::id(node));
    if (own.start == own.end)
      require_xml_characters(store.string_value(store.owner(Access::id(node))));
    state.stretches.emplace_back(
        options.through ? extended(store, own, ends[state.stretches.size()].nodes()) : own,
        node.local_name().empty() ? to_string(node.kind()) : node.local_name());
  }
  state_ = std::make_shared<const State>(std::move(state));
}

Passages::Passages(const Document& document, std::string_view reference,
                   const ExtractOptions& options, const Environment& environment) {
  const Store& store = Access::store(document);
  std::optional<Warning> doubt;
  const CitationScheme& scheme = Citations::of(store).scheme(options.scheme, &doubt);
  if (doubt && environment.on_warning) environment.on_warning(*doubt);
  State state{document, options};
  const Collection ends =
      options.through ? options.through->select(document, environment) : Collection{};
  for (const Stretch& each : scheme.find(trim(reference)))
    state.stretches.emplace_back(options.through ? extended(store, each, ends) : each, "passage");
  if (state.stretches.empty()) {
    throw InputError{
        fmt::format("there is no passage '{}'; {}", reference,
                    scheme.empty()
                        ? "the document has no references to cite by"
                        : "the nearest are " + comma_separated(scheme.nearest_to(reference))),
        {store.hierarchies().front().path}};
  }
  state_ = std::make_shared<const State>(std::move(state));
}

std::size_t Passages::size() const noexcept {
  return state_->stretches.size();
}

std::string Passages::operator[](std::size_t index) const {
  if (index >= size()) throw UsageError{fmt::format("there is no passage at the index {}", index)};
  std::ostringstream out;
  write_extract(out, Access::store(*state_->document), state_->stretches[index].first,
                state_->options);
  return std::move(out).str();
}

std::vector<std::filesystem::path> Passages::save(const std::filesystem::path& folder) const {
  if (!state_->document) return {};
  const Store& store = Access::store(*state_->document);
  OutputFiles files{store.contents().inputs};
  const std::size_t digits = std::to_string(size()).size();
  std::size_t number = 0;
  for (const auto& each : state_->stretches) {
    files.add(folder / fmt::format("{}-{:0{}}.xml", as_ncname(each.second), ++number, digits),
              [&](std::ostream& out) {
                write_extract(out << xml_declaration_line, store, each.first, state_->options);
                out << '\n';
              });
  }
  return files.commit();
}

std::string extract(Node node, std::string_view from) {
  return Passages{Collection{{node}}, {.from = std::string{from}}}[0];
}

std::vector<std::filesystem::path> extract_files(const std::filesystem::path& folder,
                                                 const Collection& nodes, std::string_view from) {
  return Passages{nodes, {.from = std::string{from}}}.save(folder);
}

}  // namespace goddag
