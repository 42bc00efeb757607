#include "expath/values/binary.hpp"

#include "goddag/utf8.hpp"

namespace goddag::detail {
namespace {

constexpr std::string_view hex_alphabet = "0123456789ABCDEF";
constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Each character gives `width` bits. Those that are left over must be zeros.
std::optional<std::string> decode_bits(std::string_view text, std::string_view alphabet,
                                       int width) {
  std::string bytes;
  unsigned waiting = 0;
  int count = 0;
  for (const char character : text) {
    const std::size_t value = alphabet.find(character);
    if (value == std::string_view::npos) return std::nullopt;
    waiting = waiting << width | static_cast<unsigned>(value);
    if ((count += width) < 8) continue;
    bytes += static_cast<char>(waiting >> (count -= 8));
    waiting &= (1U << count) - 1;
  }
  if (waiting != 0) return std::nullopt;
  return bytes;
}

void encode_bits(std::string& out, std::string_view bytes, std::string_view alphabet, int width) {
  const unsigned mask = (1U << width) - 1;
  unsigned waiting = 0;
  int count = 0;
  for (const char byte : bytes) {
    waiting = waiting << 8 | static_cast<unsigned char>(byte);
    for (count += 8; count >= width;) out += alphabet[waiting >> (count -= width) & mask];
  }
  if (count > 0) out += alphabet[waiting << (width - count) & mask];
}

}  // namespace

std::optional<std::string> parse_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  return decode_bits(to_ascii_lower(text), to_ascii_lower(hex_alphabet), 4);
}

std::optional<std::string> parse_base64(std::string_view text) {
  std::string digits{text};
  std::erase_if(digits, is_whitespace);
  if (digits.size() % 4 != 0) return std::nullopt;
  for (int padding = 0; padding < 2 && digits.ends_with('='); ++padding) digits.pop_back();
  return decode_bits(digits, base64_alphabet, 6);
}

void append_hex(std::string& out, std::string_view bytes) {
  encode_bits(out, bytes, hex_alphabet, 4);
}

void append_base64(std::string& out, std::string_view bytes) {
  encode_bits(out, bytes, base64_alphabet, 6);
  out.append((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace goddag::detail
