// How dates, times and durations are written.
#include "expath/values/calendar.hpp"
#include "expath/values/failure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>

namespace goddag::detail {
namespace {

/// Y, M and D stand for the year, month and day, t for the time, and all else for itself.
std::string_view layout_of(ItemType type) {
  switch (type) {
    case ItemType::date: return "Y-M-D";
    case ItemType::time: return "t";
    case ItemType::g_year_month: return "Y-M";
    case ItemType::g_year: return "Y";
    case ItemType::g_month_day: return "--M-D";
    case ItemType::g_day: return "---D";
    case ItemType::g_month: return "--M";
    default: return "Y-M-DTt";
  }
}

/// Reads on after a fault, which is_valid() then reports.
class CalendarReader {
 public:
  explicit CalendarReader(std::string_view text) : rest_{text} {}

  bool is_valid() const { return is_valid_ && rest_.empty(); }
  void require(bool condition) { is_valid_ = is_valid_ && condition; }
  bool accept(char character) {
    const bool found = rest_.starts_with(character);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  std::string_view digits() {
    const std::string_view found = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(found.size());
    return found;
  }

  /// It stops growing at some 10^21, where it is too large for any use and still cannot overflow.
  static Int128 value_of(std::string_view digits) {
    constexpr Int128 too_large = Int128{1} << 70;
    Int128 value = 0;
    for (const char digit : digits) value = std::min(value * 10 + (digit - '0'), too_large);
    return value;
  }

  int two_digits(int least, int most) {
    const std::string_view found = digits();
    const int value = found.size() == 2 ? static_cast<int>(value_of(found)) : -1;
    require(value >= least && value <= most);
    return std::max(least, std::min(value, most));
  }

  /// The nanoseconds after a point, if there is one.
  std::int64_t fraction() {
    if (!accept('.')) return 0;
    std::string found{digits()};
    require(!found.empty());
    found.resize(9, '0');
    return static_cast<std::int64_t>(value_of(found));
  }

  Int128 year() {
    const bool is_negative = accept('-');
    const std::string_view found = digits();
    require(found.size() == 4 || (found.size() > 4 && found[0] != '0'));
    return is_negative ? -value_of(found) : value_of(found);
  }

  std::int64_t time() {
    std::int64_t time = two_digits(0, 24) * nanoseconds_per_hour;
    for (const std::int64_t unit : {nanoseconds_per_minute, nanoseconds_per_second}) {
      require(accept(':'));
      time += two_digits(0, 59) * unit;
    }
    time += fraction();
    require(time <= nanoseconds_per_day);
    return time;
  }

  std::optional<int> zone() {
    if (accept('Z')) return 0;
    const bool is_negative = accept('-');
    if (!is_negative && !accept('+')) return std::nullopt;
    int minutes = two_digits(0, 14) * 60;
    require(accept(':'));
    minutes += two_digits(0, 59);
    require(minutes <= 14 * 60);
    return is_negative ? -minutes : minutes;
  }

  /// A duration's number before this letter, times the unit; none, and nothing is read, if another
  /// letter or no number comes next.
  std::optional<Int128> component(char letter, std::int64_t unit) {
    CalendarReader ahead = *this;
    const std::string_view whole = ahead.digits();
    const std::int64_t nanoseconds = letter == 'S' ? ahead.fraction() : 0;
    if (whole.empty() || !ahead.accept(letter)) return std::nullopt;
    *this = ahead;
    return value_of(whole) * unit + nanoseconds;
  }

 private:
  std::string_view rest_;
  bool is_valid_ = true;
};

void append_fraction(std::string& out, std::int64_t nanoseconds) {
  if (nanoseconds == 0) return;
  out += fmt::format(".{:09}", nanoseconds);
  out.resize(out.find_last_not_of('0') + 1);
}

}  // namespace

std::optional<DateTime> parse_date_time(std::string_view text, ItemType type) {
  CalendarReader reader{text};
  DateTime value{.day = 1};
  Int128 year = value.year;
  std::int64_t time = 0;
  for (const char part : layout_of(type)) {
    switch (part) {
      case 'Y': year = reader.year(); break;
      case 'M': value.month = reader.two_digits(1, 12); break;
      case 'D': value.day = reader.two_digits(1, 31); break;
      case 't': time = reader.time(); break;
      default: reader.require(reader.accept(part));
    }
  }
  value.zone = reader.zone();
  reader.require(value.zone || type != ItemType::date_time_stamp);
  reader.require(value.day <= days_in_month(static_cast<std::int64_t>(year % 400), value.month));
  if (!reader.is_valid()) return std::nullopt;
  if (std::max(year, -year) > std::numeric_limits<std::int64_t>::max())
    throw_failure("FODT0001", "the year of " + quoted_briefly(text) + " does not fit 64 bits");
  value.year = static_cast<std::int64_t>(year);
  // 24:00:00 is the start of the next day.
  return (time == 0 ? value : value.plus_nanoseconds(time)).restricted_to(type);
}

std::optional<Duration> parse_duration(std::string_view text, ItemType type) {
  CalendarReader reader{text};
  const int sign = reader.accept('-') ? -1 : 1;
  reader.require(reader.accept('P'));
  bool has_any = false;
  const auto read = [&](char letter, std::int64_t unit) {
    const std::optional<Int128> found = reader.component(letter, unit);
    has_any = has_any || found;
    return found.value_or(0);
  };
  Int128 months = 0;
  Int128 nanoseconds = 0;
  if (type != ItemType::day_time_duration) {
    months = read('Y', 12);
    months += read('M', 1);
  }
  if (type != ItemType::year_month_duration) {
    nanoseconds = read('D', nanoseconds_per_day);
    if (reader.accept('T')) {
      has_any = false;
      nanoseconds += read('H', nanoseconds_per_hour);
      nanoseconds += read('M', nanoseconds_per_minute);
      nanoseconds += read('S', nanoseconds_per_second);
    }
  }
  if (!has_any || !reader.is_valid()) return std::nullopt;
  return checked_duration(sign * months, sign * nanoseconds);
}

void append_date_time(std::string& out, const DateTime& value, ItemType type) {
  for (const char part : layout_of(type)) {
    switch (part) {
      case 'Y':
        out += fmt::format("{}{:04}", value.year < 0 ? "-" : "", std::abs(value.year));
        break;
      case 'M': out += fmt::format("{:02}", value.month); break;
      case 'D': out += fmt::format("{:02}", value.day); break;
      case 't':
        out += fmt::format("{:02}:{:02}:{:02}", value.time / nanoseconds_per_hour,
                           value.time / nanoseconds_per_minute % 60,
                           value.time / nanoseconds_per_second % 60);
        append_fraction(out, value.time % nanoseconds_per_second);
        break;
      default: out += part;
    }
  }
  if (!value.zone) return;
  const int minutes = std::abs(*value.zone);
  out += minutes == 0 ? "Z"
                      : fmt::format("{}{:02}:{:02}", *value.zone < 0 ? '-' : '+', minutes / 60,
                                    minutes % 60);
}

void append_duration(std::string& out, const Duration& value, ItemType type) {
  if (value.months == 0 && value.nanoseconds == 0) {
    out += type == ItemType::year_month_duration ? "P0M" : "PT0S";
    return;
  }
  out += value.months < 0 || value.nanoseconds < 0 ? "-P" : "P";
  const auto append = [&](std::int64_t count, char letter) {
    if (count != 0) out.append(std::to_string(std::abs(count))) += letter;
  };
  append(value.months / 12, 'Y');
  append(value.months % 12, 'M');
  append(static_cast<std::int64_t>(value.nanoseconds / nanoseconds_per_day), 'D');
  const std::int64_t time =
      std::abs(static_cast<std::int64_t>(value.nanoseconds % nanoseconds_per_day));
  if (time == 0) return;
  out += 'T';
  append(time / nanoseconds_per_hour, 'H');
  append(time / nanoseconds_per_minute % 60, 'M');
  if (time % nanoseconds_per_minute == 0) return;
  out += std::to_string(time / nanoseconds_per_second % 60);
  append_fraction(out, time % nanoseconds_per_second);
  out += 'S';
}

}  // namespace goddag::detail
