#pragma once

#include "expath/functions/pattern.hpp"
#include "goddag/node_table.hpp"

#include <goddag/search.hpp>

#include <string>
#include <unordered_map>
#include <vector>

namespace goddag::detail {

/// Finds a phrase in a text by making both plain: with one space for each run of whitespace, in one
/// Unicode spelling, and perhaps without case or diacritics. For one thread.
class Phrase {
 public:
  /// Throws UsageError.
  Phrase(std::string_view phrase, const SearchOptions& options);

  /// In order, and none overlap.
  std::vector<Slice> find_in(std::string_view text);

 private:
  struct PlainText {
    std::string text;
    /// For each byte, where its character begins in the original; and lastly the original's size.
    std::vector<Offset> origins;
  };

  PlainText made_plain(std::string_view text);
  const std::string& plain_form(char32_t character);
  bool has_fitting_edges(std::string_view plain, std::size_t start, std::size_t end) const;

  const SearchOptions& options_;
  std::string wanted_;
  /// Only for a regular expression.
  std::unique_ptr<Matcher> matcher_;
  std::unordered_map<char32_t, std::string> forms_;
};

}  // namespace goddag::detail
