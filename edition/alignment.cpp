#include "edition/alignment.hpp"

#include "goddag/flags.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <utility>

namespace goddag::detail {
namespace {

/// The words round an offset, on one line.
std::string excerpt(std::string_view text, std::size_t offset) {
  constexpr int reach = 25;
  const auto counts = [](char byte) { return is_lead_byte(byte) && !is_whitespace(byte) ? 1 : 0; };
  text = text.substr(0, std::max(offset, text.find_last_not_of(whitespace) + 1));
  std::size_t first = offset;
  for (int seen = 0; first > 0 && seen < reach;) seen += counts(text[--first]);
  std::size_t last = offset;
  for (int seen = 0; last < text.size() && seen < reach; last = skip_code_points(text, last, 1)) {
    seen += counts(text[last]);
  }
  std::string shown = trim(text.substr(0, first)).empty() ? "" : "...";
  append_normalized(shown, text.substr(first, last - first));
  return last < text.size() ? shown + "..." : shown;
}

/// Names the code point too, since characters that differ may look the same.
std::string what_it_has(std::string_view text, std::size_t offset) {
  if (offset == text.size()) return "ends";
  std::size_t next = offset;
  const auto character = static_cast<std::uint32_t>(next_code_point(text, next));
  return fmt::format("has '{}' (U+{:04X})", text.substr(offset, next - offset), character);
}

[[noreturn]] void reject(const LoadedFile& first, const LoadedFile& later, OffsetPair at) {
  const Place there = first.place_of(at.shared);
  const Place here = later.place_of(at.own);
  std::string message = fmt::format(
      "the texts differ: this one {} where {} {}\n  {}:{}: {}\n  {}:{}: {}",
      what_it_has(later.text(), at.own), to_string(there), what_it_has(first.text(), at.shared),
      there.file, there.line, excerpt(first.text(), at.shared), here.file, here.line,
      excerpt(later.text(), at.own));
  if (first.lies_in_header(at.shared) || later.lies_in_header(at.own)) {
    message +=
        fmt::format("\nThis is in a teiHeader, which {} or {} teiHeader leaves out of the text.",
                    flag::lift, flag::aside);
  }
  throw InputError{message, here};
}

}  // namespace

void Aligner::align(LoadedFile& later) {
  if (later.text() == first_.text()) return;
  const Comparison comparison = compare_texts(first_.text(), later.text());
  if (comparison.mismatch) reject(first_, later, *comparison.mismatch);
  if (comparison.whitespace && !std::exchange(whitespace_differs_, true) && !is_expected_) {
    warnings_.push_back({later.place_of(comparison.whitespace->own),
                         fmt::format("the whitespace differs from that of {}, so the files are "
                                     "aligned on their other characters and whitespace is ignored",
                                     first_.path())});
  }
  if (const std::optional<Offset> displaced = later.align(comparison.differences)) {
    warnings_.push_back({later.place_of(*displaced),
                         fmt::format("a tag splits a character that {} spells in another way; such "
                                     "tags are placed after the whole character",
                                     first_.path())});
  }
}

}  // namespace goddag::detail
