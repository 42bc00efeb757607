#include "languages/xmlql/constraint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {
namespace {

constexpr std::uint32_t no_row = std::numeric_limits<std::uint32_t>::max();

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

std::partial_ordering Comparer::order_of(const Term& left, const Term& right,
                                         const Slots& slots) const {
  const std::string_view a = trim(values_.text(left, slots));
  const std::string_view b = trim(values_.text(right, slots));
  if (left.is_quoted || right.is_quoted) return a <=> b;
  return compare_texts(a, b);
}

bool Comparer::equal(const Predicate& predicate, const Term& right, const Slots& slots) const {
  const Term& left = predicate.left;
  if (left.variable == no_variable || right.variable == no_variable || predicate.right.size() > 1)
    return std::is_eq(order_of(left, right, slots));
  return equality_key(predicate, left, slots[left.variable]) ==
         equality_key(predicate, right, slots[right.variable]);
}

bool Comparer::holds(const Predicate& predicate, const Slots& slots) const {
  using Kind = Expression::Kind;
  if (predicate.kind == Predicate::Kind::axis) return relates(predicate, slots);
  if (predicate.comparison == Kind::equal || predicate.comparison == Kind::not_equal) {
    return std::ranges::any_of(predicate.right, [&](const Term& each) {
             return equal(predicate, each, slots);
           }) == (predicate.comparison == Kind::equal);
  }
  const std::partial_ordering order = order_of(predicate.left, predicate.right[0], slots);
  switch (predicate.comparison) {
    case Kind::less: return std::is_lt(order);
    case Kind::less_equal: return std::is_lteq(order);
    case Kind::greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

HashIndex::HashIndex(const std::vector<Key>& keys) : next_(keys.size()) {
  first_.reserve(keys.size());
  for (auto row = static_cast<std::uint32_t>(keys.size()); row-- > 0;)
    next_[row] = std::exchange(first_.try_emplace(keys[row], no_row).first->second, row);
}

void HashIndex::find(Key key, std::vector<std::uint32_t>& rows) const {
  const auto found = first_.find(key);
  if (found == first_.end()) return;
  for (std::uint32_t row = found->second; row != no_row; row = next_[row]) rows.push_back(row);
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
