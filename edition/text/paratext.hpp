// Sets aside what stands in the file beside the text: notes, descriptions, lists and translations.
#pragma once

#include "edition/conventions.hpp"
#include "edition/text/marking.hpp"

namespace goddag::detail {

/// The rows, elements or text, that these conventions set aside. Not for one_edition.
NodeVector paratext_in(const NodeTable& nodes, const Conventions& conventions);

void mark_paratext(Marking& marking, const Conventions& conventions);

/// Of each TEI that has a div type="edition", sets aside all but one such div.
void keep_one_edition(Marking& marking, Reading reading);

}  // namespace goddag::detail
