#include "expath/functions/unicode.hpp"

#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <limits>

namespace goddag::detail {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text,
                             [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

void append_shifted(std::string& out, std::string_view text, char first, char new_first) {
  for (const char byte : text) {
    out += byte >= first && byte < first + 26 ? static_cast<char>(byte - first + new_first) : byte;
  }
}

/// Runs one of ICU's conversions from UTF-8 to UTF-8.
template <typename Convert>
void append_converted(std::string& out, std::string_view text, Convert convert) {
  icu::StringByteSink<std::string> sink{&out};
  UErrorCode status = U_ZERO_ERROR;
  convert(icu::StringPiece{text.data(), icu_length(text)}, sink, status);
  if (U_FAILURE(status) != 0) {
    throw LimitError{std::string{"a string could not be converted: "} + u_errorName(status)};
  }
}

/// Each is fetched once, under a guard that ThreadSanitizer can see, unlike ICU's own.
template <const icu::Normalizer2* (*Fetch)(UErrorCode&)>
const icu::Normalizer2& fetched() {
  static const icu::Normalizer2* const normalizer = [] {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* const found = Fetch(status);
    if (found == nullptr) throw Error{std::string{"ICU cannot normalize: "} + u_errorName(status)};
    return found;
  }();
  return *normalizer;
}

const icu::Normalizer2& normalizer_for(NormalForm form) {
  using icu::Normalizer2;
  switch (form) {
    case NormalForm::nfd: return fetched<Normalizer2::getNFDInstance>();
    case NormalForm::nfkc: return fetched<Normalizer2::getNFKCInstance>();
    case NormalForm::nfkd: return fetched<Normalizer2::getNFKDInstance>();
    default: return fetched<Normalizer2::getNFCInstance>();
  }
}

bool is_diacritic(char32_t code_point) {
  const auto code = static_cast<UChar32>(code_point);
  return u_charType(code) == U_NON_SPACING_MARK &&
         (u_getCombiningClass(code) != 0 || u_hasBinaryProperty(code, UCHAR_DIACRITIC) != 0);
}

}  // namespace

std::vector<std::uint32_t> byte_offsets_of_utf16(std::string_view text) {
  std::vector<std::uint32_t> offsets;
  offsets.reserve(text.size() + 1);
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    if (is_lead_byte(text[at])) offsets.push_back(at);
    const bool needs_two_units = static_cast<unsigned char>(text[at]) >= 0xF0;
    if (needs_two_units) offsets.push_back(at);
  }
  offsets.push_back(static_cast<std::uint32_t>(text.size()));
  return offsets;
}

std::int32_t icu_length(std::string_view text) {
  if (text.size() > std::numeric_limits<std::int32_t>::max()) {
    throw LimitError{"a string is longer than the limit of 2 GiB for this function"};
  }
  return static_cast<std::int32_t>(text.size());
}

std::optional<NormalForm> find_normal_form(std::string_view name) {
  static constexpr std::array<std::string_view, 5> names{"", "NFC", "NFD", "NFKC", "NFKD"};
  std::string upper;
  append_upper_case(upper, trim(name));
  const auto* const found = std::ranges::find(names, upper);
  if (found == names.end()) return std::nullopt;
  return static_cast<NormalForm>(found - names.begin());
}

void append_in_form(std::string& out, std::string_view text, NormalForm form) {
  if (form == NormalForm::none || is_ascii(text)) {
    out += text;
    return;
  }
  append_converted(out, text,
                   [form](icu::StringPiece piece, icu::ByteSink& sink, UErrorCode& status) {
                     normalizer_for(form).normalizeUTF8(0, piece, sink, nullptr, status);
                   });
}

void append_lower_case(std::string& out, std::string_view text) {
  if (is_ascii(text)) return append_shifted(out, text, 'A', 'a');
  append_converted(out, text, [](icu::StringPiece piece, icu::ByteSink& sink, UErrorCode& status) {
    icu::CaseMap::utf8ToLower("", 0, piece, sink, nullptr, status);
  });
}

void append_upper_case(std::string& out, std::string_view text) {
  if (is_ascii(text)) return append_shifted(out, text, 'a', 'A');
  append_converted(out, text, [](icu::StringPiece piece, icu::ByteSink& sink, UErrorCode& status) {
    icu::CaseMap::utf8ToUpper("", 0, piece, sink, nullptr, status);
  });
}

void append_folded(std::string& out, std::string_view text) {
  if (is_ascii(text)) return append_lower_case(out, text);
  // Marks go first, since case folding would make a letter of the iota subscript.
  std::string decomposed;
  append_in_form(decomposed, text, NormalForm::nfd);
  std::string bare;
  for (std::size_t at = 0; at < decomposed.size();) {
    const char32_t code_point = next_code_point(decomposed, at);
    if (!is_diacritic(code_point)) append_code_point(bare, code_point);
  }
  std::string folded;
  append_converted(folded, bare,
                   [](icu::StringPiece piece, icu::ByteSink& sink, UErrorCode& status) {
                     icu::CaseMap::utf8Fold(0, piece, sink, nullptr, status);
                   });
  append_in_form(out, folded, NormalForm::nfc);
}

}  // namespace goddag::detail
