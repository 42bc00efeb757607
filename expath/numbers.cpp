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

template <typename Floating>
std::optional<double> parse_with_exponent(std::string_view text) {
  if (text == "NaN") return not_a_number;
  const double sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text == "INF") return sign * infinity;
  if (text.find_first_of("0123456789.") != 0) return std::nullopt;
  Floating number = 0;
  const char* const end = text.data() + text.size();
  // Out of range, it gives zero or infinity, as XML Schema does.
  if (fast_float::from_chars(text.data(), end, number).ptr != end) return std::nullopt;
  return sign * number;
}

template <typename Floating>
ShortestDigits digits_of(Floating number) {
  // The fixed format would give a large number's exact digits, not the fewest.
  std::array<char, 32> buffer{};
  const char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                        std::fabs(number), std::chars_format::scientific)
                              .ptr;
  const std::string_view scientific{buffer.data(), end};
  const std::size_t mark = scientific.find('e');
  ShortestDigits found{std::string{scientific.substr(0, mark)}, 0};
  std::erase(found.digits, '.');
  std::from_chars(scientific.data() + mark + 2, end, found.exponent);
  if (scientific[mark + 1] == '-') found.exponent = -found.exponent;
  return found;
}

void append_without_exponent(std::string& out, const ShortestDigits& number) {
  const std::string& digits = number.digits;
  if (number.exponent < 0) {
    out.append("0.").append(-number.exponent - 1, '0').append(digits);
  } else if (const std::size_t whole = number.exponent + 1; digits.size() <= whole) {
    out.append(digits).append(whole - digits.size(), '0');
  } else {
    out.append(digits, 0, whole).append(1, '.').append(digits, whole);
  }
}

template <typename Floating>
void append_canonical(std::string& out, Floating number) {
  if (std::signbit(number) && !std::isnan(number)) out += '-';
  if (!std::isfinite(number)) {
    out += std::isnan(number) ? "NaN" : "INF";
    return;
  }
  const ShortestDigits found = digits_of(number);
  constexpr int reach = 6;
  if (found.exponent >= -reach && found.exponent < reach)
    return append_without_exponent(out, found);
  out.append(found.digits, 0, 1).append(1, '.');
  out.append(found.digits.size() > 1 ? found.digits.substr(1) : "0");
  out.append(1, 'E').append(std::to_string(found.exponent));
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
  append_without_exponent(out, digits_of(number));
}

std::optional<double> parse_schema_double(std::string_view text) {
  return parse_with_exponent<double>(text);
}

std::optional<double> parse_schema_float(std::string_view text) {
  return parse_with_exponent<float>(text);
}

void append_schema_number(std::string& out, double number) {
  append_canonical(out, number);
}

void append_schema_number(std::string& out, float number) {
  append_canonical(out, number);
}

ShortestDigits shortest_digits(double number) {
  return digits_of(number);
}

ShortestDigits shortest_digits(float number) {
  return digits_of(number);
}

double round_number(double number) {
  // Adding a half first would itself round, for 0.49999999999999994 and for large odd numbers.
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

}  // namespace goddag::detail
