#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

struct Token {
  enum class Kind : std::uint8_t { end, symbol, name, variable, number, string };

  Kind kind;
  /// Less the dollar sign of a variable. A name may be `prefix:*`, `*:local` or `Q{uri}local`.
  std::string_view text;
  std::size_t offset;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool is_word(std::string_view word) const { return kind == Kind::name && text == word; }
  bool is_wildcard() const { return text.starts_with('*') || text.ends_with('*'); }
  /// Of a string: less its quotes, and with doubled ones made single.
  std::string unquoted() const;
};

/// The tokens, less comments, and last one of the kind `end`. Whether `*` or a name is an operator
/// is left to the parser. Throws QueryError.
std::vector<Token> tokenize(std::string_view query, bool is_xpath31);

}  // namespace goddag::detail
