// The extended axes between the commonest kind of lists: those with no member inside another.
// Starts and ends then both rise, so two searches of the longer list's keys tell how each member of
// the shorter lies to all of it. The cost is that of the shorter list.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/relation.hpp"

namespace goddag::detail {

/// The relations do not include `before` or `after`.
bool can_merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted);

/// Adds the members of `keep` that have one of these relations to some member of `other`.
void merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted, NodeBuffer& out);

}  // namespace goddag::detail
