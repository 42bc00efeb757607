// Lifts spans from markers of a project's own, by the rules of its profile.
#pragma once

#include "edition/lifting/lifting.hpp"

#include <goddag/load.hpp>

namespace goddag::detail {

/// Throws UsageError, with the rule's place, if its parts do not go together.
void check(const SpanRule& rule);

/// Adds the hierarchy NAME-spans, or several. Returns whether the rule selected any marker.
bool lift_by_rule(Lifting& lifting, const SpanRule& rule);

}  // namespace goddag::detail
