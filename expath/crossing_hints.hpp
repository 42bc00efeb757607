// Finds steps along XPath's own axes that can select nothing, as they would have to leave their
// hierarchy: the p in //page//p.
#pragma once

#include "expath/evaluation.hpp"

#include <optional>
#include <string>

namespace goddag::detail {

/// A hint with the query as it would be with the extended axes; none if it has no such step.
std::optional<std::string> hint_at_crossing(const Evaluation& evaluation);

}  // namespace goddag::detail
