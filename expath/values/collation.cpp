#include "expath/values/collation.hpp"

#include "expath/functions/text_search.hpp"
#include "expath/functions/unicode.hpp"
#include "expath/values/failure.hpp"
#include "expath/watch.hpp"
#include "goddag/utf8.hpp"

#include <unicode/coleitr.h>
#include <unicode/tblcoll.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>
#include <vector>

namespace goddag::detail {
namespace {

constexpr std::string_view html_collation =
    "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive";
constexpr std::string_view unicode_collation = "http://www.w3.org/2013/collation/UCA";

class AsciiCaseless final : public Collation {
 public:
  std::string key(std::string_view text) const override { return to_ascii_lower(text); }
  std::optional<Match> find(std::string_view text, std::string_view part,
                            Where where) const override {
    return find_under(nullptr, key(text), key(part), where);
  }
};

struct CollatorSetting {
  std::string_view parameter;
  UColAttribute attribute;
  UColAttributeValue value;
};

constexpr std::array<CollatorSetting, 23> collator_settings{{
    {"strength=primary", UCOL_STRENGTH, UCOL_PRIMARY},
    {"strength=1", UCOL_STRENGTH, UCOL_PRIMARY},
    {"strength=secondary", UCOL_STRENGTH, UCOL_SECONDARY},
    {"strength=2", UCOL_STRENGTH, UCOL_SECONDARY},
    {"strength=tertiary", UCOL_STRENGTH, UCOL_TERTIARY},
    {"strength=3", UCOL_STRENGTH, UCOL_TERTIARY},
    {"strength=quaternary", UCOL_STRENGTH, UCOL_QUATERNARY},
    {"strength=4", UCOL_STRENGTH, UCOL_QUATERNARY},
    {"strength=identical", UCOL_STRENGTH, UCOL_IDENTICAL},
    {"strength=5", UCOL_STRENGTH, UCOL_IDENTICAL},
    {"alternate=non-ignorable", UCOL_ALTERNATE_HANDLING, UCOL_NON_IGNORABLE},
    {"alternate=shifted", UCOL_ALTERNATE_HANDLING, UCOL_SHIFTED},
    {"alternate=blanked", UCOL_ALTERNATE_HANDLING, UCOL_SHIFTED},
    {"backwards=yes", UCOL_FRENCH_COLLATION, UCOL_ON},
    {"backwards=no", UCOL_FRENCH_COLLATION, UCOL_OFF},
    {"normalization=yes", UCOL_NORMALIZATION_MODE, UCOL_ON},
    {"normalization=no", UCOL_NORMALIZATION_MODE, UCOL_OFF},
    {"caseLevel=yes", UCOL_CASE_LEVEL, UCOL_ON},
    {"caseLevel=no", UCOL_CASE_LEVEL, UCOL_OFF},
    {"caseFirst=upper", UCOL_CASE_FIRST, UCOL_UPPER_FIRST},
    {"caseFirst=lower", UCOL_CASE_FIRST, UCOL_LOWER_FIRST},
    {"numeric=yes", UCOL_NUMERIC_COLLATION, UCOL_ON},
    {"numeric=no", UCOL_NUMERIC_COLLATION, UCOL_OFF},
}};

/// For a group such as "punct" or a script such as "Grek"; UCHAR_INVALID_CODE for any other name.
std::int32_t reorder_code(std::string_view name) {
  constexpr std::array<std::string_view, 5> groups{"space", "punct", "symbol", "currency", "digit"};
  const auto* const group = std::ranges::find(groups, name);
  if (group != groups.end())
    return UCOL_REORDER_CODE_FIRST + static_cast<std::int32_t>(group - groups.begin());
  return u_getPropertyValueEnum(UCHAR_SCRIPT, std::string{name}.c_str());
}

class UnicodeCollation final : public Collation {
 public:
  /// The parameters are those of the URI, as "lang=de;strength=primary".
  explicit UnicodeCollation(std::string_view parameters) {
    std::vector<std::string_view> given;
    for_each_part(parameters, ';', [&](std::string_view each) { given.push_back(each); });
    UErrorCode status = U_ZERO_ERROR;
    icu::Locale locale = icu::Locale::getRoot();
    for (const std::string_view each : given) {
      UErrorCode ignored = U_ZERO_ERROR;
      if (each.starts_with("lang=")) locale = icu::Locale::forLanguageTag(each.substr(5), ignored);
    }
    collator_.reset(icu::Collator::createInstance(
        locale.isBogus() != 0 ? icu::Locale::getRoot() : locale, status));
    if (U_FAILURE(status) != 0) throw_failure("FOCH0002", "ICU has no such collation");
    const bool may_fall_back = std::ranges::count(given, "fallback=no") == 0;
    for (const std::string_view each : given) {
      if (!apply(each) && !may_fall_back)
        throw_failure("FOCH0002", "a collation cannot have " + quoted_briefly(each));
    }
    // Blanked characters count at no level, where shifted ones count at the fourth.
    if (std::ranges::count(given, "alternate=blanked") > 0 &&
        setting(UCOL_STRENGTH) == UCOL_QUATERNARY)
      apply("strength=3");
  }

  std::string key(std::string_view text) const override {
    const icu::UnicodeString units = icu::UnicodeString::fromUTF8({text.data(), icu_length(text)});
    std::string bytes(2 * text.size() + 8, '\0');
    while (true) {
      const auto size = static_cast<std::size_t>(collator_->getSortKey(
          units, reinterpret_cast<std::uint8_t*>(bytes.data()), icu_length(bytes)));
      const bool has_fitted = size <= bytes.size();
      bytes.resize(size);
      if (has_fitted) return bytes;
    }
  }

  int compare(std::string_view a, std::string_view b) const override {
    UErrorCode status = U_ZERO_ERROR;
    return collator_->compareUTF8({a.data(), icu_length(a)}, {b.data(), icu_length(b)}, status);
  }

  std::optional<Match> find(std::string_view text, std::string_view part,
                            Where where) const override {
    if (setting(UCOL_NUMERIC_COLLATION) == UCOL_ON)
      throw_failure("FOCH0004", "a numeric collation cannot match parts of strings");
    const std::vector<Unit> all = units_of(text);
    const std::vector<Unit> wanted = units_of(part);
    if (wanted.empty()) return Match{0, 0};
    if (wanted.size() > all.size()) return std::nullopt;
    const std::size_t last = all.size() - wanted.size();
    for (std::size_t at = where == Where::at_end ? last : 0;
         at <= (where == Where::at_start ? 0 : last); ++at) {
      checkpoint();
      if (std::ranges::equal(wanted, std::span{all}.subspan(at, wanted.size()), {}, &Unit::weights,
                             &Unit::weights)) {
        return Match{all[at].place.start, all[at + wanted.size() - 1].place.end};
      }
    }
    return std::nullopt;
  }

 private:
  /// A collation element, less the levels that do not count, and the characters that gave it.
  struct Unit {
    std::uint32_t weights;
    Match place;
  };

  UColAttributeValue setting(UColAttribute attribute) const {
    UErrorCode status = U_ZERO_ERROR;
    return collator_->getAttribute(attribute, status);
  }

  bool apply(std::string_view parameter) {
    UErrorCode status = U_ZERO_ERROR;
    const std::string_view name = parameter.substr(0, parameter.find('='));
    const std::string_view value = parameter.substr(std::min(name.size() + 1, parameter.size()));
    const auto* const known =
        std::ranges::find(collator_settings, parameter, &CollatorSetting::parameter);
    if (known != collator_settings.end()) {
      collator_->setAttribute(known->attribute, known->value, status);
    } else if (name == "maxVariable") {
      const std::int32_t group = reorder_code(value);
      if (group < UCOL_REORDER_CODE_FIRST) return false;
      collator_->setMaxVariable(static_cast<UColReorderCode>(group), status);
    } else if (name == "reorder") {
      std::vector<std::int32_t> codes;
      for_each_part(value, ',',
                    [&](std::string_view each) { codes.push_back(reorder_code(each)); });
      if (std::ranges::count(codes, UCHAR_INVALID_CODE) > 0) return false;
      collator_->setReorderCodes(codes.data(), static_cast<std::int32_t>(codes.size()), status);
    } else {
      return name.empty() || name == "lang" || name == "fallback";
    }
    return U_SUCCESS(status) != 0;
  }

  std::vector<Unit> units_of(std::string_view text) const {
    const UColAttributeValue strength = setting(UCOL_STRENGTH);
    const std::uint32_t mask = strength == UCOL_PRIMARY     ? 0xFFFF'0000
                               : strength == UCOL_SECONDARY ? 0xFFFF'FF00
                                                            : 0xFFFF'FFFF;
    UErrorCode status = U_ZERO_ERROR;
    const std::uint32_t last_ignored =
        setting(UCOL_ALTERNATE_HANDLING) == UCOL_SHIFTED && strength < UCOL_QUATERNARY
            ? collator_->getVariableTop(status) | 0xFFFF
            : 0;
    const std::vector<std::uint32_t> bytes = byte_offsets_of_utf16(text);
    const std::unique_ptr<icu::CollationElementIterator> elements{
        dynamic_cast<const icu::RuleBasedCollator&>(*collator_)
            .createCollationElementIterator(
                icu::UnicodeString::fromUTF8({text.data(), icu_length(text)}))};
    std::vector<Unit> units;
    Match place{0, 0};
    for (std::int32_t element = elements->next(status);
         element != icu::CollationElementIterator::NULLORDER; element = elements->next(status)) {
      // A character such as 'æ' gives several elements, and the offset moves only for the first.
      if (const std::size_t end = bytes[elements->getOffset()]; end > place.end)
        place = {place.end, end};
      const std::uint32_t weights = static_cast<std::uint32_t>(element) & mask;
      const bool is_ignored = weights == 0 || (weights >> 16 != 0 && weights <= last_ignored);
      if (!is_ignored) units.push_back({weights, place});
    }
    return units;
  }

  std::unique_ptr<icu::Collator> collator_;
};

}  // namespace

std::unique_ptr<Collation> Collation::named(std::string_view uri) {
  if (uri == code_point_collation) return nullptr;
  if (uri == html_collation) return std::make_unique<AsciiCaseless>();
  const std::size_t question = uri.find('?');
  if (uri.substr(0, question) == unicode_collation)
    return std::make_unique<UnicodeCollation>(question == uri.npos ? "" : uri.substr(question + 1));
  throw_failure("FOCH0002", "unknown collation " + quoted_briefly(uri) + "; for a language, use " +
                                std::string{unicode_collation} + "?lang=de or the like");
}

std::optional<Collation::Match> find_under(const Collation* collation, std::string_view text,
                                           std::string_view part, Collation::Where where) {
  if (collation != nullptr) return collation->find(text, part, where);
  std::size_t start = std::string_view::npos;
  if (where == Collation::Where::anywhere) start = find_text(text, part);
  if (where == Collation::Where::at_start && text.starts_with(part)) start = 0;
  if (where == Collation::Where::at_end && text.ends_with(part)) start = text.size() - part.size();
  if (start == std::string_view::npos) return std::nullopt;
  return Collation::Match{start, start + part.size()};
}

}  // namespace goddag::detail
