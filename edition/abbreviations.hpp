// The abbreviations at whose full stop no sentence ends.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace goddag::detail {

/// ICU's list for a language, and some titles. ICU's own filter is not used, as it takes any word
/// that ends like an abbreviation for one: the German "hier." for "r.".
class Abbreviations {
 public:
  /// For a text of no stated language, English's serve.
  explicit Abbreviations(const std::string& language);

  /// Whether the last word of a text, which has single spaces, is one of them.
  bool end(std::string_view text) const;

 private:
  std::set<std::string, std::less<>> words_{"Dr.",     "Prof.", "St.",  "Mr.", "Mrs.",
                                            "Messrs.", "Rev.",  "Mme.", "Hr.", "Hrn."};
};

}  // namespace goddag::detail
