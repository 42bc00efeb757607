#pragma once

#include <string>
#include <string_view>

namespace goddag::detail {

/// How JSON must write a byte within a string; empty if it can stand as it is.
std::string_view json_escape(char byte);

/// In quotes, with only those escapes.
void append_json_string(std::string& out, std::string_view text);

}  // namespace goddag::detail
