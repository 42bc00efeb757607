#include "languages/arcs/cursor.hpp"

#include "expath/numbers.hpp"
#include "expath/syntax/parser.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <cmath>

namespace goddag::detail::annotation {
namespace {

bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

/// Of the letters, marks, digits and underscores that the text begins with.
std::size_t letters_in(std::string_view text) {
  std::size_t length = 0;
  for (std::size_t next = 0; next < text.size(); length = next) {
    const auto character = static_cast<UChar32>(next_code_point(text, next));
    const auto kinds = U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK;
    if (character != '_' && (U_GET_GC_MASK(character) & kinds) == 0) break;
  }
  return length;
}

std::size_t variable_in(std::string_view text) {
  std::size_t length = letters_in(text);
  if (length == 0) return 0;
  std::size_t second = 0;
  const bool is_capital = u_isupper(static_cast<UChar32>(next_code_point(text, second))) != 0;
  if (!is_capital) return text.substr(0, length) == "_" ? 1 : 0;
  for (std::size_t next = length; next < text.size(); length = next) {
    const char32_t character = next_code_point(text, next);
    if (character != U'\'' && character != U'’' && character != U'′') break;
  }
  return length;
}

/// A word may have hyphens in it, but end-start is a difference.
std::size_t word_in(std::string_view text) {
  std::size_t length = letters_in(text);
  const std::string_view first = text.substr(0, length);
  if (length == 0 || first == "start" || first == "end" || first == "stop") return length;
  while (text.substr(length).starts_with('-') && letters_in(text.substr(length + 1)) > 0)
    length += 1 + letters_in(text.substr(length + 1));
  return length;
}

std::size_t number_in(std::string_view text) {
  std::size_t length = 0;
  const auto take_digits_after = [&](std::size_t signs) {
    if (!is_digit_at(text, length + signs)) return;
    for (length += signs; is_digit_at(text, length);) ++length;
  };
  take_digits_after(0);
  if (text.substr(length).starts_with('.')) take_digits_after(1);
  if (length > 0 && text.substr(length).starts_with('e'))
    take_digits_after(text.substr(length).starts_with("e-") ? 2 : 1);
  return length;
}

}  // namespace

Cursor::Cursor(std::string_view text, const Constants& constants)
    : text_{text}, constants_{&constants} {
  if (text.size() > max_query_bytes)
    fail(fmt::format("the query is longer than the limit of {} bytes", max_query_bytes),
         max_query_bytes);
  if (const std::size_t bad = find_invalid_utf8(text); bad != std::string_view::npos)
    throw QueryError{"the query is not UTF-8", std::string{text.substr(0, bad)}, bad};
  skip(0);
}

void Cursor::skip(std::size_t length) {
  taken_ = at_ += length;
  while (!at_end()) {
    if (sees("#")) {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (is_whitespace(text_[at_]) || sees("\u00A0")) {
      at_ = skip_code_points(text_, at_, 1);
    } else {
      break;
    }
  }
}

bool Cursor::is_on_new_line() const {
  return text_.substr(taken_, at_ - taken_).find_first_of("\r\n") != std::string_view::npos;
}

std::string_view Cursor::taken_since(std::size_t offset) const {
  return text_.substr(offset, taken_ - offset);
}

bool Cursor::accept(std::string_view sign) {
  if (!sees(sign)) return false;
  skip(sign.size());
  return true;
}

void Cursor::expect(std::string_view sign) {
  if (!accept(sign)) expected(fmt::format("'{}'", sign));
}

bool Cursor::accept_keyword(std::string_view keyword) {
  const std::string_view word = text_.substr(at_, word_in(text_.substr(at_)));
  const auto is_capital_of = [](char written, char small) { return written == small - 'a' + 'A'; };
  if (word != keyword && !std::ranges::equal(word, keyword, is_capital_of)) return false;
  skip(word.size());
  return true;
}

Term Cursor::take(Term::Kind kind, std::size_t length) {
  Term term{kind, at_, std::string{text_.substr(at_, length)}};
  skip(length);
  return term;
}

std::optional<Term> Cursor::given_constant() {
  if (!sees("$")) return std::nullopt;
  const std::size_t length = letters_in(text_.substr(at_ + 1));
  const auto given = constants_->find(std::string{text_.substr(at_ + 1, length)});
  if (given == constants_->end()) return std::nullopt;
  Term term = take(given->second.type() == Type::number ? Term::Kind::number : Term::Kind::string,
                   1 + length);
  term.text = given->second.string();
  return term;
}

Term Cursor::quoted() {
  Term term{Term::Kind::string, at_};
  const char quote = text_[at_];
  for (std::size_t from = at_ + 1;;) {
    const std::size_t end = text_.find(quote, from);
    if (end == std::string_view::npos) fail("the string is not closed", at_);
    term.text += text_.substr(from, end - from);
    if (!text_.substr(end + 1).starts_with(quote)) {
      skip(end + 1 - at_);
      return term;
    }
    term.text += quote;
    from = end + 2;
  }
}

std::optional<Term> Cursor::simple_term() {
  if (sees("\"") || sees("'")) return quoted();
  if (std::optional<Term> given = given_constant()) return given;
  const std::string_view rest = text_.substr(at_);
  if (const std::size_t length = number_in(rest); length > 0 && length >= letters_in(rest))
    return take(Term::Kind::number, length);
  if (const std::size_t length = variable_in(rest)) return take(Term::Kind::variable, length);
  if (const std::size_t length = word_in(rest)) return take(Term::Kind::word, length);
  return std::nullopt;
}

std::optional<Term> Cursor::loose_term(std::string_view signs) {
  if (sees("\"") || sees("'")) return quoted();
  if (std::optional<Term> given = given_constant()) return given;
  const std::string_view rest = text_.substr(at_);
  const std::string_view word =
      rest.substr(0, rest.find_first_of(std::string{whitespace} += signs));
  if (word.empty()) return std::nullopt;
  return take(variable_in(word) == word.size()  ? Term::Kind::variable
              : !std::isnan(parse_number(word)) ? Term::Kind::number
                                                : Term::Kind::word,
              word.size());
}

void Cursor::fail(const std::string& message, std::size_t offset) const {
  throw QueryError{message, std::string{text_}, offset};
}

void Cursor::expected(std::string_view what) const {
  const std::string_view rest = text_.substr(at_);
  const std::string_view next =
      rest.substr(0, std::max(letters_in(rest), skip_code_points(rest, 0, 1)));
  fail(fmt::format("{} is expected here, but {}", what,
                   at_end() ? "the query ends" : fmt::format("there is '{}'", next)),
       at_);
}

}  // namespace goddag::detail::annotation
