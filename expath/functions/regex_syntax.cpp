#include "expath/functions/regex_syntax.hpp"

#include "expath/values/failure.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

using icu::UnicodeSet;

constexpr UChar32 last_code_point = 0x10FFFF;

UnicodeSet set_of_pattern(const char16_t* pattern) {
  UErrorCode status = U_ZERO_ERROR;
  return {icu::UnicodeString{pattern}, status};
}

/// For the letter of `\s`, `\d`, `\w`, `\i` or `\c`; none for any other.
std::optional<UnicodeSet> escaped_class(char letter) {
  switch (letter) {
    case 's': return set_of_pattern(uR"([\u0020\t\n\r])");
    case 'd': return set_of_pattern(u"[:Nd:]");
    case 'w': {
      static const UnicodeSet word_characters = set_of_pattern(u"[^[:P:][:Z:][:C:]]");
      return word_characters;
    }
    case 'c':
      return escaped_class('i')->addAll(
          set_of_pattern(uR"([\-.0-9\u00B7\u0300-\u036F\u203F\u2040])"));
    case 'i':
      return set_of_pattern(
          uR"([\:A-Z_a-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF)"
          uR"(\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD)"
          uR"(\U00010000-\U000EFFFF])");
    default: return std::nullopt;
  }
}

/// For "Lu" or "IsGreek".
std::optional<UnicodeSet> property_class(std::string_view name) {
  constexpr std::string_view categories =
      " L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C "
      "Cc Cf Co Cn ";
  const bool is_block = name.starts_with("Is");
  if (name.find_first_of(" _") != name.npos ||
      (!is_block && categories.find(fmt::format(" {} ", name)) == categories.npos)) {
    return std::nullopt;
  }
  // XML Schema has this name for all three areas.
  if (name == "IsPrivateUse") return set_of_pattern(u"[:Co:]");
  UErrorCode status = U_ZERO_ERROR;
  UnicodeSet found;
  found.applyPropertyAlias(is_block ? u"Block" : u"General_Category",
                           icu::UnicodeString::fromUTF8(name.substr(is_block ? 2 : 0)), status);
  return U_SUCCESS(status) != 0 ? std::optional{found} : std::nullopt;
}

/// For the flag x, which leaves whitespace within a class alone.
std::string without_spaces(std::string_view pattern) {
  std::string kept;
  std::size_t depth = 0;
  bool is_escaped = false;
  for (const char byte : pattern) {
    if (depth == 0 && is_whitespace(byte)) continue;
    kept += byte;
    if (!is_escaped && byte == '[') ++depth;
    if (!is_escaped && byte == ']' && depth > 0) --depth;
    is_escaped = !is_escaped && byte == '\\';
  }
  return kept;
}

class RegexTranslator {
 public:
  RegexTranslator(std::string_view pattern, std::string_view flags)
      : written_{pattern},
        flags_{flags},
        pattern_{has('x') && !has('q') ? without_spaces(pattern) : pattern} {}

  TranslatedRegex translate() && {
    if (has('q')) {
      while (!at_end()) add_character(take());
    } else {
      alternatives(0);
      if (!at_end()) fail("a ')' closes nothing");
    }
    if (pieces_ > 0 && pieces_ == plain_characters_) result_.literal = std::move(text_);
    if (pieces_ != 1) result_.only_class.reset();
    if (result_.only_class) result_.only_class->freeze();
    return std::move(result_);
  }

 private:
  bool has(char flag) const { return flags_.find(flag) != flags_.npos; }
  bool at_end() const { return at_ == pattern_.size(); }
  std::string_view rest() const { return std::string_view{pattern_}.substr(at_); }
  char32_t take() {
    if (at_end()) fail("it ends too soon");
    return next_code_point(pattern_, at_);
  }
  bool accept(std::string_view text) {
    const bool found = rest().starts_with(text);
    if (found) at_ += text.size();
    return found;
  }
  [[noreturn]] void fail(std::string_view reason) const {
    throw_failure("FORX0002",
                  fmt::format("{} is no valid pattern: {}", quoted_briefly(written_), reason));
  }
  void descend() {
    constexpr std::size_t deepest = 90;
    if (++depth_ > deepest) fail(fmt::format("it nests deeper than the limit of {}", deepest));
  }

  /// For all that is neither a character nor a class.
  void add_syntax(std::string_view text) {
    result_.for_icu += text;
    pieces_ += 2;
  }

  void add_class(UnicodeSet set) {
    set.remove(0xD800, 0xDFFF);
    if (set.isEmpty() != 0) return add_syntax("(?:(?!))");
    result_.for_icu += '[';
    for (std::int32_t range = 0; range < set.getRangeCount(); ++range)
      result_.for_icu +=
          fmt::format(R"(\x{{{:X}}}-\x{{{:X}}})", set.getRangeStart(range), set.getRangeEnd(range));
    result_.for_icu += ']';
    if (++pieces_ == 1) result_.only_class = set;
  }

  UnicodeSet characters(char32_t first, char32_t last) const {
    UnicodeSet set{static_cast<UChar32>(first), static_cast<UChar32>(last)};
    if (has('i')) set.closeOver(USET_CASE_INSENSITIVE).removeAllStrings();
    return set;
  }

  void add_character(char32_t character) {
    const UnicodeSet set = characters(character, character);
    if (set.size() > 1) return add_class(set);
    result_.for_icu += fmt::format(R"(\x{{{:X}}})", static_cast<std::uint32_t>(character));
    append_code_point(text_, character);
    ++plain_characters_;
    if (++pieces_ == 1) result_.only_class = set;
  }

  void alternatives(std::size_t group) {
    while (!at_end() && !rest().starts_with(')')) {
      if (accept("|")) {
        add_syntax("|");
        continue;
      }
      atom(group);
      quantifier();
    }
  }

  void atom(std::size_t outer_group) {
    const char32_t character = take();
    switch (character) {
      case '(': return group(outer_group);
      case '[': return add_class(bracketed_class());
      case '\\': return escape();
      case '^': return add_syntax(has('m') ? R"((?:\A|(?<=\n)(?!\z)))" : R"((?:\A))");
      case '$': return add_syntax(has('m') ? R"((?:(?=\n)|\z))" : R"((?:\z))");
      case '.':
        return add_class(has('s') ? UnicodeSet{0, last_code_point} : set_of_pattern(uR"([^\n\r])"));
      case '?':
      case '*':
      case '+':
      case '{': fail("there is nothing to repeat");
      case '}':
      case ']': fail("a bracket closes nothing");
      default: return add_character(character);
    }
  }

  void group(std::size_t outer) {
    descend();
    std::size_t own = outer;
    if (accept("?:")) {
      add_syntax("(?:");
    } else {
      if (rest().starts_with('?')) fail("XPath has no lookaround and no flags within a pattern");
      own = result_.outer_groups.size();
      result_.outer_groups.push_back(outer);
      is_closed_.push_back(false);
      add_syntax("(");
    }
    alternatives(own);
    if (!accept(")")) fail("a '(' is not closed");
    if (own != outer) is_closed_[own] = true;
    add_syntax(")");
    --depth_;
  }

  /// None if there are no digits. ICU counts up to 2^24, and so no further is needed.
  std::optional<std::size_t> count() {
    constexpr std::size_t greatest = (1 << 24) - 1;
    std::optional<std::size_t> value;
    while (rest().find_first_of("0123456789") == 0)
      value = std::min(value.value_or(0) * 10 + (take() - '0'), greatest);
    return value;
  }

  void quantifier() {
    if (pieces_ == 1 && rest() == "+") {
      result_.for_icu += static_cast<char>(take());
      result_.class_repeats = true;
      plain_characters_ = 0;
      return;
    }
    if (accept("{")) {
      const std::optional<std::size_t> least = count();
      const std::optional<std::size_t> most = accept(",") ? count() : least;
      if (!least || !accept("}") || most.value_or(*least) < *least)
        fail("a count in braces is wrong");
      add_syntax(fmt::format("{{{},{}}}", *least, most ? std::to_string(*most) : ""));
    } else if (rest().find_first_of("?*+") == 0) {
      add_syntax(std::string(1, static_cast<char>(take())));
    } else {
      return;
    }
    if (accept("?")) add_syntax("?");
  }

  void escape() {
    if (rest().find_first_of("123456789") != 0) {
      const std::optional<char32_t> character = escaped_character();
      return character ? add_character(*character) : add_class(class_escape());
    }
    std::size_t number = take() - '0';
    while (rest().find_first_of("0123456789") == 0 &&
           number * 10 + (rest()[0] - '0') < is_closed_.size())
      number = number * 10 + (take() - '0');
    if (number >= is_closed_.size() || !is_closed_[number])
      fail("a back-reference names no group that has ended");
    add_syntax(fmt::format("(?{}:\\{})", has('i') ? "i" : "", number));
  }

  /// After a backslash. None, and nothing is taken, if it does not stand for one character.
  std::optional<char32_t> escaped_character() {
    if (accept("n")) return '\n';
    if (accept("r")) return '\r';
    if (accept("t")) return '\t';
    return rest().find_first_of(R"(\|.?*+(){}$-[]^)") == 0 ? std::optional{take()} : std::nullopt;
  }

  UnicodeSet class_escape() {
    const char32_t written = take();
    const char letter = written < 0x80 ? ascii_lower(static_cast<char>(written)) : '\0';
    std::optional<UnicodeSet> set = escaped_class(letter);
    if (const std::size_t close = rest().find('}');
        letter == 'p' && close != std::string::npos && accept("{")) {
      set = property_class(rest().substr(0, close - 1));
      if (!set) fail("there is no such category or block");
      at_ += close;
    }
    if (!set && letter == 'b') fail(R"(XPath has no \b; use (^|\W) and (\W|$), or tokenize())");
    if (!set) fail("XPath has no such escape");
    if (static_cast<char32_t>(letter) != written) set->complement();
    return *set;
  }

  /// After the '['.
  UnicodeSet bracketed_class() {
    descend();
    const bool is_negated = accept("^");
    UnicodeSet set;
    do {
      add_class_part(set);
    } while (!rest().starts_with(']') && !rest().starts_with("-["));
    if (is_negated) set.complement();
    if (accept("-[")) set.removeAll(bracketed_class());
    if (!accept("]")) fail("a '[' is not closed");
    --depth_;
    return set;
  }

  void add_class_part(UnicodeSet& set) {
    if (rest().starts_with('[') || rest().starts_with(']') || rest().starts_with("-["))
      fail("a class is empty, or has a bracket without a backslash");
    const bool is_bare_hyphen = rest().starts_with('-');
    const std::optional<char32_t> first = accept("\\") ? escaped_character() : take();
    if (!first) {
      set.addAll(class_escape());
      return;
    }
    std::optional<char32_t> last = first;
    if (!rest().starts_with("-]") && !rest().starts_with("-[") && !rest().starts_with("--[") &&
        accept("-")) {
      const bool has_bare_end = is_bare_hyphen || rest().starts_with('-');
      last = accept("\\") ? escaped_character() : take();
      if (!last || last < first || has_bare_end) fail("a range of characters is wrong");
    }
    set.addAll(characters(*first, *last));
  }

  std::string_view written_;
  std::string_view flags_;
  std::string pattern_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  TranslatedRegex result_;
  /// By the numbers of the groups.
  std::vector<bool> is_closed_{false};
  /// A character or a class counts as one piece, and anything else as more.
  std::size_t pieces_ = 0;
  std::size_t plain_characters_ = 0;
  std::string text_;
};

}  // namespace

TranslatedRegex translate_regex(std::string_view pattern, std::string_view flags) {
  if (flags.find_first_not_of("smixq") != flags.npos)
    throw_failure("FORX0001", quoted_briefly(flags) + " has other flags than s, m, i, x and q");
  return RegexTranslator{pattern, flags}.translate();
}

}  // namespace goddag::detail
