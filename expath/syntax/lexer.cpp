#include "expath/syntax/lexer.hpp"

#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

/// Each comes before any that is the beginning of it.
constexpr std::array<std::string_view, 23> symbols{"//", "::", "..", "!=", "<=", ">=", "/", "(",
                                                   ")",  "[",  "]",  ".",  "@",  ",",  "|", "+",
                                                   "-",  "*",  "=",  "<",  ">",  "{",  "}"};

class Lexer {
 public:
  explicit Lexer(std::string_view query) : query_{query} {
    if (const std::size_t bad = find_invalid_utf8(query); bad != std::string_view::npos) {
      fail("the query is not UTF-8", bad);
    }
  }

  Token next() {
    while (is_whitespace(peek())) ++at_;
    if (at_ == query_.size()) return {Token::Kind::end, {}, at_};
    if (peek() == '"' || peek() == '\'') return string();
    if (is_digit(0) || (peek() == '.' && is_digit(1))) return number();
    if (peek() == '{' || peek() == '}') in_braces_ = peek() == '{';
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

  std::size_t name_length(std::size_t from) const {
    const std::string_view rest = query_.substr(from);
    const std::size_t first = ncname_length(rest);
    if (first == 0 || !rest.substr(first).starts_with(':')) return first;
    const std::string_view local = rest.substr(first + 1);
    const std::size_t second = local.starts_with('*') ? 1 : ncname_length(local);
    return second == 0 ? first : first + 1 + second;
  }

  Token string() {
    const std::size_t close = query_.find(peek(), at_ + 1);
    if (close == std::string_view::npos) fail("this string has no closing quote", at_);
    Token token = take(Token::Kind::string, close + 1 - at_);
    token.text = token.text.substr(1, token.text.size() - 2);
    return token;
  }

  Token number() {
    std::size_t length = 0;
    while (is_digit(length)) ++length;
    if (in_braces_ && length > 0) return take(Token::Kind::number, length);
    if (peek(length) == '.') ++length;
    while (is_digit(length)) ++length;
    if (peek(length) == 'e' || peek(length) == 'E') {
      fail("a number has no exponent: write it out in digits", at_ + length);
    }
    return take(Token::Kind::number, length);
  }

  Token variable() {
    const std::size_t length = name_length(at_ + 1);
    if (length == 0) fail("expected the name of a variable after '$'", at_ + 1);
    Token token = take(Token::Kind::variable, length + 1);
    token.text.remove_prefix(1);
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
    if (character == '!') message += "; the function is not()";
    fail(message, at_);
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, std::string{query_}, offset};
  }

  std::string_view query_;
  std::size_t at_ = 0;
  /// There "1..3" is three tokens.
  bool in_braces_ = false;
};

}  // namespace

std::vector<Token> tokenize(std::string_view query) {
  Lexer lexer{query};
  std::vector<Token> tokens{lexer.next()};
  while (tokens.back().kind != Token::Kind::end) tokens.push_back(lexer.next());
  return tokens;
}

}  // namespace goddag::detail
