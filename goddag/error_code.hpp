// The text of an error in a query, for those who read it and cannot ask for QueryError::code().
#pragma once

#include <goddag/error.hpp>

#include <string>

namespace goddag::detail {

/// As what(), with the W3C's code after the message.
inline std::string what_with_code(const QueryError& error) {
  if (error.code().empty()) return error.what();
  const std::string message = error.message() + " [" + error.code() + ']';
  return QueryError{message, error.expression(), error.offset()}.what();
}

}  // namespace goddag::detail
