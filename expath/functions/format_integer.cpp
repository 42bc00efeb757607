#include "expath/functions/pictures.hpp"
#include "expath/functions/unicode.hpp"

#include <unicode/rbnf.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace goddag::detail {
namespace {

std::string roman_numeral(std::uint64_t number) {
  constexpr std::array<std::pair<unsigned, std::string_view>, 13> numerals{{{1000, "m"},
                                                                            {900, "cm"},
                                                                            {500, "d"},
                                                                            {400, "cd"},
                                                                            {100, "c"},
                                                                            {90, "xc"},
                                                                            {50, "l"},
                                                                            {40, "xl"},
                                                                            {10, "x"},
                                                                            {9, "ix"},
                                                                            {5, "v"},
                                                                            {4, "iv"},
                                                                            {1, "i"}}};
  std::string text;
  for (const auto& [value, letters] : numerals) {
    for (; number >= value; number -= value) text += letters;
  }
  return text;
}

/// a, b, ... z, aa, ab, ...
std::string in_letters(std::uint64_t number, std::u32string_view alphabet) {
  std::string text;
  if (number > alphabet.size()) text = in_letters((number - 1) / alphabet.size(), alphabet);
  append_code_point(text, alphabet[(number - 1) % alphabet.size()]);
  return text;
}

/// By ICU's rules for a language; by English ones if it has none.
std::string by_rules(std::int64_t number, icu::URBNFRuleSetTag rules, const Numbering& numbering) {
  UErrorCode status = U_ZERO_ERROR;
  icu::Locale locale = icu::Locale::forLanguageTag(numbering.language, status);
  std::int32_t count = 0;
  const icu::Locale* const known = icu::Locale::getAvailableLocales(count);
  const auto is_same_language = [&](const icu::Locale& each) {
    return std::string_view{each.getLanguage()} == locale.getLanguage();
  };
  if (std::none_of(known, known + count, is_same_language)) locale = icu::Locale::getEnglish();
  status = U_ZERO_ERROR;
  const icu::RuleBasedNumberFormat format{rules, locale, status};
  const auto spell = [&](const icu::UnicodeString& rule_set) {
    icu::UnicodeString units;
    icu::FieldPosition position;
    UErrorCode outcome = U_ZERO_ERROR;
    rule_set.isEmpty() != 0 ? format.format(number, units, position)
                            : format.format(number, rule_set, units, position, outcome);
    std::string text;
    // ICU puts soft hyphens into long words.
    return units.findAndReplace(u"\u00AD", u"").toUTF8String(text);
  };
  std::string text;
  if (numbering.variation.starts_with('%'))
    text = spell(icu::UnicodeString::fromUTF8(numbering.variation));
  if (!text.empty() || !numbering.is_ordinal || rules != icu::URBNF_SPELLOUT)
    return text.empty() ? spell({}) : text;
  // Of the forms for each gender and case, the first with the ending that is asked for.
  const std::string_view ending =
      numbering.variation.substr(numbering.variation.starts_with('-') ? 1 : 0);
  for (std::int32_t index = 0; index < format.getNumberOfRuleSetNames(); ++index) {
    const icu::UnicodeString name = format.getRuleSetName(index);
    if (name.startsWith(u"%spellout-ordinal") == 0) continue;
    std::string form = spell(name);
    if (text.empty() || name == u"%spellout-ordinal" || name == u"%spellout-ordinal-masculine")
      text = form;
    if (!ending.empty() && form.ends_with(ending)) return form;
  }
  return text.empty() ? spell({}) : text;
}

/// "th" and its like.
std::string ordinal_ending(const std::string& digits, const Numbering& numbering) {
  const std::string last_digits =
      digits.substr(digits.size() - std::min<std::size_t>(digits.size(), 3));
  const std::string whole = by_rules(std::stoi(last_digits), icu::URBNF_ORDINAL, numbering);
  return whole.substr(whole.find_last_of("0123456789") + 1);
}

/// None if the token is unknown, or cannot give this number.
std::optional<std::string> without_digits(std::uint64_t number, std::string_view token,
                                          const Numbering& numbering) {
  constexpr std::uint64_t largest_roman = 9999;
  constexpr std::uint64_t largest_in_words = 999'999'999'999'999;
  if ((token == "w" || token == "W" || token == "Ww") && number <= largest_in_words)
    return in_case_of(token,
                      by_rules(static_cast<std::int64_t>(number), icu::URBNF_SPELLOUT, numbering));
  if (number == 0) return std::nullopt;
  if ((token == "i" || token == "I") && number <= largest_roman)
    return in_case_of(token == "I" ? "W" : "w", roman_numeral(number));
  constexpr std::array<std::u32string_view, 4> alphabets{
      U"abcdefghijklmnopqrstuvwxyz", U"ABCDEFGHIJKLMNOPQRSTUVWXYZ", U"αβγδεζηθικλμνξοπρστυφχψω",
      U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"};
  const std::u32string first = code_points_of(token);
  for (const std::u32string_view alphabet : alphabets) {
    if (first == alphabet.substr(0, 1)) return in_letters(number, alphabet);
  }
  // Numbers in circles, in brackets and with a full stop, of which Unicode has twenty each.
  if ((first != U"①" && first != U"⑴" && first != U"⒈") || number > 20) return std::nullopt;
  std::string text;
  append_code_point(text, first[0] + static_cast<char32_t>(number) - 1);
  return text;
}

/// For what follows the semicolon, as "o(-er)t".
Numbering numbering_of(std::string_view modifier, std::string_view language) {
  Numbering numbering{modifier.starts_with('o'), {}, language};
  if (modifier.starts_with('o') || modifier.starts_with('c')) {
    modifier.remove_prefix(1);
    if (const std::size_t close = modifier.rfind(')');
        modifier.starts_with('(') && close > 1 && close != modifier.npos) {
      numbering.variation = modifier.substr(1, close - 1);
      modifier.remove_prefix(close + 1);
    }
  }
  if (!modifier.empty() && modifier != "a" && modifier != "t")
    throw_failure("FODF1310",
                  "after a picture's ';' come 'c' or 'o', a variation in brackets, and 'a' or 't'");
  return numbering;
}

}  // namespace

bool is_alphanumeric(char32_t character) {
  return (U_GET_GC_MASK(static_cast<UChar32>(character)) & (U_GC_L_MASK | U_GC_N_MASK)) != 0;
}

std::u32string code_points_of(std::string_view text) {
  std::u32string characters;
  for (std::size_t at = 0; at < text.size();) characters += next_code_point(text, at);
  return characters;
}

std::optional<DigitPattern> DigitPattern::parse(std::string_view token, std::string_view code) {
  const std::u32string characters = code_points_of(token);
  const auto value_of = [](char32_t character) {
    return u_charDigitValue(static_cast<UChar32>(character));
  };
  if (std::ranges::none_of(characters, [&](char32_t each) { return value_of(each) >= 0; }))
    return std::nullopt;
  DigitPattern pattern{0, 0, 0};
  bool is_valid = true;
  for (auto each = characters.rbegin(); each != characters.rend(); ++each) {
    if (const int value = value_of(*each); value >= 0) {
      const char32_t own_zero = *each - value;
      is_valid = is_valid && pattern.least == pattern.places &&
                 (pattern.least == 0 || pattern.zero == own_zero);
      pattern.zero = own_zero;
      pattern.least = ++pattern.places;
    } else if (*each == '#') {
      ++pattern.places;
    } else {
      is_valid = is_valid && !is_alphanumeric(*each) && pattern.places > 0 &&
                 pattern.separators.emplace(pattern.places, *each).second;
    }
  }
  if (!is_valid || pattern.separators.contains(pattern.places))
    throw_failure(code, quoted_briefly(token) + " is no valid pattern of digits");
  pattern.find_interval();
  return pattern;
}

void DigitPattern::find_interval() {
  if (separators.empty()) return;
  const auto [first, separator] = *separators.begin();
  std::size_t expected = 0;
  for (const auto& [position, character] : separators) {
    if (position != (expected += first) || character != separator) return;
  }
  if (places <= expected + first) interval = first;
}

std::string DigitPattern::format(std::string digits) const {
  check_string_size(least);
  if (digits.size() < least) digits.insert(0, least - digits.size(), '0');
  std::string text;
  std::size_t remaining = digits.size();
  for (const char digit : digits) {
    append_code_point(text, zero + (digit - '0'));
    const auto separator = separators.find(
        --remaining > 0 && interval > 0 && remaining % interval == 0 ? interval : remaining);
    if (separator != separators.end()) append_code_point(text, separator->second);
  }
  return text;
}

std::string in_case_of(std::string_view token, std::string_view words) {
  std::string text;
  if (token.size() == 1) {
    (token == "W" || token == "N" ? append_upper_case : append_lower_case)(text, words);
    return text;
  }
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t end = skip_code_points(words, at, 1);
    const bool begins_word = at == 0 || words[at - 1] == ' ' || words[at - 1] == '-';
    begins_word ? append_upper_case(text, words.substr(at, end - at))
                : void(text += words.substr(at, end - at));
    at = end;
  }
  return text;
}

std::string format_by_token(const std::string& digits, std::string_view token,
                            const Numbering& numbering, std::string_view code) {
  const std::optional<DigitPattern> pattern = DigitPattern::parse(token, code);
  std::uint64_t number = 0;
  if (!pattern &&
      std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc{}) {
    if (std::optional<std::string> text = without_digits(number, token, numbering))
      return std::move(*text);
  }
  return pattern.value_or(DigitPattern{}).format(digits) +
         (numbering.is_ordinal ? ordinal_ending(digits, numbering) : "");
}

std::string format_integer(const Item& number, std::string_view picture,
                           std::string_view language) {
  const std::string_view token = picture.substr(0, picture.rfind(';'));
  if (token.empty()) throw_failure("FODF1310", "the picture is empty");
  const Numbering numbering =
      numbering_of(picture.substr(std::min(token.size() + 1, picture.size())), language);
  const std::string written{string_of(number, {}).text()};
  const std::size_t sign = written.starts_with('-') ? 1 : 0;
  return written.substr(0, sign) +
         format_by_token(written.substr(sign), token, numbering, "FODF1310");
}

}  // namespace goddag::detail
