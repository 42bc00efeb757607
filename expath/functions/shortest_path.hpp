#pragma once

#include "expath/functions/arguments.hpp"

namespace goddag::detail {

/// `shortest-path($from, $to, $move)`: the nodes along a path with the fewest moves from any of the
/// first nodes to any of the second; nothing if there is none. A move is by default `child::*`,
/// which in a graph leads from a vertex to an edge and from there to a vertex.
Sequence shortest_path(Arguments& given);

}  // namespace goddag::detail
