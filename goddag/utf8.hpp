// Characters in UTF-8, and the classes of them that XML defines.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr std::string_view whitespace = " \t\r\n";

constexpr bool is_whitespace(char byte) {
  // Without branches, so that loops over a text are vectorized.
  const auto code = static_cast<unsigned char>(byte);
  return (int{code == ' '} | int{static_cast<unsigned char>(code - '\t') < 2} |
          int{code == '\r'}) != 0;
}

/// Whether a code point begins at this byte.
constexpr bool is_lead_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

inline std::size_t count_code_points(std::string_view text) {
  std::size_t count = 0;
  for (const char byte : text) count += is_lead_byte(byte) ? 1 : 0;
  return count;
}

/// The byte that lies `count` code points after `from`, or the text's size.
inline std::size_t skip_code_points(std::string_view text, std::size_t from, std::size_t count) {
  for (; count > 0 && from < text.size(); --count) {
    ++from;
    while (from < text.size() && !is_lead_byte(text[from])) ++from;
  }
  return from;
}

constexpr char ascii_lower(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}
std::string to_ascii_lower(std::string_view text);

/// The text with a replacement for each byte that is not UTF-8, as a file's name may have.
std::string as_utf8(std::string_view text, char32_t replacement = U'\uFFFD');

/// Calls `visit` with each stretch between separators, empty or not.
template <typename Visit>
void for_each_part(std::string_view text, char separator, Visit visit) {
  for (std::size_t at = 0; at <= text.size();) {
    const std::string_view part = text.substr(at, text.find(separator, at) - at);
    visit(part);
    at += part.size() + 1;
  }
}

/// The code point at `at`, which moves past it. The text must be valid.
char32_t next_code_point(std::string_view text, std::size_t& at);

void append_code_point(std::string& text, char32_t code_point);

constexpr bool is_control(char32_t character) {
  return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

constexpr bool is_xml_character(char32_t character) {
  return character == '\t' || character == '\n' || character == '\r' ||
         (character >= 0x20 && character < 0xD800) || (character >= 0xE000 && character < 0xFFFE) ||
         (character >= 0x10000 && character <= 0x10FFFF);
}

/// The text with U+FFFD for each control character but tab and line end, and for each byte that is
/// not UTF-8, so that a terminal shows it and does not obey it.
std::string without_controls(std::string_view text);

/// The columns that a terminal gives a character: 0, 1 or 2.
std::size_t display_width(char32_t character);

/// The first byte that is not part of valid UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

std::string_view trim(std::string_view text);

/// Trims, and makes each run of whitespace one space, as XPath's normalize-space() does.
void append_normalized(std::string& out, std::string_view text);

/// Calls `visit` with each run of characters between whitespace.
template <typename Visit>
void for_each_token(std::string_view text, Visit visit) {
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at;
    while (end < text.size() && !is_whitespace(text[end])) ++end;
    if (end > at) visit(text.substr(at, end - at));
    at = end + 1;
  }
}

/// Whether an XML name without a colon may have this character after its first.
bool continues_name(char32_t c);

/// The length in bytes of the XML name without a colon that the text begins with; 0 if none.
std::size_t ncname_length(std::string_view text);

/// The text as such a name: with '_' for each character that cannot be in one, and in front if
/// needed.
std::string as_ncname(std::string_view text);

inline bool is_ncname(std::string_view text) {
  return !text.empty() && find_invalid_utf8(text) == std::string_view::npos &&
         ncname_length(text) == text.size();
}

}  // namespace goddag::detail
