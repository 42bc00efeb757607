// Exact numbers of any size, on GMP's integers.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

enum class Rounding : std::uint8_t { down, up, towards_zero, half_up, half_even };

/// digits × 10^-scale. Unless the scale is 0, the digits do not end in a zero, so each number has
/// one form. Making one of more than `most_digits` digits fails with FOAR0002.
class Decimal {
 public:
  static constexpr std::int64_t most_digits = 5000;

  explicit Decimal(mpz_class digits = 0, std::int64_t scale = 0);

  /// Digits with an optional sign and point; none for any other text.
  static std::optional<Decimal> parse(std::string_view text);
  /// Of a finite number: its very value, which for 0.1 has 55 digits.
  static Decimal exactly(double number);
  /// Of a finite number: the shortest decimal that is read back as it.
  static Decimal shortest(double number);
  static Decimal shortest(float number);

  const mpz_class& digits() const { return digits_; }
  std::int64_t scale() const { return scale_; }
  int sign() const { return sgn(digits_); }
  /// None unless it is whole and fits.
  std::optional<std::int64_t> to_int64() const;
  double to_double() const;
  float to_float() const;
  std::string to_string() const;

  /// To so many places after the point; a negative number of places rounds to tens, hundreds, ...
  Decimal rounded(std::int64_t places, Rounding rounding) const;
  /// Times 10^places.
  Decimal shifted(std::int64_t places) const { return Decimal{digits_, scale_ - places}; }

  Decimal operator-() const { return Decimal{-digits_, scale_}; }
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const { return *this + -other; }
  Decimal operator*(const Decimal& other) const;
  /// To at least 18 places. The divisor, here and below, is not zero.
  Decimal operator/(const Decimal& divisor) const;
  Decimal whole_quotient(const Decimal& divisor) const;
  /// Negative, zero or positive, as this is less, equal or greater.
  int compare(const Decimal& other) const;

 private:
  mpz_class at_scale(std::int64_t scale) const;

  mpz_class digits_;
  std::int64_t scale_;
};

}  // namespace goddag::detail
