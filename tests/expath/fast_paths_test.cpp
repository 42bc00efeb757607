// The shortcuts that random documents are too small or too nested to take often.
#include "expath/axes/interpolation_search.hpp"
#include "tests/support.hpp"

#include <random>

namespace goddag::testing {
namespace {

std::vector<Range> flat_ranges(std::mt19937& dice, const std::string& name, std::size_t length) {
  const std::size_t longest = std::size_t{1} << dice() % 10;
  const std::size_t widest_gap = std::size_t{1} << dice() % 10;
  const std::size_t shortest = dice() % 4 == 0 ? 0 : 1;
  std::vector<Range> ranges;
  for (std::size_t start = dice() % widest_gap; start < length && ranges.size() < length;) {
    const std::size_t end = std::min(length, start + shortest + dice() % longest);
    ranges.push_back({name, start, end});
    start = end + dice() % widest_gap;
  }
  return ranges;
}

bool is_on(std::string_view axis, const Range& x, const Range& y) {
  const bool above = y.start <= x.start && x.end <= y.end;
  const bool below = x.start <= y.start && y.end <= x.end;
  const bool later = x.start < y.start && y.start < x.end && x.end < y.end;
  const bool earlier = y.start < x.start && x.start < y.end && y.end < x.end;
  if (axis == "xancestor" || axis == "xdescendant") return axis == "xancestor" ? above : below;
  if (axis == "intersecting") return above || below || later || earlier;
  return (later && axis != "preceding-overlapping") || (earlier && axis != "following-overlapping");
}

TEST(FlatMerge, FollowsTheDefinitionsAtEveryDensity) {
  constexpr std::size_t length = 1500;
  int merged = 0;
  const Environment watch{.on_plan = [&](const std::string& plan) {
    merged += plan.find("flat merge") != plan.npos ? 1 : 0;
  }};
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 dice{seed};
    const std::vector<Range> xs = flat_ranges(dice, "x", length);
    const std::vector<Range> ys = flat_ranges(dice, "y", length);
    const Document document = Builder{std::string(length, 'a')}
                                  .add_tree("a", {"r", 0, length, {}, xs})
                                  .add_tree("b", {"r", 0, length, {}, ys})
                                  .build();
    for (const std::string axis : {"xancestor", "xdescendant", "intersecting", "overlapping",
                                   "following-overlapping", "preceding-overlapping"}) {
      std::vector<std::size_t> expected;
      for (const Range& x : xs) {
        if (std::ranges::any_of(ys, [&](const Range& y) { return is_on(axis, x, y); }))
          expected.push_back(x.start);
      }
      // The second has its keys gathered.
      for (const std::string from : {"//x[", "(//x[start() >= 0])["}) {
        std::vector<std::size_t> found;
        for (const Node node : Query{(from + axis).append("::y]")}.select(document, watch))
          found.push_back(node.start());
        ASSERT_EQ(found, expected) << axis << ", seed " << seed;
      }
    }
  }
  EXPECT_GT(merged, 600);
}

/// Sorted, in clumps of very different densities, with repeats.
std::vector<std::uint32_t> clumped(std::mt19937& dice, std::size_t count, std::uint32_t scale) {
  std::vector<std::uint32_t> values;
  std::uint64_t value = dice() % scale;
  for (std::uint32_t widest = 1; values.size() < count;) {
    if (dice() % 50 == 0) widest = 1 + (scale >> dice() % 24);
    values.push_back(static_cast<std::uint32_t>(std::min<std::uint64_t>(value, UINT32_MAX)));
    value += dice() % widest;
  }
  return values;
}

TEST(InterpolationSearch, FindsWhatABinarySearchFindsHoweverUnevenTheList) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 dice{seed};
    const std::uint32_t scale = 1U << dice() % 28;
    const auto values = clumped(dice, 1 + dice() % (1U << dice() % 14), scale);
    const auto bounds = clumped(dice, dice() % 150, 16 * scale);
    detail::Column<std::uint32_t> places;
    detail::interpolation_search(values, bounds, places);
    ASSERT_EQ(places.size(), bounds.size());
    for (std::size_t at = 0; at < bounds.size(); ++at) {
      ASSERT_EQ(places[at], std::ranges::lower_bound(values, bounds[at]) - values.begin())
          << "seed " << seed;
    }
  }
}

TEST(TextEquality, AtEveryLengthAndAtTheEndOfTheText) {
  std::string words;
  for (std::size_t length = 12; length-- > 0;) {
    const std::string stem(length, 'a');
    for (const char* last : {"", "b"})
      words.append("<w k='").append(stem + last).append("'>").append(stem + last).append("</w>");
  }
  const Document document = file("<r>" + words + "</r>");
  for (std::size_t length = 0; length < 12; ++length) {
    EXPECT_EQ(ask(document, "concat(count(//w[. = $s]), count(//w[@k = $s]), count(//w[. != $s]))",
                  {.variables = {{"s", std::string(length, 'a')}}}),
              "1123");
  }
}

}  // namespace
}  // namespace goddag::testing
