// Seeded choices that are the same with every standard library.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace goddag::reference {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_{seed} {}

  int below(std::size_t bound) { return static_cast<int>(engine_() % bound); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool percent(int chance) { return below(100) < chance; }

  template <typename T>
  T pick(const std::vector<T>& choices) {
    return choices[below(choices.size())];
  }
  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;
};

/// The seeds of a test's rounds. GODDAG_ROUNDS multiplies their number, and GODDAG_SEED is the
/// first of them.
inline std::vector<std::uint64_t> seeds(std::size_t rounds) {
  const auto setting = [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? std::stod(value) : 1;
  };
  std::vector<std::uint64_t> all(
      static_cast<std::size_t>(std::ceil(static_cast<double>(rounds) * setting("GODDAG_ROUNDS"))));
  auto next = static_cast<std::uint64_t>(setting("GODDAG_SEED"));
  for (std::uint64_t& seed : all) seed = next++;
  return all;
}

/// Whether enough rounds are run to say that they cover what they should.
inline bool is_full_run() {
  return seeds(100).size() >= 100;
}

/// For a test whose one round is already long: whether this of its cases is to be tried. In a run
/// with fewer rounds than usual, that share of the cases is.
inline bool is_sampled(Random& random) {
  static const auto percent = static_cast<int>(seeds(100).size());
  return percent >= 100 || random.percent(percent);
}

}  // namespace goddag::reference
