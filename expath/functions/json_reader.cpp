#include "expath/functions/json_reader.hpp"

#include "expath/values/binary.hpp"
#include "expath/values/failure.hpp"
#include "expath/values/memory.hpp"
#include "expath/watch.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

constexpr std::string_view escape_letters = R"("\/bfnrt)";
constexpr std::string_view escaped_characters = "\"\\/\b\f\n\r\t";

std::optional<char32_t> take_code_unit(std::string_view& text) {
  const auto bytes =
      text.starts_with('u') && text.size() >= 5 ? parse_hex(text.substr(1, 4)) : std::nullopt;
  if (!bytes) return std::nullopt;
  text.remove_prefix(5);
  return static_cast<unsigned char>((*bytes)[0]) << 8 | static_cast<unsigned char>((*bytes)[1]);
}

class JsonTextReader {
 public:
  JsonTextReader(std::string_view text, const JsonOptions& options, JsonHandler& handler)
      : text_{text}, rest_{text}, options_{options}, handler_{handler} {}

  void read() {
    if (rest_.starts_with("\uFEFF")) rest_.remove_prefix(3);
    value(0);
    skip_spaces();
    if (!rest_.empty()) fail("the end");
  }

 private:
  using Kind = JsonHandler::Kind;

  [[noreturn]] void fail(std::string_view wanted) const {
    const std::string_view before = text_.substr(0, text_.size() - rest_.size());
    throw_failure("FOJS0001",
                  fmt::format("expected {} at line {}, column {} of the JSON", wanted,
                              std::ranges::count(before, '\n') + 1,
                              count_code_points(before.substr(before.rfind('\n') + 1)) + 1));
  }
  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(whitespace), rest_.size()));
  }
  bool accept_here(std::string_view word) {
    const bool found = rest_.starts_with(word);
    if (found) rest_.remove_prefix(word.size());
    return found;
  }
  bool accept(std::string_view word) {
    skip_spaces();
    return accept_here(word);
  }

  void value(std::size_t depth) {
    constexpr std::size_t deepest = 1000;
    if (depth > deepest)
      exceed_limit(fmt::format("the JSON nests deeper than the limit of {}", deepest));
    checkpoint();
    if (accept("{")) return members(Kind::map, "}", depth);
    if (accept("[")) return members(Kind::array, "]", depth);
    if (accept("\"")) return handler_.scalar(Kind::string, string());
    if (accept("null")) return handler_.scalar(Kind::null, "");
    for (const std::string_view word : {"true", "false"}) {
      if (accept(word)) return handler_.scalar(Kind::boolean, word);
    }
    number();
  }

  void members(Kind kind, std::string_view close, std::size_t depth) {
    handler_.open(kind);
    if (accept(close)) return handler_.close();
    do {
      if (kind == Kind::map) {
        if (!accept("\"")) fail("a key in quotes");
        handler_.key(string());
        if (!accept(":")) fail("':'");
      }
      value(depth + 1);
    } while (accept(","));
    if (!accept(close)) fail(fmt::format("',' or '{}'", close));
    handler_.close();
  }

  void digits(std::string_view wanted) {
    const std::size_t count = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    if (count == 0) fail(wanted);
    rest_.remove_prefix(count);
  }

  void number() {
    const std::string_view start = rest_;
    accept_here("-");
    if (!accept_here("0")) digits("a value");
    if (accept_here(".")) digits("a digit");
    if (accept_here("e") || accept_here("E")) {
      if (!accept_here("+")) accept_here("-");
      digits("a digit");
    }
    handler_.scalar(Kind::number, start.substr(0, start.size() - rest_.size()));
  }

  /// After the opening quote.
  std::string string() {
    std::string out;
    while (!accept_here("\"")) {
      if (rest_.empty() || static_cast<unsigned char>(rest_[0]) < ' ') fail("a closing quote");
      const std::string_view start = rest_;
      std::optional<char32_t> character;
      if (accept_here("\\")) {
        character = take_json_escape(rest_);
        if (!character) fail("a valid escape");
      } else {
        std::size_t length = 0;
        character = next_code_point(rest_, length);
        rest_.remove_prefix(length);
      }
      add(out, *character, start.substr(0, start.size() - rest_.size()));
    }
    return out;
  }

  void add(std::string& out, char32_t character, std::string_view written) const {
    const bool is_valid = is_xml_character(character);
    if (options_.keeps_escapes && (!is_valid || is_control(character) || character == '\\')) {
      out += json_escape_of(character);
    } else if (is_valid) {
      append_code_point(out, character);
    } else {
      out += options_.fallback(written.starts_with('\\') ? std::string{written}
                                                         : json_escape_of(character));
      check_string_size(out.size());
    }
  }

  std::string_view text_;
  std::string_view rest_;
  const JsonOptions& options_;
  JsonHandler& handler_;
};

}  // namespace

std::optional<char32_t> take_json_escape(std::string_view& text) {
  if (const std::size_t known = text.empty() ? text.npos : escape_letters.find(text[0]);
      known != text.npos) {
    text.remove_prefix(1);
    return escaped_characters[known];
  }
  const std::optional<char32_t> first = take_code_unit(text);
  if (!first || *first >> 10 != 0xD800 >> 10 || !text.starts_with('\\')) return first;
  std::string_view ahead = text.substr(1);
  const std::optional<char32_t> second = take_code_unit(ahead);
  if (!second || *second >> 10 != 0xDC00 >> 10) return first;
  text = ahead;
  return 0x10000 + ((*first & 0x3FF) << 10 | (*second & 0x3FF));
}

std::string json_escape_of(char32_t character) {
  const std::size_t known = character < 0x80 ? escaped_characters.find(static_cast<char>(character))
                                             : std::string_view::npos;
  if (known != std::string_view::npos) return {'\\', escape_letters[known]};
  if (character < 0x10000) return fmt::format("\\u{:04X}", static_cast<std::uint32_t>(character));
  return json_escape_of(0xD800 + ((character - 0x10000) >> 10)) +
         json_escape_of(0xDC00 + (character & 0x3FF));
}

void read_json(std::string_view text, const JsonOptions& options, JsonHandler& handler) {
  JsonTextReader{text, options, handler}.read();
}

}  // namespace goddag::detail
