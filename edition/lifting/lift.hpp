#pragma once

#include "edition/transcript.hpp"

#include <vector>

namespace goddag::detail {

/// All that the options lift from a file that is aligned with the shared text. Markers that move
/// are noted in the file. `rules_used` has an entry for each rule, which is set if it selects any.
std::vector<Layer> lift(Transcript& file, std::string_view shared_text, const LoadOptions& options,
                        std::vector<bool>& rules_used);

}  // namespace goddag::detail
