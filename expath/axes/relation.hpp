// How two nodes lie to one another: the definition of the extended axes.
#pragma once

#include "expath/syntax/axis.hpp"
#include "goddag/store.hpp"

namespace goddag::detail {

/// A set of ways in which a node x may lie to a node y. Exactly one holds, except that nodes with
/// equal ranges are each inside the other.
using Relations = unsigned;

namespace relation {
inline constexpr Relations inside = 1;
inline constexpr Relations contains = 2;
inline constexpr Relations before = 4;
inline constexpr Relations after = 8;
/// x.start < y.start < x.end < y.end
inline constexpr Relations runs_into = 16;
/// y.start < x.start < y.end < x.end
inline constexpr Relations runs_out_of = 32;
/// x is y. For a node and itself no other relation counts.
inline constexpr Relations same = 64;
}  // namespace relation

/// How y lies to x, given how x lies to y. Each relation's converse is the neighbouring bit.
constexpr Relations converse(Relations relations) {
  using namespace relation;
  constexpr Relations first_of_pairs = inside | before | runs_into;
  return (relations & first_of_pairs) << 1 | (relations >> 1 & first_of_pairs) | (relations & same);
}

/// How a context node lies to the nodes on an extended axis.
constexpr Relations relations_of(Axis axis) {
  using namespace relation;
  switch (axis) {
    case Axis::xancestor: return inside;
    case Axis::xancestor_or_self: return inside | same;
    case Axis::xdescendant: return contains;
    case Axis::xdescendant_or_self: return contains | same;
    case Axis::xfollowing: return before;
    case Axis::xpreceding: return after;
    case Axis::following_overlapping: return runs_into;
    case Axis::preceding_overlapping: return runs_out_of;
    case Axis::overlapping: return runs_into | runs_out_of;
    case Axis::intersecting: return inside | contains | runs_into | runs_out_of;
    default: return 0;
  }
}

class ExtentList;

/// Where a node lies, in the text and among the tags of its file.
struct Extent {
  NodeId id;
  Offset start;
  Offset end;
  FileId file;
  /// Where its ticks are looked up, as they are seldom needed. May be null if `file` is no_file.
  const ExtentList* list;

  bool empty() const { return start == end; }
  Tick open() const;
  Tick close() const;
  /// Whether the empty nodes on its edges lie outside it. See Hierarchy::is_inset().
  bool is_inset() const;
};

constexpr bool same_file(FileId a, FileId b) {
  return a == b && a != no_file;
}

/// Neither node is the root.
inline Relations relate(const Extent& x, const Extent& y) {
  using namespace relation;
  if (x.id == y.id) return same;
  if (same_file(x.file, y.file) && (x.empty() || y.empty())) {
    const Relations nested =
        (x.empty() && y.open() <= x.open() && x.open() < y.close() ? inside : 0) |
        (y.empty() && x.open() <= y.open() && y.open() < x.close() ? contains : 0);
    if (nested != 0) return nested;
    return x.open() < y.open() ? before : after;
  }
  if ((x.empty() && y.is_inset()) || (y.empty() && x.is_inset())) {
    if (x.end <= y.start) return before;
    if (y.end <= x.start) return after;
  }
  const Relations nested = (y.start <= x.start && x.end <= y.end ? inside : 0) |
                           (x.start <= y.start && y.end <= x.end ? contains : 0);
  if (nested != 0) return nested;
  if (x.start < y.start) return x.end <= y.start ? before : runs_into;
  return y.end <= x.start ? after : runs_out_of;
}

/// A sorted list of nodes from one hierarchy, or of leaves, with the columns that give their
/// extents. Starts and opening ticks never fall along it, and two members are nested or apart.
class ExtentList {
 public:
  ExtentList(const Store& store, SetId set, Nodes ids);

  Nodes ids() const { return ids_; }
  std::size_t size() const { return ids_.size(); }
  SetId set() const { return set_; }
  /// The file among whose tags the members have their ticks; no_file if some or all have none.
  FileId file() const { return is_mixed() ? no_file : file_; }
  /// Whether it holds both a layer's elements, which have ticks in the file that they were lifted
  /// from, and the layer's text nodes, which have none.
  bool is_mixed() const { return mixed_labels_ != nullptr; }

  /// Whether its hierarchy is inset; and whether this node is one of the elements that are.
  bool has_inset() const { return inset_labels_ != nullptr; }
  bool is_inset(NodeId id) const {
    return has_inset() && id != layer_ && (*inset_labels_)[id].is_element();
  }

  // By the index of a member.
  Offset start(std::size_t at) const {
    return has_keys() ? keys_.starts[at] : coordinates_.start(ids_[at]);
  }
  Offset end(std::size_t at) const {
    return has_keys() ? keys_.ends[at] : coordinates_.end(ids_[at]);
  }
  bool is_empty(std::size_t at) const { return start(at) == end(at); }
  Extent extent(std::size_t at) const { return with_range(ids_[at], start(at), end(at)); }
  bool has_keys() const { return keys_.starts != nullptr; }
  const Keys& keys() const { return keys_; }

  /// A copy that has keys: its starts and ends in two arrays. If the index has none for this list,
  /// they are gathered into `storage`, in one pass so that the reads from memory overlap.
  ExtentList with_keys(Column<Offset>& storage) const;

  // Only for nodes of a file.
  Tick open(NodeId id) const { return opens_ == nullptr ? id : (*opens_)[id]; }
  Tick close(NodeId id) const { return (*closes_)[id]; }

  /// By id, for any node of the set. The list must come from of_any_node().
  Extent extent_of(NodeId id) const {
    return with_range(id, coordinates_.start(id), coordinates_.end(id));
  }

  /// An extent list without members whose extent_of() serves for any node of the set.
  static ExtentList of_any_node(const Store& store, SetId set);

 private:
  Extent with_range(NodeId id, Offset from, Offset to) const {
    const bool has_file = !is_mixed() || !(*mixed_labels_)[id].is_text();
    return {id, from, to, has_file ? file_ : no_file, this};
  }

  Nodes ids_;
  SetId set_;
  FileId file_ = no_file;
  Keys keys_;
  Coordinates coordinates_;
  const Column<Tick>* opens_ = nullptr;
  const Column<Tick>* closes_ = nullptr;
  const Column<Label>* mixed_labels_ = nullptr;
  const Column<Label>* inset_labels_ = nullptr;
  /// The element over the whole text, which is not inset.
  NodeId layer_ = no_node;
};

inline Tick Extent::open() const {
  return list->open(id);
}
inline Tick Extent::close() const {
  return list->close(id);
}
inline bool Extent::is_inset() const {
  return list != nullptr && list->is_inset(id) && !empty();
}

}  // namespace goddag::detail
