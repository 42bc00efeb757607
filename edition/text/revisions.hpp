// Chooses between the states of a draft.
#pragma once

#include "edition/text/marking.hpp"

namespace goddag::detail {

/// Sets aside del for the final state, or add for the first.
void mark_revised_elements(Marking& marking, Revision revision);

/// Sets aside the text under delSpan or addSpan likewise, and under those kinds of span that are
/// among the names to be set aside.
void strike_spans(Marking& marking, Revision revision, const std::vector<std::string>& aside);

}  // namespace goddag::detail
