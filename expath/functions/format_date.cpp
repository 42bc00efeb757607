#include "expath/functions/pictures.hpp"

#include <fmt/format.h>
#include <unicode/dtfmtsym.h>

#include <algorithm>
#include <charconv>

namespace goddag::detail {
namespace {

constexpr std::string_view bad_picture = "FOFD1340";
constexpr std::size_t any_width = SIZE_MAX;

/// What stands between a picture's brackets, as "MNn,*-3".
struct Marker {
  explicit Marker(std::string_view written) : text{written} {
    std::erase_if(text, is_whitespace);
    if (text.find_first_of("YMDdFWwHhPmsfZzCE") != 0) fail();
    component = text[0];
    token = std::string_view{text}.substr(1);
    if (const std::size_t comma = token.rfind(','); comma != token.npos) {
      const std::string_view widths = token.substr(comma + 1);
      const std::size_t hyphen = widths.find('-');
      least = width_of(widths.substr(0, hyphen), 0);
      most = hyphen == widths.npos ? any_width : width_of(widths.substr(hyphen + 1), any_width);
      if (most < least) fail();
      has_width = true;
      token = token.substr(0, comma);
    }
    if (token.size() > 1 && std::string_view{"atco"}.find(token.back()) != token.npos) {
      modifier = token.back();
      token.remove_suffix(1);
    }
  }
  Marker(const Marker&) = delete;
  Marker& operator=(const Marker&) = delete;
  ~Marker() = default;

  [[noreturn]] void fail() const {
    throw_failure(bad_picture, fmt::format("[{}] is no valid part of a picture", text));
  }
  std::size_t width_of(std::string_view digits, std::size_t if_any) const {
    if (digits == "*") return if_any;
    std::size_t width = 0;
    const char* const end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, width).ptr != end || width == 0) fail();
    return width;
  }
  bool asks_for_name() const { return token == "N" || token == "n" || token == "Nn"; }

  std::string text;
  char component = 0;
  std::string_view token;
  char modifier = 0;
  bool has_width = false;
  std::size_t least = 0;
  std::size_t most = any_width;
};

/// Of the Thursday in a date's week, which decides the year and the month that the week counts in.
DateTime thursday_of(const DateTime& date) {
  return date.plus_nanoseconds(Int128{4 - date.weekday()} * nanoseconds_per_day);
}

std::int64_t day_of_year(const DateTime& date) {
  return static_cast<std::int64_t>(date.days() - DateTime{date.year, 1, 1}.days()) + 1;
}

class DateFormatter {
 public:
  DateFormatter(const Item& value, std::string_view language)
      : value_{value.as_date_time()},
        type_{value.type()},
        language_{language.empty() ? "en" : language} {}

  std::string format(Marker& marker) const {
    const std::string_view lacking = type_ == ItemType::date   ? "HhPmsf"
                                     : type_ == ItemType::time ? "YMDdFWwE"
                                                               : "";
    if (lacking.find(marker.component) != lacking.npos)
      throw_failure("FOFD1350",
                    fmt::format("an {} has no [{}]", to_string(type_), marker.component));
    if (marker.component == 'f') return fraction(marker);
    if (ascii_lower(marker.component) == 'z') return zone(marker);
    const bool is_only_name =
        marker.component == 'P' || marker.component == 'C' || marker.component == 'E';
    if (!marker.asks_for_name() &&
        (is_only_name || (marker.component == 'F' && marker.token.empty())))
      marker.token = marker.component == 'F' || marker.component == 'P' ? "n" : "N";
    if (marker.asks_for_name() &&
        (is_only_name || marker.component == 'M' || marker.component == 'F'))
      return padded(in_case_of(marker.token, name(marker)), marker);
    if (marker.token.empty() || marker.asks_for_name())
      marker.token = marker.component == 'm' || marker.component == 's' ? "01" : "1";
    return number(marker);
  }

 private:
  static std::string padded(std::string text, const Marker& marker) {
    check_string_size(marker.least);
    return text.append(marker.least - std::min(marker.least, count_code_points(text)), ' ');
  }

  std::int64_t number_of(char component) const {
    const std::int64_t hour = value_.time / nanoseconds_per_hour;
    switch (component) {
      case 'Y': return std::abs(value_.year);
      case 'M': return value_.month;
      case 'D': return value_.day;
      case 'd': return day_of_year(value_);
      case 'F': return value_.weekday();
      case 'W': return (day_of_year(thursday_of(value_)) + 6) / 7;
      case 'w': return (thursday_of(value_).day + 6) / 7;
      case 'H': return hour;
      case 'h': return (hour + 11) % 12 + 1;
      case 'm': return value_.time / nanoseconds_per_minute % 60;
      default: return value_.time / nanoseconds_per_second % 60;
    }
  }

  std::string number(const Marker& marker) const {
    std::string digits = std::to_string(number_of(marker.component));
    const std::optional<DigitPattern> pattern = DigitPattern::parse(marker.token, bad_picture);
    if (marker.component == 'Y') {
      // [Y01] and [Y,2-2] give the last two digits.
      const std::size_t shown =
          marker.has_width || !pattern || pattern->places < 2 ? marker.most : pattern->places;
      digits =
          std::to_string(std::stoll(digits.substr(digits.size() - std::min(digits.size(), shown))));
    }
    check_string_size(marker.least);
    if (pattern && digits.size() < marker.least)
      digits.insert(0, marker.least - digits.size(), '0');
    return padded(
        format_by_token(digits, marker.token, {marker.modifier == 'o', {}, language_}, bad_picture),
        marker);
  }

  std::string name(const Marker& marker) const {
    if (marker.component == 'C') return "AD";
    if (marker.component == 'E') return value_.year > 0 ? "AD" : "BC";
    std::string text = value_.time < 12 * nanoseconds_per_hour ? "am" : "pm";
    if (marker.component != 'P') {
      using Symbols = icu::DateFormatSymbols;
      UErrorCode status = U_ZERO_ERROR;
      const icu::Locale locale = icu::Locale::forLanguageTag(language_, status);
      const bool is_known = U_SUCCESS(status) != 0 && *locale.getISO3Language() != '\0';
      status = U_ZERO_ERROR;
      const Symbols symbols{is_known ? locale : icu::Locale::getEnglish(), status};
      std::int32_t count = 0;
      text.clear();
      // ICU counts the days of the week from 1 for Sunday.
      (marker.component == 'M' ? symbols.getMonths(count)[value_.month - 1]
                               : symbols.getWeekdays(count)[value_.weekday() % 7 + 1])
          .toUTF8String(text);
    }
    if (count_code_points(text) <= marker.most) return text;
    constexpr std::size_t usual_abbreviation = 3;
    return text.substr(
        0, skip_code_points(text, 0, std::clamp(usual_abbreviation, marker.least, marker.most)));
  }

  /// The digits of a fraction count from the left, so the pattern is read in a mirror.
  std::string fraction(const Marker& marker) const {
    const auto mirrored = [](std::string_view text) {
      std::string out;
      const std::u32string characters = code_points_of(text);
      std::for_each(characters.rbegin(), characters.rend(),
                    [&](char32_t each) { append_code_point(out, each); });
      return out;
    };
    DigitPattern pattern =
        DigitPattern::parse(mirrored(marker.token), bad_picture).value_or(DigitPattern{});
    const std::size_t most = marker.has_width || pattern.places < 2
                                 ? std::max(marker.most, pattern.least)
                                 : pattern.places;
    pattern.least = std::max(pattern.least, marker.least);
    std::string digits = fmt::format("{:09}", value_.time % nanoseconds_per_second).substr(0, most);
    digits.resize(digits.find_last_not_of('0') + 1);
    return mirrored(pattern.format(mirrored(digits)));
  }

  std::string zone(const Marker& marker) const {
    const bool is_military = marker.token == "Z";
    if (!value_.zone) return is_military ? "J" : "";
    const int hours = std::abs(*value_.zone) / 60;
    const int minutes = std::abs(*value_.zone) % 60;
    if (is_military && minutes == 0 && hours <= 12)
      return {"YXWVUTSRQPONZABCDEFGHIKLM"[*value_.zone / 60 + 12]};
    if (*value_.zone == 0 && marker.modifier == 't') return "Z";
    DigitPattern pattern = DigitPattern::parse(marker.token, bad_picture)
                               .value_or(DigitPattern{U'0', 4, 4, {{2, U':'}}});
    pattern.interval = 0;
    const bool has_only_hours = pattern.separators.empty() && pattern.places <= 2;
    if (has_only_hours && minutes != 0) pattern = {pattern.zero, pattern.least + 2, 4, {{2, U':'}}};
    return fmt::format("{}{}{}", marker.component == 'z' ? "GMT" : "", *value_.zone < 0 ? '-' : '+',
                       pattern.format(std::to_string(
                           has_only_hours && minutes == 0 ? hours : hours * 100 + minutes)));
  }

  const DateTime& value_;
  ItemType type_;
  std::string_view language_;
};

}  // namespace

std::string format_date(const Item& value, std::string_view picture, std::string_view language) {
  const DateFormatter formatter{value, language};
  std::string out;
  while (!picture.empty()) {
    if (picture.starts_with("[[") || picture.starts_with("]]") ||
        picture.find_first_of("[]") != 0) {
      out += picture[0];
      picture.remove_prefix(picture[0] == '[' || picture[0] == ']' ? 2 : 1);
      continue;
    }
    const std::size_t close = picture.find(']');
    if (close == 0 || close == picture.npos)
      throw_failure(bad_picture, "a bracket of the picture has no partner");
    Marker marker{picture.substr(1, close - 1)};
    check_string_size((out += formatter.format(marker)).size());
    picture.remove_prefix(close + 1);
  }
  return out;
}

}  // namespace goddag::detail
