#include "expath/numbers.hpp"

#include "goddag/utf8.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace goddag::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// So many digits always fit a double exactly.
constexpr std::size_t exact_digits = 15;

double parse_unsigned(std::string_view text) {
  std::uint64_t whole = 0;
  std::size_t points = 0;
  for (const char character : text) {
    if (character >= '0' && character <= '9') {
      whole = whole * 10 + static_cast<std::uint64_t>(character - '0');
    } else if (character != '.' || ++points > 1) {
      return not_a_number;
    }
  }
  if (text.size() == points) return not_a_number;
  if (points == 0 && text.size() <= exact_digits) return static_cast<double>(whole);

  double number = 0;
  const auto result = fast_float::from_chars(text.data(), text.data() + text.size(), number);
  if (result.ec != std::errc::result_out_of_range) return number;
  return text[text.find_first_not_of('0')] == '.' ? 0 : infinity;
}

}  // namespace

double parse_number(std::string_view text) {
  text = trim(text);
  return text.starts_with('-') ? -parse_unsigned(text.substr(1)) : parse_unsigned(text);
}

void append_number(std::string& out, double number) {
  if (std::isnan(number)) {
    out += "NaN";
    return;
  }
  if (number < 0) out += '-';
  if (std::isinf(number)) {
    out += "Infinity";
    return;
  }

  // The fixed format would give a large number's exact digits, not the fewest.
  std::array<char, 32> buffer{};
  const char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                        std::fabs(number), std::chars_format::scientific)
                              .ptr;
  const std::string_view scientific{buffer.data(), end};
  const std::size_t mark = scientific.find('e');
  std::string digits{scientific.substr(0, mark)};
  std::erase(digits, '.');
  std::size_t exponent = 0;
  std::from_chars(scientific.data() + mark + 2, end, exponent);

  if (scientific[mark + 1] == '-') {
    out.append("0.").append(exponent - 1, '0').append(digits);
  } else if (digits.size() <= exponent + 1) {
    out.append(digits).append(exponent + 1 - digits.size(), '0');
  } else {
    out.append(digits, 0, exponent + 1).append(1, '.').append(digits, exponent + 1);
  }
}

double round_number(double number) {
  // Adding a half first would itself round, for 0.49999999999999994 and for large odd numbers.
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

}  // namespace goddag::detail
