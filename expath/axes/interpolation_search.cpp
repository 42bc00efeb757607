#include "expath/axes/interpolation_search.hpp"

#include "expath/axes/search.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"

#include <cassert>

namespace goddag::detail {
namespace {

using Values = std::span<const std::uint32_t>;

/// Guesses places as if the values between two indexes were evenly spread.
class Interpolation {
 public:
  Interpolation(Values values, std::size_t low, std::size_t high)
      : values_{values},
        low_{static_cast<std::int64_t>(low)},
        high_{static_cast<std::int64_t>(high)},
        density_{static_cast<double>(high - low) / (values[high] - values[low] + 1.0)} {}

  /// The likely place of `bound`, judged by how far it is from the value at index `from`.
  std::uint32_t operator()(std::size_t from, std::uint32_t bound) const {
    const double distance = (static_cast<double>(bound) - values_[from]) * density_;
    const auto guess = static_cast<std::int64_t>(from) + static_cast<std::int64_t>(distance);
    return static_cast<std::uint32_t>(std::clamp(guess, low_, high_));
  }

 private:
  Values values_;
  std::int64_t low_;
  std::int64_t high_;
  double density_;
};

}  // namespace

void interpolation_search(Values values, Values bounds, Column<std::uint32_t>& places) {
  assert(!values.empty() && values.front() <= values.back());
  assert(std::ranges::is_sorted(bounds));
  constexpr std::size_t batch = threshold::interpolation_batch;
  count_work(bounds.size());
  places.resize(bounds.size());
  const std::size_t last = values.size() - 1;
  std::size_t low = 0;
  for (std::size_t first = 0; first < bounds.size(); first += batch) {
    const Values some = bounds.subspan(first, std::min(batch, bounds.size() - first));
    std::uint32_t* const found = places.data() + first;
    const std::size_t hint = Interpolation{values, low, last}(low, some.back());
    const std::size_t high = std::min(seek_value(values, hint, some.back()), last);
    // In separate passes, so that the reads of each overlap.
    const Interpolation guess{values, low, high};
    for (std::size_t at = 0; at < some.size(); ++at) {
      found[at] = guess(low, some[at]);
      __builtin_prefetch(&values[found[at]]);
    }
    for (std::size_t at = 0; at < some.size(); ++at) {
      found[at] = guess(found[at], some[at]);
      __builtin_prefetch(&values[found[at]]);
    }
    for (std::size_t at = 0; at < some.size(); ++at) {
      found[at] = static_cast<std::uint32_t>(seek_near(values, found[at], some[at]));
    }
    low = high;
  }
}

}  // namespace goddag::detail
