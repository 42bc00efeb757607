// Hierarchies that are worked out from the text.
#pragma once

#include "edition/word_ends.hpp"
#include "goddag/assembly.hpp"

#include <goddag/load.hpp>

namespace goddag::detail {

/// Throws UsageError if the name or the pattern is wrong.
void check(const Match& match);

/// Adds the words, the sentences and the matches that are asked for. `joins` are as for
/// find_divisions().
void add_computed(Assembly& assembly, const LoadOptions& options, std::vector<Join> joins);

}  // namespace goddag::detail
