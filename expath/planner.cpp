// From syntax to operators. The rewrites are these:
//
//   a//b                 one step on the descendant axis
//   [a/b = 'x']          [a[b[. = 'x']]], where each path is one step and so a semi-join
//   [. = preceding::a]   a search among the a that have this value
//   [count(a) > 0]       [a]
//   [2]                  arithmetic on the position, before any node is looked at
//   [. = //a]            //a is evaluated once, like all that does not depend on the focus
//
// The planner chooses no join. Each step does that as it runs, from the sizes of its lists and by
// the numbers in thresholds.hpp.
#include "expath/planner.hpp"

#include "expath/functions/functions.hpp"
#include "expath/operators/comparison.hpp"
#include "expath/operators/computed.hpp"
#include "expath/operators/paths.hpp"
#include "expath/operators/scalars.hpp"
#include "expath/operators/value_join.hpp"
#include "expath/walks/hops.hpp"
#include "goddag/access.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;
using Expressions = std::span<const Expression>;
using Steps = std::span<const StepSyntax>;

bool is_relative_path(const Expression& expression) {
  return expression.kind == Kind::path && expression.operands.front().kind == Kind::context;
}

bool is_named_attribute(const Expression& expression) {
  if (!is_relative_path(expression) || expression.steps.size() != 1) return false;
  const StepSyntax& step = expression.steps.front();
  return step.is_plain() && step.axis == Axis::attribute &&
         step.test.kind == TestSyntax::Kind::name && step.test.name && step.predicates.empty();
}

/// The greatest position at which a test can hold: the 3 of `position() = 1 or position() = 3`.
/// Null if the test does not have that form.
const Expression* greatest_position(const Expression& test) {
  if (test.kind == Kind::equal || test.kind == Kind::less || test.kind == Kind::less_equal) {
    return test.operands[0].is_call("position") && test.operands[1].kind == Kind::number
               ? &test.operands[1]
               : nullptr;
  }
  if (test.kind != Kind::logical_or) return nullptr;
  const Expression* greatest = nullptr;
  for (const Expression& term : test.operands) {
    const Expression* const most = greatest_position(term);
    if (most == nullptr) return nullptr;
    if (greatest == nullptr || parse_number(most->text) > parse_number(greatest->text))
      greatest = most;
  }
  return greatest;
}

class Planner {
 public:
  explicit Planner(const Evaluation& evaluation)
      : evaluation_{evaluation},
        store_{evaluation.store},
        topology_{store_.contents().topology.get()} {}

  /// `repeated` tells whether the operator may be called more than once.
  OperatorPtr value(const Expression& expression, bool repeated) {
    if (should_hoist(expression, repeated)) return once(value(expression, false), store_);
    switch (expression.kind) {
      case Kind::number: return constant(expression.text, parse_number(expression.text), store_);
      case Kind::string: return constant("'" + expression.text + "'", expression.text, store_);
      case Kind::variable: return constant('$' + expression.text, variable(expression), store_);
      case Kind::root: return root_node(store_);
      case Kind::context: return context_node(store_);
      case Kind::call: return call(expression, repeated);
      case Kind::path: return whole_path(expression, repeated);
      case Kind::filter: return brackets(expression, repeated);
      case Kind::set_union:
        for (const Expression& operand : expression.operands) require_collection(operand);
        return set_union(values(expression.operands, repeated), store_);
      case Kind::logical_or: return any_of(conditions(expression.operands, repeated));
      case Kind::logical_and: return all_of(conditions(expression.operands, repeated));
      default: break;
    }
    if (expression.is_comparison()) return compare(expression, repeated);
    Operators operands = values(expression.operands, repeated);
    for (OperatorPtr& each : operands) each = typed_number(representatives(std::move(each)));
    return arithmetic(expression.kind, std::move(operands));
  }

  /// As value(), where only boolean() or filter() will be called, so that a path can be a
  /// semi-join.
  OperatorPtr condition(const Expression& expression, bool repeated) {
    if (should_hoist(expression, repeated)) {
      return once(as_boolean(condition(expression, false)), store_);
    }
    if (repeated && is_relative_path(expression)) return existence(expression.steps, nullptr);
    if (expression.kind != Kind::set_union) return value(expression, repeated);
    for (const Expression& operand : expression.operands) require_collection(operand);
    return any_of(conditions(expression.operands, repeated));
  }

  /// Whether the steps lead to a node, at which `at_end` holds if it is not null.
  OperatorPtr existence(Steps steps, OperatorPtr at_end) {
    const Steps rest = steps.subspan(begins_at_any_depth(steps) ? 2 : 1);
    return exists(
        first_step(steps, rest.empty() ? std::move(at_end) : existence(rest, std::move(at_end))));
  }

  std::vector<StepPtr> each_step(Steps steps) {
    std::vector<StepPtr> made;
    for (Steps rest = steps; !rest.empty();
         rest = rest.subspan(begins_at_any_depth(rest) ? 2 : 1)) {
      made.push_back(first_step(rest, nullptr));
    }
    return made;
  }

  std::unique_ptr<Walk> walk(const StepSyntax& step, Expressions where, OperatorPtr further) {
    for (const Expression& predicate : where) {
      if (is_positional(predicate))
        evaluation_.program.fail(no_positions_in_walks, predicate.offset);
    }
    HopPtr move = hop(step);
    Operators holds = conjuncts(where);
    holds.insert(holds.begin(), topology_ != nullptr ? topology_->test(step, evaluation_)
                                                     : document_test(step, evaluation_));
    return std::make_unique<Walk>(step, std::move(move), std::move(holds), std::move(further),
                                  store_);
  }

  /// A topology may have several rows for one thing. This replaces each by its representative, so
  /// that the thing is counted and returned once.
  OperatorPtr representatives(OperatorPtr nodes) const {
    if (topology_ == nullptr || nodes->type() != Type::collection) return nodes;
    return mapped(
        std::move(nodes),
        [topology = topology_](NodeId id) { return topology->representative(id); }, store_);
  }

 private:
  /// A collection as a number, where a topology says what number a node is.
  OperatorPtr typed_number(OperatorPtr nodes) const {
    if (topology_ == nullptr || nodes->type() != Type::collection) return nodes;
    Operator& source = *nodes;
    return computed("number()", operators(std::move(nodes)),
                    [&source, topology = topology_, &store = store_](Focus focus) {
                      const NodeId id = source.first(focus);
                      return id == no_node ? not_a_number : topology->number(id, store);
                    });
  }

  bool takes_number(const std::string& function) const {
    return (function == "number" || function == "floor" || function == "ceiling" ||
            function == "round") &&
           !evaluation_.program.options.functions.contains(function);
  }

  bool is_indexed(const StepSyntax& step) const { return topology_ == nullptr && step.is_plain(); }

  /// Whether the steps begin with `//` and one that it can be fused with.
  bool begins_at_any_depth(Steps steps) const {
    return steps.size() > 1 && steps[0].is_double_slash() && is_indexed(steps[1]) &&
           (steps[1].axis == Axis::child || steps[1].axis == Axis::attribute) &&
           (steps[1].test.kind != TestSyntax::Kind::leaf || steps[1].predicates.empty());
  }

  static bool should_hoist(const Expression& expression, bool repeated) {
    return repeated && !expression.uses.any() && !expression.operands.empty();
  }

  Operators values(Expressions expressions, bool repeated) {
    Operators made;
    for (const Expression& each : expressions) made.push_back(value(each, repeated));
    return made;
  }

  Operators conditions(Expressions expressions, bool repeated) {
    Operators made;
    for (const Expression& each : expressions) made.push_back(condition(each, repeated));
    return made;
  }

  const Value& variable(const Expression& use) const {
    const auto& variables = evaluation_.environment.variables;
    const auto found = variables.find(use.text);
    if (found == variables.end()) {
      std::vector<std::string_view> known;
      known.reserve(variables.size());
      for (const auto& entry : variables) known.emplace_back(entry.first);
      evaluation_.program.fail(
          fmt::format("unknown variable '${}'{}", use.text, did_you_mean(use.text, known)),
          use.offset);
    }
    check_document(found->second, store_, "the variable $" + use.text);
    return found->second;
  }

  Type type_of(const Expression& expression) const {
    return expression.type ? *expression.type : variable(expression).type();
  }

  /// Only a variable can fail here: the parser has checked the types of all other expressions.
  void require_collection(const Expression& expression) const {
    const Type type = type_of(expression);
    if (type == Type::collection) return;
    evaluation_.program.fail(
        fmt::format("nodes are needed here, but ${} is a {}", expression.text, to_string(type)),
        expression.offset);
  }

  OperatorPtr call(const Expression& expression, bool repeated) {
    if (expression.text == "not") return negation(condition(expression.operands[0], repeated));
    if (expression.text == "boolean")
      return as_boolean(condition(expression.operands[0], repeated));
    for (const std::size_t index :
         signature_of(expression.text, evaluation_.program.options).collections) {
      if (index < expression.operands.size()) require_collection(expression.operands[index]);
    }
    Operators arguments = values(expression.operands, repeated);
    for (OperatorPtr& each : arguments) each = representatives(std::move(each));
    if (topology_ != nullptr && takes_number(expression.text)) {
      if (arguments.empty()) arguments.push_back(context_node(store_));
      arguments[0] = typed_number(std::move(arguments[0]));
    }
    return make_call({expression, std::move(arguments), evaluation_});
  }

  Comparand comparand(const Expression& side, bool repeated) {
    return {value(side, repeated), repeated && !side.uses.any(), side.kind == Kind::context, &side};
  }

  OperatorPtr compared(Kind kind, Comparand left, Comparand right) const {
    if (topology_ != nullptr)
      return topology_->compare(kind, std::move(left), std::move(right), evaluation_);
    return comparison(kind, std::move(left), std::move(right), store_);
  }

  OperatorPtr compare(const Expression& expression, bool repeated) {
    const Expression& left = expression.operands[0];
    const Expression& right = expression.operands[1];
    if (repeated) {
      if (auto made = as_existence(left, expression.kind, right)) return made;
      if (auto made = as_existence(right, mirrored(expression.kind), left)) return made;
    }
    if (repeated && expression.kind == Kind::equal) {
      if (auto made = as_value_join(left, right)) return made;
      if (auto made = as_value_join(right, left)) return made;
    }
    return compared(expression.kind, comparand(left, repeated), comparand(right, repeated));
  }

  /// Plans `count(a) > 0` as `a`, and `a = 'x'` as `a[. = 'x']`; else returns null. Not for
  /// `a = false()`, which holds just when there is no a, nor for `a = @n`, whose right side would
  /// then be evaluated at the a.
  OperatorPtr as_existence(const Expression& left, Kind kind, const Expression& right) {
    if (left.is_call("count") && is_relative_path(left.operands[0]) && right.kind == Kind::number) {
      const double bound = parse_number(right.text);
      const bool some = bound == 0 ? kind == Kind::greater || kind == Kind::not_equal
                                   : bound == 1 && kind == Kind::greater_equal;
      const bool none = bound == 0 ? kind == Kind::equal : bound == 1 && kind == Kind::less;
      if (some) return existence(left.operands[0].steps, nullptr);
      if (none) return negation(existence(left.operands[0].steps, nullptr));
    }
    if (!is_relative_path(left) || right.uses.any() || type_of(right) == Type::boolean)
      return nullptr;
    return existence(left.steps,
                     compared(kind, {context_node(store_), false, true}, comparand(right, true)));
  }

  /// Plans the likes of `. = preceding::w`; else returns null. Not for `. = preceding::w[1]`, as
  /// the position would count only among the w with that value.
  OperatorPtr as_value_join(const Expression& left, const Expression& right) {
    if (!is_relative_path(right) ||
        (type_of(left) != Type::string && type_of(left) != Type::collection))
      return nullptr;
    const StepSyntax& step = right.steps.front();
    if (!is_indexed(step) || !reaches_far(step.axis) || has_positions(step)) return nullptr;
    const Steps rest = Steps{right.steps}.subspan(1);
    return value_join(value(left, true), indexed_step(right.steps, nullptr),
                      rest.empty() ? context_node(store_) : path_from(context_node(store_), rest),
                      store_);
  }

  /// Plans the first of the steps, or the first two if `//` can be fused with the next. The further
  /// predicate, which may be null, is applied after the step's own.
  StepPtr first_step(Steps steps, OperatorPtr further_predicate) {
    const StepSyntax& step = steps.front();
    if (is_indexed(step)) return indexed_step(steps, std::move(further_predicate));
    if (step.repetition || !has_positions(step))
      return walk(step, step.predicates, std::move(further_predicate));
    std::vector<StepPtr> move;
    move.push_back(walk(step, {}, nullptr));
    return at_each_node(narrowed(path(context_node(store_), std::move(move), store_),
                                 step.predicates, std::move(further_predicate)),
                        store_);
  }

  /// The nodes that pass the predicates in turn, and then `further` if it is not null.
  OperatorPtr narrowed(OperatorPtr nodes, Expressions all, OperatorPtr further) {
    // The rows for one thing cannot be merged first, since steps lead on from each differently.
    for (std::size_t at = 0; topology_ != nullptr && at < all.size();) {
      if (!is_positional(all[at])) {
        ++at;
        continue;
      }
      if (at > 0) nodes = filtered(std::move(nodes), {conjuncts(all.first(at))}, store_);
      nodes = topology_->by_position(std::move(nodes), at_position(all[at]), store_);
      all = all.subspan(std::exchange(at, 0) + 1);
    }
    Predicates made = predicates(all, true);
    if (further) (made.selection ? made.trailing : made.leading).push_back(std::move(further));
    return filtered(std::move(nodes), std::move(made), store_);
  }

  HopPtr hop(const StepSyntax& step) {
    const Program& whole = evaluation_.program.whole;
    const auto defined = whole.options.axes.find(step.axis_name);
    if (defined == whole.options.axes.end())
      return topology_ != nullptr ? topology_->hop(step, evaluation_)
                                  : document_hop(step, evaluation_);
    if (const auto* function = std::get_if<AxisFunction>(&defined->second))
      return hop_by(*function, step.axis_name, store_);
    const Program& definition = *whole.definitions.at(step.axis_name);
    std::unique_ptr<Evaluation>& of_axis = evaluation_.of_axes[step.axis_name];
    if (!of_axis)
      of_axis =
          std::make_unique<Evaluation>(Evaluation{definition, store_, evaluation_.environment});
    Planner planner{*of_axis};
    planner.require_collection(definition.syntax);
    if (is_relative_path(definition.syntax))
      return hop_by(planner.each_step(definition.syntax.steps));
    std::vector<StepPtr> only;
    only.push_back(at_each_node(planner.value(definition.syntax, true), store_));
    return hop_by(std::move(only));
  }

  std::unique_ptr<Step> indexed_step(Steps steps, OperatorPtr further_predicate) {
    const bool at_any_depth = begins_at_any_depth(steps);
    const StepSyntax& step = steps[at_any_depth ? 1 : 0];
    const bool may_give_root =
        step.test.kind == TestSyntax::Kind::node && may_reach_root(step.axis);
    Predicates made = predicates(step.predicates, !may_give_root);
    if (further_predicate) {
      (made.selection ? made.trailing : made.leading).push_back(std::move(further_predicate));
    }
    return std::make_unique<Step>(Step::Shape{step.axis, at_any_depth}, step.test, std::move(made),
                                  evaluation_);
  }

  OperatorPtr whole_path(const Expression& expression, bool repeated) {
    if (topology_ == nullptr && is_named_attribute(expression))
      return context_attribute(expression.steps[0].test, evaluation_);
    require_collection(expression.operands[0]);
    return path_from(value(expression.operands[0], repeated), expression.steps);
  }

  OperatorPtr path_from(OperatorPtr start, Steps steps) {
    return path(std::move(start), each_step(steps), store_);
  }

  OperatorPtr brackets(const Expression& expression, bool repeated) {
    require_collection(expression.operands[0]);
    return narrowed(value(expression.operands[0], repeated),
                    Expressions{expression.operands}.subspan(1), nullptr);
  }

  bool is_positional(const Expression& predicate) const {
    return predicate.uses.position || predicate.uses.size || type_of(predicate) == Type::number;
  }

  bool has_positions(const StepSyntax& step) const {
    return std::ranges::any_of(step.predicates,
                               [this](const auto& each) { return is_positional(each); });
  }

  /// Splits predicates into leading ones, a selection and trailing ones; see step.hpp.
  Predicates predicates(Expressions all, bool allow_leading) {
    const auto counts = [this](const Expression& predicate) { return is_positional(predicate); };
    auto first = std::ranges::find_if(all, counts);
    if (first == all.end()) return {conjuncts(all)};
    if (!allow_leading) first = all.begin();
    const auto end = std::find_if(all.rbegin(), all.rend(), counts).base();

    Predicates made{conjuncts({all.begin(), first})};
    Selection::Parts parts = bounds_of(*first);
    for (const Expression& later : Expressions{first + 1, end})
      parts.later.push_back(at_position(later));
    made.selection.emplace(std::move(parts));
    made.trailing = conditions({end, all.end()}, true);
    return made;
  }

  /// Plans each predicate, and `[a and b]` as `[a][b]`, which the step may then reorder.
  Operators conjuncts(Expressions predicates) {
    Operators made;
    for (const Expression& each : predicates) {
      if (each.kind == Kind::logical_and && each.uses.any()) {
        std::ranges::move(conjuncts(each.operands), std::back_inserter(made));
      } else {
        made.push_back(condition(each, true));
      }
    }
    return made;
  }

  /// A predicate as a test of one node, where a number stands for a position.
  OperatorPtr at_position(const Expression& predicate) {
    if (type_of(predicate) != Type::number) return condition(predicate, true);
    return comparison(Kind::equal, {context_position()}, comparand(predicate, true), store_);
  }

  static bool is_same_for_whole_set(const Expression& expression) {
    return !expression.uses.node && !expression.uses.position;
  }

  /// Splits `position() < 5 and @n` into bounds on the position and a remainder to be tested.
  Selection::Parts bounds_of(const Expression& predicate) {
    Selection::Parts parts{.uses_size = predicate.uses.size,
                           .is_last = predicate.is_call("last") &&
                                      !evaluation_.program.options.functions.contains("last")};
    if (type_of(predicate) == Type::number) {
      if (is_same_for_whole_set(predicate)) {
        parts.bounds.push_back({Kind::equal, value(predicate, true)});
      } else {
        parts.remainder = at_position(predicate);
      }
      return parts;
    }
    Operators rest;
    for (const Expression& term : predicate.kind == Kind::logical_and
                                      ? Expressions{predicate.operands}
                                      : Expressions{&predicate, 1}) {
      if (add_bound(term, parts.bounds)) continue;
      rest.push_back(condition(term, true));
      if (const Expression* most = greatest_position(term))
        parts.bounds.push_back({Kind::less_equal, value(*most, true)});
    }
    if (!rest.empty())
      parts.remainder = rest.size() == 1 ? std::move(rest[0]) : all_of(std::move(rest));
    return parts;
  }

  bool add_bound(const Expression& term, std::vector<PositionBound>& bounds) {
    if (!term.is_comparison() || term.kind == Kind::not_equal) return false;
    const bool on_left = term.operands[0].is_call("position");
    const Expression& bound = term.operands[on_left ? 1 : 0];
    if (!(on_left || term.operands[1].is_call("position")) || !is_same_for_whole_set(bound) ||
        (type_of(bound) != Type::number && type_of(bound) != Type::string)) {
      return false;
    }
    bounds.push_back({on_left ? term.kind : mirrored(term.kind), value(bound, true)});
    return true;
  }

  const Evaluation& evaluation_;
  const Store& store_;
  const Topology* topology_;
};

}  // namespace

OperatorPtr plan(const Evaluation& evaluation, Demand demand) {
  Planner planner{evaluation};
  const Expression& query = evaluation.program.syntax;
  return demand.boolean ? planner.condition(query, demand.repeated)
                        : planner.representatives(planner.value(query, demand.repeated));
}

OperatorPtr plan_expression(const Evaluation& evaluation, const Expression& expression) {
  return Planner{evaluation}.value(expression, false);
}

std::vector<StepPtr> plan_steps(const Evaluation& evaluation, Steps steps) {
  return Planner{evaluation}.each_step(steps);
}

std::unique_ptr<Walk> plan_walk(const Evaluation& evaluation, const StepSyntax& step) {
  return Planner{evaluation}.walk(step, step.predicates, nullptr);
}

OperatorPtr plan_existence(const Evaluation& evaluation, Steps steps, OperatorPtr at_end) {
  return Planner{evaluation}.existence(steps, std::move(at_end));
}

void require_nodes(const Operator& top, const Program& program) {
  if (top.type() == Type::collection) return;
  program.fail(fmt::format("the query gives a {}, but nodes are needed", to_string(top.type())), 0);
}

void report_plan(const Operator& top, const Environment& environment) {
  if (!environment.on_plan) return;
  Outline outline;
  top.explain(outline);
  environment.on_plan(outline.text());
}

}  // namespace goddag::detail
