#pragma once

#include <string>
#include <string_view>

namespace goddag::detail {

/// An error of XPath's, thrown by code that works on values and knows nothing of the query. The
/// operator that called it turns this into a QueryError, with its own place.
struct Failure {
  /// The W3C's, such as "XPTY0004".
  std::string code;
  std::string message;
};

[[noreturn]] void throw_failure(std::string_view code, std::string message);

/// A text in quotes for a message, cut short if it is long.
std::string quoted_briefly(std::string_view text);

}  // namespace goddag::detail
