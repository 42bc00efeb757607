// Where results are gathered. Buffers are reused, so a step that runs once for each of many nodes
// allocates nothing, and a result that is one stretch of its input is not copied at all.
#pragma once

#include "expath/thresholds.hpp"
#include "expath/watch.hpp"
#include "expath/work.hpp"
#include "goddag/column.hpp"
#include "goddag/types.hpp"

#include <vector>

namespace goddag::detail {

/// Takes nodes in any order and with repeats. Each result is valid until the buffer is next used.
class NodeBuffer {
 public:
  void clear() {
    ids_.resize(0);
    runs_.clear();
    sorted_ = true;
    sort_unique_at_ = first_compaction;
    merge_runs_at_ = first_compaction;
  }

  void add(NodeId id) {
    count_work();
    if (!ids_.empty() && id <= ids_[ids_.size() - 1]) {
      if (id == ids_[ids_.size() - 1]) return;
      sorted_ = false;
      if (ids_.size() > sort_unique_at_) sort_unique();
    }
    ids_.push_back(id);
  }

  /// A long run is only noted, so that overlapping stretches of one list cost nothing each. It
  /// must be sorted, and stay valid for as long as the result is used.
  void add(Nodes run) {
    if (run.size() >= threshold::long_run) return add_long(run);
    add_each(run);
  }

  /// For nodes in any order, or that will not stay valid.
  void add_each(Nodes nodes) {
    for (const NodeId id : nodes) add(id);
  }

  /// As add(), but copies the run at once, which is best if runs come in order.
  void append(Nodes run);

  /// Returns a place where the caller may write up to `count` ascending ids. It then passes the end
  /// of what it wrote to commit().
  NodeId* make_room(std::size_t count) {
    ids_.reserve(ids_.size() + count);
    return ids_.end();
  }
  void commit(const NodeId* end) {
    const std::size_t before = ids_.size();
    ids_.resize(static_cast<std::size_t>(end - ids_.data()));
    if (before > 0 && ids_.size() > before && ids_[before] <= ids_[before - 1]) sorted_ = false;
  }

  /// All that was added since clear(), sorted and without repeats.
  Nodes finish() {
    if (!runs_.empty()) return finish_runs();
    if (!sorted_) sort_unique();
    return ids_;
  }

  /// The members of a list that pass a test, which is given them in order.
  template <typename Test>
  Nodes select(Nodes list, Test test) {
    count_work(list.size());
    ids_.resize(list.size());
    NodeId* const first = ids_.data();
    NodeId* next = first;
    for (const NodeId id : list) {
      *next = id;
      next += test(id) ? 1 : 0;
    }
    return {first, next};
  }

  /// As select(), for a test that may be slow.
  template <typename Test>
  Nodes select_watched(Nodes list, Test test) {
    ids_.resize(list.size());
    NodeId* const first = ids_.data();
    NodeId* next = first;
    for_each_watched(list, [&](NodeId id) {
      *next = id;
      next += test(id) ? 1 : 0;
    });
    return {first, next};
  }

  Nodes copy(Nodes list);
  Nodes unite(Nodes a, Nodes b);
  Nodes intersect(Nodes a, Nodes b);
  /// `part` must be a subset of `whole`.
  Nodes subtract(Nodes whole, Nodes part);

 private:
  /// Repeats are removed at this size, and then whenever the size has doubled, which bounds memory.
  static constexpr std::size_t first_compaction = std::size_t{1} << 20;

  void add_long(Nodes run);
  void sort_unique();
  void merge_runs();
  Nodes finish_runs();

  Column<NodeId> ids_;
  std::vector<Nodes> runs_;
  bool sorted_ = true;
  std::size_t sort_unique_at_ = first_compaction;
  std::size_t merge_runs_at_ = first_compaction;
};

}  // namespace goddag::detail
