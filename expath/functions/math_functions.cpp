// The functions on numbers of any type, and those with the prefix math.
#include "expath/functions/arguments.hpp"
#include "expath/values/arithmetic.hpp"

#include <cmath>
#include <numbers>

namespace goddag::detail {
namespace {

Item absolute(Arguments& given) {
  const Item& number = given.item(0);
  const bool is_negative = is_floating(number.type()) ? std::signbit(number.as_double())
                                                      : number.as_decimal().sign() < 0;
  return is_negative ? negated(number)
                     : number.retyped(common_numeric_type(number.type(), number.type()));
}

template <Rounding Way>
Item round_to_places(Arguments& given) {
  return rounded(given.item(0), given.size() > 1 ? given.integer(1) : 0, Way);
}

Sequence to_number(Arguments& given) {
  return Item::floating(given.has(0) ? number_of(given.item(0), given.context()) : not_a_number);
}

Sequence pi(Arguments&) {
  return Item::floating(std::numbers::pi);
}

template <double (*Apply)(double)>
Sequence of_double(Arguments& given) {
  if (!given.has(0)) return {};
  return Item::floating(Apply(given.item(0).as_double()));
}

double power_of_ten(double exponent) {
  return std::pow(10.0, exponent);
}

Item power(Arguments& given) {
  return Item::floating(std::pow(given.item(0).as_double(), given.item(1).as_double()));
}

Sequence angle(Arguments& given) {
  return Item::floating(std::atan2(given.item(0).as_double(), given.item(1).as_double()));
}

}  // namespace

std::span<const BuiltIn> math_functions() {
  constexpr std::string_view any = "xs:numeric?";
  constexpr std::string_view real = "xs:double?";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"number", "; xs:anyAtomicType?", "xs:double", to_number, trait::defaults_to_context},
      {"abs", any, any, unless_empty<absolute>},
      {"floor", any, any, unless_empty<round_to_places<Rounding::down>>},
      {"ceiling", any, any, unless_empty<round_to_places<Rounding::up>>},
      {"round", "xs:numeric?; xs:integer", any, unless_empty<round_to_places<Rounding::half_up>>},
      {"round-half-to-even", "xs:numeric?; xs:integer", any,
       unless_empty<round_to_places<Rounding::half_even>>},
      {"math:pi", "", "xs:double", pi},
      {"math:exp", real, real, of_double<std::exp>},
      {"math:exp10", real, real, of_double<power_of_ten>},
      {"math:log", real, real, of_double<std::log>},
      {"math:log10", real, real, of_double<std::log10>},
      {"math:pow", "xs:double?, xs:numeric", real, unless_empty<power>},
      {"math:sqrt", real, real, of_double<std::sqrt>},
      {"math:sin", real, real, of_double<std::sin>},
      {"math:cos", real, real, of_double<std::cos>},
      {"math:tan", real, real, of_double<std::tan>},
      {"math:asin", real, real, of_double<std::asin>},
      {"math:acos", real, real, of_double<std::acos>},
      {"math:atan", real, real, of_double<std::atan>},
      {"math:atan2", "xs:double, xs:double", "xs:double", angle},
  });
  return all;
}

}  // namespace goddag::detail
