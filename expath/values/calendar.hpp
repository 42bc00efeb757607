// Dates, times and durations as XML Schema 1.1 has them: in the Gregorian calendar carried back,
// with a year 0, and to the nanosecond.
#pragma once

#include "expath/values/item_type.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

/// Holds the nanoseconds of any year that fits 64 bits.
__extension__ using Int128 = __int128;

inline constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;
inline constexpr std::int64_t nanoseconds_per_minute = 60 * nanoseconds_per_second;
inline constexpr std::int64_t nanoseconds_per_hour = 60 * nanoseconds_per_minute;
inline constexpr std::int64_t nanoseconds_per_day = 24 * nanoseconds_per_hour;

/// The two parts never have opposite signs.
struct Duration {
  std::int64_t months = 0;
  Int128 nanoseconds = 0;
};

/// Fails with FODT0002 unless the months and the seconds each fit 64 bits.
Duration checked_duration(Int128 months, Int128 nanoseconds);

/// A value of any type from xs:dateTime to xs:gMonth. The fields that its type lacks have the
/// values by which XPath compares such values: a time is on 31 December 1972, a year begins on 1
/// January.
struct DateTime {
  std::int64_t year = 1972;
  int month = 12;
  int day = 31;
  /// Nanoseconds since midnight.
  std::int64_t time = 0;
  /// Minutes ahead of UTC.
  std::optional<int> zone = {};

  /// Days since 1 January 1970.
  Int128 days() const;
  /// Nanoseconds since then. A value without a zone is in UTC.
  Int128 instant() const;
  /// From 1 for Monday to 7.
  int weekday() const;

  // These three keep the zone. They fail with FODT0001 if the year does not fit 64 bits.
  DateTime plus_nanoseconds(Int128 nanoseconds) const;
  /// The day stays, or becomes the last of a shorter month.
  DateTime plus_months(std::int64_t months) const;
  /// Less the fields that this type lacks.
  DateTime restricted_to(ItemType type) const;
};

int days_in_month(std::int64_t year, int month);

// These give none for a text that is not of the type.
std::optional<DateTime> parse_date_time(std::string_view text, ItemType type);
std::optional<Duration> parse_duration(std::string_view text, ItemType type);

// In the canonical form.
void append_date_time(std::string& out, const DateTime& value, ItemType type);
void append_duration(std::string& out, const Duration& value, ItemType type);

}  // namespace goddag::detail
