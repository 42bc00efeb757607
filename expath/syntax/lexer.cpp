#include "expath/syntax/lexer.hpp"

#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

/// Each comes before any that is the beginning of it.
constexpr std::array<std::string_view, 32> symbols{
    "//", "::", "..", "!=", "<=", ">=", "<<", ">>", "||", "=>", ":=", "/", "(", ")", "[", "]",
    ".",  "@",  ",",  "|",  "+",  "-",  "*",  "=",  "<",  ">",  "{",  "}", "!", "?", "#", ":"};

class Lexer {
 public:
  Lexer(std::string_view query, bool is_xpath31) : query_{query}, is_xpath31_{is_xpath31} {
    if (const std::size_t bad = find_invalid_utf8(query); bad != std::string_view::npos) {
      fail("the query is not UTF-8", bad);
    }
  }

  Token next() {
    skip_blanks();
    if (at_ == query_.size()) return {Token::Kind::end, {}, at_};
    if (peek() == '"' || peek() == '\'') return string();
    if (is_digit(0) || (peek() == '.' && is_digit(1))) return number();
    if (peek() == '$') return variable();
    if (const std::size_t length = name_length(at_); length > 0) {
      return take(Token::Kind::name, length);
    }
    for (const std::string_view symbol : symbols) {
      if (query_.substr(at_).starts_with(symbol)) return take(Token::Kind::symbol, symbol.size());
    }
    fail_on_character();
  }

 private:
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < query_.size() ? query_[at_ + ahead] : '\0';
  }
  bool is_digit(std::size_t ahead) const { return peek(ahead) >= '0' && peek(ahead) <= '9'; }

  Token take(Token::Kind kind, std::size_t length) {
    const Token token{kind, query_.substr(at_, length), at_};
    at_ += length;
    return token;
  }

  /// Whitespace and comments, which nest.
  void skip_blanks() {
    std::size_t depth = 0;
    std::size_t opened = 0;
    while (at_ < query_.size()) {
      if (peek() == '(' && peek(1) == ':') {
        if (depth++ == 0) opened = at_;
        at_ += 2;
      } else if (depth > 0 && peek() == ':' && peek(1) == ')') {
        --depth;
        at_ += 2;
      } else if (depth > 0 || is_whitespace(peek())) {
        ++at_;
      } else {
        return;
      }
    }
    if (depth > 0) fail("this comment is not closed by ':)'", opened);
  }

  /// That of the `Q{uri}` that a text begins with, or 0. `Q{2}` is the step Q with a where-list.
  static std::size_t braced_uri_length(std::string_view text) {
    if (!text.starts_with("Q{")) return 0;
    const std::size_t close = text.find_first_of("{}", 2);
    if (close == text.npos || text[close] == '{') return 0;
    const std::string_view uri = trim(text.substr(2, close - 2));
    const std::string_view first = trim(uri.substr(0, uri.find(',')));
    const bool is_where_list =
        uri.find_first_of("0123456789") == 0 || first == "end" || first == "all";
    return is_where_list ? 0 : close + 1;
  }

  std::size_t name_length(std::size_t from) const {
    const std::string_view rest = query_.substr(from);
    const auto with_local_part = [&](std::size_t before, std::size_t otherwise) {
      const std::string_view local = rest.substr(before);
      const std::size_t length =
          local.starts_with('*') && rest[0] != '*' ? 1 : ncname_length(local);
      return length == 0 ? otherwise : before + length;
    };
    if (rest.starts_with("*:")) return with_local_part(2, 0);
    if (const std::size_t uri = braced_uri_length(rest); uri > 0) return with_local_part(uri, 1);
    const std::size_t first = ncname_length(rest);
    if (first == 0 || !rest.substr(first).starts_with(':')) return first;
    return with_local_part(first + 1, first);
  }

  Token string() {
    std::size_t end = at_;
    while (end < query_.size() && query_[end] == peek()) {
      end = query_.find(peek(), end + 1);
      if (end++ == std::string_view::npos) fail("this string has no closing quote", at_);
    }
    return take(Token::Kind::string, end - at_);
  }

  Token number() {
    std::size_t length = 0;
    while (is_digit(length)) ++length;
    // "1..3" is three tokens.
    if (peek(length) == '.' && peek(length + 1) != '.') ++length;
    while (is_digit(length)) ++length;
    if (peek(length) == 'e' || peek(length) == 'E') {
      const std::size_t sign = peek(length + 1) == '+' || peek(length + 1) == '-' ? 1 : 0;
      if (!is_digit(length + 1 + sign))
        fail("expected the digits of an exponent", at_ + length + 1);
      for (length += 1 + sign; is_digit(length);) ++length;
    }
    if (is_xpath31_ && ncname_length(query_.substr(at_ + length)) > 0)
      fail("a space must part a number from a name", at_ + length);
    return take(Token::Kind::number, length);
  }

  Token variable() {
    const std::size_t dollar = at_++;
    skip_blanks();
    Token token = take(Token::Kind::variable, name_length(at_));
    if (token.text.empty() || token.is_wildcard())
      fail("expected the name of a variable after '$'", dollar + 1);
    token.offset = dollar;
    return token;
  }

  [[noreturn]] void fail_on_character() const {
    std::size_t end = at_;
    const char32_t character = next_code_point(query_, end);
    std::string message =
        character > ' ' && character < 0x7F
            ? fmt::format("unexpected '{}'", peek())
            : fmt::format("unexpected character U+{:04X}", static_cast<std::uint32_t>(character));
    if (character >= U'‘' && character <= U'‟') message += "; strings take plain quotes, ' or \"";
    if (character == '&') message += "; the operator is 'and'";
    fail(message, at_);
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, std::string{query_}, offset, "XPST0003"};
  }

  std::string_view query_;
  bool is_xpath31_;
  std::size_t at_ = 0;
};

}  // namespace

std::string Token::unquoted() const {
  std::string value;
  for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == text[0] ? 2 : 1)
    value += text[at];
  return value;
}

std::vector<Token> tokenize(std::string_view query, bool is_xpath31) {
  Lexer lexer{query, is_xpath31};
  std::vector<Token> tokens{lexer.next()};
  while (tokens.back().kind != Token::Kind::end) tokens.push_back(lexer.next());
  return tokens;
}

}  // namespace goddag::detail
