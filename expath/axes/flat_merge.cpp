#include "expath/axes/flat_merge.hpp"

#include "expath/axes/interpolation_search.hpp"
#include "expath/axes/search.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"

#include <cassert>

namespace goddag::detail {
namespace {

using namespace relation;

/// A stretch of up to so many ids is copied as one block of this size, which needs no loop. The
/// surplus is written over by what comes next.
constexpr std::size_t stride = 8;

/// Where a range falls in a flat list; see the drawing in the header.
struct Fit {
  /// The members [first, end) lie inside it, if first < end.
  std::size_t first;
  std::size_t end;
  /// Whether the member before `first`, and the member at `end`, has a wanted relation.
  bool left;
  bool right;
  /// Whether the member at `first` has the very same range, and `contains` is wanted.
  bool equal;
};

/// Calls `visit` with the index of each member of `few`, and its fit in `many`. The relations are
/// those of a member of `many` to it. No branch depends on the data, as none could be predicted.
template <typename Visit>
void fit_each(const ExtentList& few, const ExtentList& many, Relations wanted, Visit visit) {
  assert(few.has_keys() && many.has_keys());
  assert(few.size() > 0 && few.size() <= many.size());
  count_work(few.size());
  const std::span<const Offset> starts{many.keys().starts, many.size()};
  const std::span<const Offset> ends{many.keys().ends, many.size()};
  const Keys ranges = few.keys();
  const int into = (wanted & runs_into) != 0 ? 1 : 0;
  const int out_of = (wanted & runs_out_of) != 0 ? 1 : 0;
  const int round = (wanted & contains) != 0 ? 1 : 0;
  const std::size_t last = many.size() - 1;
  const bool interpolates = few.size() * threshold::flat_interpolation_ratio < many.size();
  Column<std::uint32_t> places;
  if (interpolates) interpolation_search(starts, {ranges.starts, few.size()}, places);
  std::size_t first = 0;
  std::size_t end = 0;
  for (std::size_t at = 0, size = few.size(); at < size; ++at) {
    const Offset from = ranges.starts[at];
    const Offset to = ranges.ends[at];
    if (interpolates) {
      const std::size_t later = places[std::min(at + threshold::prefetch_distance, size - 1)];
      for (const auto column : {starts, ends, many.ids()})
        __builtin_prefetch(column.data() + later);
      first = places[at];
      // `end` is at least `first - 1`, so the block that is counted begins just before that.
      end = seek_near(ends, std::min(first + count_block / 2 - 2, last), to + 1);
    } else {
      first = advance_to(starts, first, from);
      end = advance_to(ends, end, to + 1);
    }
    // -Offset{true} is all ones. So a missing left neighbour ends at 0, and a missing right one
    // starts at the greatest offset, and neither meets any range.
    const Offset left_end = ends[first - int{first > 0}] & -Offset{first > 0};
    const Offset right_start = starts[std::min(end, last)] | -Offset{end > last};
    const std::size_t here = std::min(first, last);
    const int left =
        (into & int{left_end > from} & int{left_end < to}) | (round & int{left_end >= to});
    const int right = (out_of & int{right_start > from} & int{right_start < to}) |
                      (round & int{right_start == from});
    const int equal = round & int{starts[here] == from} & int{ends[here] == to};
    visit(at, Fit{first, end, left != 0, right != 0, equal != 0});
  }
}

}  // namespace

bool can_merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted) {
  if (!keep.keys().is_flat || !other.keys().is_flat || keep.set() == other.set()) return false;
  // Empty nodes cross nothing, but have rules of their own for being inside.
  return (wanted & (inside | contains)) == 0 || !(keep.keys().has_empty || other.keys().has_empty);
}

void merge_flat(const ExtentList& keep, const ExtentList& other, Relations wanted,
                NodeBuffer& out) {
  assert((wanted & (before | after)) == 0 && can_merge_flat(keep, other, wanted));
  const Nodes ids = keep.ids();
  NodeId* next = out.make_room(ids.size() + stride);
  if (keep.size() <= other.size()) {
    // Each member of `keep` is fitted into `other`, and is kept if it meets anything wanted.
    const bool within = (wanted & contains) != 0;
    fit_each(keep, other, converse(wanted), [&](std::size_t at, Fit fit) {
      *next = ids[at];
      next += int{fit.left} | int{fit.right} | int{fit.equal} |
              (int{within} & int{fit.first < fit.end});
    });
    return out.commit(next);
  }
  // Each member of `other` is fitted into `keep`, and what it meets there is kept. Two in a row may
  // meet the same member, so `done` is the index after the last that was added.
  const bool within = (wanted & inside) != 0;
  std::size_t done = 0;
  const auto add_if = [&](bool holds, std::size_t at) {
    const int is_new = int{holds} & int{at >= done};
    *next = ids[std::min(at, ids.size() - 1)];
    next += is_new;
    done = std::max(done, (at + 1) & -static_cast<std::size_t>(is_new));
  };
  fit_each(other, keep, wanted, [&](std::size_t, Fit fit) {
    add_if(fit.left, fit.first - 1);
    if (within) {
      const std::size_t first = std::max(done, fit.first);
      done = std::max(first, fit.end);
      if (done - first <= stride && first + stride <= ids.size()) {
        std::memcpy(next, &ids[first], stride * sizeof *next);
      } else {
        std::copy(ids.data() + first, ids.data() + done, next);
      }
      count_work(done - first);
      next += done - first;
    } else if ((wanted & contains) != 0) {
      add_if(fit.equal, fit.first);
    }
    add_if(fit.right, fit.end);
  });
  out.commit(next);
}

}  // namespace goddag::detail
