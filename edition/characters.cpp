#include "edition/characters.hpp"

#include "goddag/utf8.hpp"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

bool is_in_category(char32_t character, std::uint32_t mask) {
  return (U_GET_GC_MASK(static_cast<UChar32>(character)) & mask) != 0;
}

constexpr char32_t first_unspaced = U'\u0E00';

bool is_unspaced(char32_t character) {
  static constexpr std::array scripts{
      USCRIPT_HAN,      USCRIPT_HIRAGANA, USCRIPT_KATAKANA,    USCRIPT_BOPOMOFO, USCRIPT_THAI,
      USCRIPT_LAO,      USCRIPT_KHMER,    USCRIPT_MYANMAR,     USCRIPT_TIBETAN,  USCRIPT_YI,
      USCRIPT_TAI_LE,   USCRIPT_LANNA,    USCRIPT_NEW_TAI_LUE, USCRIPT_TAI_VIET, USCRIPT_JAVANESE,
      USCRIPT_BALINESE, USCRIPT_TANGUT};
  if (character < first_unspaced) return false;
  const auto code = static_cast<UChar32>(character);
  return u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH) == U_EA_FULLWIDTH ||
         std::ranges::any_of(scripts,
                             [&](UScriptCode each) { return uscript_hasScript(code, each) != 0; });
}

/// Such as “, … and ―, which East Asian texts use as their own.
bool may_be_unspaced(char32_t character) {
  return character >= 0x80 && is_in_category(character, U_GC_P_MASK | U_GC_S_MASK | U_GC_CO_MASK);
}

}  // namespace

char32_t character_at(std::string_view text, std::size_t at) {
  return at < text.size() ? next_code_point(text, at) : 0;
}

char32_t base_character_before(std::string_view text, std::size_t at) {
  while (at > 0) {
    if (!is_lead_byte(text[--at])) continue;
    const char32_t character = character_at(text, at);
    // Indic scripts also put a joiner after a letter.
    if (character < 0x80 || !(is_in_category(character, U_GC_M_MASK) || character == U'\u200C' ||
                              character == U'\u200D')) {
      return character;
    }
  }
  return 0;
}

bool is_letter(char32_t character) {
  // Editions of manuscripts have many letters in the private use area.
  return is_in_category(character, U_GC_L_MASK | U_GC_CO_MASK);
}

bool is_letter_or_digit(char32_t character) {
  return is_letter(character) || is_in_category(character, U_GC_N_MASK);
}

bool is_within_word(std::string_view text, std::size_t at) {
  const char32_t before = base_character_before(text, at);
  const char32_t after = character_at(text, at);
  return is_letter_or_digit(before) &&
         (is_letter_or_digit(after) || is_in_category(after, U_GC_M_MASK)) &&
         !are_unspaced(before, after);
}

bool has_letter_or_digit(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (is_letter_or_digit(next_code_point(text, at))) return true;
  }
  return false;
}

bool are_unspaced(char32_t before, char32_t after) {
  if (is_unspaced(before)) return is_unspaced(after) || may_be_unspaced(after);
  return may_be_unspaced(before) && is_unspaced(after);
}

}  // namespace goddag::detail
