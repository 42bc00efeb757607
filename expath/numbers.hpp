// XPath's rules for numbers. None of them looks at the locale.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// NaN unless the text is digits with an optional minus sign, point and whitespace round them.
double parse_number(std::string_view text);

/// The fewest digits that identify the number, padded with zeros, with no exponent.
void append_number(std::string& out, double number);

// As XML Schema and XPath 3.1 have them: with exponents, a plus sign, INF and NaN, but no
// whitespace.
std::optional<double> parse_schema_double(std::string_view text);
/// The result is the value of a float.
std::optional<double> parse_schema_float(std::string_view text);
void append_schema_number(std::string& out, double number);
void append_schema_number(std::string& out, float number);

/// The fewest digits that identify a finite number: for 1250, "125" and the exponent 3.
struct ShortestDigits {
  std::string digits;
  int exponent;
};
ShortestDigits shortest_digits(double number);
ShortestDigits shortest_digits(float number);

/// To the nearest integer, a half upwards.
double round_number(double number);

constexpr bool is_true(double number) {
  return number < 0 || number > 0;
}

}  // namespace goddag::detail
