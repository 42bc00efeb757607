#include "parsers/decimal.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>

namespace goddag::detail {

std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), end, number);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  // Older versions of fast_float do not report an overflow.
  if (std::isinf(number) && text.find_first_of("iI") == text.npos) return std::nullopt;
  return number;
}

std::string decimal_text(double number) {
  constexpr std::size_t longest_double = 400;
  std::array<char, longest_double> digits;
  char* const first = digits.data();
  return {first, std::to_chars(first, first + digits.size(), number, std::chars_format::fixed).ptr};
}

}  // namespace goddag::detail
