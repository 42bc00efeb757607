#pragma once

#include "expath/functions/pattern.hpp"
#include "expath/program.hpp"

#include <memory>
#include <optional>
#include <span>

namespace goddag::detail {

/// Runs XPath's regular expressions at one place in a query, where the pattern is mostly the same.
class RegexRunner {
 public:
  explicit RegexRunner(const Program& program) : program_{&program} {}

  /// Says which pattern the other methods are for. Fails with FORX0001 or FORX0002.
  void use(std::string_view pattern, std::string_view flags);

  // These three throw LimitError.
  bool occurs_in(std::string_view text);
  /// Fails with FORX0003 if the pattern matches the empty string, and so would match everywhere.
  void require_progress();
  void for_each_match(std::string_view text, const OnMatch& found);

  /// See TranslatedRegex.
  std::span<const std::size_t> outer_groups() const;

 private:
  /// For a pattern that needs no matcher: its first match from a byte on.
  Capture simple_match(std::string_view text, std::size_t from) const;

  const Program* program_;
  std::string pattern_;
  std::string flags_;
  std::shared_ptr<const XPathRegex> regex_;
  std::unique_ptr<Matcher> matcher_;
  bool makes_progress_ = false;
};

}  // namespace goddag::detail
