#pragma once

#include "goddag/column.hpp"

#include <cstdint>

namespace goddag::detail {

/// Rows far apart are each a miss of the cache, so they are asked for this many members early.
inline constexpr std::size_t look_ahead = 8;

/// For each bound, the index of the first value that is not less. Both lists are sorted, and the
/// values many more. Galloping from one to the next would wait on memory at every probe, so places
/// are interpolated, a batch at a time. A wrong guess costs the logarithm of its error.
void locate_each(std::span<const std::uint32_t> values, std::span<const std::uint32_t> bounds,
                 Column<std::uint32_t>& places);

}  // namespace goddag::detail
