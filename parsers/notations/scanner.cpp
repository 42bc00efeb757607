#include "parsers/notations/scanner.hpp"

#include "goddag/utf8.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

namespace goddag::detail {

std::string_view Scanner::take(std::size_t length) {
  const std::string_view taken = rest().substr(0, length);
  at_ += taken.size();
  return taken;
}

bool Scanner::accept(std::string_view start) {
  if (!sees(start)) return false;
  at_ += start.size();
  return true;
}

std::string_view Scanner::take_through(std::string_view end, std::string_view what, Origin start) {
  const std::string_view taken = take(rest().find(end));
  if (!accept(end)) fail(fmt::format("{} is not closed by {}", what, end), start);
  return taken;
}

void Scanner::skip_whitespace() {
  take(rest().find_first_not_of(whitespace));
}

std::size_t Scanner::name_length(std::string_view text) {
  std::size_t length = 0;
  for (std::size_t next = 0; next < text.size(); length = next) {
    const char32_t character = next_code_point(text, next);
    const bool is_punctuation = character == ':' || character == '-' || character == '.';
    if (is_punctuation ? length == 0 : !continues_name(character)) break;
  }
  return length;
}

void Scanner::fail(const std::string& message, Origin origin) const {
  throw InputError{message, place(origin)};
}

void Scanner::expected(std::string_view what) {
  const std::string_view next = rest().substr(0, skip_code_points(rest(), 0, 1));
  fail(fmt::format("{} is expected here, but {}", what,
                   at_end() ? "the file ends" : "there is " + in_quotes(next)),
       origin());
}

}  // namespace goddag::detail
