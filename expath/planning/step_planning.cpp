#include "expath/functions/functions.hpp"
#include "expath/operators/computed.hpp"
#include "expath/operators/loops.hpp"
#include "expath/operators/paths.hpp"
#include "expath/operators/scalars.hpp"
#include "expath/planning/planning.hpp"
#include "expath/values/compare.hpp"
#include "expath/values/decimal.hpp"
#include "expath/walks/hops.hpp"

#include <algorithm>
#include <utility>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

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
    if (greatest == nullptr || most->number > greatest->number) greatest = most;
  }
  return greatest;
}

bool is_same_for_whole_set(const Expression& expression) {
  return !expression.uses.node && !expression.uses.position;
}

/// None if the value is not one number, and so is a truth value. NaN for a fraction, however small.
std::optional<double> position_named_by(const Sequence& value) {
  if (value.size() != 1 || !is_numeric(value.only().type())) return std::nullopt;
  const Item& number = value.only();
  const bool is_exact = number.type() != ItemType::decimal || number.as_decimal().scale() == 0;
  return is_exact ? number.as_double() : not_a_number;
}

}  // namespace

bool is_relative_path(const Expression& expression) {
  return expression.kind == Kind::path && expression.operands.front().kind == Kind::context;
}

bool is_named_attribute(std::span<const StepSyntax> steps) {
  if (steps.size() != 1) return false;
  const StepSyntax& step = steps.front();
  return step.is_plain() && step.axis == Axis::attribute &&
         step.test.kind == TestSyntax::Kind::name && step.test.name && !step.test.any_namespace &&
         step.predicates.empty();
}

OperatorPtr Planner::existence(Steps steps, Further at_end) {
  const Steps rest = steps.subspan(begins_at_any_depth(steps) ? 2 : 1);
  if (rest.empty()) return exists(first_step(steps, std::move(at_end)));
  Changes changes = at_end.changes;
  for (const StepSyntax& step : rest) watch_variables(changes, step.predicates);
  return exists(first_step(steps, {existence(rest, std::move(at_end)), std::move(changes)}));
}

std::vector<StepPtr> Planner::each_step(Steps steps) {
  std::vector<StepPtr> made;
  for (Steps rest = steps; !rest.empty(); rest = rest.subspan(begins_at_any_depth(rest) ? 2 : 1))
    made.push_back(first_step(rest, {}));
  return made;
}

std::unique_ptr<Walk> Planner::walk(const StepSyntax& step, Expressions where,
                                    OperatorPtr further) {
  for (const Expression& predicate : where) {
    if (is_positional(predicate)) evaluation_.program.fail(no_positions_in_walks, predicate.offset);
  }
  HopPtr move = hop(step);
  Operators holds = conjuncts(where);
  holds.insert(holds.begin(), topology_ != nullptr ? topology_->test(step, evaluation_)
                                                   : document_test(step, evaluation_));
  return std::make_unique<Walk>(step, std::move(move), std::move(holds), std::move(further),
                                store_);
}

// Whether the steps begin with `//` and one that it can be fused with.
bool Planner::begins_at_any_depth(Steps steps) const {
  return steps.size() > 1 && steps[0].is_double_slash() && is_indexed(steps[1]) &&
         (steps[1].axis == Axis::child || steps[1].axis == Axis::attribute) &&
         (steps[1].test.kind != TestSyntax::Kind::leaf || steps[1].predicates.empty());
}

// Plans the first of the steps, or the first two if `//` can be fused with the next. The further
// predicate is applied after the step's own.
StepPtr Planner::first_step(Steps steps, Further further) {
  const StepSyntax& step = steps.front();
  if (is_indexed(step)) return indexed_step(steps, std::move(further));
  if (step.repetition || !has_positions(step))
    return walk(step, step.predicates, std::move(further.test));
  std::vector<StepPtr> move;
  move.push_back(walk(step, {}, nullptr));
  return at_each_node(narrowed(path(context_node(store_), std::move(move), store_), step.predicates,
                               std::move(further.test), nullptr),
                      store_);
}

// The nodes that pass the predicates in turn, and then `further` if it is not null. `source` is
// the expression in brackets that gives the nodes; or null, if they are those of a step.
OperatorPtr Planner::narrowed(OperatorPtr nodes, Expressions all, OperatorPtr further,
                              const Expression* source) {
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
  KeySearch search;
  const bool can_index = source != nullptr && !source->uses.any();
  Predicates made = predicates(all, true, can_index ? &search : nullptr);
  if (further) (made.selection ? made.trailing : made.leading).push_back(std::move(further));
  return filtered(std::move(nodes), std::move(made), store_,
                  {source != nullptr && evaluation_.context.is_xpath31,
                   can_index ? evaluation_.changes_of(*source) : Changes{}});
}

HopPtr Planner::hop(const StepSyntax& step) {
  const Program& program = evaluation_.program;
  const auto defined = program.options.axes.find(step.axis_name);
  if (defined == program.options.axes.end())
    return topology_ != nullptr ? topology_->hop(step, evaluation_)
                                : document_hop(step, evaluation_);
  if (const auto* function = std::get_if<AxisFunction>(&defined->second))
    return hop_by(*function, step.axis_name, store_);
  const Program& definition = *program.whole.definitions.at(step.axis_name);
  std::unique_ptr<Evaluation>& of_axis = evaluation_.of_axes[step.axis_name];
  if (!of_axis) of_axis = std::make_unique<Evaluation>(evaluation_, definition, store_);
  Planner planner{*of_axis};
  planner.require_collection(definition.syntax);
  if (is_relative_path(definition.syntax))
    return hop_by(planner.each_step(definition.syntax.steps));
  std::vector<StepPtr> only;
  only.push_back(at_each_node(planner.value(definition.syntax, per_item), store_));
  return hop_by(std::move(only));
}

std::unique_ptr<Step> Planner::indexed_step(Steps steps, Further further) {
  const bool at_any_depth = begins_at_any_depth(steps);
  const StepSyntax& step = steps[at_any_depth ? 1 : 0];
  const bool may_give_root = step.test.kind == TestSyntax::Kind::node && may_reach_root(step.axis);
  KeySearch search;
  Predicates made = predicates(step.predicates, !may_give_root, &search);
  if (further.test) {
    if (!made.selection) made.changes.watch(further.changes);
    (made.selection ? made.trailing : made.leading).push_back(std::move(further.test));
  }
  return std::make_unique<Step>(Step::Shape{step.axis, at_any_depth}, step.test, std::move(made),
                                evaluation_);
}

OperatorPtr Planner::whole_path(const Expression& expression, Rate rate) {
  const Expression& start = expression.operands[0];
  if (topology_ == nullptr && is_named_attribute(expression.steps)) {
    const TestSyntax& test = expression.steps[0].test;
    if (start.kind == Kind::context) return context_attribute(test, evaluation_);
    if (start.kind == Kind::bound || start.kind == Kind::as_nodes)
      return attribute_of(value(start, rate), first_step(expression.steps, {}), test, evaluation_);
  }
  require_collection(start);
  OperatorPtr first = value(start, rate);
  return path(std::move(first), each_step(expression.steps), store_);
}

OperatorPtr Planner::brackets(const Expression& expression, Rate rate) {
  const Expression& source = expression.operands[0];
  if (!expression.type) {
    OperatorPtr all = items(source, rate);
    KeySearch search;
    Selection::Parts predicate = bounds_of(expression.operands[1], &search);
    return filtered_items(site_of(expression), std::move(all), std::move(predicate), search.found);
  }
  require_collection(source);
  return narrowed(value(source, rate), Expressions{expression.operands}.subspan(1), nullptr,
                  &source);
}

bool Planner::may_be_number(const Expression& expression) const {
  const std::optional<Type> type = type_of(expression);
  return type ? type == Type::number : (expression.kinds & item_kinds::numbers) != 0;
}

bool Planner::is_positional(const Expression& predicate) const {
  return predicate.uses.position || predicate.uses.size || may_be_number(predicate);
}

bool Planner::has_positions(const StepSyntax& step) const {
  return std::ranges::any_of(step.predicates,
                             [this](const auto& each) { return is_positional(each); });
}

void Planner::watch_variables(Changes& changes, Expressions expressions) const {
  for (const Expression& each : expressions) changes.watch(evaluation_.changes_of(each));
}

// Splits predicates into leading ones, a selection and trailing ones; see step.hpp.
Predicates Planner::predicates(Expressions all, bool allow_leading, KeySearch* search) {
  const auto counts = [this](const Expression& predicate) { return is_positional(predicate); };
  auto first = std::ranges::find_if(all, counts);
  if (first != all.end() && !allow_leading) first = all.begin();
  Predicates made{conjuncts({all.begin(), first}, search)};
  watch_variables(made.changes, {all.begin(), first});
  if (search != nullptr) made.keyed = search->found;
  if (first == all.end()) return made;

  const auto end = std::find_if(all.rbegin(), all.rend(), counts).base();
  Selection::Parts parts = bounds_of(*first);
  for (const Expression& later : Expressions{first + 1, end})
    parts.later.push_back(at_position(later));
  made.selection.emplace(std::move(parts));
  made.trailing = conditions({end, all.end()}, per_item);
  return made;
}

// Plans each predicate, and `[a and b]` as `[a][b]`, which the step may then reorder.
Operators Planner::conjuncts(Expressions predicates, KeySearch* search) {
  Operators made;
  for (const Expression& each : predicates) {
    if (each.kind == Kind::logical_and && each.uses.any()) {
      std::ranges::move(conjuncts(each.operands, search), std::back_inserter(made));
    } else {
      made.push_back(keyed_condition(each, per_item, search));
    }
  }
  return made;
}

// A predicate as a test of one item, where a number stands for a position.
OperatorPtr Planner::at_position(const Expression& predicate) {
  if (!may_be_number(predicate)) return condition(predicate, per_item);
  if (type_of(predicate))
    return comparison(Kind::equal, {context_position()}, comparand(predicate, per_item), store_);
  OperatorPtr test = items(predicate, per_item);
  Operator& source = *test;
  return computed("position or truth", operators(std::move(test)),
                  [&source, site = site_of(predicate)](Focus focus) {
                    const Sequence value = source.items(focus);
                    const std::optional<double> position = position_named_by(value);
                    return position ? *position == focus.position
                                    : site.placing_failures([&] { return truth_of(value); });
                  });
}

// Splits `position() < 5 and @n` into bounds on the position and a remainder to be tested.
Selection::Parts Planner::bounds_of(const Expression& predicate, KeySearch* search) {
  Selection::Parts parts{.uses_size = predicate.uses.size,
                         .is_last = predicate.is_call("last"),
                         .changes = evaluation_.changes_of(predicate)};
  if (may_be_number(predicate)) {
    if (!is_same_for_whole_set(predicate)) {
      parts.remainder = at_position(predicate);
    } else if (type_of(predicate)) {
      parts.bounds.push_back({Kind::equal, value(predicate, per_item)});
    } else {
      add_dynamic_bounds(predicate, parts.bounds);
    }
    return parts;
  }
  Operators rest;
  for (const Expression& term : predicate.kind == Kind::logical_and
                                    ? Expressions{predicate.operands}
                                    : Expressions{&predicate, 1}) {
    if (add_bound(term, parts.bounds)) continue;
    rest.push_back(keyed_condition(term, per_item, search));
    if (const Expression* most = greatest_position(term))
      parts.bounds.push_back({Kind::less_equal, value(*most, per_item)});
  }
  if (!rest.empty())
    parts.remainder = rest.size() == 1 ? std::move(rest[0]) : all_of(std::move(rest));
  return parts;
}

bool Planner::add_bound(const Expression& term, std::vector<PositionBound>& bounds) {
  const Kind relation = term.kind == Kind::value_comparison ? term.relation : term.kind;
  if (!(term.is_comparison() || term.kind == Kind::value_comparison) || relation == Kind::not_equal)
    return false;
  const bool on_left = term.operands[0].is_call("position");
  const Expression& bound = term.operands[on_left ? 1 : 0];
  if (!(on_left || term.operands[1].is_call("position")) || !is_same_for_whole_set(bound))
    return false;
  const bool converts_strings = term.is_comparison() && !evaluation_.context.is_xpath31;
  if (type_of(bound) != Type::number && !(converts_strings && type_of(bound) == Type::string))
    return false;
  bounds.push_back({on_left ? relation : mirrored(relation), value(bound, per_item)});
  return true;
}

// `[$x]` keeps the item at one position if $x is a number, and else all items or none. Either way
// those are the positions between two bounds.
void Planner::add_dynamic_bounds(const Expression& predicate, std::vector<PositionBound>& bounds) {
  const auto greatest = std::make_shared<double>();
  OperatorPtr test = items(predicate, per_item);
  Operator& source = *test;
  bounds.push_back({Kind::greater_equal,
                    computed("position or truth", operators(std::move(test)),
                             [&source, greatest, site = site_of(predicate)](Focus focus) {
                               const Sequence value = source.items(focus);
                               const std::optional<double> position = position_named_by(value);
                               *greatest = position.value_or(std::numeric_limits<double>::max());
                               if (position) return *position;
                               return site.placing_failures([&] { return truth_of(value); })
                                          ? 1
                                          : not_a_number;
                             })});
  bounds.push_back(
      {Kind::less_equal, computed("the same", {}, [greatest](Focus) { return *greatest; })});
}

}  // namespace goddag::detail
