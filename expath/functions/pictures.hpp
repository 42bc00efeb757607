// The functions that write numbers and dates after a picture, such as "#,##0.00" or "[D] [MNn]
// [Y]".
#pragma once

#include "expath/values/calendar.hpp"
#include "expath/values/convert.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

/// A picture of digits such as "#,##0", in any script.
struct DigitPattern {
  /// None if the token has no digit. Fails with `code` if it is not valid.
  static std::optional<DigitPattern> parse(std::string_view token, std::string_view code);

  /// Of ASCII digits, which it pads to the least length.
  std::string format(std::string digits) const;

  char32_t zero = U'0';
  /// How many digits it asks for, and how many it shows with its '#'.
  std::size_t least = 1;
  std::size_t places = 1;
  /// By the number of digits to their right.
  std::map<std::size_t, char32_t> separators = {};
  /// If the separators are alike and evenly spaced, that distance; they then go on leftwards.
  std::size_t interval = 0;

  void find_interval();
};

/// Whether it is a letter or a digit of any kind, which cannot be a separator.
bool is_alphanumeric(char32_t character);

std::u32string code_points_of(std::string_view text);

/// How a number is to be said.
struct Numbering {
  bool is_ordinal = false;
  /// In brackets after the 'o', such as "-e" or the name of one of ICU's rule sets.
  std::string_view variation = {};
  std::string_view language = {};
};

/// For a token such as "01", "I", "a" or "Ww". `digits` are those of a number that is not negative.
std::string format_by_token(const std::string& digits, std::string_view token,
                            const Numbering& numbering, std::string_view code);

/// In upper case for "W" or "N", with capitals for "Ww" or "Nn", and else in lower case.
std::string in_case_of(std::string_view token, std::string_view words);

// These fail with the codes that the W3C gives.
std::string format_integer(const Item& number, std::string_view picture, std::string_view language);
std::string format_number(const Item& number, std::string_view picture);
std::string format_date(const Item& value, std::string_view picture, std::string_view language);

}  // namespace goddag::detail
