#include "expath/axes/node_buffer.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/axes/search.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <functional>

namespace goddag::detail {
namespace {

const NodeId* end_of(Nodes run) {
  return run.data() + run.size();
}

/// If two runs overlap in memory, they are stretches of one list: extends the first over both.
/// Returns whether it did.
bool absorb(Nodes& run, Nodes other) {
  const std::less<> before;
  if (!before(other.data(), end_of(run)) || !before(run.data(), end_of(other))) return false;
  run = {std::min(run.data(), other.data()), std::max(end_of(run), end_of(other))};
  return true;
}

/// Sorts ids that lie close together by marking them in a bitmap, in linear time.
NodeId* sort_dense(Column<NodeId>& ids, NodeId least, NodeId greatest) {
  std::vector<std::uint64_t> marks((greatest - least) / 64 + 1);
  for (const NodeId id : ids) marks[(id - least) / 64] |= std::uint64_t{1} << (id - least) % 64;
  NodeId* next = ids.data();
  for (std::size_t word = 0; word < marks.size(); ++word) {
    for (std::uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
      *next++ = static_cast<NodeId>(least + word * 64 + std::countr_zero(bits));
    }
  }
  return next;
}

}  // namespace

void NodeBuffer::sort_unique() {
  const auto [least, greatest] = std::ranges::minmax(ids_);
  const NodeId* end = nullptr;
  if (ids_.size() > threshold::bitmap_sort_size &&
      (greatest - least) / threshold::bitmap_sort_bits_per_id < ids_.size()) {
    end = sort_dense(ids_, least, greatest);
  } else {
    std::ranges::sort(ids_);
    end = std::unique(ids_.begin(), ids_.end());
  }
  ids_.resize(end - ids_.data());
  sort_unique_at_ = std::max(first_compaction, 2 * ids_.size());
}

void NodeBuffer::append(Nodes run) {
  assert(seems_sorted(run));
  count_work(run.size());
  if (!run.empty() && !ids_.empty() && run.front() <= ids_[ids_.size() - 1]) sorted_ = false;
  ids_.append(run);
}

void NodeBuffer::add_long(Nodes run) {
  assert(seems_sorted(run));
  count_work();
  if (!runs_.empty() && absorb(runs_.back(), run)) return;
  runs_.push_back(run);
  if (runs_.size() > merge_runs_at_) merge_runs();
}

void NodeBuffer::merge_runs() {
  std::ranges::sort(runs_, std::less{}, [](Nodes run) { return run.data(); });
  std::size_t last = 0;
  for (std::size_t next = 1; next < runs_.size(); ++next) {
    if (!absorb(runs_[last], runs_[next])) runs_[++last] = runs_[next];
  }
  runs_.resize(last + 1);
  merge_runs_at_ = std::max(first_compaction, 2 * runs_.size());
}

Nodes NodeBuffer::finish_runs() {
  merge_runs();
  if (runs_.size() == 1 && ids_.empty()) return runs_.front();
  if (!sorted_) sort_unique();
  const std::size_t singles = ids_.size();
  bool runs_ascend = true;
  for (const Nodes run : runs_) {
    if (ids_.size() > singles && run.front() <= ids_[ids_.size() - 1]) runs_ascend = false;
    count_work(run.size());
    ids_.append(run);
  }
  runs_.clear();
  if (!runs_ascend) {
    sort_unique();
  } else if (singles > 0 && ids_[singles] <= ids_[singles - 1]) {
    std::inplace_merge(ids_.begin(), ids_.begin() + singles, ids_.end());
    ids_.resize(std::unique(ids_.begin(), ids_.end()) - ids_.begin());
  }
  return ids_;
}

Nodes NodeBuffer::copy(Nodes list) {
  count_work(list.size());
  ids_.resize(0);
  ids_.append(list);
  return ids_;
}

Nodes NodeBuffer::unite(Nodes a, Nodes b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  assert(seems_sorted(a) && seems_sorted(b));
  count_work(a.size() + b.size());
  ids_.resize(a.size() + b.size());
  return {ids_.data(), std::set_union(a.begin(), a.end(), b.begin(), b.end(), ids_.data())};
}

Nodes NodeBuffer::intersect(Nodes a, Nodes b) {
  assert(seems_sorted(a) && seems_sorted(b));
  if (a.size() > b.size()) std::swap(a, b);
  return select(a, Membership{b});
}

Nodes NodeBuffer::subtract(Nodes whole, Nodes part) {
  if (part.empty()) return whole;
  assert(std::ranges::includes(whole, part));
  return select(whole, [next = part.data(), last = &part.back()](NodeId id) mutable {
    const bool taken = *next == id;
    next += taken && next != last ? 1 : 0;
    return !taken;
  });
}

}  // namespace goddag::detail
