// XPath's own axes from one node, as stretches of a sorted list of rows. In preorder a subtree is
// a range of rows, so most axes cost a search or two, however many nodes they reach.
#pragma once

#include "expath/axes/nesting.hpp"
#include "expath/axes/preconditions.hpp"
#include "expath/axes/reached.hpp"
#include "expath/axes/search.hpp"
#include "expath/syntax/axis.hpp"
#include "expath/work.hpp"

#include <cassert>
#include <unordered_map>

namespace goddag::detail {

/// The child of `parent` that a deeper row lies in, which is `child` or a later one. It is looked
/// for along the children and up from the row by turns, as either way alone may be long.
inline NodeId child_round(const NodeTable& nodes, NodeId parent, NodeId child, NodeId row) {
  for (NodeId up = row; nodes.after[child] <= row; child = nodes.after[child]) {
    count_work();
    up = nodes.parent[up];
    if (nodes.parent[up] == parent) return up;
  }
  return child;
}

/// The state that one scan for children leaves to the next.
struct ChildScan {
  /// The index in the list from which the next scan starts its search.
  std::size_t at = 0;
  /// How many subtrees have been skipped because they held only deeper members. That is the part
  /// of the cost which no result pays for.
  std::size_t skipped = 0;
};

/// Calls `visit(first, end)` for each stretch of a list whose members have this parent, until
/// `limit` members are found.
template <typename Visit>
void scan_children(const NodeTable& nodes, Nodes list, ChildScan& scan, NodeId parent,
                   std::size_t limit, Visit visit) {
  const NodeId end = nodes.after[parent];
  std::size_t at = seek_id(list, scan.at, parent + 1);
  for (NodeId child = parent + 1; limit > 0 && at < list.size() && list[at] < end;) {
    const std::size_t first = at;
    for (; limit > 0 && at < list.size() && nodes.parent[list[at]] == parent; --limit) ++at;
    if (at > first) {
      count_work(at - first);
      visit(first, at);
      child = list[at - 1];
    } else {
      child = child_round(nodes, parent, child, list[at]);
      at = seek_id(list, at, nodes.after[child]);
      ++scan.skipped;
    }
  }
  scan.at = at;
}

/// The first `limit` members of a list of attributes that belong to this element. They directly
/// follow its row, so the first member with another parent ends the search. `at` is a hint, and is
/// moved.
inline Nodes attributes_among(const NodeTable& nodes, Nodes list, std::size_t& at, NodeId element,
                              std::size_t limit) {
  const std::size_t first = at = seek_id(list, at, element + 1);
  for (; limit > 0 && at < list.size() && nodes.parent[list[at]] == element; --limit) ++at;
  count_work(at - first);
  return list.subspan(first, at - first);
}

class TreeSearch {
 public:
  /// The list holds rows of one hierarchy: only attributes, or none.
  TreeSearch(const Store& store, SetId set, Nodes list)
      : nodes_{&store.nodes()}, set_{set}, list_{list}, nesting_{store, list} {
    assert(!list.empty() && seems_sorted(list));
    assert(lies_in_set(store, set, list));
  }

  SetId set() const { return set_; }
  /// How many members it has gathered, and subtrees it has skipped, to list siblings.
  std::size_t cost_of_siblings() const { return gathered_ + scan_.skipped; }

  /// Adds the members on an axis from a row of this hierarchy, or from the root. The search may
  /// stop at the first `limit` in the axis's direction. A run of threshold::long_run or more
  /// members stays valid for as long as this object; a shorter one until the next call.
  void find(Axis axis, NodeId row, std::size_t limit, Reached& out);

  /// Adds the members whose rows are in [first, end).
  void find_rows(NodeId first, NodeId end, Reached& out);

 private:
  /// The result of a search for children that stopped at `limit`.
  struct Children {
    std::size_t limit;
    std::vector<Reached::Run> runs;
  };

  void find_attributes(NodeId row, std::size_t limit, Reached& out);
  void find_children(NodeId row, std::size_t limit, Reached& out);
  void find_ancestors(NodeId row, bool or_self, std::size_t limit, Reached& out);
  void find_preceding(NodeId row, std::size_t limit, Reached& out);
  void find_siblings(NodeId row, bool following, Reached& out);
  void gather_family(NodeId parent);

  const NodeTable* nodes_;
  SetId set_;
  Nodes list_;
  Nesting nesting_;
  /// Its index is the hint for the searches of every axis.
  ChildScan scan_;
  /// The last parent of a large subtree, for `../a`, which each of its children may ask for.
  NodeId last_parent_ = no_node;
  std::vector<Reached::Run> last_children_;
  /// By parent, the searches that skipped many subtrees. `../a` would otherwise skip them all again
  /// for each child, and `ancestor::*/a` comes back to a parent after others.
  std::unordered_map<NodeId, Children> costly_children_;

  /// The members that are children of one parent. Those that were dear to gather are kept, as
  /// nested contexts come back to them.
  NodeId family_parent_ = no_node;
  Nodes family_;
  std::size_t in_family_ = 0;
  std::size_t gathered_ = 0;
  NodeVector small_family_;
  std::unordered_map<NodeId, NodeVector> large_families_;
};

}  // namespace goddag::detail
