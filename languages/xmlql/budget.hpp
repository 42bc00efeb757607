// The limits on one evaluation.
#pragma once

#include "expath/watch.hpp"

#include <fmt/format.h>

#include <cstddef>

namespace goddag::detail::ql {

/// All methods throw LimitError.
class Budget {
 public:
  /// While it lives, elements, blocks and calls are nested so much deeper.
  class Depth {
   public:
    Depth(Budget& budget, std::size_t levels) : budget_{budget}, levels_{levels} {
      constexpr std::size_t most = 1000;
      if (budget.depth_ + levels > most) exceed("elements, blocks and calls nest deeper", most, "");
      budget.depth_ += levels;
    }
    Depth(const Depth&) = delete;
    Depth& operator=(const Depth&) = delete;
    ~Depth() { budget_.depth_ -= levels_; }

   private:
    Budget& budget_;
    std::size_t levels_;
  };

  explicit Budget(std::size_t limit) : limit_{limit} {}

  void try_matches(std::size_t count = 1) {
    constexpr std::size_t per_value = 10;
    constexpr std::size_t between_checkpoints = 256;
    if ((tried_ += count) < next_checkpoint_) return;
    next_checkpoint_ = tried_ + between_checkpoints;
    checkpoint();
    if (tried_ / per_value > limit_)
      exceed("the query tries more matches", limit_ * per_value, advice);
  }

  void check_table(std::size_t values) const {
    if (values > limit_) exceed("the query binds more values", limit_, advice);
  }

  void construct(std::size_t nodes, std::size_t bytes) {
    constexpr std::size_t most_bytes = std::size_t{1} << 29;
    try_matches();
    if ((nodes_ += nodes) > limit_) exceed("the query constructs more nodes", limit_, "");
    if ((bytes_ += bytes) > most_bytes) exceed("the query constructs more bytes", most_bytes, "");
  }

 private:
  static constexpr const char* advice = "; are there patterns that no condition joins?";

  [[noreturn]] static void exceed(const char* what, std::size_t limit, const char* more) {
    throw LimitError{fmt::format("{} than the limit of {}{}", what, limit, more)};
  }

  std::size_t limit_;
  std::size_t tried_ = 0;
  std::size_t next_checkpoint_ = 0;
  std::size_t nodes_ = 0;
  std::size_t bytes_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace goddag::detail::ql
