// What libxml2's errors mean for the user.
#pragma once

#include <libxml/parser.h>

#include <cstdint>
#include <string>

namespace goddag::detail {

/// Whether the file is read in full and rightly in spite of it.
bool is_harmless(const xmlError& error);

/// Whether the place to show is the start of the tag, rather than where the parser stands.
bool concerns_whole_tag(const xmlError& error);

/// Where the parser stands. At the end, the input has run out.
enum class Position : std::uint8_t { in_file, in_entity, at_end };

/// The cause in plain words.
std::string explain(const xmlError& error, Position position);

}  // namespace goddag::detail
