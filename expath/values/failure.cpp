#include "expath/values/failure.hpp"

#include "goddag/utf8.hpp"

namespace goddag::detail {

void throw_failure(std::string_view code, std::string message) {
  throw Failure{std::string{code}, std::move(message)};
}

std::string quoted_briefly(std::string_view text) {
  constexpr std::size_t most = 40;
  const std::size_t end = skip_code_points(text, 0, most);
  return "'" + std::string{text.substr(0, end)} + (end < text.size() ? "…'" : "'");
}

}  // namespace goddag::detail
