// A count of the engine's work, by which tests tell linear from quadratic without a clock.
//
// A loop over nodes counts one for each, and a search counts one. The count exists only while
// assertions are on: in a release build count_work() is empty.
#pragma once

#include <cstddef>

namespace goddag::detail {

#ifdef NDEBUG
inline void count_work(std::size_t = 1) {}
#else
/// All that this thread has counted.
inline thread_local std::size_t work_done = 0;

inline void count_work(std::size_t nodes = 1) {
  work_done += nodes;
}
#endif

}  // namespace goddag::detail
