#include "parsers/graph/moment.hpp"

#include <unicode/timezone.h>

#include <algorithm>
#include <chrono>
#include <memory>

namespace goddag::detail::property_graph {
namespace {

constexpr std::int64_t seconds_in_day = 86'400;

class MomentReader {
 public:
  explicit MomentReader(std::string_view text) : rest_{text} {}

  std::optional<Moment> date(std::string_view zone) {
    if (digits_ahead() < 4 && !rest_.starts_with('-') && !rest_.starts_with('+'))
      return std::nullopt;
    Moment moment{false, day().time_since_epoch().count() * seconds_in_day};
    if (accept('T') || accept(' ')) add_time(moment);
    return in_utc(moment, zone);
  }

  std::optional<Moment> time_of_day(std::string_view zone) {
    Moment moment{true};
    accept('T');
    add_time(moment);
    return in_utc(moment, zone);
  }

 private:
  bool accept(char wanted) {
    const bool found = rest_.starts_with(wanted);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  std::size_t digits_ahead() const {
    return std::min(rest_.find_first_not_of("0123456789"), rest_.size());
  }

  int number(std::size_t digits, int least, int most) {
    is_valid_ = is_valid_ && digits_ahead() >= digits;
    if (!is_valid_) return least;
    int value = 0;
    for (const char digit : rest_.substr(0, digits)) value = 10 * value + (digit - '0');
    rest_.remove_prefix(digits);
    is_valid_ = value >= least && value <= most;
    return is_valid_ ? value : least;
  }

  /// Whether a part of the date follows. In 1816-05:00 the hyphen begins an offset instead.
  bool has_part() {
    return digits_ahead() > 0 || rest_.starts_with('W') || (rest_.find(':') != 3 && accept('-'));
  }

  std::chrono::sys_days day() {
    namespace chrono = std::chrono;
    const bool is_negative = accept('-');
    if (!is_negative) accept('+');
    const chrono::year year{(is_negative ? -1 : 1) * number(4, 0, 9999)};
    const chrono::sys_days first{year / 1 / 1};
    if (!has_part()) return first;
    if (accept('W')) {
      const chrono::sys_days in_first_week = first + chrono::days{3};
      const int week = number(2, 1, 53);
      const int weekday = has_part() ? number(1, 1, 7) : 1;
      return in_first_week - (chrono::weekday{in_first_week} - chrono::Monday) +
             chrono::days{7 * (week - 1) + weekday - 1};
    }
    if (digits_ahead() == 3)
      return first + chrono::days{number(3, 1, year.is_leap() ? 366 : 365) - 1};
    const int month = number(2, 1, 12);
    const chrono::year_month_day whole = year / month / (has_part() ? number(2, 1, 31) : 1);
    is_valid_ = is_valid_ && whole.ok();
    return chrono::sys_days{whole};
  }

  /// Hours, and perhaps minutes and seconds.
  std::int64_t clock_seconds() {
    std::int64_t seconds = std::int64_t{3600} * number(2, 0, 24);
    if (accept(':') || digits_ahead() > 0) seconds += std::int64_t{60} * number(2, 0, 59);
    if (accept(':') || digits_ahead() > 0) seconds += number(2, 0, 60);
    return seconds;
  }

  void add_time(Moment& moment) {
    moment.seconds += clock_seconds();
    if (!accept('.') && !accept(',')) return;
    std::int32_t unit = 100'000'000;
    do {
      moment.nanoseconds += unit * number(1, 0, 9);
      unit /= 10;
    } while (is_valid_ && digits_ahead() > 0);
  }

  std::optional<std::int64_t> written_offset() {
    if (accept('Z')) return 0;
    if (accept('+')) return clock_seconds();
    if (accept('-')) return -clock_seconds();
    return std::nullopt;
  }

  static std::optional<std::int64_t> offset_in(std::string_view zone, std::int64_t local_seconds) {
    if (zone.empty()) return 0;
    MomentReader reader{zone};
    if (const auto offset = reader.written_offset(); reader.is_valid_ && reader.rest_.empty())
      return offset;
    const std::unique_ptr<icu::TimeZone> named{
        icu::TimeZone::createTimeZone(icu::UnicodeString::fromUTF8(
            icu::StringPiece{zone.data(), static_cast<std::int32_t>(zone.size())}))};
    if (!named || *named == icu::TimeZone::getUnknown()) return std::nullopt;
    std::int32_t standard = 0;
    std::int32_t summer = 0;
    UErrorCode status = U_ZERO_ERROR;
    named->getOffset(1000 * static_cast<UDate>(local_seconds), true, standard, summer, status);
    if (U_FAILURE(status)) return std::nullopt;
    return (standard + summer) / 1000;
  }

  std::optional<Moment> in_utc(Moment moment, std::string_view zone) {
    std::optional<std::int64_t> offset = written_offset();
    if (rest_.starts_with('[') && rest_.ends_with(']')) {
      zone = rest_.substr(1, rest_.size() - 2);
      rest_ = {};
    }
    if (!is_valid_ || !rest_.empty()) return std::nullopt;
    if (!offset) offset = offset_in(zone, moment.seconds);
    if (!offset) return std::nullopt;
    moment.seconds -= *offset;
    return moment;
  }

  std::string_view rest_;
  bool is_valid_ = true;
};

}  // namespace

std::optional<Moment> parse_date(std::string_view text, std::string_view zone) {
  return MomentReader{text}.date(zone);
}

std::optional<Moment> parse_time_of_day(std::string_view text, std::string_view zone) {
  return MomentReader{text}.time_of_day(zone);
}

}  // namespace goddag::detail::property_graph
