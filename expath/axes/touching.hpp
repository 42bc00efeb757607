#pragma once

#include "expath/axes/node_buffer.hpp"
#include "goddag/store.hpp"

namespace goddag::detail {

/// The members of `list` whose ranges share a point, be it only an end, with that of some member of
/// `others`. Neither list has attributes or namespace nodes. One pass for each pair of hierarchies.
Nodes touching(const Store& store, Nodes list, Nodes others, NodeBuffer& out);

}  // namespace goddag::detail
