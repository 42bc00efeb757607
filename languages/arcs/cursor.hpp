// The words and signs of a query. What a character means depends on where it stands, as in [:h*],
// so the parser asks for what it expects.
#pragma once

#include "languages/arcs/syntax.hpp"

namespace goddag::detail::annotation {

class Cursor {
 public:
  /// Throws QueryError unless the text is UTF-8.
  Cursor(std::string_view text, const Constants& constants);

  /// Of the next sign. Spaces and comments are always passed over.
  std::size_t offset() const { return at_; }
  bool at_end() const { return at_ == text_.size(); }
  bool is_on_new_line() const;
  /// All from an offset to the end of what was last taken.
  std::string_view taken_since(std::size_t offset) const;

  bool sees(std::string_view sign) const { return text_.substr(at_).starts_with(sign); }
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  /// In small letters or in capitals.
  bool accept_keyword(std::string_view keyword);

  /// A variable, word, string or number; nothing if none comes next.
  std::optional<Term> simple_term();
  /// A string, or else all up to a space or one of the signs, as a variable, number or word.
  std::optional<Term> loose_term(std::string_view signs);

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const;
  [[noreturn]] void expected(std::string_view what) const;

 private:
  Term take(Term::Kind kind, std::size_t length);
  void skip(std::size_t length);
  Term quoted();
  /// None unless `$name` comes next, and names a constant.
  std::optional<Term> given_constant();

  std::string_view text_;
  const Constants* constants_;
  std::size_t at_ = 0;
  std::size_t taken_ = 0;
};

}  // namespace goddag::detail::annotation
