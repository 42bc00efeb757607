// Lifts the markers that each begin what runs to the next: pb, cb, lb, milestone, gb and handShift.
#pragma once

#include "edition/lifting/lifting.hpp"
#include "edition/lifting/milestones.hpp"

#include <string>
#include <vector>

namespace goddag::detail {

/// The layers that have a range, in the order of their first markers. Throws LimitError if lists of
/// editions would copy markers beyond all measure.
std::vector<Layer> lift_breaks(const Lifting& lifting, const Milestones& milestones,
                               const std::vector<std::string>& lines_end_at);

}  // namespace goddag::detail
