#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/strategy.hpp"
#include "expath/axes/tree_join.hpp"

namespace goddag::detail {

/// Whether a list may hold attributes, leaves or namespace nodes.
bool has_non_content(const Store& store, Nodes list);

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
  /// Promises that no context will hold any.
  void expect_no_attributes() { may_get_attributes_ = false; }

 private:
  /// Whether the merges apply. What they leave out is rare, and is searched for node by node.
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
