#include "expath/axes/range_sweep.hpp"

#include "expath/axes/search.hpp"
#include "expath/work.hpp"

#include <cassert>
#include <cstdint>
#include <functional>
#include <vector>

namespace goddag::detail {
namespace {

/// For each member of `keep`, 1 if it is to be kept.
using Flags = std::vector<std::uint8_t>;

/// The best value offered, and the best from any other node, since no node is related to itself.
template <typename Better>
class BestTwo {
 public:
  explicit BestTwo(std::int64_t worst) : best_{worst}, second_{worst} {}

  void offer(std::int64_t value, NodeId id) {
    if (Better{}(value, best_)) {
      second_ = best_;
      best_ = value;
      best_id_ = id;
    } else if (Better{}(value, second_)) {
      second_ = value;
    }
  }
  std::int64_t best_besides(NodeId id) const { return id == best_id_ ? second_ : best_; }

 private:
  std::int64_t best_;
  std::int64_t second_;
  NodeId best_id_ = no_node;
};

// Whether an inner node lies in an outer one is decided by one of these two measures.

struct ByOffsets {
  /// Empty inner nodes are left to the ticks.
  bool skip_empty;

  bool applies(const ExtentList& members, std::size_t at) const {
    return !skip_empty || !members.is_empty(at);
  }
  static Offset start(const ExtentList& members, std::size_t at) { return members.start(at); }
  static Offset inner_end(const ExtentList& members, std::size_t at) { return members.end(at); }
  static Offset outer_end(const ExtentList& members, std::size_t at) { return members.end(at); }
};

struct ByTicks {
  static bool applies(const ExtentList& members, std::size_t at) { return members.is_empty(at); }
  static Tick start(const ExtentList& members, std::size_t at) {
    return members.open(members.ids()[at]);
  }
  static Tick inner_end(const ExtentList& members, std::size_t at) {
    return members.open(members.ids()[at]) + 1;
  }
  static Tick outer_end(const ExtentList& members, std::size_t at) {
    return members.close(members.ids()[at]);
  }
};

/// Marks the inner nodes that lie in some outer one. Returns whether any inner node was left to the
/// other measure.
template <typename Measure>
bool mark_inside(const ExtentList& inner, const ExtentList& outer, Measure by, Flags& marks) {
  BestTwo<std::greater<>> furthest{-1};
  const Nodes others = outer.ids();
  std::size_t next = 0;
  bool skipped = false;
  for (std::size_t at = 0; at < inner.size(); ++at) {
    const NodeId id = inner.ids()[at];
    if (!by.applies(inner, at)) {
      skipped = true;
      continue;
    }
    const auto start = by.start(inner, at);
    for (; next < others.size() && by.start(outer, next) <= start; ++next) {
      furthest.offer(by.outer_end(outer, next), others[next]);
    }
    marks[at] |= furthest.best_besides(id) >= by.inner_end(inner, at) ? 1 : 0;
  }
  return skipped;
}

/// Marks the outer nodes that some inner one lies in. Returns the same as mark_inside().
template <typename Measure>
bool mark_containing(const ExtentList& outer, const ExtentList& inner, Measure by, Flags& marks) {
  BestTwo<std::less<>> nearest{std::numeric_limits<std::int64_t>::max()};
  const Nodes others = inner.ids();
  std::size_t left = others.size();
  bool skipped = false;
  for (std::size_t at = outer.size(); at-- > 0;) {
    const NodeId id = outer.ids()[at];
    const auto start = by.start(outer, at);
    for (; left > 0 && by.start(inner, left - 1) >= start; --left) {
      const std::size_t other = left - 1;
      if (by.applies(inner, other)) {
        nearest.offer(by.inner_end(inner, other), others[other]);
      } else {
        skipped = true;
      }
    }
    marks[at] |= nearest.best_besides(id) <= by.outer_end(outer, at) ? 1 : 0;
  }
  return skipped;
}

/// The members of an extent list that a moving point lies strictly within, the innermost on top.
class OpenMembers {
 public:
  struct Member {
    Offset end;
    std::uint32_t index;
  };

  explicit OpenMembers(const ExtentList& members) : list_{members} {}

  std::vector<Member>& at(Offset point) {
    while (!stack_.empty() && stack_.back().end <= point) stack_.pop_back();
    for (; next_ < list_.size() && list_.start(next_) < point; ++next_) {
      const Offset end = list_.end(next_);
      if (end > point) stack_.push_back({end, next_});
    }
    return stack_;
  }

 private:
  const ExtentList& list_;
  std::uint32_t next_ = 0;
  std::vector<Member> stack_;
};

void mark_running_into(const ExtentList& keep, const ExtentList& other, Flags& marks) {
  OpenMembers open{keep};
  for (std::size_t at = 0; at < other.size(); ++at) {
    // A marked member needs no second partner, so it is popped. That keeps the pass linear.
    auto& stack = open.at(other.start(at));
    for (; !stack.empty() && stack.back().end < other.end(at); stack.pop_back()) {
      marks[stack.back().index] = 1;
    }
  }
}

void mark_running_out_of(const ExtentList& keep, const ExtentList& other, Flags& marks) {
  OpenMembers open{other};
  for (std::size_t at = 0; at < keep.size(); ++at) {
    const auto& stack = open.at(keep.start(at));
    if (!stack.empty() && stack.back().end < keep.end(at)) marks[at] = 1;
  }
}

void mark_same(const ExtentList& keep, const ExtentList& other, Flags& marks) {
  Membership in_other{other.ids()};
  for (std::size_t at = 0; at < keep.size(); ++at) marks[at] |= in_other(keep.ids()[at]) ? 1 : 0;
}

}  // namespace

void sweep(const ExtentList& keep, const ExtentList& other, Relations wanted, NodeBuffer& out) {
  assert(!keep.is_mixed() && !other.is_mixed() && can_sweep(keep, other));
  assert((wanted & (relation::before | relation::after)) == 0);
  count_work(keep.size() + other.size());
  Flags marks(keep.size());
  const ByOffsets by_offsets{same_file(keep.file(), other.file())};
  if ((wanted & relation::inside) != 0 && mark_inside(keep, other, by_offsets, marks)) {
    mark_inside(keep, other, ByTicks{}, marks);
  }
  if ((wanted & relation::contains) != 0 && mark_containing(keep, other, by_offsets, marks)) {
    mark_containing(keep, other, ByTicks{}, marks);
  }
  if (keep.set() != other.set()) {
    if ((wanted & relation::runs_into) != 0) mark_running_into(keep, other, marks);
    if ((wanted & relation::runs_out_of) != 0) mark_running_out_of(keep, other, marks);
  } else if ((wanted & relation::same) != 0) {
    mark_same(keep, other, marks);
  }
  for (std::size_t at = 0; at < keep.size(); ++at) {
    if (marks[at] != 0) out.add(keep.ids()[at]);
  }
}

}  // namespace goddag::detail
