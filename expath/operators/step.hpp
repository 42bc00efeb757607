// A location step along an axis that the indexes serve.
//
// Its candidates are the nodes that pass its test. A context of many nodes is joined with them; a
// single node searches them. Leading predicates are applied to what is reached until that has cost
// a fair part of what applying them to all candidates would. Then that is done, once, so that a
// step within a loop costs at most a few times the better of the two ways.
#pragma once

#include "expath/axes/axis_join.hpp"
#include "expath/axes/axis_search.hpp"
#include "expath/operators/node_test.hpp"
#include "expath/operators/path_step.hpp"
#include "expath/operators/selection.hpp"

#include <optional>

namespace goddag::detail {

class Step final : public PathStep {
 public:
  struct Shape {
    Axis axis;
    /// The step follows `//`, and its axis is `child` or `attribute`.
    bool at_any_depth = false;
  };

  /// If the test is node() and the axis may reach the root, a selection has no leading predicates:
  /// the sets that the root heads are formed before any predicate empties one.
  Step(Shape shape, const TestSyntax& test, Predicates predicates, const Evaluation& evaluation);

  Nodes apply(Nodes context) override;
  Nodes sources(Nodes context) override;
  bool any(Nodes context) override;
  std::size_t count(Nodes context) override;
  NodeId first(Nodes context) override;
  Nodes ends(Nodes context, Ends wanted) override;
  void expect_no_attributes() override;
  std::optional<PlainJoin> as_join() const override;
  std::optional<Nodes> anchors(std::size_t at_most) override;
  void explain(Outline& outline) const override;

  Axis axis() const { return axis_; }
  /// All the nodes that pass the test and the leading predicates, wherever they lie.
  Nodes passing_candidates();

 private:
  /// The candidates, with the leading predicates applied if that has been done.
  Nodes candidates() { return narrowed_ ? *narrowed_ : test_.candidates(); }
  bool must_filter() const { return !narrowed_ && !predicates_.leading.empty(); }
  bool reaches_only_rows() const;
  /// Applies the leading predicates to all candidates if so much more work would justify it.
  void consider_narrowing(std::size_t work);

  /// The fewest anchors that a leading predicate has, if the axis leads inwards: what touches a
  /// node within the context touches the context.
  std::optional<Nodes> inner_anchors(std::size_t at_most);
  /// The context, less nodes from which nothing can pass the leading predicates, if it is cheap to
  /// tell. The keys of two short lists are then read in place of scattered rows.
  Nodes pruned(Nodes context);

  /// Whether searching the candidates from this context gives the whole result.
  bool search_suffices(Nodes context);
  const Reached& search(NodeId id, std::size_t limit);

  /// The step without its predicates, or with the leading ones if they are in the candidates.
  Nodes reach(Nodes context);
  Nodes reach_filtered(Nodes context);
  /// Whether the leading predicates are to be applied, to sets that are plain stretches of ids.
  bool can_stop_early() const {
    return must_filter() && !test_.is_any_kind() && axis_ != Axis::namespace_nodes;
  }
  /// As reach_filtered(), but in growing batches from one end of each set, until enough have
  /// passed.
  Nodes reach_ends(Nodes context, Ends wanted);
  Nodes namespace_nodes(Nodes context);
  /// The context nodes that node() keeps on a -self axis though they are no candidates.
  Nodes kept_selves(Nodes context);
  bool keeps_self(NodeId id) const;

  Nodes select(Nodes context);
  /// After `//`, the context becomes the parents of what is reached.
  AxisSearch& prepare_selection(Nodes& context);
  void select_from(NodeId id, AxisSearch& from);
  /// As sources(), for a selection that takes few nodes from each set.
  Nodes sources_of_few(Nodes context);

  Shape shape_;
  const TestSyntax& syntax_;
  NodeTest test_;
  Predicates predicates_;
  /// The axis that leads from the context to the candidates.
  Axis axis_;

  Strategies taken_;
  AxisJoin join_;
  AxisJoin back_join_;
  TreeJoin parents_;
  std::optional<AxisSearch> search_;
  std::optional<AxisSearch> passing_search_;
  std::optional<Nodes> narrowed_;
  std::size_t work_ = 0;
  /// Until it once has not, so that a step within a loop does not keep trying.
  bool pruning_pays_ = true;

  NodeBuffer narrowed_buffer_;
  NodeBuffer pruned_;
  NodeBuffer reached_;
  NodeBuffer ends_;
  NodeBuffer selves_;
  NodeBuffer passed_;
  NodeBuffer selected_;
  NodeBuffer result_;
  NodeBuffer sources_;
};

}  // namespace goddag::detail
