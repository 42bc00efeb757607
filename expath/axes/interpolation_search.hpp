// Interpolation search, for many bounds at once.
//
// Between places that lie far apart, galloping waits on memory at every probe. Offsets and rows are
// spread fairly evenly, so a place can be guessed by proportion, and the reads for a whole batch of
// guesses can be under way together. Each guess is corrected once from the value found there, and
// then finished by a local search. A wrong guess costs the logarithm of its error.
#pragma once

#include "goddag/column.hpp"

#include <cstdint>

namespace goddag::detail {

/// Puts in `places`, for each bound, the index of the first value that is not less. Both lists are
/// sorted and may have repeats. There is at least one value.
void interpolation_search(std::span<const std::uint32_t> values,
                          std::span<const std::uint32_t> bounds, Column<std::uint32_t>& places);

}  // namespace goddag::detail
