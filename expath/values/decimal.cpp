#include "expath/values/decimal.hpp"

#include "expath/numbers.hpp"
#include "expath/values/failure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace goddag::detail {
namespace {

mpz_class power_of(unsigned base, std::int64_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, static_cast<unsigned long>(exponent));
  return power;
}

/// The divisor is positive.
mpz_class rounded_quotient(const mpz_class& dividend, const mpz_class& divisor, Rounding rounding) {
  mpz_class below;
  mpz_class rest;
  mpz_fdiv_qr(below.get_mpz_t(), rest.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
  if (rest == 0) return below;
  const int beyond_half = cmp(2 * rest, divisor);
  bool goes_up = false;
  switch (rounding) {
    case Rounding::down: break;
    case Rounding::up: goes_up = true; break;
    case Rounding::towards_zero: goes_up = below < 0; break;
    case Rounding::half_up: goes_up = beyond_half >= 0; break;
    case Rounding::half_even:
      goes_up = beyond_half > 0 || (beyond_half == 0 && mpz_odd_p(below.get_mpz_t()));
  }
  if (goes_up) ++below;
  return below;
}

Decimal from_scientific(const ShortestDigits& number, bool is_negative) {
  const Decimal magnitude{mpz_class{number.digits, 10},
                          std::ssize(number.digits) - 1 - number.exponent};
  return is_negative ? -magnitude : magnitude;
}

}  // namespace

Decimal::Decimal(mpz_class digits, std::int64_t scale) : digits_{std::move(digits)}, scale_{scale} {
  if (digits_ == 0) scale_ = 0;
  for (; scale_ > 0 && mpz_divisible_ui_p(digits_.get_mpz_t(), 10) != 0; --scale_) digits_ /= 10;
  const auto length = static_cast<std::int64_t>(mpz_sizeinbase(digits_.get_mpz_t(), 10));
  if (std::max({length, length - scale_, scale_}) > most_digits)
    throw_failure("FOAR0002", fmt::format("a number has more than {} digits", most_digits));
  if (scale_ >= 0) return;
  digits_ *= power_of(10, -scale_);
  scale_ = 0;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if (point + fraction.size() == 0) return std::nullopt;
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  const std::string digits = std::string{"0"}.append(text.substr(0, point)).append(fraction);
  if (digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  const Decimal magnitude{mpz_class{digits, 10}, std::ssize(fraction)};
  return is_negative ? -magnitude : magnitude;
}

Decimal Decimal::exactly(double number) {
  constexpr int bits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const mpz_class whole{std::ldexp(std::frexp(number, &exponent), bits)};
  exponent -= bits;
  // m / 2^n is m × 5^n / 10^n.
  return exponent >= 0 ? Decimal{whole * power_of(2, exponent)}
                       : Decimal{whole * power_of(5, -exponent), -exponent};
}

Decimal Decimal::shortest(double number) {
  return from_scientific(shortest_digits(number), number < 0);
}

Decimal Decimal::shortest(float number) {
  return from_scientific(shortest_digits(number), number < 0);
}

std::optional<std::int64_t> Decimal::to_int64() const {
  if (scale_ != 0 || !digits_.fits_slong_p()) return std::nullopt;
  return digits_.get_si();
}

double Decimal::to_double() const {
  return parse_schema_double(to_string()).value_or(not_a_number);
}

float Decimal::to_float() const {
  return static_cast<float>(parse_schema_float(to_string()).value_or(not_a_number));
}

std::string Decimal::to_string() const {
  std::string text = mpz_class{abs(digits_)}.get_str();
  if (const auto places = static_cast<std::size_t>(scale_); places > 0) {
    if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
    text.insert(text.size() - places, 1, '.');
  }
  return sign() < 0 ? '-' + text : text;
}

Decimal Decimal::rounded(std::int64_t places, Rounding rounding) const {
  if (places >= scale_) return *this;
  places = std::max(places, -most_digits - 1);
  return Decimal{rounded_quotient(digits_, power_of(10, scale_ - places), rounding), places};
}

mpz_class Decimal::at_scale(std::int64_t scale) const {
  if (scale == scale_) return digits_;
  return digits_ * power_of(10, scale - scale_);
}

Decimal Decimal::operator+(const Decimal& other) const {
  const std::int64_t scale = std::max(scale_, other.scale_);
  return Decimal{at_scale(scale) + other.at_scale(scale), scale};
}

Decimal Decimal::operator*(const Decimal& other) const {
  return Decimal{digits_ * other.digits_, scale_ + other.scale_};
}

Decimal Decimal::operator/(const Decimal& divisor) const {
  constexpr std::int64_t least_places = 18;
  const std::int64_t places = least_places + std::max<std::int64_t>(scale_ - divisor.scale_, 0);
  return Decimal{rounded_quotient(at_scale(places + divisor.scale_) * divisor.sign(),
                                  abs(divisor.digits_), Rounding::half_even),
                 places};
}

Decimal Decimal::whole_quotient(const Decimal& divisor) const {
  const std::int64_t scale = std::max(scale_, divisor.scale_);
  return Decimal{at_scale(scale) / divisor.at_scale(scale)};
}

int Decimal::compare(const Decimal& other) const {
  const std::int64_t scale = std::max(scale_, other.scale_);
  return cmp(at_scale(scale), other.at_scale(scale));
}

}  // namespace goddag::detail
