// Joins fragments, marked by part, next and prev, into wholes.
#pragma once

#include "edition/lifting/lifting.hpp"

namespace goddag::detail {

/// One such element makes wholes of all that have its name.
bool is_fragment_with_children(const NodeTable& nodes, NodeId element);

/// Adds the hierarchies of wholes. Markers that have moved out take no part.
void lift_wholes(Lifting& lifting);

}  // namespace goddag::detail
