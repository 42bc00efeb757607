// Chooses among the ways in which one source is transcribed: as it stands, or as it is edited.
#pragma once

#include "edition/text/marking.hpp"

namespace goddag::detail {

/// The Medieval Nordic Text Archive gives a word at up to four levels of fidelity.
bool is_menota_level(const Name& name);

/// The choice elements, and each of Menota's tokens that gives several levels without one.
NodeVector choices_in(const NodeTable& nodes);

/// Leaves one child of each choice, and either am or ex. With Reading::all, only the whitespace
/// between the children goes.
void mark_choices(Marking& marking, Reading reading);

}  // namespace goddag::detail
