// The types that an item can have: XPath's four kinds of item that are not atomic, and XML Schema's
// built-in atomic types.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// Related types are neighbours, so that most questions about a type are a comparison or two.
enum class ItemType : std::uint8_t {
  node,
  map,
  array,
  function,

  untyped_atomic,
  string,
  normalized_string,
  token,
  language,
  nmtoken,
  name,
  ncname,
  id,
  idref,
  entity,
  any_uri,

  boolean,

  double_number,
  float_number,
  decimal,
  integer,
  non_positive_integer,
  negative_integer,
  long_integer,
  int_integer,
  short_integer,
  byte_integer,
  non_negative_integer,
  unsigned_long,
  unsigned_int,
  unsigned_short,
  unsigned_byte,
  positive_integer,

  duration,
  year_month_duration,
  day_time_duration,

  date_time,
  date_time_stamp,
  date,
  time,
  g_year_month,
  g_year,
  g_month_day,
  g_day,
  g_month,

  hex_binary,
  base64_binary,
  qname,

  // These can be named in a query, but no item has them as its own.
  notation,
  numeric,
  error,
  any_atomic,
};

constexpr bool is_between(ItemType type, ItemType first, ItemType last) {
  return type >= first && type <= last;
}
constexpr bool is_atomic(ItemType type) {
  return type >= ItemType::untyped_atomic;
}
/// Maps and arrays can be called too.
constexpr bool is_callable(ItemType type) {
  return is_between(type, ItemType::map, ItemType::function);
}
/// Whether it compares as a string does.
constexpr bool is_textual(ItemType type) {
  return is_between(type, ItemType::untyped_atomic, ItemType::any_uri);
}
constexpr bool is_numeric(ItemType type) {
  return is_between(type, ItemType::double_number, ItemType::positive_integer);
}
constexpr bool is_floating(ItemType type) {
  return is_between(type, ItemType::double_number, ItemType::float_number);
}
constexpr bool is_integer(ItemType type) {
  return is_between(type, ItemType::integer, ItemType::positive_integer);
}
constexpr bool is_duration(ItemType type) {
  return is_between(type, ItemType::duration, ItemType::day_time_duration);
}
constexpr bool is_calendar(ItemType type) {
  return is_between(type, ItemType::date_time, ItemType::g_month);
}
constexpr bool is_binary(ItemType type) {
  return is_between(type, ItemType::hex_binary, ItemType::base64_binary);
}

/// "xs:date" and the like; or "node", "map", "array" or "function".
std::string_view to_string(ItemType type);

/// By its name without the prefix, as "date".
std::optional<ItemType> find_atomic_type(std::string_view local_name);
std::vector<std::string_view> atomic_type_names();

/// Whether an atomic type is the other or is derived from it.
bool derives_from(ItemType type, ItemType base);

/// The type at the head of its line of derivation: xs:decimal for xs:int.
ItemType primitive_of(ItemType type);

}  // namespace goddag::detail
