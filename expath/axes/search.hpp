// Galloping (exponential) searches of sorted lists. Each starts from a hint, usually where the last
// ended, and costs the logarithm of the distance moved. So a series of them in document order costs
// no more than a merge.
#pragma once

#include "expath/work.hpp"
#include "goddag/types.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>

namespace goddag::detail {

/// The first index below `size` for which `before` is false, or `size`. `before` is true up to some
/// index and false from there on.
template <typename Before>
inline std::size_t seek(std::size_t size, std::size_t hint, Before before) {
  assert(hint <= size);
  count_work();
  std::size_t low = hint;
  std::size_t high = hint;
  if (hint < size && before(hint)) {
    low = hint + 1;
    high = low;
    for (std::size_t stride = 1; high < size && before(high); stride *= 2) {
      low = high + 1;
      high = std::min(high + 2 * stride, size);
    }
  } else {
    for (std::size_t stride = 1; low > 0 && !before(low - 1); stride *= 2) {
      high = low - 1;
      low -= std::min(low, 2 * stride);
    }
  }
  // Without a branch on the comparison, which cannot be predicted.
  for (std::size_t length = high - low; length > 0; length /= 2) {
    low += before(low + length / 2) ? length - length / 2 : 0;
  }
  return low;
}

/// The same for the first of some sorted values that is not less than a bound.
inline std::size_t seek_value(std::span<const std::uint32_t> values, std::size_t hint,
                              std::uint32_t bound) {
  return seek(values.size(), hint, [=](std::size_t at) { return values[at] < bound; });
}

/// So many values are counted at a time, which takes vector instructions and no branch.
inline constexpr std::size_t count_block = 16;

inline std::size_t count_below(const std::uint32_t* values, std::uint32_t bound) {
  std::uint32_t below = 0;
#pragma GCC unroll 4
  for (std::size_t at = 0; at < count_block; ++at) below += values[at] < bound ? 1 : 0;
  return below;
}

/// As seek_value(), but quickest if the hint is off by less than half a block.
inline std::size_t seek_near(std::span<const std::uint32_t> values, std::size_t hint,
                             std::uint32_t bound) {
  if (hint < count_block / 2 || hint + count_block / 2 > values.size())
    return seek_value(values, hint, bound);
  const std::size_t first = hint - count_block / 2;
  const std::size_t below = count_below(&values[first], bound);
  return below > 0 && below < count_block ? first + below
                                          : seek_value(values, first + below, bound);
}

/// As seek_value(), where the answer is known not to lie before `from`, and quickest if it is a few
/// blocks ahead.
inline std::size_t advance_to(std::span<const std::uint32_t> values, std::size_t from,
                              std::uint32_t bound) {
  assert(from == 0 || values[from - 1] < bound);
  count_work();
  constexpr std::size_t reach = 8 * count_block;
  const std::uint32_t* const ahead = values.data() + from;
  if (from + reach >= values.size() || ahead[reach] < bound) return seek_value(values, from, bound);
  std::size_t blocks = 0;
  for (std::size_t at = count_block; at < reach; at += count_block)
    blocks += ahead[at] < bound ? 1 : 0;
  return from + blocks * count_block + count_below(ahead + blocks * count_block, bound);
}

/// As seek_value(), but by advance_to() if the answer is more than one place ahead of the hint.
inline std::size_t find_value(std::span<const std::uint32_t> values, std::size_t hint,
                              std::uint32_t bound) {
  const bool is_ahead = hint + 2 < values.size() && values[hint + 1] < bound;
  return is_ahead ? advance_to(values, hint + 2, bound) : seek_value(values, hint, bound);
}

/// The first index whose id is not less than this one.
inline std::size_t seek_id(Nodes list, std::size_t hint, NodeId id) {
  return find_value(list, hint, id);
}

/// Tells whether a list holds a node; quickest for nodes that come nearly in order.
class Membership {
 public:
  explicit Membership(Nodes list) : list_{list} {}

  bool operator()(NodeId id) {
    at_ = seek_id(list_, at_, id);
    return at_ < list_.size() && list_[at_] == id;
  }

 private:
  Nodes list_;
  std::size_t at_ = 0;
};

}  // namespace goddag::detail
