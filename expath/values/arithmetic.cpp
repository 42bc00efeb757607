#include "expath/values/arithmetic.hpp"

#include "expath/values/calendar.hpp"
#include "expath/values/cast.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

[[noreturn]] void refuse_zero_divisor() {
  throw_failure("FOAR0001", "division by zero");
}

/// None if the result does not fit, or is no integer.
std::optional<std::int64_t> calculate_small(std::int64_t a, Kind operation, std::int64_t b) {
  std::int64_t result = 0;
  bool has_failed = true;
  if (operation == Kind::add) has_failed = __builtin_add_overflow(a, b, &result);
  if (operation == Kind::subtract) has_failed = __builtin_sub_overflow(a, b, &result);
  if (operation == Kind::multiply) has_failed = __builtin_mul_overflow(a, b, &result);
  if (operation == Kind::modulo && b > 0) return a % b;
  if (operation == Kind::integer_divide && b > 0) return a / b;
  return has_failed ? std::nullopt : std::optional{result};
}

Item calculate_exactly(const Decimal& a, Kind operation, const Decimal& b, ItemType type) {
  if (operation >= Kind::divide && b.sign() == 0) refuse_zero_divisor();
  switch (operation) {
    case Kind::add: return Item::exact(a + b, type);
    case Kind::subtract: return Item::exact(a - b, type);
    case Kind::multiply: return Item::exact(a * b, type);
    case Kind::divide: return Item::exact(a / b, ItemType::decimal);
    case Kind::modulo: return Item::exact(a - a.whole_quotient(b) * b, type);
    default: return Item::exact(a.whole_quotient(b), ItemType::integer);
  }
}

template <typename Floating>
Item calculate_floating(Floating a, Kind operation, Floating b, ItemType type) {
  switch (operation) {
    case Kind::add: return Item::floating(a + b, type);
    case Kind::subtract: return Item::floating(a - b, type);
    case Kind::multiply: return Item::floating(a * b, type);
    case Kind::divide: return Item::floating(a / b, type);
    case Kind::modulo: return Item::floating(std::fmod(a, b), type);
    default: break;
  }
  if (b == 0) refuse_zero_divisor();
  if (!std::isfinite(a / b)) throw_failure("FOAR0002", "the quotient of idiv is no finite number");
  return cast(Item::floating(a / b), ItemType::integer, {});
}

Item calculate_numbers(const Item& a, Kind operation, const Item& b) {
  if (a.is_small_integer() && b.is_small_integer()) {
    if (const auto result = calculate_small(a.as_integer(), operation, b.as_integer()))
      return Item::integer(*result);
  }
  const ItemType type = common_numeric_type(a.type(), b.type());
  if (type == ItemType::double_number)
    return calculate_floating(a.as_double(), operation, b.as_double(), type);
  if (type == ItemType::float_number)
    return calculate_floating(as_float(a), operation, as_float(b), type);
  return calculate_exactly(a.as_decimal(), operation, b.as_decimal(), type);
}

bool has_one_unit(ItemType type) {
  return type == ItemType::year_month_duration || type == ItemType::day_time_duration;
}

/// A duration of one unit, in months or in seconds.
Decimal amount_of(const Item& duration) {
  const auto [months, nanoseconds] = duration.as_duration();
  return Decimal{static_cast<long>(months + nanoseconds / nanoseconds_per_second)} +
         Decimal{static_cast<long>(nanoseconds % nanoseconds_per_second), 9};
}

Item duration_from(const Decimal& amount, ItemType type) {
  const bool is_months = type == ItemType::year_month_duration;
  const Decimal whole = amount.rounded(0, is_months ? Rounding::half_up : Rounding::towards_zero);
  const Int128 count = whole.to_int64().value_or(std::numeric_limits<std::int64_t>::min());
  if (is_months) return Item::of(checked_duration(count, 0), type);
  const Decimal rest = (amount - whole).shifted(9).rounded(0, Rounding::half_up);
  return Item::of(checked_duration(0, count * nanoseconds_per_second + rest.digits().get_si()),
                  type);
}

Item scaled(const Item& duration, Kind operation, const Item& factor) {
  const double number = factor.as_double();
  if (std::isnan(number)) throw_failure("FOCA0005", "a duration cannot be scaled by NaN");
  if (operation == Kind::divide && std::isinf(number)) return Item::of(Duration{}, duration.type());
  if (operation == Kind::divide ? number == 0 : std::isinf(number))
    throw_failure("FODT0002", "the duration would be infinite");
  const Decimal exact = Decimal::shortest(number);
  return duration_from(
      operation == Kind::divide ? amount_of(duration) / exact : amount_of(duration) * exact,
      duration.type());
}

/// None if the types do not allow it.
std::optional<Item> calculate_with_duration(const Item& a, Kind operation, const Item& b) {
  const bool is_sum = operation == Kind::add || operation == Kind::subtract;
  const int sign = operation == Kind::subtract ? -1 : 1;
  const Duration& duration = b.as_duration();
  if (a.type() == b.type() && operation == Kind::divide)
    return calculate_exactly(amount_of(a), operation, amount_of(b), ItemType::decimal);
  if (!is_sum) return std::nullopt;
  if (a.type() == b.type()) {
    return Item::of(checked_duration(a.as_duration().months + sign * Int128{duration.months},
                                     a.as_duration().nanoseconds + sign * duration.nanoseconds),
                    a.type());
  }
  const ItemType type = primitive_of(a.type());
  const bool is_months = b.type() == ItemType::year_month_duration;
  if (type != ItemType::date_time && type != ItemType::date &&
      (type != ItemType::time || is_months))
    return std::nullopt;
  const DateTime moved = is_months ? a.as_date_time().plus_months(sign * duration.months)
                                   : a.as_date_time().plus_nanoseconds(sign * duration.nanoseconds);
  return Item::of(moved.restricted_to(type), type);
}

std::optional<Item> calculate_times(const Item& a, Kind operation, const Item& b) {
  if (has_one_unit(a.type()) && is_numeric(b.type()) &&
      (operation == Kind::multiply || operation == Kind::divide)) {
    return scaled(a, operation, b);
  }
  if (has_one_unit(b.type())) return calculate_with_duration(a, operation, b);
  if (operation != Kind::subtract || primitive_of(a.type()) != primitive_of(b.type()) ||
      !is_between(a.type(), ItemType::date_time, ItemType::time)) {
    return std::nullopt;
  }
  return Item::of(checked_duration(0, a.as_date_time().instant() - b.as_date_time().instant()),
                  ItemType::day_time_duration);
}

}  // namespace

ItemType common_numeric_type(ItemType a, ItemType b) {
  // The enumeration has them from the widest to the narrowest.
  return std::min({a, b, ItemType::integer});
}

Item calculate(const Item& a, Kind operation, const Item& b) {
  if (is_numeric(a.type()) && is_numeric(b.type())) return calculate_numbers(a, operation, b);
  std::optional<Item> result = calculate_times(a, operation, b);
  if (!result && (operation == Kind::add || operation == Kind::multiply))
    result = calculate_times(b, operation, a);
  if (result) return std::move(*result);
  throw_failure("XPTY0004", fmt::format("'{}' cannot work on {} and {}", to_string(operation),
                                        describe_item(a), describe_item(b)));
}

Item negated(const Item& number) {
  if (is_floating(number.type())) return Item::floating(-number.as_double(), number.type());
  return calculate_numbers(Item::integer(0), Kind::subtract, number);
}

Item rounded(const Item& number, std::int64_t places, Rounding rounding) {
  const ItemType type = common_numeric_type(number.type(), number.type());
  if (type == ItemType::integer && places >= 0) return number.retyped(type);
  if (!is_floating(type)) return Item::exact(number.as_decimal().rounded(places, rounding), type);
  const double value = number.as_double();
  if (!std::isfinite(value)) return number;
  if (places == 0 && rounding == Rounding::down) return Item::floating(std::floor(value), type);
  if (places == 0 && rounding == Rounding::up) return Item::floating(std::ceil(value), type);
  const Decimal result = Decimal::exactly(value).rounded(places, rounding);
  const double size = type == ItemType::float_number ? result.to_float() : result.to_double();
  return Item::floating(std::copysign(size, value), type);
}

}  // namespace goddag::detail
