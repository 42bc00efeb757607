#pragma once

#include "expath/axes/leaf_search.hpp"
#include "expath/axes/range_search.hpp"
#include "expath/axes/tree_search.hpp"

#include <optional>
#include <vector>

namespace goddag::detail {

/// Finds the candidates on any axis but `namespace` from any one node. It is quickest when the
/// nodes come in document order.
class AxisSearch {
 public:
  AxisSearch(const Store& store, Axis axis, Nodes candidates);

  /// Valid until the next call. The search of each hierarchy may stop once it has found `limit`
  /// nodes, counting in the axis's direction.
  Reached& find(NodeId id, std::size_t limit = no_limit);

 private:
  void find_extended(NodeId id, std::size_t limit);
  void find_in_trees(NodeId id, std::size_t limit);
  void find_from_below(TreeSearch& tree, NodeId parent, std::size_t limit);
  bool reaches_root(NodeId id) const;
  /// Points the `set_...` members at this node's hierarchy, or at the leaves.
  void enter_set_of(NodeId id);

  const Store& store_;
  Axis axis_;
  Nodes candidates_;
  bool has_root_;
  std::vector<RangeSearch> ranges_;
  std::vector<TreeSearch> trees_;
  std::optional<LeafSearch> leaves_;
  Reached reached_;

  // What was worked out for the set of the last node, whose ids are [set_first_, set_end_).
  NodeId set_first_ = 0;
  NodeId set_end_ = 0;
  std::optional<ExtentList> set_;
  TreeSearch* set_tree_ = nullptr;
};

}  // namespace goddag::detail
