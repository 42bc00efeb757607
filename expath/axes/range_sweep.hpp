// The plane sweep: the extended axes between two lists of like size, whose members may nest.
//
// The idea. A join need not find the pairs, of which there may be quadratically many. It only asks
// whether each member of `keep` has some partner in `other`. Both lists are sorted by start, so a
// point can move through the two together, carrying just enough to answer that:
//
//   offset    0    5    10   15   20
//   other     AAAAAAAAAAAA    CCCCCC
//               BBBB
//   keep         xxxxx    yyyyyy
//
//   inside        Forwards, with the furthest end of the others that have started. At x that is the
//                 end of A, 12. x ends at 8, so it is inside something. y ends at 18, and is not.
//   contains      The mirror image: backwards, with the nearest end of the others that start at or
//                 after the point. At y that is the end of C, 22, so y contains nothing.
//   runs out of   Forwards, with a stack of the others that are open at the point. At the start of
//                 x it holds A and B. The top, B, ends before x does, so x runs out of it.
//   runs into     The same with the lists exchanged. At the start of C the stack holds y, which
//                 ends before C does. So y runs into C, and is marked and popped.
//
// Each wanted relation takes one pass, which sets a mark for each member of `keep` that has it.
//
// The invariant. Two members of one list are nested or apart, as they come from one tree. So those
// that are open at a point form a chain, and the top of the stack ends first: if it does not end
// within a node, none beneath it does. That would fail for a list from two hierarchies, which is
// why range_join() sweeps each pair of hierarchies on its own.
//
// Two things complicate `inside` and `contains`. A node may be in both lists, and is not inside
// itself, so the second best end is carried too. And between nodes of one file, offsets cannot say
// whether `<pb/>` is in `<l><pb/>a</l>` or before it, so empty nodes get a second pass, by ticks.
//
// The cost. O(keep + other) for each relation, however deep the nesting, and a byte for each member
// of `keep`. If one list is far shorter, searching the longer from it is cheaper: see range_search.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/relation.hpp"

namespace goddag::detail {

/// The sweep does not know that an empty node on the edge of an inset one is outside it.
inline bool can_sweep(const ExtentList& a, const ExtentList& b) {
  return !(a.has_inset() && b.keys().has_empty) && !(b.has_inset() && a.keys().has_empty);
}

/// Adds the members of `keep` that have one of these relations to some member of `other`.
/// Neither list is mixed, can_sweep() holds, and the relations do not include `before` or `after`.
void sweep(const ExtentList& keep, const ExtentList& other, Relations wanted, NodeBuffer& out);

}  // namespace goddag::detail
