// Which of a file's breaks are breaks of the source that it transcribes.
#pragma once

#include "edition/transcript.hpp"

namespace goddag::detail {

/// Whether a row is kept, or is set aside only with words that the source has at that place: a
/// child of a choice, a deletion, an addition or an inline note. A footnote, or the reading of
/// another witness, is somewhere else.
bool stands_in_source(const Transcript& file, NodeId row);

/// The pb, cb, lb, gb, milestone and handShift elements that repeat one in another child of their
/// choice, in order. Of each such pair, the one in the kept child counts, or else the first.
NodeVector repeated_breaks(const Transcript& file);

}  // namespace goddag::detail
