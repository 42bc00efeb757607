// From syntax to operators. The rewrites are these:
//
//   a//b                 one step on the descendant axis
//   [a/b = 'x']          [a[b[. = 'x']]], where each path is one step and so a semi-join
//   [. = preceding::a]   a search among the a that have this value
//   [@n = $x]            in a loop over $x, a lookup in a hash table; see keyed_equality.hpp
//   [count(a) > 0]       [a]
//   [2]                  arithmetic on the position, before any node is looked at
//   [. = //a]            //a is evaluated once, like all that does not depend on the focus; or if
//   it
//                        uses variables, once for each turn of the innermost loop that binds one
//
// The planner chooses no join. Each step does that as it runs, from the sizes of its lists and by
// the numbers in thresholds.hpp.
//
// planner.cpp has the methods for XPath 1.0's expressions, step_planning.cpp those for paths and
// predicates, and sequence_planning.cpp those for the rest.
#pragma once

#include "expath/operators/comparison.hpp"
#include "expath/operators/sequence_operator.hpp"
#include "expath/operators/step.hpp"
#include "expath/planner.hpp"

#include <limits>
#include <map>
#include <span>

namespace goddag::detail {

/// How often an operator may be called: once, or for each binding of the slot whose id is one less,
/// or for each item of a focus. An expression that changes less often than that is hoisted.
using Rate = std::uint32_t;
inline constexpr Rate only_once = 0;
inline constexpr Rate per_item = std::numeric_limits<Rate>::max();

class Planner {
 public:
  using Expressions = std::span<const Expression>;
  using Steps = std::span<const StepSyntax>;

  /// A further predicate for a step, which may be null, and the variables that it uses.
  struct Further {
    OperatorPtr test;
    Changes changes;
  };

  explicit Planner(const Evaluation& evaluation)
      : evaluation_{evaluation},
        store_{evaluation.store},
        topology_{store_.contents().topology.get()} {}

  OperatorPtr value(const Expression& expression, Rate rate);
  /// As value(), where only boolean() or filter() will be called, so that a path can be a
  /// semi-join.
  OperatorPtr condition(const Expression& expression, Rate rate);
  /// As value(), where items() will be called.
  OperatorPtr items(const Expression& expression, Rate rate);

  /// Whether the steps lead to a node, at which `at_end` holds.
  OperatorPtr existence(Steps steps, Further at_end = {});
  std::vector<StepPtr> each_step(Steps steps);
  std::unique_ptr<Walk> walk(const StepSyntax& step, Expressions where, OperatorPtr further);

  /// A topology may have several rows for one thing. This replaces each by its representative, so
  /// that the thing is counted and returned once.
  OperatorPtr representatives(OperatorPtr nodes) const;

 private:
  /// The search for one `key = probe` among the conditions on the items of a loop or a filter.
  struct KeySearch {
    /// That of the loop's variable; none if the item is the context item.
    std::optional<SlotId> slot = {};
    KeyedEquality* found = nullptr;
  };

  Site site_of(const Expression& expression) const { return {evaluation_, expression}; }
  /// How often the expression's variables may change.
  Rate rate_of(const Expression& expression) const;
  bool should_hoist(const Expression& expression, Rate rate) const;
  const Value& variable(const Expression& use) const;
  std::optional<Type> type_of(const Expression& expression) const;
  void require_collection(const Expression& expression) const;
  Operators values(Expressions expressions, Rate rate);
  Operators conditions(Expressions expressions, Rate rate);
  Operators all_items(Expressions expressions, Rate rate);

  OperatorPtr given_variable(const Expression& use);
  OperatorPtr typed_number(OperatorPtr nodes) const;
  OperatorPtr calculation(const Expression& expression, Rate rate);
  OperatorPtr call(const Expression& expression, Rate rate);
  OperatorPtr argument(const Expression& call, std::size_t index, Rate rate);
  bool needs_no_conversion(const Expression& given, const SequenceType& parameter) const;
  /// Whether XPath 1.0's comparison of these types gives the right answer.
  bool compares_as_xpath1(std::optional<Type> left, Expression::Kind kind,
                          std::optional<Type> right) const;
  Comparand comparand(const Expression& side, Rate rate);
  OperatorPtr compared(Expression::Kind kind, Comparand left, Comparand right) const;
  OperatorPtr compare(const Expression& expression, Rate rate);
  OperatorPtr as_existence(const Expression& whole, const Expression& left, Expression::Kind kind,
                           const Expression& right);
  OperatorPtr as_value_join(const Expression& left, const Expression& right);

  bool is_indexed(const StepSyntax& step) const { return topology_ == nullptr && step.is_plain(); }
  bool begins_at_any_depth(Steps steps) const;
  StepPtr first_step(Steps steps, Further further);
  OperatorPtr narrowed(OperatorPtr nodes, Expressions all, OperatorPtr further,
                       const Expression* source);
  HopPtr hop(const StepSyntax& step);
  std::unique_ptr<Step> indexed_step(Steps steps, Further further);
  OperatorPtr whole_path(const Expression& expression, Rate rate);
  OperatorPtr brackets(const Expression& expression, Rate rate);
  bool may_be_number(const Expression& expression) const;
  bool is_positional(const Expression& predicate) const;
  bool has_positions(const StepSyntax& step) const;
  void watch_variables(Changes& changes, Expressions expressions) const;
  Predicates predicates(Expressions all, bool allow_leading, KeySearch* search);
  Operators conjuncts(Expressions predicates, KeySearch* search = nullptr);
  OperatorPtr at_position(const Expression& predicate);
  Selection::Parts bounds_of(const Expression& predicate, KeySearch* search = nullptr);
  bool add_bound(const Expression& term, std::vector<PositionBound>& bounds);
  void add_dynamic_bounds(const Expression& predicate, std::vector<PositionBound>& bounds);

  OperatorPtr beyond_xpath1(const Expression& expression, Rate rate);
  OperatorPtr binding(const Expression& expression, Rate rate);
  OperatorPtr mapping(const Expression& expression, Rate rate);
  OperatorPtr function_reference(const Expression& expression, Rate rate);
  /// As condition(); but the first that can be keyed becomes a KeyedEquality. `search` may be null.
  OperatorPtr keyed_condition(const Expression& test, Rate rate, KeySearch* search);
  bool can_key(const Expression& key, const Expression& probe, const KeySearch& search) const;

  const Evaluation& evaluation_;
  const Store& store_;
  const Topology* topology_;
  /// For a `let` whose value changes less often than its slot's id says.
  std::map<SlotId, Rate> slower_slots_;
};

/// A BodyPlanner.
OperatorPtr plan_body(const Evaluation& evaluation, const Expression& body);

bool is_relative_path(const Expression& expression);
/// Whether the steps are `@name` and no more.
bool is_named_attribute(std::span<const StepSyntax> steps);

}  // namespace goddag::detail
