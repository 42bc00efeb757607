// The functions on dates, times and durations.
#include "expath/functions/arguments.hpp"
#include "expath/functions/ietf_date.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/decimal.hpp"

namespace goddag::detail {
namespace {

enum class TimeField : std::uint8_t { years, months, days, hours, minutes, seconds };

/// Those from the hours on, of nanoseconds within a day.
Item field_of_day(std::int64_t time, TimeField field) {
  if (field == TimeField::hours) return Item::integer(time / nanoseconds_per_hour);
  if (field == TimeField::minutes) return Item::integer(time / nanoseconds_per_minute % 60);
  return Item::exact(Decimal{static_cast<long>(time % nanoseconds_per_minute), 9},
                     ItemType::decimal);
}

template <TimeField Field>
Sequence from_duration(Arguments& given) {
  if (!given.has(0)) return {};
  const auto [months, nanoseconds] = given.item(0).as_duration();
  switch (Field) {
    case TimeField::years: return Item::integer(months / 12);
    case TimeField::months: return Item::integer(months % 12);
    case TimeField::days:
      return Item::integer(static_cast<std::int64_t>(nanoseconds / nanoseconds_per_day));
    default:
      return field_of_day(static_cast<std::int64_t>(nanoseconds % nanoseconds_per_day), Field);
  }
}

template <TimeField Field>
Sequence from_date(Arguments& given) {
  if (!given.has(0)) return {};
  const DateTime& value = given.item(0).as_date_time();
  switch (Field) {
    case TimeField::years: return Item::integer(value.year);
    case TimeField::months: return Item::integer(value.month);
    case TimeField::days: return Item::integer(value.day);
    default: return field_of_day(value.time, Field);
  }
}

Sequence timezone_of(Arguments& given) {
  if (!given.has(0) || !given.item(0).as_date_time().zone) return {};
  return Item::of(Duration{0, Int128{*given.item(0).as_date_time().zone} * nanoseconds_per_minute},
                  ItemType::day_time_duration);
}

Sequence adjusted(Arguments& given) {
  std::optional<int> zone;
  if (given.size() == 1) zone = 0;
  if (given.has(1)) {
    const Int128 offset = given.item(1).as_duration().nanoseconds;
    if (offset % nanoseconds_per_minute != 0 ||
        std::max(offset, -offset) > Int128{14} * nanoseconds_per_hour)
      throw_failure("FODT0003", "a time zone is whole minutes, and at most 14 hours from UTC");
    zone = static_cast<int>(offset / nanoseconds_per_minute);
  }
  if (!given.has(0)) return {};
  DateTime value = given.item(0).as_date_time();
  if (zone && value.zone)
    value = value.plus_nanoseconds(Int128{*zone - *value.zone} * nanoseconds_per_minute);
  value.zone = zone;
  const ItemType type = primitive_of(given.item(0).type());
  return Item::of(value.restricted_to(type), type);
}

Sequence date_with_time(Arguments& given) {
  if (!given.has(0) || !given.has(1)) return {};
  DateTime value = given.item(0).as_date_time();
  const DateTime& time = given.item(1).as_date_time();
  if (value.zone && time.zone && value.zone != time.zone)
    throw_failure("FORG0008", "the date and the time have different time zones");
  value.time = time.time;
  if (time.zone) value.zone = time.zone;
  return Item::of(value, ItemType::date_time);
}

Item from_ietf_date(Arguments& given) {
  const std::optional<DateTime> value = parse_ietf_date(given.text(0));
  if (!value)
    throw_failure("FORG0010",
                  quoted_briefly(given.text(0)) + " is no date as e-mail and HTTP write them");
  return Item::of(*value, ItemType::date_time);
}

}  // namespace

std::span<const BuiltIn> date_functions() {
  using enum TimeField;
  constexpr std::string_view whole = "xs:integer?";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"years-from-duration", "xs:duration?", whole, from_duration<years>},
      {"months-from-duration", "xs:duration?", whole, from_duration<months>},
      {"days-from-duration", "xs:duration?", whole, from_duration<days>},
      {"hours-from-duration", "xs:duration?", whole, from_duration<hours>},
      {"minutes-from-duration", "xs:duration?", whole, from_duration<minutes>},
      {"seconds-from-duration", "xs:duration?", "xs:decimal?", from_duration<seconds>},
      {"year-from-dateTime", "xs:dateTime?", whole, from_date<years>},
      {"month-from-dateTime", "xs:dateTime?", whole, from_date<months>},
      {"day-from-dateTime", "xs:dateTime?", whole, from_date<days>},
      {"hours-from-dateTime", "xs:dateTime?", whole, from_date<hours>},
      {"minutes-from-dateTime", "xs:dateTime?", whole, from_date<minutes>},
      {"seconds-from-dateTime", "xs:dateTime?", "xs:decimal?", from_date<seconds>},
      {"year-from-date", "xs:date?", whole, from_date<years>},
      {"month-from-date", "xs:date?", whole, from_date<months>},
      {"day-from-date", "xs:date?", whole, from_date<days>},
      {"hours-from-time", "xs:time?", whole, from_date<hours>},
      {"minutes-from-time", "xs:time?", whole, from_date<minutes>},
      {"seconds-from-time", "xs:time?", "xs:decimal?", from_date<seconds>},
      {"timezone-from-dateTime", "xs:dateTime?", "xs:dayTimeDuration?", timezone_of},
      {"timezone-from-date", "xs:date?", "xs:dayTimeDuration?", timezone_of},
      {"timezone-from-time", "xs:time?", "xs:dayTimeDuration?", timezone_of},
      {"adjust-dateTime-to-timezone", "xs:dateTime?; xs:dayTimeDuration?", "xs:dateTime?",
       adjusted},
      {"adjust-date-to-timezone", "xs:date?; xs:dayTimeDuration?", "xs:date?", adjusted},
      {"adjust-time-to-timezone", "xs:time?; xs:dayTimeDuration?", "xs:time?", adjusted},
      {"dateTime", "xs:date?, xs:time?", "xs:dateTime?", date_with_time},
      {"parse-ietf-date", "xs:string?", "xs:dateTime?", unless_empty<from_ietf_date>},
  });
  return all;
}

}  // namespace goddag::detail
