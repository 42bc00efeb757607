#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/strategy.hpp"
#include "expath/axes/tree_join.hpp"

namespace goddag::detail {

/// Whether a list may hold attributes, leaves or namespace nodes.
bool has_non_content(const Store& store, Nodes list);

constexpr bool is_sibling_axis(Axis axis) {
  return axis == Axis::following_sibling || axis == Axis::preceding_sibling;
}

/// Joins a whole context with candidates along any axis but `namespace`. Each result is valid until
/// the next call, and for as long as the arguments.
class AxisJoin {
 public:
  AxisJoin(const Store& store, Axis axis, Strategies& taken)
      : store_{store}, axis_{axis}, taken_{taken}, tree_{store} {}

  /// The candidates that are on the axis from some node of the context: a step.
  Nodes targets(Nodes context, Nodes candidates);
  /// The nodes of the context with some candidate on the axis: a semi-join.
  Nodes sources(Nodes context, Nodes candidates);
  /// See TreeJoin::scanned().
  std::size_t scanned() const { return tree_.scanned(); }
  /// Promises that no context will hold attributes, which spares a pass over each to find out.
  void expect_no_attributes() { may_get_attributes_ = false; }

 private:
  /// Whether the lists can be joined as wholes. Tree joins take only rows, and no attributes on the
  /// sibling axes; range joins take no attributes or namespace nodes. Other lists are rare, and are
  /// searched node by node.
  bool can_merge(Nodes context, Nodes candidates) const;

  const Store& store_;
  Axis axis_;
  bool may_get_attributes_ = true;
  Strategies& taken_;
  TreeJoin tree_;
  NodeBuffer out_;
  NodeBuffer copy_;
};

}  // namespace goddag::detail
