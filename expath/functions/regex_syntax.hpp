// XPath's regular expressions, translated for ICU.
//
// The two syntaxes look alike but mean other things by `\w`, `.`, `$` and a flag for case. So each
// class is worked out here as a set of characters, and ICU is given its ranges.
#pragma once

#include <unicode/uniset.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

struct TranslatedRegex {
  std::string for_icu;
  /// For each group from 1 on, at that index, the group that it lies in; 0 for none.
  std::vector<std::size_t> outer_groups{0};

  // Two shapes are common, and are searched for without ICU's matcher.
  /// The text, if the pattern is just that.
  std::optional<std::string> literal;
  /// The class, if the pattern is just one class, or one class and `+`.
  std::optional<icu::UnicodeSet> only_class;
  bool class_repeats = false;
};

/// Fails with FORX0001 for a wrong flag, and FORX0002 for a wrong pattern.
TranslatedRegex translate_regex(std::string_view pattern, std::string_view flags);

}  // namespace goddag::detail
