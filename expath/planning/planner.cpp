#include "expath/functions/functions.hpp"
#include "expath/operators/computed.hpp"
#include "expath/operators/general_comparison.hpp"
#include "expath/operators/paths.hpp"
#include "expath/operators/scalars.hpp"
#include "expath/operators/sequences.hpp"
#include "expath/operators/value_join.hpp"
#include "expath/planning/planning.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// The first step of a path such as `ancestor::TEI//person`, which depends on nothing but the
/// nodes that this step reaches, and is costly; or null.
const StepSyntax* climb_before_descent(const Expression& whole) {
  bool descends = false;
  for (const Expression* part = &whole;
       whole.variables.empty() && (part->kind == Kind::path || part->kind == Kind::node_map ||
                                   part->kind == Kind::filter || part->kind == Kind::as_nodes);
       part = part->operands.data()) {
    descends = descends || std::ranges::any_of(part->steps, [](const StepSyntax& step) {
                 return step.axis == Axis::descendant || step.axis == Axis::descendant_or_self;
               });
    if (part->steps.empty() || part->operands[0].kind != Kind::context) continue;
    const StepSyntax& first = part->steps.front();
    return descends && first.is_plain() &&
                   (first.axis == Axis::ancestor || first.axis == Axis::parent)
               ? &first
               : nullptr;
  }
  return nullptr;
}

bool takes_number(const Expression& call) {
  return call.built_in != nullptr && call.built_in->has(trait::of_xpath1) &&
         call.built_in->parameter(0).is_of(ItemType::double_number);
}

}  // namespace

OperatorPtr Planner::value(const Expression& expression, Rate rate) {
  if (should_hoist(expression, rate)) {
    if (!expression.type) return items(expression, rate);
    OperatorPtr inner = value(expression, rate_of(expression));
    if (!inner->type()) return items_once(site_of(expression), std::move(inner));
    return once(std::move(inner), evaluation_.changes_of(expression), store_);
  }
  switch (expression.kind) {
    case Kind::number: return constant(expression.text, expression.number, store_);
    case Kind::string: return constant("'" + expression.text + "'", expression.text, store_);
    case Kind::variable:
    case Kind::sequence_variable: return given_variable(expression);
    case Kind::root: return root_node(store_);
    case Kind::context: return context_node(store_);
    case Kind::call: return call(expression, rate);
    case Kind::path: return whole_path(expression, rate);
    case Kind::filter: return brackets(expression, rate);
    case Kind::set_union:
    case Kind::intersect:
    case Kind::except: {
      if (!expression.type) return beyond_xpath1(expression, rate);
      for (const Expression& operand : expression.operands) require_collection(operand);
      Operators parts = values(expression.operands, rate);
      if (expression.kind == Kind::set_union) return set_union(std::move(parts), store_);
      for (OperatorPtr& each : parts) each = representatives(std::move(each));
      return set_part(expression.kind, std::move(parts), store_);
    }
    case Kind::logical_or: return any_of(conditions(expression.operands, rate));
    case Kind::logical_and: return all_of(conditions(expression.operands, rate));
    default: break;
  }
  if (expression.is_comparison()) return compare(expression, rate);
  return expression.kind <= Kind::unary_plus ? calculation(expression, rate)
                                             : beyond_xpath1(expression, rate);
}

OperatorPtr Planner::condition(const Expression& expression, Rate rate) {
  if (should_hoist(expression, rate)) {
    return once(as_boolean(condition(expression, rate_of(expression))),
                evaluation_.changes_of(expression), store_);
  }
  if (rate == per_item && is_relative_path(expression)) return existence(expression.steps);
  if (expression.kind != Kind::set_union || !expression.type) return value(expression, rate);
  for (const Expression& operand : expression.operands) require_collection(operand);
  return any_of(conditions(expression.operands, rate));
}

OperatorPtr Planner::items(const Expression& expression, Rate rate) {
  // A constant is kept as items too, or a string would be copied for each use.
  const bool is_constant = expression.kind == Kind::string || expression.kind == Kind::variable;
  const bool is_kept = should_hoist(expression, rate) || (is_constant && rate != only_once);
  OperatorPtr made =
      as_items(representatives(value(expression, is_kept ? rate_of(expression) : rate)),
               site_of(expression));
  if (is_kept) return items_once(site_of(expression), std::move(made));
  const StepSyntax* const climb =
      rate == per_item && topology_ == nullptr ? climb_before_descent(expression) : nullptr;
  if (climb == nullptr) return made;
  // Neighbours have the same ancestors, and so the same value.
  OperatorPtr tops = path(context_node(store_), each_step({climb, 1}), store_);
  auto recall = [&key = *tops, &whole = *made, last_tops = std::optional<NodeVector>{},
                 last = Sequence{}](Focus focus) mutable {
    const Nodes now = key.nodes(focus);
    if (last_tops && std::ranges::equal(now, *last_tops)) return last;
    last = whole.items(focus);
    last_tops.emplace(now.begin(), now.end());
    return last;
  };
  return computed_items(site_of(expression), "once for each ancestor",
                        operators(std::move(tops), std::move(made)), std::move(recall));
}

OperatorPtr Planner::representatives(OperatorPtr nodes) const {
  if (topology_ == nullptr || nodes->type() != Type::collection) return nodes;
  return mapped(
      std::move(nodes), [topology = topology_](NodeId id) { return topology->representative(id); },
      store_);
}

Rate Planner::rate_of(const Expression& expression) const {
  Rate rate = only_once;
  for (const SlotId slot : expression.variables) {
    const auto slower = slower_slots_.find(slot);
    rate = std::max(rate, slower == slower_slots_.end() ? slot + 1 : slower->second);
  }
  return rate;
}

bool Planner::should_hoist(const Expression& expression, Rate rate) const {
  return !expression.uses.any() && !expression.operands.empty() && rate_of(expression) < rate;
}

Operators Planner::values(Expressions expressions, Rate rate) {
  Operators made;
  for (const Expression& each : expressions) made.push_back(value(each, rate));
  return made;
}

Operators Planner::conditions(Expressions expressions, Rate rate) {
  Operators made;
  for (const Expression& each : expressions) made.push_back(condition(each, rate));
  return made;
}

Operators Planner::all_items(Expressions expressions, Rate rate) {
  Operators made;
  for (const Expression& each : expressions) {
    if (each.kind != Kind::placeholder) made.push_back(items(each, rate));
  }
  return made;
}

const Value& Planner::variable(const Expression& use) const {
  const auto& variables = evaluation_.environment.variables;
  const auto found = variables.find(use.text);
  if (found == variables.end()) {
    std::vector<std::string_view> known;
    known.reserve(variables.size());
    for (const auto& entry : variables) known.emplace_back(entry.first);
    evaluation_.program.fail(
        fmt::format("unknown variable '${}'{}", use.text, did_you_mean(use.text, known)),
        use.offset, "XPST0008");
  }
  if (!evaluation_.program.findings.has_other_documents)
    check_document(found->second, store_, "the variable $" + use.text);
  return found->second;
}

OperatorPtr Planner::given_variable(const Expression& use) {
  const Value& given = variable(use);
  if (type_of(use)) return constant('$' + use.text, given, store_);
  return constant_items(site_of(use), '$' + use.text,
                        HeldSequence::items_of(given, *evaluation_.session().documents));
}

std::optional<Type> Planner::type_of(const Expression& expression) const {
  if (expression.kind != Kind::variable) return expression.type;
  const Value& given = variable(expression);
  return HeldSequence::of(given) == nullptr ? std::optional{given.type()} : std::nullopt;
}

// Only a variable can fail here: the analysis has checked the types of all other expressions.
void Planner::require_collection(const Expression& expression) const {
  const std::optional<Type> type = type_of(expression);
  if (!type || type == Type::collection) return;
  evaluation_.program.fail(
      fmt::format("nodes are needed here, but ${} is a {}", expression.text, to_string(*type)),
      expression.offset, "XPTY0019");
}

// A collection as a number, where a topology says what number a node is.
OperatorPtr Planner::typed_number(OperatorPtr nodes) const {
  if (topology_ == nullptr || nodes->type() != Type::collection) return nodes;
  Operator& source = *nodes;
  return computed("number()", operators(std::move(nodes)),
                  [&source, topology = topology_, &store = store_](Focus focus) {
                    const NodeId id = source.first(focus);
                    return id == no_node ? not_a_number : topology->number(id, store);
                  });
}

OperatorPtr Planner::calculation(const Expression& expression, Rate rate) {
  if (!expression.type)
    return atomic_operation(site_of(expression), all_items(expression.operands, rate));
  Operators operands = values(expression.operands, rate);
  for (OperatorPtr& each : operands) each = typed_number(representatives(std::move(each)));
  return arithmetic(expression.kind, std::move(operands));
}

OperatorPtr Planner::call(const Expression& expression, Rate rate) {
  const bool is_of_nodes =
      !expression.operands.empty() && expression.operands[0].type == Type::collection;
  if (expression.is_call("not") || (is_of_nodes && expression.is_call("empty")))
    return negation(condition(expression.operands[0], rate));
  if (expression.is_call("boolean") || (is_of_nodes && expression.is_call("exists")))
    return as_boolean(condition(expression.operands[0], rate));
  Operators arguments;
  for (std::size_t index = 0; index < expression.operands.size(); ++index)
    arguments.push_back(argument(expression, index, rate));
  if (!arguments.empty() && takes_number(expression))
    arguments[0] = typed_number(std::move(arguments[0]));
  return make_call({expression, std::move(arguments), evaluation_, plan_body});
}

bool Planner::needs_no_conversion(const Expression& given, const SequenceType& parameter) const {
  const std::optional<Type> type = type_of(given);
  if (parameter.may_be_many) return type == Type::collection;
  if (!type || !evaluation_.context.is_xpath31) return type.has_value();
  if (parameter.is_of(ItemType::double_number)) return type == Type::number;
  return type == Type::string || given.kind == Kind::context ||
         (parameter.may_be_empty && is_relative_path(given) && is_named_attribute(given.steps));
}

OperatorPtr Planner::argument(const Expression& call, std::size_t index, Rate rate) {
  const Expression& given = call.operands[index];
  if (call.built_in == nullptr) {
    if (evaluation_.program.options.functions.at(call.text).parameters[index] == Type::collection)
      require_collection(given);
    return representatives(value(given, rate));
  }
  const SequenceType& parameter = call.built_in->parameter(index);
  if (call.built_in->make != nullptr && needs_no_conversion(given, parameter))
    return representatives(value(given, rate));
  if (parameter.allows_anything()) return items(given, rate);
  return converted(site_of(given), items(given, rate), parameter,
                   fmt::format("argument {} of {}()", index + 1, call.text));
}

bool Planner::compares_as_xpath1(std::optional<Type> left, Kind kind,
                                 std::optional<Type> right) const {
  if (!left || !right) return false;
  if (!evaluation_.context.is_xpath31 || (left == Type::number && right == Type::number))
    return true;
  const auto is_text = [](Type type) { return type == Type::collection || type == Type::string; };
  return (kind == Kind::equal || kind == Kind::not_equal) && is_text(*left) && is_text(*right);
}

Comparand Planner::comparand(const Expression& side, Rate rate) {
  // A topology's comparisons do not watch variables.
  const bool is_constant =
      !side.uses.any() && rate_of(side) < rate && (topology_ == nullptr || side.variables.empty());
  return {value(side, rate), is_constant, side.kind == Kind::context, &side,
          evaluation_.changes_of(side)};
}

OperatorPtr Planner::compared(Kind kind, Comparand left, Comparand right) const {
  if (topology_ != nullptr)
    return topology_->compare(kind, std::move(left), std::move(right), evaluation_);
  return comparison(kind, std::move(left), std::move(right), store_);
}

OperatorPtr Planner::compare(const Expression& expression, Rate rate) {
  const Expression& left = expression.operands[0];
  const Expression& right = expression.operands[1];
  if (rate == per_item) {
    if (auto made = as_existence(expression, left, expression.kind, right)) return made;
    if (auto made = as_existence(expression, right, mirrored(expression.kind), left)) return made;
  }
  if (!compares_as_xpath1(type_of(left), expression.kind, type_of(right))) {
    return std::make_unique<GeneralComparison>(site_of(expression), expression.kind,
                                               all_items(expression.operands, rate));
  }
  if (rate == per_item && expression.kind == Kind::equal) {
    if (auto made = as_value_join(left, right)) return made;
    if (auto made = as_value_join(right, left)) return made;
  }
  return compared(expression.kind, comparand(left, rate), comparand(right, rate));
}

// Plans `count(a) > 0` as `a`, and `a = 'x'` as `a[. = 'x']`; else returns null. Not for
// `a = false()`, which holds just when there is no a, nor for `a = @n`, whose right side would then
// be evaluated at the a.
OperatorPtr Planner::as_existence(const Expression& whole, const Expression& left, Kind kind,
                                  const Expression& right) {
  if (left.is_call("count") && is_relative_path(left.operands[0]) && right.kind == Kind::number) {
    const double bound = right.number;
    const bool some = bound == 0 ? kind == Kind::greater || kind == Kind::not_equal
                                 : bound == 1 && kind == Kind::greater_equal;
    const bool none = bound == 0 ? kind == Kind::equal : bound == 1 && kind == Kind::less;
    if (some) return existence(left.operands[0].steps);
    if (none) return negation(existence(left.operands[0].steps));
  }
  if (!is_relative_path(left) || right.uses.any()) return nullptr;
  const std::optional<Type> type = type_of(right);
  if (type ? type == Type::boolean : (right.kinds & item_kinds::booleans) != 0) return nullptr;
  OperatorPtr test;
  if (compares_as_xpath1(Type::collection, kind, type)) {
    test = compared(kind, {context_node(store_), false, true}, comparand(right, per_item));
  } else {
    test = std::make_unique<GeneralComparison>(
        site_of(whole), kind, operators(items(left.operands[0], per_item), items(right, per_item)));
  }
  return existence(left.steps, {std::move(test), evaluation_.changes_of(right)});
}

// Plans the likes of `. = preceding::w`; else returns null. Not for `. = preceding::w[1]`, as the
// position would count only among the w with that value.
OperatorPtr Planner::as_value_join(const Expression& left, const Expression& right) {
  if (!is_relative_path(right) || !right.variables.empty() ||
      (type_of(left) != Type::string && type_of(left) != Type::collection))
    return nullptr;
  const StepSyntax& step = right.steps.front();
  if (!is_indexed(step) || !reaches_far(step.axis) || has_positions(step)) return nullptr;
  const Steps rest = Steps{right.steps}.subspan(1);
  return value_join(
      value(left, per_item), indexed_step(right.steps, {}),
      rest.empty() ? context_node(store_) : path(context_node(store_), each_step(rest), store_),
      store_);
}

OperatorPtr plan(const Evaluation& evaluation, Demand demand) {
  Planner planner{evaluation};
  const Expression& query = evaluation.program.syntax;
  const Rate rate = demand.repeated ? per_item : only_once;
  if (demand.boolean) return planner.condition(query, rate);
  OperatorPtr top = planner.representatives(planner.value(query, rate));
  // There a number may be an integer, and is written in another way.
  const bool has_typed_number = top->type() == Type::number && evaluation.context.is_xpath31;
  return has_typed_number ? as_items(std::move(top), {evaluation, query}) : std::move(top);
}

OperatorPtr plan_expression(const Evaluation& evaluation, const Expression& expression) {
  return Planner{evaluation}.value(expression, only_once);
}

OperatorPtr plan_body(const Evaluation& evaluation, const Expression& body) {
  return Planner{evaluation}.items(body, per_item);
}

std::vector<StepPtr> plan_steps(const Evaluation& evaluation, std::span<const StepSyntax> steps) {
  return Planner{evaluation}.each_step(steps);
}

std::unique_ptr<Walk> plan_walk(const Evaluation& evaluation, const StepSyntax& step) {
  return Planner{evaluation}.walk(step, step.predicates, nullptr);
}

OperatorPtr plan_existence(const Evaluation& evaluation, std::span<const StepSyntax> steps,
                           OperatorPtr at_end) {
  return Planner{evaluation}.existence(steps, {std::move(at_end), {}});
}

void require_nodes(const Operator& top, const Program& program) {
  const ItemKinds kinds = program.syntax.kinds;
  if (top.type() ? top.type() == Type::collection
                 : kinds == item_kinds::none || (kinds & item_kinds::nodes) != 0)
    return;
  program.fail(fmt::format("the query gives a {}, but nodes are needed", type_name(top.type())), 0);
}

void report_plan(const Operator& top, const Environment& environment) {
  if (!environment.on_plan) return;
  Outline outline;
  top.explain(outline);
  environment.on_plan(outline.text());
}

}  // namespace goddag::detail
