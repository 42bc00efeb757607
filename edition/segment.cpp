// The text goes to ICU a paragraph at a time, with one space for each run of whitespace, and with a
// space put in wherever the markup ends a word.
#include "edition/segment.hpp"

#include "edition/abbreviations.hpp"
#include "expath/functions/unicode.hpp"
#include "goddag/utf8.hpp"

#include <unicode/brkiter.h>
#include <unicode/utext.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

namespace goddag::detail {
namespace {

struct BoundaryRules {
  std::unique_ptr<icu::BreakIterator> boundaries;
  /// Only for sentences.
  std::optional<Abbreviations> abbreviations;
};

/// Making them takes longer than segmenting a short file, so each thread keeps those it has made.
BoundaryRules& rules_for(const std::string& language, Unit unit) {
  thread_local std::map<std::pair<std::string, Unit>, BoundaryRules> made;
  // A file could name any number of languages.
  constexpr std::size_t most_kept = 64;
  if (made.size() > most_kept) made.clear();
  BoundaryRules& rules = made[{language, unit}];
  if (rules.boundaries) return rules;
  if (unit == Unit::sentence) rules.abbreviations.emplace(language);
  UErrorCode status = U_ZERO_ERROR;
  const icu::Locale locale{language.c_str()};
  rules.boundaries.reset(unit == Unit::word
                             ? icu::BreakIterator::createWordInstance(locale, status)
                             : icu::BreakIterator::createSentenceInstance(locale, status));
  if (U_FAILURE(status) == 0) return rules;
  rules.boundaries.reset();
  throw Error{std::string{"ICU has no boundary rules: "} + u_errorName(status)};
}

class Segmenter {
 public:
  Segmenter(std::string_view text, Unit unit, const Divisions& divisions)
      : text_{text}, unit_{unit}, divisions_{divisions} {}

  std::vector<Span> run() && {
    Offset start = 0;
    for (const Offset end : divisions_.sentence_ends) {
      if (!trim(text_.substr(start, end - start)).empty()) divide({start, end});
      start = end;
    }
    return std::move(spans_);
  }

 private:
  /// The language of most of a paragraph, less its region and script.
  std::string language_of(Slice range) const {
    std::map<std::string_view, Offset> shares;
    const auto& languages = divisions_.languages;
    for (auto at = std::prev(languages.upper_bound(range.start));
         at != languages.end() && at->first < range.end; ++at) {
      const Offset end = std::next(at) == languages.end() ? range.end : std::next(at)->first;
      shares[at->second] += std::min(end, range.end) - std::max(at->first, range.start);
    }
    const std::string_view tag =
        std::ranges::max_element(shares, {}, [](const auto& share) { return share.second; })->first;
    std::string language;
    append_lower_case(language, tag.substr(0, tag.find_first_of("-_")));
    const bool is_plain = language.size() <= 3 && std::ranges::all_of(language, [](char c) {
                            return c >= 'a' && c <= 'z';
                          });
    // ICU knows the Greek question mark only as modern, and not the libraries' codes.
    if (language == "grc") return "el";
    if (language == "ger") return "de";
    if (language == "fre") return "fr";
    return is_plain ? language : "";
  }

  void prepare(Slice range) {
    prepared_.clear();
    shifts_.clear();
    Offset from = range.start;
    const std::vector<Offset>& ends = divisions_.word_ends;
    for (auto at = std::ranges::upper_bound(ends, from); at != ends.end() && *at < range.end;
         ++at) {
      append({from, *at});
      if (!prepared_.ends_with(' ') && !is_whitespace(text_[*at])) prepared_ += ' ';
      from = *at;
    }
    append({from, range.end});
  }

  void append(Slice stretch) {
    shifts_.push_back({prepared_.size(), stretch.start});
    for (Offset at = stretch.start; at < stretch.end; ++at) {
      if (!is_whitespace(text_[at])) {
        prepared_ += text_[at];
      } else if (!prepared_.ends_with(' ')) {
        prepared_ += ' ';
      } else if (shifts_.back().prepared == prepared_.size()) {
        shifts_.back().text = at + 1;
      } else {
        shifts_.push_back({prepared_.size(), at + 1});
      }
    }
  }

  void divide(Slice range) {
    prepare(range);
    const BoundaryRules& rules = rules_for(language_of(range), unit_);
    icu::BreakIterator& boundaries = *rules.boundaries;
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUTextPointer text{
        utext_openUTF8(nullptr, prepared_.data(), icu_length(prepared_), &status)};
    boundaries.setText(text.getAlias(), status);
    if (U_FAILURE(status) != 0) throw std::bad_alloc{};
    std::size_t shift = 0;
    // For bytes in their order, none of which is a space.
    const auto offset_of = [&](const char& byte) {
      const auto at = static_cast<std::size_t>(&byte - prepared_.data());
      while (shift + 1 < shifts_.size() && shifts_[shift + 1].prepared <= at) ++shift;
      return static_cast<Offset>(shifts_[shift].text + at - shifts_[shift].prepared);
    };
    for (int start = 0, end = 0; (end = boundaries.next()) != icu::BreakIterator::DONE;) {
      const std::string_view piece = trim(std::string_view{prepared_}.substr(start, end - start));
      if (rules.abbreviations && end < std::ssize(prepared_) && rules.abbreviations->end(piece))
        continue;
      start = end;
      if (piece.empty() ||
          (unit_ == Unit::word && boundaries.getRuleStatus() < UBRK_WORD_NONE_LIMIT))
        continue;
      spans_.push_back(
          {{offset_of(piece.front()), 0}, {offset_of(piece.back()) + 1, 0}, no_node, Role::bare});
    }
  }

  std::string_view text_;
  Unit unit_;
  const Divisions& divisions_;
  std::string prepared_;
  /// From this byte of prepared_ on, it follows the text from this offset.
  struct Shift {
    std::size_t prepared;
    Offset text;
  };
  std::vector<Shift> shifts_;
  std::vector<Span> spans_;
};

}  // namespace

std::vector<Span> segment(std::string_view text, const Divisions& divisions, Unit unit) {
  return Segmenter{text, unit, divisions}.run();
}

}  // namespace goddag::detail
