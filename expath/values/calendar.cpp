#include "expath/values/calendar.hpp"

#include "expath/values/failure.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace goddag::detail {
namespace {

/// The calendar repeats after 400 years, which have this many days.
constexpr int days_per_era = 146'097;
/// From 1 March of the year 0 to 1 January 1970.
constexpr int days_before_epoch = 719'468;

Int128 floor_quotient(Int128 dividend, Int128 divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

bool fits_64_bits(Int128 number) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  return number >= -most && number <= most;
}

std::int64_t checked_year(Int128 year) {
  if (!fits_64_bits(year)) throw_failure("FODT0001", "the year does not fit 64 bits");
  return static_cast<std::int64_t>(year);
}

}  // namespace

Duration checked_duration(Int128 months, Int128 nanoseconds) {
  if (!fits_64_bits(months) || !fits_64_bits(nanoseconds / nanoseconds_per_second))
    throw_failure("FODT0002", "the months or seconds of the duration do not fit 64 bits");
  return {static_cast<std::int64_t>(months), nanoseconds};
}

int days_in_month(std::int64_t year, int month) {
  constexpr std::array<int, 12> lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return month == 2 && is_leap ? 29 : lengths[month - 1];
}

// Days and dates are converted by Howard Hinnant's method: years begin in March, so that the leap
// day comes last and the months' lengths follow a formula. <chrono> stops at the year 32767.
Int128 DateTime::days() const {
  const Int128 from_march = Int128{year} - (month <= 2 ? 1 : 0);
  const Int128 era = floor_quotient(from_march, 400);
  const auto in_era = static_cast<int>(from_march - era * 400);
  const int in_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;
  return era * days_per_era + (in_era * 365 + in_era / 4 - in_era / 100 + in_year) -
         days_before_epoch;
}

DateTime DateTime::plus_nanoseconds(Int128 nanoseconds) const {
  const Int128 whole_days = floor_quotient(time + nanoseconds, nanoseconds_per_day);
  const Int128 count = days() + whole_days + days_before_epoch;
  const Int128 era = floor_quotient(count, days_per_era);
  const auto in_era = static_cast<int>(count - era * days_per_era);
  const int years = (in_era - in_era / 1460 + in_era / 36524 - in_era / 146096) / 365;
  const int in_year = in_era - (365 * years + years / 4 - years / 100);
  const int from_march = (5 * in_year + 2) / 153;
  return {checked_year(era * 400 + years + (from_march >= 10 ? 1 : 0)), (from_march + 2) % 12 + 1,
          in_year - (153 * from_march + 2) / 5 + 1,
          static_cast<std::int64_t>(time + nanoseconds - whole_days * nanoseconds_per_day), zone};
}

Int128 DateTime::instant() const {
  return days() * nanoseconds_per_day + (time - zone.value_or(0) * nanoseconds_per_minute);
}

int DateTime::weekday() const {
  // 1 January 1970 was a Thursday.
  const Int128 since_monday = days() + 3;
  return static_cast<int>(since_monday - floor_quotient(since_monday, 7) * 7) + 1;
}

DateTime DateTime::plus_months(std::int64_t months) const {
  const Int128 count = Int128{year} * 12 + (month - 1) + months;
  DateTime later = *this;
  later.year = checked_year(floor_quotient(count, 12));
  later.month = static_cast<int>(count - Int128{later.year} * 12) + 1;
  later.day = std::min(day, days_in_month(later.year, later.month));
  return later;
}

DateTime DateTime::restricted_to(ItemType type) const {
  switch (type) {
    case ItemType::date: return {year, month, day, 0, zone};
    case ItemType::time: return {.time = time, .zone = zone};
    case ItemType::g_year_month: return {year, month, 1, 0, zone};
    case ItemType::g_year: return {year, 1, 1, 0, zone};
    case ItemType::g_month_day: return {.month = month, .day = day, .zone = zone};
    case ItemType::g_day: return {.day = day, .zone = zone};
    case ItemType::g_month: return {.month = month, .day = 1, .zone = zone};
    default: return *this;
  }
}

}  // namespace goddag::detail
