// The words and signs of a query. What a character means depends on where it is, so the parsers
// ask for what they expect.
#pragma once

#include "languages/xmlql/syntax.hpp"

#include <string>
#include <string_view>

namespace goddag::detail::ql {

/// Every method but advance() and text() first passes over whitespace and comments.
/// All throw QueryError.
class Scanner {
 public:
  /// While it lives, one more level of brackets is open.
  class Nesting {
   public:
    explicit Nesting(Scanner& scanner);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --scanner_.depth_; }

   private:
    Scanner& scanner_;
  };

  explicit Scanner(const Script& script);

  const Script& script() const { return script_; }

  /// Of the next word or sign.
  std::size_t offset();
  void go_back_to(std::size_t offset) { at_ = offset; }
  std::string_view since(std::size_t offset) const;
  std::string_view rest();
  /// Whether whitespace comes before the next word or sign.
  bool after_space();

  bool at(std::string_view sign) { return rest().starts_with(sign); }
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  /// In either case, unless `exactly`.
  bool at_word(std::string_view word, bool exactly = false);
  bool accept_word(std::string_view word);

  /// The XML name that comes next, with its prefix; empty if none does. Within a path it ends at a
  /// dot, and so does a variable's.
  std::string_view next_name(bool in_path = false);
  std::string_view name(std::string_view wanted, bool in_path = false);
  /// Less the dollar sign.
  std::string_view variable_name();
  bool at_variable();
  bool at_string() { return at("\"") || at("'"); }
  std::string string();
  /// A string, or else a number or word as it stands.
  std::string constant();
  /// Content up to the next tag, variable, comment or brace, or where `ends()` says so between two
  /// words; trimmed. If all of it is one string, that string.
  template <typename Ends>
  std::string text(Ends ends) {
    if (is_whole_string()) return string();
    const std::size_t first = offset();
    std::size_t end = first;
    do {
      end = pass_word();
    } while (at_slashes() || (!at_boundary() && !ends()));
    return decoded(first, at_ = end);
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    script_.fail(message, offset);
  }
  [[noreturn]] void fail_expecting(std::string_view wanted);

 private:
  /// Within a text they begin no comment.
  bool at_slashes();
  bool at_boundary();
  bool is_whole_string();
  std::size_t pass_word();
  /// With XML's own references replaced.
  std::string decoded(std::size_t first, std::size_t end) const;

  const Script& script_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace goddag::detail::ql
