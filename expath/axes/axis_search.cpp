#include "expath/axes/axis_search.hpp"

#include "expath/axes/preconditions.hpp"
#include "goddag/order.hpp"

#include <cassert>

namespace goddag::detail {

AxisSearch::AxisSearch(const Store& store, Axis axis, Nodes candidates)
    : store_{store},
      axis_{axis},
      candidates_{candidates},
      has_root_{!candidates.empty() && candidates.front() == root_id} {
  assert(axis != Axis::namespace_nodes && seems_sorted(candidates));
  for_each_hierarchy_part(store, candidates, [&](SetId set, Nodes members) {
    if (is_extended(axis)) {
      ranges_.emplace_back(store, ExtentList{store, set, members});
    } else if (set == store.shared_set()) {
      leaves_.emplace(store, members);
    } else {
      trees_.emplace_back(store, set, members);
    }
  });
}

Reached& AxisSearch::find(NodeId id, std::size_t limit) {
  reached_.clear();
  if (is_extended(axis_)) {
    find_extended(id, limit);
  } else {
    reached_.root = has_root_ && reaches_root(id);
    find_in_trees(id, limit);
    if (leaves_) leaves_->find(axis_, id, reached_);
  }
  return reached_;
}

inline void AxisSearch::enter_set_of(NodeId id) {
  if (id >= set_first_ && id < set_end_) return;
  const SetId set = store_.set_of(id);
  set_first_ = is_leaf(id) ? first_leaf_id : store_.hierarchies()[set].first_row;
  set_end_ = is_leaf(id) ? first_namespace_id : store_.hierarchies()[set].end_row;
  if (is_extended(axis_)) set_ = ExtentList::of_any_node(store_, set);
  const auto tree = std::ranges::lower_bound(trees_, set, {}, &TreeSearch::set);
  set_tree_ = tree != trees_.end() && tree->set() == set ? &*tree : nullptr;
}

void AxisSearch::find_extended(NodeId id, std::size_t limit) {
  Relations wanted = relations_of(axis_);
  if (id == root_id) {
    reached_.root = has_root_ && (wanted & relation::same) != 0;
    if ((wanted & relation::contains) == 0) return;
    for_each_hierarchy_part(store_, candidates_, [&](SetId set, Nodes members) {
      reached_.runs.push_back({members, set});
    });
    return;
  }
  const NodeId owner = store_.owner(id);
  const bool upwards = (wanted & relation::inside) != 0;
  if (owner != id && upwards) wanted |= relation::same;
  reached_.root = has_root_ && upwards;
  enter_set_of(owner);
  const Extent extent = set_->extent_of(owner);
  for (RangeSearch& search : ranges_) search.find(extent, wanted, limit, reached_);
}

bool AxisSearch::reaches_root(NodeId id) const {
  if (id == root_id) return includes_self(axis_);
  if (axis_ == Axis::parent) return is_row(id) && store_.nodes().parent[id] == root_id;
  return axis_ == Axis::ancestor || axis_ == Axis::ancestor_or_self;
}

void AxisSearch::find_in_trees(NodeId id, std::size_t limit) {
  if (id == root_id) {
    for (TreeSearch& tree : trees_) tree.find(axis_, id, limit, reached_);
  } else if (is_leaf(id)) {
    for (TreeSearch& tree : trees_) {
      find_from_below(tree, store_.parent_of_leaf(id, tree.set()), limit);
    }
  } else {
    const NodeId row = is_row(id) ? id : store_.owner(id);
    enter_set_of(row);
    if (set_tree_ == nullptr) return;
    if (row == id) return set_tree_->find(axis_, id, limit, reached_);
    find_from_below(*set_tree_, row, limit);
  }
}

// A leaf or a namespace node has no row, so its axes are worked out from its parent's.
void AxisSearch::find_from_below(TreeSearch& tree, NodeId parent, std::size_t limit) {
  switch (axis_) {
    case Axis::parent: return tree.find(Axis::self, parent, limit, reached_);
    case Axis::ancestor:
    case Axis::ancestor_or_self: return tree.find(Axis::ancestor_or_self, parent, limit, reached_);
    case Axis::following: return tree.find_rows(parent + 1, no_node, reached_);
    case Axis::preceding: return tree.find(Axis::preceding, parent, limit, reached_);
    default: return;
  }
}

}  // namespace goddag::detail
