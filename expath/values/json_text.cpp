#include "expath/values/json_text.hpp"

#include <array>

namespace goddag::detail {
namespace {

using ControlEscape = std::array<char, 6>;

constexpr std::array<ControlEscape, 0x20> control_escapes = [] {
  std::array<ControlEscape, 0x20> all{};
  for (std::size_t code = 0; code < all.size(); ++code)
    all[code] = {'\\', 'u', '0', '0', "01"[code / 16], "0123456789abcdef"[code % 16]};
  return all;
}();

}  // namespace

std::string_view json_escape(char byte) {
  switch (byte) {
    case '"': return "\\\"";
    case '\\': return "\\\\";
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    default: break;
  }
  const auto code = static_cast<unsigned char>(byte);
  if (code >= control_escapes.size()) return {};
  return {control_escapes[code].data(), control_escapes[code].size()};
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  for (const char byte : text) {
    const std::string_view escape = json_escape(byte);
    escape.empty() ? out += byte : out += escape;
  }
  out += '"';
}

}  // namespace goddag::detail
