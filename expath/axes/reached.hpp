#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/work.hpp"
#include "goddag/store.hpp"

#include <cassert>
#include <cstddef>
#include <limits>
#include <vector>

namespace goddag::detail {

inline constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

/// What an axis reaches from one node, as stretches of the lists that were searched. Its size and
/// its n-th member are thus known without listing it.
struct Reached {
  struct Run {
    Nodes ids;
    SetId set;
  };

  bool root = false;
  /// None is empty. In the order of their sets, and within a set in document order.
  std::vector<Run> runs;

  void clear() {
    root = false;
    runs.clear();
  }
  bool empty() const { return !root && runs.empty(); }

  std::size_t size() const {
    std::size_t total = root ? 1 : 0;
    for (const Run& run : runs) total += run.ids.size();
    return total;
  }

  /// Adds the members [first, end) of a list, if there are any.
  void add(SetId set, Nodes list, std::size_t first, std::size_t end) {
    assert(first >= end || end <= list.size());
    count_work();
    if (first < end) runs.push_back({list.subspan(first, end - first), set});
  }

  void add_to(NodeBuffer& buffer) const {
    if (root) buffer.add(root_id);
    for (const Run& run : runs) buffer.add(run.ids);
  }
};

}  // namespace goddag::detail
