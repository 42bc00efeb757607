// A generalized step, after Steve Cassidy: where the walks end, found without listing them.
//
// The idea. There may be exponentially many walks, or endlessly many round a cycle, but what a walk
// may do next depends only on its node and on how many moves it has made. So sets of nodes are
// enough. *Layer* k is the set that exactly k moves reach, and one hop from it gives layer k + 1.
//
// From some count on, the exact number stops mattering: every count up to the greatest is allowed,
// and every later position has the same condition. That count is `uniform_from_`: 0 for `*`, 1 for
// `+`, 5 for `{2,5..}`. From that layer on, a node need only be near enough, so one breadth-first
// search finishes the step, and visits no node twice. For `idref{2..}::*` from a:
//
//   a ---> b ---> c ---> d        layer 0   a
//          ^      |               layer 1   b
//          +------+               layer 2   c         uniform from here
//                                 search    c, b, d   the result
//
// A breadth-first search from a itself would be wrong. It would meet b after one move, which is too
// few, and never come back to it, though a, b, c, b is a walk of three.
//
// sources(), for a step in a predicate, goes forwards in the same way and then back. It searches
// backwards from the accepted ends to the uniform layer. Then it keeps, of each earlier layer, the
// nodes that are accepted ends themselves or have a move to a node kept in the next.
//
// The invariant. Layer k has exactly the nodes at which some walk stands after k moves, having met
// the condition at each position that asks for it. The search meets each node by the fewest moves
// from the uniform layer, which leaves it the most moves to go on with.
//
// The cost. A hop for each layer, and then each node that is reached is hopped from once. So `+`
// and `*` are linear in the nodes and moves that they reach, cycles or none, while `{1000}` may
// pass every node a thousand times. spend() sets a limit to that.
#pragma once

#include "expath/operators/path_step.hpp"
#include "expath/walks/hop.hpp"
#include "expath/walks/node_marks.hpp"

#include <utility>
#include <vector>

namespace goddag::detail {

class Walk final : public PathStep {
 public:
  /// The condition is the test and the predicates. `further` is asked of each end, and may be null.
  Walk(const StepSyntax& syntax, HopPtr hop, Operators condition, OperatorPtr further,
       const Store& store);

  Nodes apply(Nodes context) override;
  Nodes sources(Nodes context) override;
  void explain(Outline& outline) const override;

  const Counts& counts() const { return repetition_.counts; }
  /// The greatest count.
  std::size_t most() const { return most_; }
  /// Those of the nodes that meet the condition, or all if this position does not ask for it.
  Nodes allowed_at(std::size_t position, Nodes nodes);
  /// The nodes that are one move from these, and are allowed at this position.
  Nodes move_to(std::size_t position, Nodes from) { return allowed_at(position, hop_->from(from)); }

 private:
  /// Calls `visit(count, nodes)` for each layer before the uniform one, which it returns.
  template <typename Visit>
  Nodes for_each_layer(Nodes context, Visit visit);
  /// The uniform layer, and all that the remaining moves reach.
  Nodes search_forwards(Nodes layer);
  /// The nodes of the uniform layer from which the remaining moves reach an end.
  NodeVector search_backwards(Nodes layer);
  /// (to, from) for each move from these nodes, sorted.
  std::vector<std::pair<NodeId, NodeId>> moves_from(Nodes nodes);
  /// Those of the nodes that pass what is asked of the end of a walk.
  Nodes accepted(Nodes ends);
  /// Adds to the work of this call, and throws LimitError if that is too much.
  void spend(std::size_t nodes);

  const StepSyntax& syntax_;
  Repetition repetition_;
  HopPtr hop_;
  Operators condition_;
  OperatorPtr further_;
  std::size_t most_ = 0;
  /// From this count to the greatest, all are allowed and all later positions are alike.
  std::size_t uniform_from_ = 0;
  std::size_t spent_ = 0;

  std::array<NodeBuffer, 2> layers_;
  NodeMarks seen_;
  NodeBuffer reached_;
  NodeBuffer ends_;
  NodeBuffer scratch_;
  NodeVector sources_;
};

/// A step that evaluates an operator at each node of its context, as positions need.
StepPtr at_each_node(OperatorPtr nodes, const Store& store);

}  // namespace goddag::detail
