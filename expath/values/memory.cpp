#include "expath/values/memory.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace goddag::detail {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
constexpr std::size_t allowed_for_values = 1024 * mebibyte;
constexpr std::size_t allowed_for_a_string = 128 * mebibyte;
constexpr std::size_t allowed_per_byte_of_text = 32;
/// What malloc() adds to a block.
constexpr std::size_t block_overhead = 16;

struct Meter {
  std::ptrdiff_t held = 0;
  std::ptrdiff_t ceiling = std::numeric_limits<std::ptrdiff_t>::max();
  std::size_t longest_string = max_item_text;
};

thread_local Meter meter;

}  // namespace

Allowance::Allowance(std::size_t text_bytes)
    : outer_ceiling_{meter.ceiling}, outer_longest_string_{meter.longest_string} {
  const std::size_t extra = allowed_per_byte_of_text * text_bytes;
  meter.ceiling = meter.held + static_cast<std::ptrdiff_t>(allowed_for_values + extra);
  meter.longest_string = std::min(allowed_for_a_string + extra, max_item_text);
}

Allowance::~Allowance() {
  meter.ceiling = outer_ceiling_;
  meter.longest_string = outer_longest_string_;
}

void exceed_limit(std::string_view what) {
  throw LimitError{fmt::format("{} [XPDY0130]", what)};
}

void charge_memory(std::size_t bytes) {
  const std::ptrdiff_t held = meter.held + static_cast<std::ptrdiff_t>(bytes + block_overhead);
  if (held > meter.ceiling) {
    exceed_limit(fmt::format("the query's values went past the limit of {} MiB of memory",
                             allowed_for_values / mebibyte));
  }
  meter.held = held;
}

void refund_memory(std::size_t bytes) noexcept {
  meter.held -= static_cast<std::ptrdiff_t>(bytes + block_overhead);
}

void check_string_size(std::size_t bytes) {
  if (bytes <= meter.longest_string) return;
  exceed_limit(
      fmt::format("a string went past the limit of {} MiB", meter.longest_string / mebibyte));
}

}  // namespace goddag::detail
