#include "expath/axes/range_search.hpp"

#include "expath/axes/search.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {

using namespace relation;

namespace {

constexpr Relations crossing = runs_into | runs_out_of;

void reverse_from(std::size_t first, Reached& out) {
  std::reverse(out.runs.begin() + static_cast<std::ptrdiff_t>(first), out.runs.end());
}

}  // namespace

inline std::size_t RangeSearch::starting_below(Cursor cursor, Offset bound) {
  std::size_t& hint = at_[cursor];
  if (list_.has_keys()) return hint = find_value({list_.keys().starts, list_.size()}, hint, bound);
  return hint = seek(list_.size(), hint, [&](std::size_t at) { return list_.start(at) < bound; });
}

inline std::size_t RangeSearch::opening_below(Cursor cursor, std::uint64_t bound) {
  return at_[cursor] = seek(list_.size(), at_[cursor],
                            [&](std::size_t at) { return list_.open(list_.ids()[at]) < bound; });
}

void RangeSearch::find(const Extent& x, Relations wanted, std::size_t limit, Reached& out) {
  assert(x.start <= x.end);
  if ((wanted & ~crossing) == 0) {
    find_crossing(x, wanted, out);
  } else if ((wanted & ~same) == inside && (!x.empty() || same_file(x.file, list_.file()))) {
    find_containers(x, wanted, limit, out);
  } else {
    find_by_zones(x, wanted, out);
  }
}

void RangeSearch::find_crossing(const Extent& x, Relations wanted, Reached& out) {
  // To cross x, a member must begin or end at an offset strictly within it.
  if (x.end - x.start < 2) return;
  const Nodes ids = list_.ids();
  if ((wanted & runs_out_of) != 0) {
    const std::size_t first = out.runs.size();
    nesting_.climb(starting_below(below_start, x.start), [&](std::size_t at) {
      const Offset end = list_.end(at);
      if (end > x.start && end < x.end) out.add(list_.set(), ids, at, at + 1);
      return end < x.end;
    });
    reverse_from(first, out);
    at_[below_end] = at_[below_start];
  }
  if ((wanted & runs_into) != 0) {
    const std::size_t first = out.runs.size();
    nesting_.climb(starting_below(below_end, x.end), [&](std::size_t at) {
      if (list_.start(at) <= x.start) return false;
      if (list_.end(at) > x.end) out.add(list_.set(), ids, at, at + 1);
      return true;
    });
    reverse_from(first, out);
    at_[below_start] = at_[below_end];
  }
}

void RangeSearch::find_containers(const Extent& x, Relations wanted, std::size_t limit,
                                  Reached& out) {
  const std::size_t first = out.runs.size();
  const std::size_t end = x.empty() ? opening_below(opened, x.open() + std::uint64_t{1})
                                    : starting_below(up_to_start, x.start + 1);
  nesting_.climb(end, [&](std::size_t at) {
    if ((relate(x, list_.extent(at)) & wanted) != 0) {
      out.add(list_.set(), list_.ids(), at, at + 1);
    }
    return out.runs.size() - first < limit;
  });
  reverse_from(first, out);
}

void RangeSearch::list_exceptions(const Extent& x, Relations wanted) {
  exceptions_.clear();
  const Nodes ids = list_.ids();
  // Of the members round a point, only those that reach x can be exceptions.
  const auto add_chain = [&](std::size_t end) {
    nesting_.climb(end, [&](std::size_t at) {
      if (list_.end(at) >= x.start) exceptions_.push_back(at);
      return true;
    });
  };
  const Offset past_start = x.start + 1;
  const Offset past_end = x.end + 1;
  if (wanted != before) add_chain(starting_below(up_to_start, past_start));
  if (wanted != before && (wanted != after || x.empty())) {
    add_chain(starting_below(below_end, x.end));
  }
  if (wanted != after) add_chain(starting_below(up_to_end, past_end));

  if (same_file(x.file, list_.file())) {
    if (x.empty()) add_chain(opening_below(opened, x.open() + std::uint64_t{1}));
  } else if (list_.is_mixed() && x.file != no_file) {
    // Some members compare by ticks and some by offsets, which differ only at the ends of x.
    for (const Offset edge : {x.start, x.end}) {
      for (std::size_t at = starting_below(below_start, edge);
           at < ids.size() && list_.start(at) == edge; ++at) {
        exceptions_.push_back(at);
      }
    }
  } else if (x.empty() && x.id >= ids.front() && x.id <= ids.back()) {
    exceptions_.push_back(at_[opened] = seek_id(ids, at_[opened], x.id));
  }
  std::ranges::sort(exceptions_);
  exceptions_.erase(std::unique(exceptions_.begin(), exceptions_.end()), exceptions_.end());
}

void RangeSearch::find_by_zones(const Extent& x, Relations wanted, Reached& out) {
  list_exceptions(x, wanted);
  const Nodes ids = list_.ids();
  const bool by_ticks = same_file(x.file, list_.file());
  const Relations to_middle = x.empty() && !by_ticks ? contains | inside : contains;
  // What is empty on the edges of an inset x is outside the middle. Whatever else starts where x
  // does covers that point, and so is among the exceptions.
  const Offset inset = x.is_inset() ? 1 : 0;
  const auto middle_begins = [&] {
    return by_ticks ? opening_below(opened, x.open())
                    : starting_below(below_start, x.start + inset);
  };
  const auto middle_ends = [&] {
    return by_ticks ? opening_below(closed, x.close())
                    : starting_below(up_to_end, x.end + 1 - inset);
  };

  // No axis wants more than one of the three zones, so the result is [first, end), give or take
  // the exceptions.
  std::size_t first = 0;
  std::size_t end = 0;
  if ((wanted & after) != 0) {
    end = middle_begins();
  } else if ((wanted & before) != 0) {
    first = middle_ends();
    end = ids.size();
  } else if ((wanted & to_middle) != 0) {
    first = middle_begins();
    end = middle_ends();
  }

  for (const std::size_t at : exceptions_) {
    const bool holds = (relate(x, list_.extent(at)) & wanted) != 0;
    if (holds == (at >= first && at < end)) continue;
    out.add(list_.set(), ids, first, std::min(at, end));
    first = std::max(first, at + 1);
    if (holds) out.add(list_.set(), ids, at, at + 1);
  }
  out.add(list_.set(), ids, first, end);
}

}  // namespace goddag::detail
