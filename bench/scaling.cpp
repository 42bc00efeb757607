// The same work on ten times the text, and the C++ side of what python_cost.py compares.
#include "bench/fixtures.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <random>

namespace goddag::bench {
namespace {

/// The last five are the examples of the paper that defines EXPath.
constexpr std::array headline_queries{
    "//w[overlapping::dmg]",
    "//dmg/xfollowing::w[1]",
    "/descendant::dmg/descendant::text()",
    "/descendant::w[xancestor::dmg or xdescendant::dmg or overlapping::dmg]",
    "/descendant::w[xancestor::dmg and xdescendant::dmg]",
    "/descendant::dmg/descendant::text()[xancestor::res]",
    "/descendant::dmg/xdescendant::w[descendant::text()[xancestor::res]]",
};

/// A context and a step from it that reaches something.
struct AxisCase {
  const char* context;
  const char* step;
};

constexpr std::array<AxisCase, 23> axis_cases{{
    {"//w", "xancestor::line"},
    {"//w", "xancestor-or-self::*"},
    {"//line", "xdescendant::w"},
    {"//line", "xdescendant-or-self::*"},
    {"//w", "xfollowing::dmg"},
    {"//w", "xpreceding::dmg"},
    {"//w", "following-overlapping::line"},
    {"//w", "preceding-overlapping::line"},
    {"//w", "overlapping::line"},
    {"//w", "intersecting::dmg"},
    {"//w", "self::w"},
    {"//s", "child::w"},
    {"//s", "attribute::n"},
    {"//s", "namespace::*"},
    {"//w", "parent::s"},
    {"//s", "descendant::text()"},
    {"//s", "descendant-or-self::*"},
    {"//w", "ancestor::*"},
    {"//w", "ancestor-or-self::*"},
    {"//w", "following::s"},
    {"//w", "preceding::s"},
    {"//s", "following-sibling::s"},
    {"//s", "preceding-sibling::s"},
}};

void add_query(const std::string& table, const std::string& expression) {
  for (const std::size_t words : {small_size, large_size}) {
    add_case(table, expression, std::to_string(words), [=](benchmark::State& state) {
      time_query(state, Query{expression}, document(words));
    });
  }
}

/// In one utterance, two in five of them vowels.
Document phones(std::size_t count) {
  std::mt19937 random{1};
  std::string xml = "<u>";
  for (; count > 0; --count) xml += random() % 5 < 2 ? "<ph c='V'>a</ph>" : "<ph c='C'>t</ph>";
  return load(Source::memory(xml + "</u>"));
}

}  // namespace

void add_scaling_cases() {
  for (const std::size_t words : {small_size, large_size}) {
    const char* const size = words == small_size ? "small" : "large";
    add_case("load-scaling", "four hierarchies", size,
             [=](benchmark::State& state) { time_load(state, sources(words)); });
    add_case("load-scaling", "one file with --lift", size, [=](benchmark::State& state) {
      time_load(state, {Source::memory(edition(words).tei())}, {.lift = true});
    });
  }
  for (const char* expression : headline_queries) add_query("scaling", expression);
  for (const auto& [from, step] : axis_cases) {
    const std::string context = from;
    add_query("axes", context + '/' + step);
    add_query("axes", context + '[' + step + ']');
    add_query("axes", context + "[not(" + step + ")]");
    add_query("axes", context + "[count(" + step + ") = 2]");
    add_query("axes", context + '/' + step + "[1]");
  }
}

void add_step_cases() {
  for (const std::size_t count : {small_size, large_size}) {
    add_case("steps", "C+VC+", std::to_string(count), [=](benchmark::State& state) {
      time_query(
          state,
          Query{"//ph[@c='C']/next*::ph[@c='C']{all}/next::ph[@c='V']/next+::ph[@c='C']{all}"},
          phones(count));
    });
  }
}

void add_python_cases() {
  const auto add = [](const std::string& expression) {
    add_case("python", expression, "C++", [=](benchmark::State& state) {
      const Document& edition = document(large_size);
      state.counters["result"] = Query{"count(" + expression + ')'}.evaluate(edition).number();
      for ([[maybe_unused]] const auto round : state)
        benchmark::DoNotOptimize(Query{expression}.evaluate(edition));
    });
  };
  for (const char* expression : headline_queries) add(expression);
  add("//w[overlapping::line]");
  add("//s/w[1]");
}

}  // namespace goddag::bench
