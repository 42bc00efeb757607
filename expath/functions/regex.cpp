#include "expath/functions/regex.hpp"

#include "expath/functions/regex_syntax.hpp"
#include "expath/functions/text_search.hpp"
#include "expath/functions/unicode.hpp"
#include "expath/values/failure.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {

/// Threads may share it.
class XPathRegex {
 public:
  XPathRegex(std::string_view source, std::string_view flags)
      : parts{translate_regex(source, flags)} {
    if (parts.literal || parts.only_class) return;
    pattern = std::make_shared<const Pattern>(source, parts.for_icu);
    if (!pattern->fault().empty())
      throw_failure("FORX0002",
                    fmt::format("{} cannot be used: {}", quoted_briefly(source), pattern->fault()));
  }

  TranslatedRegex parts;
  /// Null if none is needed.
  std::shared_ptr<const Pattern> pattern;
};

void RegexRunner::use(std::string_view pattern, std::string_view flags) {
  if (regex_ && pattern == pattern_ && flags == flags_) return;
  regex_ = program_->regexes.get(fmt::format("{} {} {}", flags.size(), flags, pattern), [&] {
    return std::make_shared<const XPathRegex>(pattern, flags);
  });
  pattern_ = pattern;
  flags_ = flags;
  matcher_ = regex_->pattern ? std::make_unique<Matcher>(regex_->pattern) : nullptr;
  makes_progress_ = false;
}

Capture RegexRunner::simple_match(std::string_view text, std::size_t from) const {
  const TranslatedRegex& parts = regex_->parts;
  const auto capture = [](std::size_t start, std::size_t end) {
    return Capture{static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end), true};
  };
  if (parts.literal) {
    const std::size_t at = find_text(text.substr(from), *parts.literal);
    return at == std::string_view::npos ? Capture{}
                                        : capture(from + at, from + at + parts.literal->size());
  }
  const auto past = [&](std::size_t at, USetSpanCondition condition) {
    return at +
           parts.only_class->spanUTF8(text.data() + at, icu_length(text.substr(at)), condition);
  };
  const std::size_t start = past(from, USET_SPAN_NOT_CONTAINED);
  if (start == text.size()) return {};
  return capture(start, parts.class_repeats ? past(start, USET_SPAN_SIMPLE)
                                            : skip_code_points(text, start, 1));
}

bool RegexRunner::occurs_in(std::string_view text) {
  return matcher_ ? matcher_->occurs_in(text) : simple_match(text, 0).is_set;
}

void RegexRunner::require_progress() {
  if (!makes_progress_ && occurs_in(""))
    throw_failure("FORX0003",
                  "the pattern " + quoted_briefly(pattern_) + " matches the empty string");
  makes_progress_ = true;
}

void RegexRunner::for_each_match(std::string_view text, const OnMatch& found) {
  if (matcher_) return matcher_->for_each_match(text, found);
  for (Capture match = simple_match(text, 0); match.is_set; match = simple_match(text, match.end))
    found({&match, 1});
}

std::span<const std::size_t> RegexRunner::outer_groups() const {
  return regex_->parts.outer_groups;
}

}  // namespace goddag::detail
