#include "expath/watch.hpp"

#include <fmt/format.h>

#include <ctime>
#include <utility>

namespace goddag::detail {
namespace {

thread_local Watch* current_watch = nullptr;

/// The coarse clock moves every few milliseconds, and costs a quarter as much to read.
std::chrono::duration<double> coarse_time() {
  timespec now{};
#ifdef CLOCK_MONOTONIC_COARSE
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
#else
  clock_gettime(CLOCK_MONOTONIC, &now);
  now.tv_nsec -= now.tv_nsec % 4'000'000;
#endif
  return std::chrono::seconds{now.tv_sec} + std::chrono::nanoseconds{now.tv_nsec};
}

}  // namespace

Watch::Watch(const Environment& environment) : environment_{environment} {
  if (environment.time_limit && !(environment.time_limit->count() > 0)) {
    throw UsageError{"a time limit must be more than 0 seconds"};
  }
  started_ = asked_ = seen_ = coarse_time();
}

Watch::Scope::Scope(Watch& watch) : outer_{current_watch} {
  if (!watch.environment_.cancelled && !watch.environment_.time_limit) return;
  watch.outer_ = std::exchange(current_watch, &watch);
}

Watch::Scope::~Scope() {
  current_watch = outer_;
}

void Watch::check(Seconds now) {
  constexpr std::chrono::milliseconds between_questions{20};
  if (environment_.time_limit && now - started_ > *environment_.time_limit) {
    throw LimitError{fmt::format("the query went past the time limit of {} s",
                                 environment_.time_limit->count())};
  }
  if (!environment_.cancelled || now - asked_ < between_questions) return;
  asked_ = now;
  if (environment_.cancelled()) throw Cancelled{"the query was cancelled"};
}

bool checkpoint() {
  Watch* const first = current_watch;
  if (first == nullptr) return false;
  const Watch::Seconds now = coarse_time();
  if (std::exchange(first->seen_, now) == now) return false;
  for (Watch* watch = first; watch != nullptr; watch = watch->outer_) watch->check(now);
  return true;
}

}  // namespace goddag::detail
