// Arithmetic on numbers, durations, dates and times.
#pragma once

#include "expath/syntax/expression.hpp"
#include "expath/values/decimal.hpp"
#include "expath/values/item.hpp"

namespace goddag::detail {

/// For a kind from `add` to `integer_divide`, and atomic values that are not untyped. Fails with
/// XPTY0004, FOAR0001 for a division by zero, or a code for overflow.
Item calculate(const Item& a, Expression::Kind operation, const Item& b);

// These take a number, and give one of its primitive type; or for any integer, an xs:integer.
Item negated(const Item& number);
Item rounded(const Item& number, std::int64_t places, Rounding rounding);

/// The type that arithmetic on numbers of these two types gives.
ItemType common_numeric_type(ItemType a, ItemType b);

}  // namespace goddag::detail
