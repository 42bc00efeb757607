// The operators on single values: arithmetic, `eq`, `is`, casts and tests of types.
#include "expath/operators/sequences.hpp"
#include "expath/values/arithmetic.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/compare.hpp"
#include "expath/values/matching.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// None makes the result empty.
std::optional<Item> arithmetic_operand(Sequence items, const StaticContext& context) {
  std::optional<Item> value = single_value(std::move(items), context, "arithmetic");
  if (context.is_xpath31) {
    if (value && value->type() == ItemType::untyped_atomic)
      return cast(*value, ItemType::double_number, context);
    return value;
  }
  if (!value) return Item::floating(not_a_number);
  return value->type() < ItemType::duration ? Item::floating(number_of(*value, context)) : value;
}

OperatorPtr binary_arithmetic(Site site, Operators operands) {
  return computed_items(
      site, std::string{to_string(site.syntax.kind)}, std::move(operands),
      [site, &left = *operands[0], &right = *operands[1]](Focus focus) -> Sequence {
        const auto a = arithmetic_operand(left.items(focus), site.context());
        const auto b = arithmetic_operand(right.items(focus), site.context());
        if (!a || !b) return {};
        return calculate(*a, site.syntax.kind, *b);
      });
}

OperatorPtr signed_number(Site site, Operators operands) {
  return computed_items(site, std::string{to_string(site.syntax.kind)}, std::move(operands),
                        [site, &only = *operands[0]](Focus focus) -> Sequence {
                          const auto number = arithmetic_operand(only.items(focus), site.context());
                          if (!number) return {};
                          if (!is_numeric(number->type()))
                            throw_failure("XPTY0004",
                                          describe_item(*number) + " cannot have a sign");
                          return site.syntax.kind == Kind::negate ? negated(*number) : *number;
                        });
}

/// For an operator that takes no first item in either mode.
std::optional<Item> strictly_single(Sequence items, std::string_view user) {
  return single_value(std::move(items), {}, user);
}

OperatorPtr value_comparison(Site site, Operators operands) {
  return computed_items(
      site, std::string{to_string(site.syntax.relation)} + " (values)", std::move(operands),
      [site, &left = *operands[0], &right = *operands[1]](Focus focus) -> Sequence {
        const auto a = strictly_single(left.items(focus), "a comparison such as 'eq'");
        const auto b = strictly_single(right.items(focus), "a comparison such as 'eq'");
        if (!a || !b) return {};
        return Item::boolean(compare_values(*a, site.syntax.relation, *b));
      });
}

OperatorPtr node_comparison(Site site, Operators operands) {
  return computed_items(
      site, std::string{to_string(site.syntax.relation)} + " (nodes)", std::move(operands),
      [relation = site.syntax.relation, &left = *operands[0],
       &right = *operands[1]](Focus focus) -> Sequence {
        static const SequenceType node{SequenceType::Form::node, true, false};
        const Sequence a = coerced(left.items(focus), node, {}, "the left side");
        const Sequence b = coerced(right.items(focus), node, {}, "the right side");
        if (a.empty() || b.empty()) return {};
        const std::strong_ordering order = compare_places(a.only(), b.only());
        return Item::boolean(relation == Kind::equal  ? std::is_eq(order)
                             : relation == Kind::less ? std::is_lt(order)
                                                      : std::is_gt(order));
      });
}

Sequence cast_items(Sequence items, const Site& site) {
  const SequenceType& type = *site.syntax.sequence_type;
  const std::optional<Item> value = strictly_single(std::move(items), "a cast");
  if (!value && type.may_be_empty) return {};
  if (!value) throw_failure("XPTY0004", "an empty sequence cannot be cast to " + to_string(type));
  if (!type.may_be_many) return cast(*value, type.atomic_type, site.context());
  if (!is_textual(value->type())) throw_failure("XPTY0004", "only a text can be cast to a list");
  SequenceBuilder list;
  for_each_token(value->text(), [&](std::string_view token) {
    list.add(cast(value->part(token), type.atomic_type, site.context()));
  });
  if (trim(value->text()).empty()) throw_failure("FORG0001", "a list needs at least one item");
  return std::move(list).finish();
}

Sequence apply_type_operator(Sequence items, const Site& site) {
  const SequenceType& type = *site.syntax.sequence_type;
  if (site.syntax.kind == Kind::cast) return cast_items(std::move(items), site);
  if (site.syntax.kind == Kind::instance_of)
    return Item::boolean(is_instance(items, type, site.context()));
  if (site.syntax.kind == Kind::treat) {
    if (is_instance(items, type, site.context())) return items;
    throw_failure("XPDY0050",
                  fmt::format("{} is no {}", describe_sequence(items), to_string(type)));
  }
  items = atomized(std::move(items));
  try {
    cast_items(std::move(items), site);
    return Item::boolean(true);
  } catch (const Failure&) {
    return Item::boolean(false);
  }
}

OperatorPtr type_operation(Site site, Operators operands) {
  const Kind kind = site.syntax.kind;
  const std::string_view words = kind == Kind::cast       ? "cast as"
                                 : kind == Kind::castable ? "castable as"
                                 : kind == Kind::treat    ? "treat as"
                                                          : "instance of";
  return computed_items(site, fmt::format("{} {}", words, to_string(*site.syntax.sequence_type)),
                        std::move(operands), [site, &only = *operands[0]](Focus focus) {
                          return apply_type_operator(only.items(focus), site);
                        });
}

}  // namespace

OperatorPtr atomic_operation(Site site, Operators operands) {
  switch (site.syntax.kind) {
    case Kind::negate:
    case Kind::unary_plus: return signed_number(site, std::move(operands));
    case Kind::value_comparison: return value_comparison(site, std::move(operands));
    case Kind::node_comparison: return node_comparison(site, std::move(operands));
    default: break;
  }
  return (site.syntax.sequence_type ? type_operation : binary_arithmetic)(site,
                                                                          std::move(operands));
}

}  // namespace goddag::detail
