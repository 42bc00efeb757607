#pragma once

#include "expath/work.hpp"
#include "goddag/store.hpp"

#include <cassert>
#include <vector>

namespace goddag::detail {

/// Climbs the interval index of one list, which it fetches when first needed.
class Nesting {
 public:
  Nesting(const Store& store, Nodes list) : store_{&store}, list_{list} {}

  /// Calls `visit` with the index `end - 1`, then with the index of each member that encloses that
  /// one, from the innermost outwards, for as long as it returns true.
  template <typename Visit>
  void climb(std::size_t end, Visit visit) {
    assert(end <= list_.size());
    if (end == 0) return;
    if (!fetched_) fetch();
    for (std::size_t at = end - 1; visit(at); at -= links_[at]) {
      count_work();
      if (links_.empty() || links_[at] == 0 || links_[at] > at) return;
    }
  }

 private:
  void fetch() {
    links_ = store_->interval_index().enclosing(list_, storage_);
    count_work(storage_.size());
    fetched_ = true;
  }

  const Store* store_;
  Nodes list_;
  bool fetched_ = false;
  Enclosing links_;
  std::vector<std::uint32_t> storage_;
};

}  // namespace goddag::detail
