// The extended axes between two sets, by whichever of search and sweep their sizes favour.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/relation.hpp"
#include "expath/axes/strategy.hpp"

namespace goddag::detail {

/// Adds the members of `keep` that have one of these relations to some member of `other`.
/// The root is ignored in both lists; neither holds attributes or namespace nodes.
void range_join(const Store& store, Nodes keep, Nodes other, Relations wanted, NodeBuffer& out,
                Strategies& taken);

}  // namespace goddag::detail
