#include "expath/functions/pattern.hpp"

#include "expath/functions/unicode.hpp"
#include "expath/watch.hpp"
#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>
#include <unicode/regex.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <exception>

namespace goddag::detail {
namespace {

// ICU counts work in units of 10,000 steps, those of a plain scan included.
constexpr std::int32_t base_work = 5000;
constexpr std::int32_t characters_per_unit = 200;
/// A search starts anew at each character, so it is allowed more than one match is.
constexpr std::int32_t search_allowance = 10;
constexpr std::int32_t stack_bytes = 512 << 20;

/// The length of the escape, the count in braces or the single byte that a pattern begins with.
std::size_t construct_length(std::string_view rest) {
  if (rest.starts_with('{')) {
    const std::size_t end = rest.find_first_not_of("0123456789, \t\r\n", 1);
    return end != std::string_view::npos && rest[end] == '}' ? end + 1 : 1;
  }
  if (!rest.starts_with('\\') || rest.size() < 3) return rest.starts_with('\\') ? 2 : 1;
  const char letter = rest[1];
  if (letter == 'Q') return std::min(rest.find("\\E"), rest.size());
  if (rest[2] == '{' && std::string_view{"pPxN"}.find(letter) != std::string_view::npos)
    return std::min(rest.find('}'), rest.size()) + 1;
  const bool is_category = ascii_lower(letter) == 'p' && rest[2] >= 'A' && rest[2] <= 'Z';
  return is_category || letter == 'c' ? 3 : 2;
}

/// Respells what ICU lacks of Java's syntax: `\pL`, a `}` that closes nothing, the symbols of ASCII
/// in `\p{Punct}`, and the flag (?U), which asks for what ICU does anyway. The other classes with
/// POSIX's names agree on ASCII as they are.
std::string for_icu(std::string_view java) {
  const bool only_unicode = java.starts_with("(?U)");
  if (only_unicode) java.remove_prefix(4);
  std::string icu;
  std::size_t hyphens = 0;
  while (!java.empty()) {
    const std::string_view construct = java.substr(0, construct_length(java));
    java.remove_prefix(construct.size());
    const bool is_class = construct.starts_with("\\p") || construct.starts_with("\\P");
    if (is_class && construct.substr(2) == "{Punct}" && !only_unicode) {
      // Within a set, ICU would take a hyphen before a bracket for a difference.
      if (hyphens == 1) icu.insert(icu.size() - 1, 1, '\\');
      icu.append(construct[1] == 'p' ? "[" : "[^").append(R"(\p{P}\$+<=>\^`|~])");
    } else if (is_class && construct.size() == 3 && construct[2] != '{') {
      icu += {'\\', construct[1], '{', construct[2], '}'};
    } else {
      icu += construct == "}" ? "\\}" : construct;
    }
    hyphens = construct == "-" ? hyphens + 1 : 0;
  }
  return icu;
}

/// "mismatched paren" for U_REGEX_MISMATCHED_PAREN.
std::string describe(UErrorCode status) {
  std::string_view name = u_errorName(status);
  name.remove_prefix(name.starts_with("U_REGEX_") ? 8 : 2);
  std::string words;
  append_lower_case(words, name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

/// ICU calls this for each unit of work. No exception may pass through it, so one is put in `stop`.
UBool may_go_on(const void* stop, std::int32_t) {
  try {
    checkpoint();
    return 1;
  } catch (...) {
    *static_cast<std::exception_ptr*>(const_cast<void*>(stop)) = std::current_exception();
    return 0;
  }
}

}  // namespace

struct Pattern::Compiled {
  std::unique_ptr<icu::RegexPattern> regex;
};

Pattern::Pattern(std::string_view source) : Pattern{source, for_icu(source)} {}

Pattern::Pattern(std::string_view source, std::string_view translation)
    : source_{source}, compiled_{std::make_unique<Compiled>()} {
  UParseError where{};
  UErrorCode status = U_ZERO_ERROR;
  compiled_->regex.reset(
      icu::RegexPattern::compile(icu::UnicodeString::fromUTF8(translation), where, status));
  if (U_FAILURE(status) != 0) fault_ = describe(status);
}

Pattern::~Pattern() = default;

struct Matcher::State {
  std::unique_ptr<icu::RegexMatcher> matcher;
  // ICU is quicker on UTF-16.
  std::u16string units;
  icu::UnicodeString subject;
  std::exception_ptr stop;
};

Matcher::Matcher(std::shared_ptr<const Pattern> pattern) : pattern_{std::move(pattern)} {
  if (!pattern_->fault().empty()) return;
  UErrorCode status = U_ZERO_ERROR;
  state_ = std::make_unique<State>();
  state_->matcher.reset(pattern_->compiled_->regex->matcher(status));
  if (U_FAILURE(status) != 0) throw std::bad_alloc{};
  state_->matcher->setStackLimit(stack_bytes, status);
  state_->matcher->setMatchCallback(may_go_on, &state_->stop, status);
}

Matcher::~Matcher() = default;

void Matcher::begin(std::string_view text, std::int32_t allowance) {
  auto& [matcher, units, subject, stop] = *state_;
  const std::int32_t bytes = icu_length(text);
  if (units.size() < text.size()) units.resize(text.size());
  std::int32_t length = 0;
  UErrorCode status = U_ZERO_ERROR;
  u_strFromUTF8WithSub(units.data(), bytes, &length, text.data(), bytes, 0xFFFD, nullptr, &status);
  subject.setTo(static_cast<UBool>(false), units.data(), length);

  matcher->reset(subject);
  matcher->setTimeLimit(base_work + length / characters_per_unit * allowance, status);
}

bool Matcher::matches(std::string_view text) {
  if (!state_) return false;
  begin(text, 1);
  UErrorCode status = U_ZERO_ERROR;
  const bool matched = state_->matcher->matches(status) != 0;
  if (U_FAILURE(status) != 0) give_up(status == U_REGEX_TIME_OUT, text.size());
  return matched;
}

bool Matcher::occurs_in(std::string_view text) {
  begin(text, search_allowance);
  UErrorCode status = U_ZERO_ERROR;
  const bool is_found = state_->matcher->find(status) != 0;
  if (U_FAILURE(status) != 0) give_up(status == U_REGEX_TIME_OUT, text.size());
  return is_found;
}

void Matcher::for_each_match(std::string_view text, const OnMatch& found) {
  begin(text, search_allowance);
  icu::RegexMatcher& matcher = *state_->matcher;
  const bool is_ascii = state_->subject.length() == std::ssize(text);
  std::vector<std::uint32_t> bytes;
  std::vector<Capture> captures;
  UErrorCode status = U_ZERO_ERROR;
  while (matcher.find(status) != 0 && U_SUCCESS(status) != 0) {
    if (!is_ascii && bytes.empty()) bytes = byte_offsets_of_utf16(text);
    const auto byte_at = [&](std::uint32_t unit) { return is_ascii ? unit : bytes[unit]; };
    captures.clear();
    for (std::int32_t group = 0; group <= matcher.groupCount(); ++group) {
      const std::int32_t start = matcher.start(group, status);
      captures.push_back(start < 0
                             ? Capture{}
                             : Capture{byte_at(start), byte_at(matcher.end(group, status)), true});
    }
    found(captures);
  }
  if (U_FAILURE(status) != 0) give_up(status == U_REGEX_TIME_OUT, text.size());
}

void Matcher::find_all(std::string_view text,
                       const std::function<void(std::uint32_t, std::uint32_t)>& found) {
  icu::RegexMatcher& matcher = *state_->matcher;
  const std::int32_t bytes = icu_length(text);
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUTextPointer subject{utext_openUTF8(nullptr, text.data(), bytes, &status)};
  matcher.reset(subject.getAlias());
  matcher.setTimeLimit(base_work + bytes / characters_per_unit * search_allowance, status);
  while (matcher.find(status) != 0 && U_SUCCESS(status) != 0) {
    found(matcher.start(status), matcher.end(status));
  }
  if (U_FAILURE(status) != 0) give_up(status == U_REGEX_TIME_OUT, text.size());
}

void Matcher::give_up(bool timed_out, std::size_t bytes) const {
  if (state_->stop) std::rethrow_exception(state_->stop);
  throw LimitError{
      fmt::format("the pattern '{}' went past the limit on {} for a string of {} bytes",
                  pattern_->source(), timed_out ? "backtracking" : "memory", bytes)};
}

}  // namespace goddag::detail
