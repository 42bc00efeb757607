#include <goddag/error.hpp>

#include "goddag/utf8.hpp"

#include <algorithm>
#include <utility>

namespace goddag {
namespace {

std::string with_place(const Place& place, const std::string& message) {
  const std::string where = to_string(place);
  return detail::without_controls(where.empty() ? message : where + ": " + message);
}

/// The message, then the stretch of the query round the offset with a caret under it. Of a query
/// with several lines, it shows one, after its number.
std::string with_caret(const std::string& message, std::string_view query, std::size_t offset) {
  constexpr std::size_t reach = 60;
  offset = std::min(offset, query.size());
  std::string shown;
  if (query.find('\n') != query.npos) {
    const std::string_view before = query.substr(0, offset);
    const std::size_t start = before.rfind('\n') + 1;
    shown = std::to_string(std::ranges::count(before, '\n') + 1).append(" | ");
    query = query.substr(start, query.find('\n', offset) - start);
    offset -= start;
  }
  std::size_t first = offset > reach ? offset - reach : 0;
  while (first < offset && !detail::is_lead_byte(query[first])) ++first;
  const std::size_t last = detail::skip_code_points(query, offset, reach);

  if (first > 0) shown += "...";
  std::size_t indent = shown.size();
  for (std::size_t at = first; at < last;) {
    const bool before_caret = at < offset;
    const char32_t character = detail::next_code_point(query, at);
    detail::append_code_point(shown, detail::is_control(character) ? U' ' : character);
    if (before_caret) indent += detail::display_width(character);
  }
  if (last < query.size()) shown += "...";
  return detail::without_controls(message) + "\n  " + shown + "\n  " + std::string(indent, ' ') +
         '^';
}

}  // namespace

std::string to_string(const Place& place) {
  std::string text = place.file;
  if (place.line == 0) return text;
  text.append(text.empty() ? "" : ":").append(std::to_string(place.line));
  if (place.column != 0) text += ':' + std::to_string(place.column);
  return text;
}

std::string to_string(const Warning& warning) {
  return with_place(warning.place, "warning: " + warning.message);
}

Error::Error(const std::string& message, Place place)
    : std::runtime_error{with_place(place, message)}, message_{message}, place_{std::move(place)} {}

Error::Error(const std::string& what, std::string message, Place place)
    : std::runtime_error{what}, message_{std::move(message)}, place_{std::move(place)} {}

QueryError::QueryError(const std::string& message, std::string expression, std::size_t offset,
                       std::string code)
    : Error{with_caret(message, expression, offset), message, {}},
      expression_{std::move(expression)},
      offset_{offset},
      code_{std::move(code)} {}

}  // namespace goddag
