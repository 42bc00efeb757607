#include "languages/xmlql/scanner.hpp"

#include "expath/syntax/parser.hpp"
#include "goddag/utf8.hpp"
#include "parsers/entities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {
namespace {

/// 0 unless the name is that of a character or of one of XML's five entities.
char32_t referenced(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> entities{
      {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [known, character] : entities) {
    if (name == known) return character;
  }
  return name.starts_with('#') ? numbered_character(name.substr(1)) : 0;
}

}  // namespace

Scanner::Nesting::Nesting(Scanner& scanner) : scanner_{scanner} {
  if (++scanner.depth_ <= max_query_nesting) return;
  scanner.fail(fmt::format("the query nests deeper than the limit of {}", max_query_nesting),
               scanner.at_);
}

Scanner::Scanner(const Script& script) : script_{script}, text_{script.text} {
  if (text_.size() > max_query_bytes) {
    fail(fmt::format("the query is longer than the limit of {} bytes", max_query_bytes),
         max_query_bytes);
  }
  if (const std::size_t bad = find_invalid_utf8(text_); bad != text_.npos)
    fail("the query is not UTF-8", bad);
}

std::size_t Scanner::offset() {
  for (;;) {
    at_ = std::min(text_.find_first_not_of(whitespace, at_), text_.size());
    const std::string_view ahead = text_.substr(at_);
    if (ahead.starts_with("//")) {
      at_ += std::min(ahead.find('\n'), ahead.size());
    } else if (ahead.starts_with("<!--")) {
      if (ahead.find("-->") == ahead.npos) fail("this comment has no end", at_);
      at_ += ahead.find("-->") + 3;
    } else {
      return at_;
    }
  }
}

std::string_view Scanner::since(std::size_t offset) const {
  return trim(text_.substr(offset, at_ - offset));
}

std::string_view Scanner::rest() {
  return text_.substr(offset());
}

bool Scanner::after_space() {
  return offset() > 0 && is_whitespace(text_[at_ - 1]);
}

bool Scanner::accept(std::string_view sign) {
  const bool found = at(sign);
  if (found) at_ += sign.size();
  return found;
}

void Scanner::expect(std::string_view sign) {
  if (!accept(sign)) fail_expecting(fmt::format("'{}'", sign));
}

bool Scanner::at_word(std::string_view word, bool exactly) {
  const std::string_view ahead = rest();
  const auto folded = [exactly](char byte) { return exactly ? byte : ascii_lower(byte); };
  return std::ranges::equal(ahead.substr(0, ncname_length(ahead)), word, {}, folded, folded);
}

bool Scanner::accept_word(std::string_view word) {
  const bool found = at_word(word);
  if (found) at_ += word.size();
  return found;
}

std::string_view Scanner::next_name(bool in_path) {
  const std::string_view ahead = rest();
  std::size_t length = ncname_length(ahead);
  if (length > 0 && ahead.substr(length).starts_with(':')) {
    if (const std::size_t local = ncname_length(ahead.substr(length + 1))) length += 1 + local;
  }
  const std::string_view found = ahead.substr(0, length);
  return in_path ? found.substr(0, found.find('.')) : found;
}

std::string_view Scanner::name(std::string_view wanted, bool in_path) {
  const std::string_view found = next_name(in_path);
  if (found.empty()) fail_expecting(wanted);
  at_ += found.size();
  return found;
}

bool Scanner::at_variable() {
  return at("$") && ncname_length(text_.substr(at_ + 1)) > 0;
}

std::string_view Scanner::variable_name() {
  if (!at_variable()) fail_expecting("a variable");
  std::string_view found = text_.substr(at_ + 1, ncname_length(text_.substr(at_ + 1)));
  found = found.substr(0, found.find('.'));
  // As in "$from-$to".
  found = found.substr(0, found.find_last_not_of('-') + 1);
  at_ += 1 + found.size();
  return found;
}

std::string Scanner::string() {
  if (!at_string()) fail_expecting("a string in quotes");
  const std::size_t first = at_ + 1;
  const std::size_t end = text_.find(text_[at_], first);
  if (end == text_.npos) fail("this string has no closing quote", at_);
  at_ = end + 1;
  return decoded(first, end);
}

std::string Scanner::constant() {
  if (at_string()) return string();
  if (!next_name().empty()) return std::string{name({})};
  const std::string_view number = rest().substr(0, rest().find_first_not_of("-.0123456789"));
  if (number.empty()) fail_expecting("a variable, a string or a number");
  at_ += number.size();
  return std::string{number};
}

bool Scanner::at_slashes() {
  const std::size_t next = std::min(text_.find_first_not_of(whitespace, at_), text_.size());
  const bool found = text_.substr(next).starts_with("//");
  if (found) at_ = next;
  return found;
}

bool Scanner::at_boundary() {
  const std::size_t end_of_word = at_;
  return offset() == text_.size() || at("<") || at("{") || at("}") || at_variable() ||
         !since(end_of_word).empty();
}

bool Scanner::is_whole_string() {
  if (!at_string()) return false;
  const std::size_t first = at_;
  const std::size_t end = text_.find(text_[first], first + 1);
  // Apostrophes are common in text, and would pair across its tags.
  if (end == text_.npos || (text_[first] == '\'' && text_.find('<', first) < end)) return false;
  at_ = end + 1;
  const bool is_whole = at_boundary() || at_word("WHERE", true) || at_word("FUNCTION", true);
  at_ = first;
  return is_whole;
}

std::size_t Scanner::pass_word() {
  return at_ = std::min(text_.find_first_of("<{}$ \t\r\n", at_ + 1), text_.size());
}

std::string Scanner::decoded(std::size_t first, std::size_t end) const {
  constexpr std::size_t longest_reference = 12;
  std::string text;
  for (std::size_t at = first; at < end; ++at) {
    const std::string_view ahead = text_.substr(at, std::min(end - at, longest_reference));
    const std::size_t length = ahead[0] == '&' ? ahead.find(';') : ahead.npos;
    if (const char32_t character =
            length == ahead.npos ? 0 : referenced(ahead.substr(1, length - 1))) {
      append_code_point(text, character);
      at += length;
    } else {
      text += ahead[0];
    }
  }
  return text;
}

void Scanner::fail_expecting(std::string_view wanted) {
  fail(fmt::format("expected {}{}", wanted, rest().empty() ? ", but the query ends" : " here"),
       offset());
}

}  // namespace goddag::detail::ql
