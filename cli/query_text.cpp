#include "cli/query_text.hpp"

#include "goddag/error_code.hpp"
#include "parsers/text_window.hpp"

#include <algorithm>

namespace goddag::cli {

void QueryText::add_option(Parser& parser) {
  parser.option("-f,--file", "FILE", "Take the query from this file instead of QUERY",
                text_into(file_));
}

void QueryText::take_from(std::vector<std::string>& operands) {
  if (std::ranges::count(operands, "-") + (file_ == "-" ? 1 : 0) > 1)
    throw UsageError{"standard input can be read only once"};
  if (!file_ && operands.empty())
    throw UsageError{"a query is needed, or -f and a file that has one"};
  text_ = file_ ? read_text(source_of(*file_)) : operands.front();
  if (!file_) operands.erase(operands.begin());
}

Status QueryText::placing_errors(const std::function<Status()>& work) const {
  try {
    return work();
  } catch (const QueryError& error) {
    if (!file_ || error.expression() != text_) throw;
    const std::string_view before = std::string_view{text_}.substr(0, error.offset());
    throw UsageError{detail::what_with_code(error),
                     detail::place_after({source_of(*file_).path(), 1, 1}, before)};
  }
}

}  // namespace goddag::cli
