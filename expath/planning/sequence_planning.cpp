#include "expath/operators/function_values.hpp"
#include "expath/operators/keyed_equality.hpp"
#include "expath/operators/loops.hpp"
#include "expath/operators/paths.hpp"
#include "expath/operators/scalars.hpp"
#include "expath/operators/sequences.hpp"
#include "expath/planning/planning.hpp"
#include "expath/prefixes.hpp"
#include "expath/values/cast.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// Throws QueryError for one that is unknown.
void check_prefixes(const SequenceType& type, Site site) {
  const Program& program = site.evaluation.program;
  if (type.name && !type.name->prefix.empty() && !program.findings.has_other_documents) {
    resolve_prefix(type.name->prefix, program.options.namespaces, &site.evaluation.store,
                   program.text, site.syntax.offset);
  }
  if (type.inner) check_prefixes(*type.inner, site);
}

Item exact_literal(Site site) {
  const std::string& text = site.syntax.text;
  return site.placing_failures([&] {
    return cast(Item::view(text), is_whole_number(text) ? ItemType::integer : ItemType::decimal,
                {});
  });
}

/// Whether it is `if (test) then something else ()`, which is how XPath says "where".
bool is_guarded(const Expression& body) {
  return body.kind == Kind::conditional && body.operands[2].kind == Kind::sequence &&
         body.operands[2].operands.empty();
}

}  // namespace

OperatorPtr Planner::beyond_xpath1(const Expression& expression, Rate rate) {
  const Site site = site_of(expression);
  const Expressions operands = expression.operands;
  if (expression.sequence_type) check_prefixes(*expression.sequence_type, site);
  switch (expression.kind) {
    case Kind::exact_number: return constant_items(site, expression.text, exact_literal(site));
    case Kind::bound:
      return slot_value(site, expression.slot == current_slot ? "current()" : '$' + expression.text,
                        evaluation_.slot(*expression.slot));
    case Kind::context_item: return slot_value(site, ".", evaluation_.slot(*expression.slot));
    case Kind::conditional: {
      Operators parts = all_items(operands.subspan(1), rate);
      parts.insert(parts.begin(), condition(operands[0], rate));
      return conditional(site, std::move(parts));
    }
    case Kind::simple_map:
    case Kind::node_map: return mapping(expression, rate);
    case Kind::for_each:
    case Kind::some:
    case Kind::every:
    case Kind::let: return binding(expression, rate);
    case Kind::value_comparison:
    case Kind::node_comparison:
    case Kind::instance_of:
    case Kind::treat:
    case Kind::cast:
    case Kind::castable: return atomic_operation(site, all_items(operands, rate));
    case Kind::map:
    case Kind::array:
    case Kind::array_of_items:
    case Kind::lookup: return container_operation(site, all_items(operands, rate));
    case Kind::dynamic_call: return dynamic_call(site, all_items(operands, rate));
    case Kind::inline_function: return inline_function(site, plan_body);
    case Kind::named_function: return function_reference(expression, rate);
    case Kind::at_node: return at_node(site, items(operands[0], rate), plan_body);
    default: return sequence_operation(site, all_items(operands, rate));
  }
}

OperatorPtr Planner::mapping(const Expression& expression, Rate rate) {
  const Expression& start = expression.operands[0];
  const Expression& body = expression.operands[1];
  if (expression.type && start.type == Type::collection && !body.uses.position && !body.uses.size) {
    // `a/(b | c)` needs no sequences.
    OperatorPtr first = value(start, rate);
    std::vector<StepPtr> step;
    step.push_back(at_each_node(value(body, per_item), store_));
    return path(std::move(first), std::move(step), store_);
  }
  OperatorPtr first = items(start, rate);
  return loop(site_of(expression), std::move(first), items(body, per_item), nullptr);
}

OperatorPtr Planner::binding(const Expression& expression, Rate rate) {
  const Site site = site_of(expression);
  const Expression& source = expression.operands[0];
  const Expression& body = expression.operands[1];
  OperatorPtr first = items(source, rate);
  const SlotId slot = *expression.slot;
  if (expression.kind == Kind::let && !source.uses.any()) slower_slots_[slot] = rate_of(source);
  const Rate inner = std::max(rate, slower_slots_.contains(slot) ? rate : slot + 1);
  if (expression.kind == Kind::let) return let(site, std::move(first), items(body, inner));

  // A loop that runs only once gains nothing from an index.
  KeySearch search{slot};
  KeySearch* const wanted = rate == only_once || expression.kind == Kind::every ? nullptr : &search;
  if (expression.kind != Kind::for_each) {
    OperatorPtr test = keyed_condition(body, inner, wanted);
    return quantifier(site, std::move(first), std::move(test), search.found);
  }
  if (!is_guarded(body)) return loop(site, std::move(first), items(body, inner), nullptr);
  Operators parts = all_items(Expressions{body.operands}.subspan(1), inner);
  parts.insert(parts.begin(), keyed_condition(body.operands[0], inner, wanted));
  return loop(site, std::move(first), conditional(site_of(body), std::move(parts)), search.found);
}

OperatorPtr Planner::function_reference(const Expression& expression, Rate rate) {
  const Site site = site_of(expression);
  Operators captured = all_items(expression.operands, rate);
  Operator* const context_item = captured.empty() ? nullptr : captured[0].get();
  const auto arity = static_cast<std::size_t>(expression.number);
  return computed_items(
      site, expression.text + '#' + std::to_string(arity), std::move(captured), [=](Focus focus) {
        return *named_function(site, site.syntax.text, arity,
                               context_item != nullptr ? context_item->items(focus) : Sequence{},
                               focus, plan_body);
      });
}

bool Planner::can_key(const Expression& key, const Expression& probe,
                      const KeySearch& search) const {
  if (search.slot)
    return key.uses_variable(*search.slot) && !key.uses.any() && !probe.uses_variable(*search.slot);
  return key.uses.node && !key.uses.position && !key.uses.size && !probe.uses.any() &&
         rate_of(probe) > rate_of(key);
}

OperatorPtr Planner::keyed_condition(const Expression& test, Rate rate, KeySearch* search) {
  if (search == nullptr || search->found != nullptr || topology_ != nullptr ||
      test.variables.empty())
    return condition(test, rate);
  if (test.kind == Kind::logical_and && search->slot) {
    Operators terms;
    for (const Expression& term : test.operands)
      terms.push_back(keyed_condition(term, rate, search));
    return all_of(std::move(terms));
  }
  if (test.kind != Kind::equal &&
      !(test.kind == Kind::value_comparison && test.relation == Kind::equal))
    return condition(test, rate);
  for (std::size_t side = 0; side < 2; ++side) {
    const Expression& key = test.operands[side];
    const Expression& probe = test.operands[1 - side];
    if (!can_key(key, probe, *search)) continue;
    Changes changes;
    for (const SlotId slot : key.variables) {
      if (slot != search->slot) changes.watch(evaluation_.slot(slot));
    }
    OperatorPtr keys = items(key, rate);
    auto made = std::make_unique<KeyedEquality>(site_of(test), std::move(keys), items(probe, rate),
                                                std::move(changes));
    search->found = made.get();
    return made;
  }
  return condition(test, rate);
}

}  // namespace goddag::detail
