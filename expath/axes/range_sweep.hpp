// The extended axes between two extent lists of like size, in one pass over both for each relation.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/relation.hpp"

namespace goddag::detail {

/// Adds the members of `keep` that have one of these relations to some member of `other`.
/// Neither extent list is mixed, and the relations do not include `before` or `after`.
void sweep(const ExtentList& keep, const ExtentList& other, Relations wanted, NodeBuffer& out);

}  // namespace goddag::detail
