// Lifts spans that are given by pointers: spanTo, from and to, and lists of targets.
#pragma once

#include "edition/lifting/milestones.hpp"
#include "edition/lifting/span_kinds.hpp"

namespace goddag::detail {

void lift_pointers(Lifting& lifting, const Milestones& milestones, SpanKinds& kinds);

}  // namespace goddag::detail
