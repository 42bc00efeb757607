// Reads JSON for parse-json() and json-to-xml(). These need a number as it is written, and an
// escape as it is written where it stands for no character of XML, which libraries do not keep.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

/// Is told of each value in order. Within an object, a key comes before each.
class JsonHandler {
 public:
  enum class Kind : std::uint8_t { map, array, string, number, boolean, null };

  JsonHandler() = default;
  JsonHandler(const JsonHandler&) = delete;
  JsonHandler& operator=(const JsonHandler&) = delete;
  virtual ~JsonHandler() = default;

  virtual void key(const std::string& name) = 0;
  virtual void scalar(Kind kind, std::string_view text) = 0;
  virtual void open(Kind kind) = 0;
  virtual void close() = 0;
};

struct JsonOptions {
  /// Backslashes and control characters stay as escapes.
  bool keeps_escapes = false;
  /// Otherwise, what stands for an escape that is no character of XML.
  std::function<std::string(std::string_view escape)> fallback;
};

/// Fails with FOJS0001.
void read_json(std::string_view text, const JsonOptions& options, JsonHandler& handler);

/// The character of the escape that the text begins with, after its backslash; the text moves past
/// it. A pair of surrogates gives one character. None if there is no valid escape.
std::optional<char32_t> take_json_escape(std::string_view& text);

/// As "\n", or "\u007F".
std::string json_escape_of(char32_t character);

}  // namespace goddag::detail
