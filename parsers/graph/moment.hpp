// Dates and times of ISO 8601, as XML Schema and Neo4j write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace goddag::detail::property_graph {

/// Where a date or a time begins, in UTC.
struct Moment {
  /// It has no date, and counts from midnight rather than from 1970.
  bool is_time_of_day = false;
  std::int64_t seconds = 0;
  std::int32_t nanoseconds = 0;
};

// `zone`, an offset or a name such as Europe/Rome, is for a text without one. Empty means UTC.

/// A year, a month, a week or a day, and perhaps a time after a T.
std::optional<Moment> parse_date(std::string_view text, std::string_view zone = {});
std::optional<Moment> parse_time_of_day(std::string_view text, std::string_view zone = {});

}  // namespace goddag::detail::property_graph
