// Moves a file's tags from its own text onto the shared text.
#pragma once

#include "parsers/align_texts.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace goddag::detail {

/// Rewrites `offsets`, which has an entry for each tag in the file's order, the first at the start
/// of the text and the last at its end. `depths` says how deep the place after each tag lies.
///
/// Where runs of whitespace differ, the shared run goes whole into one place between tags: the
/// shallowest that has whitespace of its own or, if none has, the shallowest of all. A tag within
/// characters that the shared text spells otherwise goes after them. Returns the former offset of
/// the first such tag, if there is one.
std::optional<Offset> align_tags(std::span<const Difference> differences, std::span<Offset> offsets,
                                 std::span<const std::uint32_t> depths);

/// The same for sorted offsets that are no tags, in a text of this size.
std::vector<Offset> aligned_offsets(std::span<const Difference> differences,
                                    std::vector<Offset> offsets, Offset text_size);

}  // namespace goddag::detail
