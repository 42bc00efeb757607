#include "tasks/phrase.hpp"

#include "expath/functions/text_search.hpp"
#include "expath/functions/unicode.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>

namespace goddag::detail {
namespace {

bool is_in_category(std::string_view text, std::size_t at, std::uint32_t categories) {
  while (at > 0 && at < text.size() && !is_lead_byte(text[at])) --at;
  return at < text.size() &&
         (U_GET_GC_MASK(static_cast<UChar32>(next_code_point(text, at))) & categories) != 0;
}

}  // namespace

Phrase::Phrase(std::string_view phrase, const SearchOptions& options) : options_{options} {
  if (find_invalid_utf8(phrase) != phrase.npos) throw UsageError{"the phrase is not UTF-8"};
  if (!options.regex) {
    wanted_ = trim(made_plain(phrase).text);
    if (wanted_.empty()) throw UsageError{"there is no phrase to search for"};
    return;
  }
  // The case of ASCII has a meaning in a pattern, as in \w and \W.
  for (std::size_t at = 0; at < phrase.size();) {
    const char32_t character = next_code_point(phrase, at);
    character < 0x80 ? append_code_point(wanted_, character)
                     : void(wanted_ += plain_form(character));
  }
  if (const Pattern alone{wanted_}; !alone.fault().empty())
    throw UsageError{fmt::format("'{}' is not a valid pattern ({})", phrase, alone.fault())};
  matcher_ = std::make_unique<Matcher>(std::make_shared<const Pattern>(fmt::format(
      fmt::runtime(options.whole_words
                       ? R"({}(?<![\p{{L}}\p{{M}}\p{{N}}])(?:{})(?![\p{{L}}\p{{M}}\p{{N}}]))"
                       : "{}{}"),
      options.ignore_case || options.fold ? "(?i)" : "", wanted_)));
}

const std::string& Phrase::plain_form(char32_t character) {
  const auto [known, is_new] = forms_.try_emplace(character);
  std::string& form = known->second;
  constexpr char32_t soft_hyphen = 0xAD;
  if (!is_new || character == soft_hyphen) return form;
  const auto code = static_cast<UChar32>(character);
  if (u_isUWhiteSpace(code) != 0) return form = " ";
  if (options_.fold && std::u32string_view{U"‘’‚ʼ"}.find(character) != std::u32string_view::npos)
    return form = "'";
  if (options_.fold && std::u32string_view{U"“”„"}.find(character) != std::u32string_view::npos)
    return form = "\"";
  std::string own;
  append_code_point(own, options_.ignore_case
                             ? static_cast<char32_t>(u_foldCase(code, U_FOLD_CASE_DEFAULT))
                             : character);
  if (options_.fold) {
    const std::string unfolded = std::exchange(own, {});
    append_folded(own, unfolded);
  }
  // A class such as [äö] could not be decomposed.
  append_in_form(form, own, options_.regex ? NormalForm::none : NormalForm::nfd);
  return form;
}

Phrase::PlainText Phrase::made_plain(std::string_view text) {
  const bool lowers = !options_.regex && (options_.ignore_case || options_.fold);
  PlainText plain;
  plain.text.reserve(text.size());
  plain.origins.reserve(text.size() + 1);
  const auto add = [&](char byte, std::size_t origin) {
    if (byte == ' ' && plain.text.ends_with(' ')) return;
    plain.text += byte;
    plain.origins.push_back(static_cast<Offset>(origin));
  };
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t origin = at;
    if (const char byte = text[at]; static_cast<unsigned char>(byte) < 0x80) {
      add(is_whitespace(byte) ? ' ' : lowers ? ascii_lower(byte) : byte, at++);
    } else {
      for (const char each : plain_form(next_code_point(text, at))) add(each, origin);
    }
  }
  plain.origins.push_back(static_cast<Offset>(text.size()));
  return plain;
}

bool Phrase::has_fitting_edges(std::string_view plain, std::size_t start, std::size_t end) const {
  // "e" is not found in "é".
  if (is_in_category(plain, end, U_GC_MN_MASK)) return false;
  constexpr std::uint32_t of_words = U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK;
  const auto is_within_word = [&](std::size_t at) {
    return at > 0 && is_in_category(plain, at - 1, of_words) && is_in_category(plain, at, of_words);
  };
  return !options_.whole_words || (!is_within_word(start) && !is_within_word(end));
}

std::vector<Slice> Phrase::find_in(std::string_view text) {
  const PlainText plain = made_plain(text);
  std::vector<Slice> found;
  const auto add = [&](std::size_t start, std::size_t end) {
    if (start == end) return;
    // A hit takes the whole of a character that has become several, as "ß" has.
    while (plain.origins[end] == plain.origins[end - 1]) ++end;
    if (found.empty() || found.back().end <= plain.origins[start])
      found.push_back({plain.origins[start], plain.origins[end]});
  };
  if (matcher_) matcher_->find_all(plain.text, add);
  for (std::size_t at = 0; !matcher_ && at < plain.text.size();) {
    const std::size_t ahead = find_text(std::string_view{plain.text}.substr(at), wanted_);
    if (ahead == std::string_view::npos) break;
    at += ahead;
    const bool fits = has_fitting_edges(plain.text, at, at + wanted_.size());
    if (fits) add(at, at + wanted_.size());
    at += fits ? wanted_.size() : 1;
  }
  return found;
}

}  // namespace goddag::detail
