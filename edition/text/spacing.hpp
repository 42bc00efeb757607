// Spaces a text as its reader would, whatever the layout of the file.
#pragma once

#include "edition/text/joins.hpp"

namespace goddag::detail {

/// The file has its ticks, and its divided words have been joined.
Mending space_words(const Transcript& file);

/// For plain text.
Mending space_words(std::string_view text);

}  // namespace goddag::detail
