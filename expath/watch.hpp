// Stops an evaluation that was cancelled or has run out of time.
//
// Every loop that evaluates something for each of many nodes passes checkpoints, so the time
// between two is at most that of a few joins. The watch belongs to the thread, which lets it cover
// the queries that a program's own functions make.
#pragma once

#include "expath/work.hpp"

#include <goddag/query.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>

namespace goddag::detail {

/// The clock of one evaluation.
class Watch {
 public:
  /// While it lives, checkpoint() on this thread heeds the watch.
  class Scope {
   public:
    explicit Scope(Watch& watch);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Watch* outer_;
  };

  /// Throws UsageError for a time limit that is not positive.
  explicit Watch(const Environment& environment);

 private:
  friend bool checkpoint();
  using Seconds = std::chrono::duration<double>;

  void check(Seconds now);

  const Environment& environment_;
  Watch* outer_ = nullptr;
  Seconds started_{};
  Seconds asked_{};
  Seconds seen_{};
};

/// Throws Cancelled or LimitError. Returns whether the clock, which moves every few milliseconds,
/// has moved since the last call.
bool checkpoint();

/// Calls `visit` with each item, with checkpoints that lie further apart the quicker it is.
template <typename Items, typename Visit>
void for_each_watched(const Items& items, Visit&& visit) {
  constexpr std::ptrdiff_t least = 4;
  constexpr std::ptrdiff_t most = 512;
  count_work(items.size());
  auto at = items.begin();
  for (std::ptrdiff_t batch = least; at != items.end();) {
    batch = checkpoint() ? least : std::min(2 * batch, most);
    for (const auto end = at + std::min(batch, items.end() - at); at != end; ++at) visit(*at);
  }
}

}  // namespace goddag::detail
