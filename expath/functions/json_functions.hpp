#pragma once

#include "expath/functions/arguments.hpp"

namespace goddag::detail {

/// As parse-json(), whose options are the second argument.
Sequence parse_json(std::string_view text, const Arguments& given);

/// As xml-to-json(). Fails with FOJS0006 or FOJS0007.
std::string json_from_xml(const Item& node);

/// In quotes, and escaped as xml-to-json() and serialize() do. Characters beyond the last that the
/// encoding has are escaped too.
void append_escaped_json(std::string& out, std::string_view text, char32_t last_plain = 0x10FFFF);

}  // namespace goddag::detail
