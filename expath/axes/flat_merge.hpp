// The flat merge: the extended axes between two lists in which no member lies inside another.
// Words, lines and pages are such lists, so this is the commonest join across hierarchies.
//
// The idea. In a flat list the ends are sorted as well as the starts. So two searches tell how a
// range x from the shorter list lies to every member of the longer:
//
//   first   the first member that starts at or after the start of x
//   end     the first member that ends after the end of x
//
//   offset    0    5    10   15   20   25
//   longer    aaa bbbbb cc ddd eeeee ffff
//   x               xxxxxxxxxxxxx
//                       ^first ^end
//
// The members [first, end), here c and d, are inside x. Only two others can share text with x: the
// one before `first` and the one at `end`. Here b runs into x, because it ends within x, and e runs
// out of x, because it starts within x. Had b reached to the end of x, or e started just where x
// does, it would contain x. a and f need not be looked at.
//
// It does not work if members nest:
//
//   longer    pppppppppppppppppppppppp
//                 qqq
//   x                     xxxx
//
// The ends are now out of order, and the member before `first` is q, which hides the p that
// contains x. Such lists go to the plane sweep or the index search.
//
// The invariant. The shorter list is flat too, so from one x to the next `first` and `end` never
// move back. Each search goes on from the last, and the results come out sorted.
//
// The cost. For lists of s and l members, O(s log(l / s)) and the size of the result; a list that
// has no keys in the index first takes a pass to gather them. Whether a word crosses a line cannot
// be predicted, so the tests are made with 0s and 1s in place of branches: every id is written to
// the output, and the pointer moves on only if it is wanted.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/axes/relation.hpp"

namespace goddag::detail {

/// Whether both lists have keys, are flat and are of different sets, and no empty node needs its
/// ticks compared. The relations do not include `before` or `after`.
bool can_merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted);

/// Adds the members of `keep` that have one of these relations to some member of `other`.
/// Neither list is empty, and can_merge_flat() holds.
void merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted, NodeBuffer& out);

}  // namespace goddag::detail
