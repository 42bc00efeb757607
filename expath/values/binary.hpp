// Bytes as xs:hexBinary and xs:base64Binary write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

// These give none for a text that is not of the type.
std::optional<std::string> parse_hex(std::string_view text);
std::optional<std::string> parse_base64(std::string_view text);

void append_hex(std::string& out, std::string_view bytes);
void append_base64(std::string& out, std::string_view bytes);

}  // namespace goddag::detail
