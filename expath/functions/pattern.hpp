// Regular expressions, run by ICU under limits on work and memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace goddag::detail {

/// A compiled expression, which threads may share.
class Pattern {
 public:
  /// In Java's syntax.
  explicit Pattern(std::string_view source);
  /// In any syntax, with its translation for ICU.
  Pattern(std::string_view source, std::string_view translation);
  ~Pattern();

  const std::string& source() const { return source_; }
  /// What is wrong with it; empty if it is valid.
  const std::string& fault() const { return fault_; }

 private:
  friend class Matcher;
  struct Compiled;

  std::string source_;
  std::string fault_;
  std::unique_ptr<Compiled> compiled_;
};

/// The bytes [start, end) that a pattern or one of its groups has matched.
struct Capture {
  std::uint32_t start = 0;
  std::uint32_t end = 0;
  /// False for a group that took no part in the match.
  bool is_set = false;

  std::string_view in(std::string_view text) const { return text.substr(start, end - start); }
};

/// Is given the whole of a match, and then its groups.
using OnMatch = std::function<void(std::span<const Capture>)>;

/// Runs a pattern on one thread.
class Matcher {
 public:
  explicit Matcher(std::shared_ptr<const Pattern> pattern);
  ~Matcher();

  const Pattern& pattern() const { return *pattern_; }

  /// Whether the whole text matches; false if the pattern is invalid. Throws LimitError.
  bool matches(std::string_view text);

  // These two are for a valid pattern, and throw LimitError.
  /// Whether any part of the text matches.
  bool occurs_in(std::string_view text);
  void for_each_match(std::string_view text, const OnMatch& found);

  /// For a long text, which it does not copy: calls `found` with the bytes [start, end) of each
  /// match. The pattern must be valid. Throws LimitError.
  void find_all(std::string_view text,
                const std::function<void(std::uint32_t, std::uint32_t)>& found);

 private:
  struct State;

  /// Hands ICU the text, and allows so many times the work of one match.
  void begin(std::string_view text, std::int32_t allowance);
  [[noreturn]] void give_up(bool timed_out, std::size_t bytes) const;

  std::shared_ptr<const Pattern> pattern_;
  std::unique_ptr<State> state_;
};

}  // namespace goddag::detail
