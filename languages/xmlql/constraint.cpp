#include "languages/xmlql/constraint.hpp"

#include "expath/values/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {
namespace {

/// Numbers are compared in the same way under any.
constexpr StaticContext any_context;

bool compare_operands(const Term& left, std::string_view a, Expression::Kind relation,
                      const Term& right, std::string_view b) {
  const std::partial_ordering order =
      left.is_quoted || right.is_quoted ? trim(a) <=> trim(b) : compare_texts(trim(a), trim(b));
  return satisfies(order, relation);
}

NodeVector distinct(NodeVector nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

}  // namespace

Key Comparer::join_key(Variable variable, Bound value) const {
  if (definition_.variables[variable].is_place) return values_.identity_key(value);
  return values_.key(value, Values::Likeness::literal);
}

Key Comparer::equality_key(const Predicate& predicate, const Term& side, Bound value) const {
  const Term& left = predicate.left;
  const Term& right = predicate.right[0];
  const auto both = [&](bool VariableInfo::*property) {
    return definition_.variables[left.variable].*property &&
           definition_.variables[right.variable].*property;
  };
  if (side.kind == Term::Kind::oid) return values_.identity_key(value);
  if (left.kind == Term::Kind::value || right.kind == Term::Kind::value)
    return values_.text_key(values_.text(value), Values::Likeness::numeric);
  if (both(&VariableInfo::is_place)) return values_.identity_key(value);
  return both(&VariableInfo::is_element) ? values_.key(value, Values::Likeness::numeric)
                                         : values_.content_key(value, Values::Likeness::numeric);
}

Key Comparer::group_key(const Term& term, const Slots& slots) const {
  if (term.kind != Term::Kind::variable) return values_.text_key(values_.text(term, slots));
  const Bound value = slots[term.variable];
  return definition_.variables[term.variable].is_place
             ? values_.identity_key(value)
             : values_.key(value, Values::Likeness::literal);
}

void Comparer::check_for_axis(const Term& side, Bound value, const InputDocument* input) const {
  const std::string& name = definition_.variables[side.variable].name;
  if (!value.is_node())
    script_.fail(fmt::format("an axis needs an element, so bind ${} with ELEMENT_AS", name),
                 side.offset);
  if (value.input != input)
    script_.fail("an axis cannot relate elements of two sources; load their files as one document",
                 side.offset);
}

bool Comparer::relates(const Predicate& predicate, const Slots& slots) const {
  const Bound from = slots[predicate.left.variable];
  const Bound to = slots[predicate.right[0].variable];
  check_for_axis(predicate.left, from, from.input);
  check_for_axis(predicate.right[0], to, from.input);
  return !AxisSearch{from.input->store, predicate.axis, {&to.row, 1}}.find(from.row, 1).empty();
}

std::vector<std::string> Comparer::texts_of(const Term& term, const Slots& slots) const {
  if (term.formula) return formulas_.texts(*term.formula, slots);
  return {std::string{values_.text(term, slots)}};
}

// `!=` is left to the caller, for it is the negation of `=` even where a formula has several
// values.
bool Comparer::compares(const Predicate& predicate, const Term& right, const Slots& slots) const {
  using Kind = Expression::Kind;
  const Term& left = predicate.left;
  const Kind relation =
      predicate.comparison == Kind::not_equal ? Kind::equal : predicate.comparison;
  if (relation == Kind::equal && left.variable != no_variable && right.variable != no_variable &&
      predicate.right.size() == 1) {
    return equality_key(predicate, left, slots[left.variable]) ==
           equality_key(predicate, right, slots[right.variable]);
  }
  if (!left.formula && !right.formula)
    return compare_operands(left, values_.text(left, slots), relation, right,
                            values_.text(right, slots));
  const std::vector<std::string> others = texts_of(right, slots);
  return std::ranges::any_of(texts_of(left, slots), [&](std::string_view a) {
    return std::ranges::any_of(
        others, [&](std::string_view b) { return compare_operands(left, a, relation, right, b); });
  });
}

bool Comparer::holds(const Predicate& predicate, const Slots& slots) const {
  const auto part_holds = [&](const Predicate& part) { return holds(part, slots); };
  switch (predicate.kind) {
    case Predicate::Kind::axis: return relates(predicate, slots);
    case Predicate::Kind::formula: return formulas_.is_true(*predicate.left.formula, slots);
    case Predicate::Kind::any_of: return std::ranges::any_of(predicate.parts, part_holds);
    case Predicate::Kind::all_of: return std::ranges::all_of(predicate.parts, part_holds);
    case Predicate::Kind::negation: return !part_holds(predicate.parts[0]);
    default: break;
  }
  return std::ranges::any_of(predicate.right, [&](const Term& each) {
           return compares(predicate, each, slots);
         }) != (predicate.comparison == Expression::Kind::not_equal);
}

RowsByKey::RowsByKey(const std::vector<Key>& keys) : index_{any_context, false} {
  for (std::uint32_t row = 0; row < keys.size(); ++row)
    index_.add(detail::Item::integer(keys[row]), row);
}

void RowsByKey::find(Key key, std::vector<std::uint32_t>& rows) {
  const std::span<const std::uint32_t> found = *index_.find(detail::Item::integer(key));
  rows.insert(rows.end(), found.begin(), found.end());
}

RangeIndex::RangeIndex(const Store& store, Axis axis, const NodeVector& nodes)
    : nodes_{distinct(nodes)}, rows_{nodes}, search_{store, axis, nodes_} {}

void RangeIndex::find(NodeId from, std::vector<std::uint32_t>& rows) {
  const Reached& reached = search_.find(from);
  if (reached.root) rows_.find(root_id, rows);
  for (const Reached::Run& run : reached.runs) {
    for (const NodeId node : run.ids) rows_.find(node, rows);
  }
  std::ranges::sort(rows);
}

Axis opposite(Axis axis) {
  using enum Axis;
  for (const auto& [one, other] : {std::pair{xancestor, xdescendant},
                                   {xancestor_or_self, xdescendant_or_self},
                                   {xfollowing, xpreceding},
                                   {following_overlapping, preceding_overlapping}}) {
    if (axis == one || axis == other) return axis == one ? other : one;
  }
  return axis;
}

}  // namespace goddag::detail::ql
