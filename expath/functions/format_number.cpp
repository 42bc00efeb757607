// With the default decimal format, as XPath has no way to declare another.
#include "expath/functions/pictures.hpp"
#include "expath/values/arithmetic.hpp"
#include "expath/values/cast.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

constexpr std::string_view picture_digits = "0123456789";
constexpr std::string_view active_characters = "0123456789#.,";

/// One of the two halves of a picture.
class SubPicture {
 public:
  explicit SubPicture(std::string_view picture) : picture_{picture} {
    const std::size_t first = picture.find_first_of(active_characters);
    require(first != picture.npos, "it has no digit");
    const std::size_t end = picture.find_last_of(active_characters) + 1;
    prefix_ = picture.substr(0, first);
    suffix_ = picture.substr(end);
    std::string_view mantissa = picture.substr(first, end - first);
    if (const std::size_t mark = mantissa.find('e'); mark != mantissa.npos) {
      exponent_digits_ = mantissa.size() - mark - 1;
      require(mantissa.find_first_not_of(picture_digits, mark + 1) == mantissa.npos,
              "its exponent is not digits");
      mantissa = mantissa.substr(0, mark);
    }
    require(mantissa.find_first_not_of(active_characters) == mantissa.npos,
            "it has text among its digits");
    require(mantissa.find_first_not_of(".,") != mantissa.npos, "it has no digit");
    const std::u32string characters = code_points_of(picture);
    const auto percents = std::ranges::count(characters, U'%');
    const auto per_milles = std::ranges::count(characters, U'‰');
    require(percents + per_milles + (exponent_digits_ > 0 ? 1 : 0) <= 1,
            "it has more than one of '%', '‰' and an exponent");
    scale_ = static_cast<int>(2 * percents + 3 * per_milles);
    read_mantissa(mantissa);
  }

  /// Of a number that is not negative, and not NaN.
  std::string format(const Item& magnitude) const {
    const double scaled = magnitude.as_double() * std::pow(10.0, scale_);
    if (is_floating(magnitude.type()) && std::isinf(scaled))
      return fmt::format("{}Infinity{}", prefix_, suffix_);
    // A double is scaled as a double, which may round.
    Decimal number = magnitude.type() == ItemType::double_number
                         ? cast(Item::floating(scaled), ItemType::decimal, {}).as_decimal()
                         : cast(magnitude, ItemType::decimal, {}).as_decimal().shifted(scale_);
    std::int64_t exponent = 0;
    if (exponent_digits_ > 0 && number.sign() != 0) {
      exponent = std::ssize(number.digits().get_str()) - number.scale() -
                 static_cast<std::int64_t>(scaling_factor_);
      number = number.shifted(-exponent);
    }
    const std::string digits =
        number.rounded(static_cast<std::int64_t>(most_fraction_), Rounding::half_even).to_string();
    const std::string whole = digits.substr(0, digits.find('.'));
    std::string fraction = digits.substr(std::min(whole.size() + 1, digits.size()));
    fraction.resize(std::max(fraction.size(), least_fraction_), '0');
    std::string text = std::string{prefix_} + whole_.format(whole == "0" ? "" : whole);
    for (std::size_t index = 0; index < fraction.size(); ++index)
      text.append(index == 0                             ? "."
                  : fraction_separators_.contains(index) ? ","
                                                         : "") += fraction[index];
    if (exponent_digits_ > 0)
      text +=
          fmt::format("e{}{:0{}}", exponent < 0 ? "-" : "", std::abs(exponent), exponent_digits_);
    return text.append(suffix_);
  }

 private:
  void require(bool condition, std::string_view reason) const {
    if (!condition)
      throw_failure("FODF1310",
                    fmt::format("{} is no valid picture: {}", quoted_briefly(picture_), reason));
  }

  void read_mantissa(std::string_view mantissa) {
    const std::string_view whole = mantissa.substr(0, mantissa.find('.'));
    const std::string_view fraction = mantissa.substr(std::min(whole.size() + 1, mantissa.size()));
    require(fraction.find('.') == fraction.npos, "it has two points");
    require(
        !whole.ends_with(',') && !fraction.starts_with(',') && mantissa.find(",,") == mantissa.npos,
        "a comma is out of place");
    require(whole.find('#', whole.find_first_of(picture_digits)) == whole.npos &&
                fraction.find_first_of(picture_digits, fraction.find('#')) == fraction.npos,
            "a '#' lies nearer to the point than a digit");
    for (auto each = whole.rbegin(); each != whole.rend(); ++each) {
      *each == ',' ? void(whole_.separators.emplace(whole_.places, U',')) : void(++whole_.places);
      if (*each != ',' && *each != '#') ++whole_.least;
    }
    whole_.find_interval();
    for (const char each : fraction) {
      each == ',' ? void(fraction_separators_.insert(most_fraction_)) : void(++most_fraction_);
      if (each != ',' && each != '#') ++least_fraction_;
    }
    // The W3C's rules, by which at least one digit is shown.
    scaling_factor_ = whole_.least;
    if (whole_.least == 0 && most_fraction_ == 0)
      exponent_digits_ > 0 ? least_fraction_ = most_fraction_ = 1 : whole_.least = 1;
    if (exponent_digits_ > 0 && whole_.least == 0 && whole_.places > 0) whole_.least = 1;
    if (whole_.least == 0 && least_fraction_ == 0) least_fraction_ = 1;
  }

  std::string_view picture_;
  std::string_view prefix_;
  std::string_view suffix_;
  DigitPattern whole_{U'0', 0, 0};
  std::size_t least_fraction_ = 0;
  std::size_t most_fraction_ = 0;
  /// By the number of digits to their left.
  std::set<std::size_t> fraction_separators_;
  std::size_t exponent_digits_ = 0;
  /// The digits before the point, where there is an exponent.
  std::size_t scaling_factor_ = 0;
  /// 2 for a percentage, and 3 for one per mille.
  int scale_ = 0;
};

}  // namespace

std::string format_number(const Item& number, std::string_view picture) {
  if (std::ranges::count(picture, ';') > 1)
    throw_failure("FODF1310", "a picture has at most two parts");
  const std::size_t semicolon = picture.find(';');
  const SubPicture positive{picture.substr(0, semicolon)};
  const SubPicture negative{picture.substr(semicolon + 1)};
  if (is_nan(number)) return "NaN";
  if (is_floating(number.type()) ? !std::signbit(number.as_double())
                                 : number.as_decimal().sign() >= 0)
    return positive.format(number);
  return (semicolon == picture.npos ? "-" : "") + negative.format(negated(number));
}

}  // namespace goddag::detail
