// A location step along an axis that the indexes serve.
//
// The idea. A step does not walk the tree from each context node. Its *candidates* are all the
// nodes of the document that pass its node test, a sorted list that the name index mostly has
// ready. A context of many nodes is joined with that list; a single node searches it. The
// predicates then take what was reached, in three groups:
//
//   xfollowing::w [@lemma] [overlapping::line] [2] [. = 'sand']
//   ------------- ---------------------------- --- ------------
//   candidates    leading                   selection  trailing
//
//   context --join--> reached --leading--> passing --selection--> selected --trailing--> result
//
// Leading and trailing predicates use no position, so each filters the nodes from all contexts as
// one set. Only the selection, which runs from the first positional predicate to the last, works
// context node by context node: it searches the passing nodes from each.
//
// apply() gives the result. sources() is the semi-join, for a step that is itself a predicate: it
// gives the context nodes from which anything is reached. any(), count(), first() and ends() answer
// from the bounds of a search where they can, without listing the nodes.
//
// Four shortcuts spare the leading predicates, and `--explain` names them:
//
//   filter first    In `//w[count(xfollowing::s[@n = 1]) = 3]` the inner step runs once for each w,
//                   and would test the same s again and again. So it counts the nodes it has
//                   tested. At a quarter of the candidates it tests them all, once, and from then
//                   on searches those that passed. To do so at the outset would be wasteful for
//                   `id('p7')/s[@n = 1]`, which reaches only a few.
//   prune context   In `//l/w[overlapping::dmg]` a w that passes touches a dmg, and so does its l.
//                   If dmg is rare, one merge first drops the other l. That does not hold for
//                   `//l/following::w[overlapping::dmg]`, whose w lies outside its l.
//   stop early      In `(//w[. = 'sand'])[1]` the predicates get doubling batches from one end,
//                   until enough nodes have passed.
//   look up         In `for $id in //@xml:id return //ref[@target = $id]` the candidates that pass
//                   differ from turn to turn. So in place of filtering first, the step indexes them
//                   by @target, and each turn has only those under its own key as candidates.
//
// The invariant. candidates() always has every node that passes the test and the leading
// predicates. While must_filter() it may have others too, and what is reached has to be filtered.
// This rests on a leading predicate having one value for a node, from whichever context it is
// reached, for as long as its variables stay the same. When they change, the step starts afresh.
//
// The cost. One join, or one search for each context node if there is a selection, and the
// predicates on what is reached. Over a whole loop, the leading predicates are tried on at most a
// few times as many nodes as in the better of filtering first and never doing so.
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

  /// In a step such as `xancestor::node()[p][1]`, which may reach the root, the caller must put `p`
  /// in the selection and not among the leading predicates. The root is counted in the set of each
  /// hierarchy that the axis reaches, even one whose nodes `p` then removes.
  Step(Shape shape, const TestSyntax& test, Predicates predicates, const Evaluation& evaluation);

  Nodes apply(Nodes context) override;
  Nodes sources(Nodes context) override;
  bool any(Nodes context) override;
  std::size_t count(Nodes context) override;
  NodeId first(Nodes context) override;
  Nodes ends(Nodes context, Ends wanted) override;
  void expect_no_attributes() override;
  std::optional<PlainJoin> as_join() const override;
  std::optional<Nodes> must_touch(std::size_t at_most) override;
  void explain(Outline& outline) const override;

  Axis axis() const { return axis_; }
  /// All the nodes that pass the test and the leading predicates, wherever they lie.
  Nodes passing_candidates();

 private:
  /// The candidates, with the leading predicates applied if that has been done.
  Nodes candidates() { return prefiltered_ ? *prefiltered_ : test_.candidates(); }
  bool must_filter() const { return !all_candidates_pass_; }
  bool reaches_only_rows() const;
  /// Applies the leading predicates to all candidates, if the nodes tried so far and the `work`
  /// about to be done make that worthwhile.
  void consider_filter_first(std::size_t work);
  /// Forgets what held for the last values of the predicates' variables, and tries a look-up.
  void start_afresh(std::size_t work);

  /// The shortest list that must_touch() gives for a leading predicate. None unless the axis leads
  /// inwards, for only then does the context node touch all that a node reached from it touches.
  std::optional<Nodes> predicates_must_touch(std::size_t at_most);
  /// The context without the nodes that touch nothing in predicates_must_touch(); or all of it, if
  /// pruning does not pay. It reads the keys of two short lists, where the step reads scattered
  /// rows.
  Nodes pruned(Nodes context);

  /// Whether searching the candidates from this context gives the whole result.
  bool search_suffices(Nodes context);
  const Reached& search(NodeId id, std::size_t limit);
  /// Whether a small context had better be searched from node by node, because joins keep scanning
  /// the same large families, as in `//w[starts-with(ancestor::*/head, 'A')]`. The step's own
  /// search remembers those.
  bool joins_repeat_scans(Nodes context);

  /// The step without its predicates, or with the leading ones if they are in the candidates.
  Nodes reach(Nodes context);
  Nodes reach_filtered(Nodes context);
  /// Whether there are leading predicates to spare, and each set can be cut into batches. The root,
  /// which node() may reach, and namespace nodes do not lie in their sets in the order of ids.
  bool can_stop_early() const {
    return must_filter() && !test_.is_any_kind() && axis_ != Axis::namespace_nodes;
  }
  /// As reach_filtered(), but in growing batches from one end of each set, until enough have
  /// passed.
  Nodes reach_ends(Nodes context, Ends wanted);
  Nodes namespace_nodes(Nodes context);
  /// The context nodes that a step such as `self::node()` gives although they are not candidates:
  /// leaves and, on XPath's own axes, attributes and namespace nodes.
  Nodes kept_selves(Nodes context);
  bool keeps_self(NodeId id) const;

  Nodes select(Nodes context);
  /// Returns the search in which positions are counted. In `//w[1]` they count from each parent of
  /// a w, so after `//` this also replaces the context with those parents.
  AxisSearch& prepare_selection(Nodes& context);
  void select_from(NodeId id, AxisSearch& from);
  /// As sources(), for a selection that takes few nodes from each set.
  Nodes sources_by_position(Nodes context);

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
  /// The candidates that "filter first" or "look up" has left.
  std::optional<Nodes> prefiltered_;
  bool all_candidates_pass_ = predicates_.leading.empty();
  /// Cleared when a predicate raises an error for a candidate, which the step may never reach.
  bool can_filter_first_ = true;
  /// The number of nodes on which the leading predicates have been tried since their variables last
  /// changed; in the last turn without a look-up; and in all turns before this one.
  std::size_t tried_ = 0;
  std::size_t tried_without_lookup_ = 0;
  std::size_t tried_before_ = 0;
  bool has_looked_up_ = false;
  /// Cleared when pruning leaves too many nodes, so that a step in a loop wastes only one attempt.
  bool pruning_pays_ = true;

  NodeBuffer prefiltered_buffer_;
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
