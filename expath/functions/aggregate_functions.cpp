// sum(), avg(), min() and max().
#include "expath/functions/arguments.hpp"
#include "expath/values/arithmetic.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/compare.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

Item aggregated_value(const Item& value, const Arguments& given) {
  if (value.type() != ItemType::untyped_atomic) return value;
  return cast(value, ItemType::double_number, given.context());
}

[[noreturn]] void refuse_aggregate(const Arguments& given, const Item& first, const Item& value) {
  const std::string others = &first == &value ? "" : " together with " + describe_item(first);
  throw_failure("FORG0006", fmt::format("{}() cannot work on {}{}", given.site().syntax.text,
                                        describe_item(value), others));
}

/// The first argument is not empty.
Item total_of(const Arguments& given) {
  const Item first = aggregated_value(given[0][0], given);
  const bool is_of_numbers = is_numeric(first.type());
  if (!is_of_numbers &&
      !is_between(first.type(), ItemType::year_month_duration, ItemType::day_time_duration))
    refuse_aggregate(given, first, first);
  Item total = first;
  for (const Item item : given[0].slice(1)) {
    const Item value = aggregated_value(item, given);
    if (is_of_numbers ? !is_numeric(value.type()) : value.type() != first.type())
      refuse_aggregate(given, first, value);
    total = calculate(total, Expression::Kind::add, value);
  }
  return total;
}

Sequence sum_of_values(Arguments& given) {
  if (given.has(0)) return total_of(given);
  return given.size() > 1 ? given[1] : Item::integer(0);
}

Item average(Arguments& given) {
  return calculate(total_of(given), Expression::Kind::divide, count_item(given[0].size()));
}

template <bool WantsGreatest>
Item extreme(Arguments& given) {
  const Collation* const collation = given.collation(1);
  if (given[0].is_range()) return given[0][WantsGreatest ? given[0].size() - 1 : 0];
  Item best = aggregated_value(given[0][0], given);
  if (!have_order(best, best)) refuse_aggregate(given, best, best);
  // The result has the type to which all values can be promoted.
  ItemType widest = best.type();
  for (const Item item : given[0].slice(1)) {
    const Item value = aggregated_value(item, given);
    if (!have_order(best, value)) refuse_aggregate(given, best, value);
    widest = std::min(widest, value.type());
    const std::partial_ordering order = compare_atomic(value, best, collation);
    if (is_nan(value) || (WantsGreatest ? std::is_gt(order) : std::is_lt(order))) best = value;
  }
  if (best.type() == ItemType::any_uri && widest != best.type())
    return best.retyped(ItemType::string);
  return is_floating(widest) ? cast(best, widest, given.context()) : best;
}

}  // namespace

std::span<const BuiltIn> aggregate_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"sum", "xs:anyAtomicType*; xs:anyAtomicType?", "xs:anyAtomicType?", sum_of_values},
      {"avg", "xs:anyAtomicType*", "xs:anyAtomicType?", unless_empty<average>},
      {"max", "xs:anyAtomicType*; xs:string", "xs:anyAtomicType?", unless_empty<extreme<true>>},
      {"min", "xs:anyAtomicType*; xs:string", "xs:anyAtomicType?", unless_empty<extreme<false>>},
  });
  return all;
}

}  // namespace goddag::detail
