// An extract is the rows that start within a range, and those that are open where it starts. Two
// searches find them, so its cost is that of its own size and depth.
#include <goddag/export.hpp>

#include "expath/axes/relation.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"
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
  Cutter(const Store& store, SetId from, NodeId id)
      : store_{store},
        nodes_{store.nodes()},
        hierarchy_{store.hierarchies()[from]},
        extents_{ExtentList::of_any_node(store, from)},
        top_{document_element(nodes_, hierarchy_.first_row)},
        range_{store.start(id), store.end(id)} {
    if (id == root_id) {
      ticks_ = {0, last_tick};
      return;
    }
    cutting_ = ExtentList::of_any_node(store, store.set_of(id));
    cut_ = cutting_->extent_of(id);
    if (by_ticks(top_)) ticks_ = {cut_.open(), cut_.close()};
  }

  Piece run() && {
    include(top_);
    const Nodes rows = between(store_.name_index().content(), top_, nodes_.after[top_]);
    // A layer's text has no ticks to search by.
    const bool search_ticks = by_ticks(top_) && !hierarchy_.is_layer;
    const auto first = std::ranges::partition_point(rows, [&](NodeId row) {
      return search_ticks ? extents_.open(row) < cut_.open() : nodes_.start[row] < range_.start;
    });
    if (first != rows.begin()) {
      for (NodeId row = *std::prev(first); row != root_id && !try_row(row);)
        row = nodes_.parent[row];
    }
    for (auto at = first; at != rows.end(); ++at) {
      if (search_ticks ? extents_.open(*at) >= cut_.close() : nodes_.start[*at] > range_.end) break;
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
    if (cutting_ && cut_.is_inset()) return false;
    while (row != top_ && is_empty(row)) row = nodes_.parent[row];
    if (is_empty(row)) return true;
    return range_.start < range_.end && at == (nodes_.end[row] == at ? range_.end : range_.start);
  }

  bool belongs(NodeId row) const {
    if (by_ticks(row) && range_.start == range_.end && extents_.open(row) <= cut_.open()) {
      return cut_.open() < extents_.close(row) && (is_empty(row) || !nodes_.label[row].is_text());
    }
    if (!is_empty(row)) {
      const bool has_text = range_.start < range_.end || !nodes_.label[row].is_text();
      return has_text && nodes_.start[row] < range_.end && nodes_.end[row] > range_.start;
    }
    return by_ticks(row) ? cut_.open() <= extents_.open(row) && extents_.open(row) < cut_.close()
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
  std::optional<ExtentList> cutting_;
  /// Only its file and ticks are used.
  Extent cut_{.file = no_file};
  std::optional<std::pair<Tick, Tick>> ticks_;
  NodeVector rows_;
};

void write_extract(std::ostream& out, Node node, std::string_view from) {
  const Store& store = Access::store(node);
  require_text(store, "cut");
  const SetId set = hierarchy_named(store, from);
  const NodeId id = store.owner(Access::id(node));
  require_xml_characters(store.string_value(id));
  Sink sink{out};
  write_piece(sink, store, Cutter{store, set, id}.run());
  sink.flush();
}

}  // namespace

std::string extract(Node node, std::string_view from) {
  std::ostringstream out;
  write_extract(out, node, from);
  return std::move(out).str();
}

std::vector<std::filesystem::path> extract_files(const std::filesystem::path& folder,
                                                 const Collection& nodes, std::string_view from) {
  if (nodes.empty()) return {};
  OutputFiles files{Access::store(nodes[0]).contents().inputs};
  const std::size_t digits = std::to_string(nodes.size()).size();
  std::size_t number = 0;
  for (const Node node : nodes) {
    const std::string_view name =
        node.local_name().empty() ? to_string(node.kind()) : node.local_name();
    files.add(folder / fmt::format("{}-{:0{}}.xml", as_ncname(name), ++number, digits),
              [&](std::ostream& out) {
                write_extract(out << xml_declaration_line, node, from);
                out << '\n';
              });
  }
  return files.commit();
}

}  // namespace goddag
