#include "expath/axes/flat_merge.hpp"

#include "expath/axes/leaps.hpp"
#include "expath/axes/search.hpp"

namespace goddag::detail {
namespace {

using namespace relation;

/// So many ids are copied at a time, whether or not all are wanted.
constexpr std::size_t stride = 8;

/// Where a range falls in a list.
struct Fit {
  /// The members [first, end) lie inside it, if first < end.
  std::size_t first;
  std::size_t end;
  /// Whether the member before `first`, and the member at `end`, is one that is wanted.
  bool left;
  bool right;
  /// Whether the member at `first` has the very same range.
  bool equal;
};

/// Calls `visit` with the index of each member of `few`, and its fit in `many`. The relations are
/// those of a member of `many` to it. No branch depends on the data, as none could be predicted.
template <typename Visit>
void fit_each(const ExtentList& few, const ExtentList& many, Relations wanted, Visit visit) {
  const std::span<const Offset> starts{many.keys().starts, many.size()};
  const std::span<const Offset> ends{many.keys().ends, many.size()};
  const Keys ranges = few.keys();
  const int into = (wanted & runs_into) != 0 ? 1 : 0;
  const int out_of = (wanted & runs_out_of) != 0 ? 1 : 0;
  const int round = (wanted & contains) != 0 ? 1 : 0;
  const std::size_t last = many.size() - 1;
  const bool leaps = few.size() * 64 < many.size();
  Column<std::uint32_t> places;
  if (leaps) locate_each(starts, {ranges.starts, few.size()}, places);
  std::size_t first = 0;
  std::size_t end = 0;
  for (std::size_t at = 0, size = few.size(); at < size; ++at) {
    const Offset from = ranges.starts[at];
    const Offset to = ranges.ends[at];
    if (leaps) {
      const std::size_t later = places[std::min(at + look_ahead, size - 1)];
      for (const auto column : {starts, ends, many.ids()})
        __builtin_prefetch(column.data() + later);
      first = places[at];
      // `end` is at least `first - 1`, so the block that is counted begins just before that.
      end = seek_near(ends, std::min(first + count_block / 2 - 2, last), to + 1);
    } else {
      first = advance_to(starts, first, from);
      end = advance_to(ends, end, to + 1);
    }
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
  const Nodes ids = keep.ids();
  NodeId* next = out.make_room(ids.size() + stride);
  if (keep.size() <= other.size()) {
    const bool within = (wanted & contains) != 0;
    fit_each(keep, other, converse(wanted), [&](std::size_t at, Fit fit) {
      *next = ids[at];
      next += int{fit.left} | int{fit.right} | int{fit.equal} |
              (int{within} & int{fit.first < fit.end});
    });
    return out.commit(next);
  }
  const bool within = (wanted & inside) != 0;
  // The members before this are done with.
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
      next += done - first;
    } else if ((wanted & contains) != 0) {
      add_if(fit.equal, fit.first);
    }
    add_if(fit.right, fit.end);
  });
  out.commit(next);
}

}  // namespace goddag::detail
