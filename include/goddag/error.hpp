// The error model: every failure is an exception derived from Error.
#pragma once

#include <goddag/api.hpp>

#include <cstddef>
#include <stdexcept>
#include <string>

namespace goddag {

/// A place in a file. Lines and columns count from 1; what is unknown is empty or 0.
struct Place {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Something doubtful that did not stop the work.
struct Warning {
  Place place;
  std::string message;
};

/// "file:line:column", less the parts that are unknown.
GODDAG_API std::string to_string(const Place& place);

/// "file:line:column: warning: message", less the parts that are unknown.
GODDAG_API std::string to_string(const Warning& warning);

/// The base of all that the library throws. what() is the place and the message, ready to print.
class GODDAG_API Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, Place place = {});

  /// Where the fault lies; empty if it concerns no file.
  const Place& place() const noexcept { return place_; }
  /// The cause, without the place.
  const std::string& message() const noexcept { return message_; }

 protected:
  Error(const std::string& what, std::string message, Place place);

 private:
  std::string message_;
  Place place_;
};

/// An input is missing or malformed, or its text differs from the others'.
class GODDAG_API InputError : public Error {
 public:
  using Error::Error;
};

/// An output could not be written.
class GODDAG_API OutputError : public Error {
 public:
  using Error::Error;
};

/// An input or an evaluation went past a limit.
class GODDAG_API LimitError : public Error {
 public:
  using Error::Error;
};

/// The caller had an evaluation stopped.
class GODDAG_API Cancelled : public Error {
 public:
  using Error::Error;
};

/// An argument or option is wrong.
class GODDAG_API UsageError : public Error {
 public:
  using Error::Error;
};

/// A query is wrong. what() shows the query with a caret under the place.
class GODDAG_API QueryError : public Error {
 public:
  QueryError(const std::string& message, std::string expression, std::size_t offset,
             std::string code = {});

  /// The W3C's name for the error, such as "XPTY0004"; empty if it has none.
  const std::string& code() const noexcept { return code_; }
  /// The query as it was given.
  const std::string& expression() const noexcept { return expression_; }
  /// Where the fault lies, in bytes from the start of expression().
  std::size_t offset() const noexcept { return offset_; }

 private:
  std::string expression_;
  std::size_t offset_;
  std::string code_;
};

}  // namespace goddag
