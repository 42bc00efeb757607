#include "goddag/utf8.hpp"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <array>
#include <cstdint>

namespace goddag::detail {
namespace {

const std::uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

// Productions 4 and 4a of XML 1.0, fifth edition, less the colon.
bool starts_name(char32_t c) {
  if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  return (c >= 0xC0 && c <= 0x2FF && c != 0xD7 && c != 0xF7) ||
         (c >= 0x370 && c <= 0x1FFF && c != 0x37E) || c == 0x200C || c == 0x200D ||
         (c >= 0x2070 && c <= 0x218F) || (c >= 0x2C00 && c <= 0x2FEF) ||
         (c >= 0x3001 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) ||
         (c >= 0xFDF0 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0xEFFFF);
}

}  // namespace

bool continues_name(char32_t c) {
  return starts_name(c) || (c >= '0' && c <= '9') || c == '-' || c == '.' || c == 0xB7 ||
         (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

char32_t next_code_point(std::string_view text, std::size_t& at) {
  const std::uint8_t* bytes = bytes_of(text);
  UChar32 code_point = 0;
  U8_NEXT_OR_FFFD(bytes, at, text.size(), code_point);
  return static_cast<char32_t>(code_point);
}

void append_code_point(std::string& text, char32_t code_point) {
  std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
  std::size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, code_point);
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::size_t display_width(char32_t character) {
  if (character < 0x300) return 1;
  const auto code = static_cast<UChar32>(character);
  if ((U_GET_GC_MASK(code) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0) return 0;
  const auto width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

std::size_t find_invalid_utf8(std::string_view text) {
  const std::uint8_t* bytes = bytes_of(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    UChar32 code_point = 0;
    U8_NEXT(bytes, at, text.size(), code_point);
    if (code_point < 0) return start;
  }
  return std::string_view::npos;
}

std::string to_ascii_lower(std::string_view text) {
  std::string lower{text};
  for (char& byte : lower) byte = ascii_lower(byte);
  return lower;
}

std::string as_utf8(std::string_view text, char32_t replacement) {
  std::string valid;
  for (std::size_t at = 0; (at = find_invalid_utf8(text)) != text.npos; text.remove_prefix(at + 1))
    append_code_point(valid.append(text.substr(0, at)), replacement);
  return valid.append(text);
}

std::string without_controls(std::string_view text) {
  const std::string valid = as_utf8(text);
  std::string shown;
  for (std::size_t at = 0; at < valid.size();) {
    const char32_t character = next_code_point(valid, at);
    const bool is_obeyed = is_control(character) && character != '\t' && character != '\n';
    append_code_point(shown, is_obeyed ? U'\uFFFD' : character);
  }
  return shown;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_whitespace(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_whitespace(text.back())) text.remove_suffix(1);
  return text;
}

void append_normalized(std::string& out, std::string_view text) {
  const std::size_t start = out.size();
  for_each_token(text, [&](std::string_view token) {
    if (out.size() > start) out += ' ';
    out += token;
  });
}

std::string as_ncname(std::string_view text) {
  std::string name;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = next_code_point(text, at);
    if (name.empty() && !starts_name(character) && continues_name(character)) name += '_';
    append_code_point(name, continues_name(character) ? character : U'_');
  }
  return name.empty() ? "_" : name;
}

std::size_t ncname_length(std::string_view text) {
  std::size_t length = 0;
  for (std::size_t at = 0; at < text.size(); length = at) {
    const char32_t code_point = next_code_point(text, at);
    if (!(length == 0 ? starts_name(code_point) : continues_name(code_point))) break;
  }
  return length;
}

}  // namespace goddag::detail
