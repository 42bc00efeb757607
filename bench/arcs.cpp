// Queries on annotation graphs of 10,000 and 100,000 words.
#include "bench/fixtures.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <array>
#include <map>
#include <random>

namespace goddag::bench {
namespace {

/// Sentences of 12 words, words of 2 to 6 phones, and a tone in every third word.
std::vector<Source> utterance_of(std::size_t words) {
  static constexpr std::array phones{"aa", "iy", "uw", "eh", "d", "k", "t", "s", "n", "r"};
  std::mt19937 random{1};
  std::map<std::string, std::string> files;
  std::size_t time = 0;
  std::size_t sentence_start = 0;
  for (std::size_t word = 1; word <= words; ++word) {
    const std::size_t start = time;
    for (std::size_t left = 2 + random() % 5; left > 0; --left) {
      const std::size_t from = std::exchange(time, time + 500 + random() % 1500);
      files["phn"] += fmt::format("{} {} {}\n", from, time, phones[random() % phones.size()]);
    }
    files["wrd"] += fmt::format("{} {} w{}\n", start, time, random() % 1000);
    if (word % 3 == 0) files["ton"] += fmt::format("{0} {0} H*\n", start + 250);
    if (word % 12 == 0)
      files["snt"] += fmt::format("{} {} s\n", std::exchange(sentence_start, time), time);
  }
  std::vector<Source> sources;
  sources.reserve(files.size());
  for (auto& [type, lines] : files)
    sources.push_back(Source::memory(std::move(lines), "a." + type));
  return sources;
}

const arcs::Graph& graph_of(std::size_t words) {
  static std::map<std::size_t, arcs::Graph> made;
  if (!made.contains(words))
    made.emplace(words, arcs::Graph{utterance_of(words), InputFormat::timit});
  return made.at(words);
}

constexpr std::array<std::pair<const char*, const char*>, 5> arc_queries{{
    {"words with a d that end in k",
     "select ans(W) where X.[id: W].Y <- db/wrd, X.[]*.[:d].[]*.[:k].Y <- db/phn"},
    {"words with a phone that overlaps a tone",
     "select ans(W) where [id: W] <- db/wrd, [id: T] <- db/ton,"
     " [:aa, subinterval(W), ovlp(T)] <- db/phn"},
    {"words that structurally include a phone",
     "select ans(W) where [id: P, :aa] <- db/phn, [id: W, s_incl(P)] <- db/wrd"},
    {"sentences with a word, by a path",
     "select ans(X) where X.[].Y <- db/snt, X.[]*.[:w7].[]*.Y <- db/wrd"},
    {"phones of words, by their times",
     "select ans(X) where X.[].Y <- db/wrd, A.[:k].B <- db/phn,"
     " time(X) <= time(A) and time(B) <= time(Y)"},
}};

}  // namespace

void add_arcs_cases() {
  for (const auto& [size, count] : {std::pair{"small", 10'000}, std::pair{"large", 100'000}}) {
    const auto words = static_cast<std::size_t>(count);
    add_case("load-scaling", "speech", size, [words](benchmark::State& state) {
      const std::vector<Source> files = utterance_of(words);
      for ([[maybe_unused]] const auto round : state)
        benchmark::DoNotOptimize(arcs::Graph{files, InputFormat::timit});
    });
    for (const auto& [row, text] : arc_queries) {
      add_case("arcs", row, size, [words, query = arcs::Query{text}](benchmark::State& state) {
        const arcs::Graph& graph = graph_of(words);
        if (query.evaluate(graph).rows.empty()) state.SkipWithError("the query finds nothing");
        for ([[maybe_unused]] const auto round : state)
          benchmark::DoNotOptimize(query.evaluate(graph));
      });
    }
  }
}

}  // namespace goddag::bench
