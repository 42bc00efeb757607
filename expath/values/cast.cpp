#include "expath/values/cast.hpp"

#include "expath/numbers.hpp"
#include "expath/prefixes.hpp"
#include "expath/values/binary.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace goddag::detail {
namespace {

[[noreturn]] void refuse_value(const Item& value, ItemType type) {
  throw_failure("FORG0001",
                fmt::format("{} is not a valid {}", quoted_briefly(string_of(value, {}).text()),
                            to_string(type)));
}

template <typename Integer>
bool fits(const Item& number) {
  if (number.is_small_integer()) return std::in_range<Integer>(number.as_integer());
  return std::is_same_v<Integer, std::uint64_t> && number.as_decimal().digits().fits_ulong_p();
}

bool is_in_range(const Item& number, ItemType type) {
  switch (type) {
    case ItemType::non_positive_integer: return number.as_double() <= 0;
    case ItemType::negative_integer: return number.as_double() < 0;
    case ItemType::non_negative_integer: return number.as_double() >= 0;
    case ItemType::positive_integer: return number.as_double() > 0;
    case ItemType::long_integer: return fits<std::int64_t>(number);
    case ItemType::int_integer: return fits<std::int32_t>(number);
    case ItemType::short_integer: return fits<std::int16_t>(number);
    case ItemType::byte_integer: return fits<std::int8_t>(number);
    case ItemType::unsigned_long: return fits<std::uint64_t>(number);
    case ItemType::unsigned_int: return fits<std::uint32_t>(number);
    case ItemType::unsigned_short: return fits<std::uint16_t>(number);
    case ItemType::unsigned_byte: return fits<std::uint8_t>(number);
    default: return true;
  }
}

Decimal exact_value(const Item& number, ItemType type) {
  if (!is_floating(number.type())) return number.as_decimal();
  const double value = number.as_double();
  if (!std::isfinite(value)) {
    throw_failure("FOCA0002",
                  fmt::format("{} cannot become an {}", describe_item(number), to_string(type)));
  }
  if (is_integer(type)) return Decimal::exactly(value);
  return number.type() == ItemType::float_number ? Decimal::shortest(as_float(number))
                                                 : Decimal::shortest(value);
}

Item cast_number(const Item& number, ItemType type) {
  if (type == ItemType::double_number) return Item::floating(number.as_double());
  if (type == ItemType::float_number) return Item::floating(as_float(number), type);
  if (type == ItemType::decimal) return Item::exact(exact_value(number, type), type);
  constexpr double surely_small = 1e18;
  Item whole = number;
  if (is_floating(number.type()) && std::fabs(number.as_double()) < surely_small) {
    whole = Item::integer(static_cast<std::int64_t>(number.as_double()));
  } else if (!is_integer(number.type())) {
    whole = Item::exact(exact_value(number, type).rounded(0, Rounding::towards_zero), type);
  }
  if (!is_in_range(whole, type)) refuse_value(number, type);
  return whole.retyped(type);
}

std::optional<Item> parse_numeric(std::string_view text, ItemType type) {
  if (is_floating(type)) {
    const std::optional<double> number =
        type == ItemType::float_number ? parse_schema_float(text) : parse_schema_double(text);
    return number ? std::optional{Item::floating(*number, type)} : std::nullopt;
  }
  if (is_integer(type)) {
    std::int64_t small = 0;
    const char* const end = text.data() + text.size();
    if (const auto read = std::from_chars(text.data(), end, small);
        read.ec == std::errc{} && read.ptr == end) {
      return cast_number(Item::integer(small), type);
    }
    if (text.find('.') != std::string_view::npos) return std::nullopt;
  }
  const std::optional<Decimal> number = Decimal::parse(text);
  if (!number) return std::nullopt;
  return cast_number(Item::exact(*number, ItemType::decimal), type);
}

bool is_language_tag(std::string_view text) {
  bool is_valid = true;
  bool is_first = true;
  for_each_part(text, '-', [&](std::string_view part) {
    is_valid =
        is_valid && !part.empty() && part.size() <= 8 && std::ranges::all_of(part, [&](char byte) {
          const char letter = ascii_lower(byte);
          return (letter >= 'a' && letter <= 'z') || (!is_first && byte >= '0' && byte <= '9');
        });
    is_first = false;
  });
  return is_valid;
}

bool is_valid_string(std::string text, ItemType type) {
  if (type == ItemType::language) return is_language_tag(text);
  if (!derives_from(type, ItemType::name) && type != ItemType::nmtoken) return true;
  if (type <= ItemType::name) std::ranges::replace(text, ':', '_');
  return !text.empty() && is_ncname(type == ItemType::nmtoken ? '_' + text : text);
}

std::optional<Item> restricted_string(std::string_view text, ItemType type) {
  std::string normal;
  if (type == ItemType::normalized_string) {
    normal = text;
    std::ranges::replace_if(normal, is_whitespace, ' ');
  } else {
    append_normalized(normal, text);
  }
  if (!is_valid_string(normal, type)) return std::nullopt;
  return Item::string(normal, type);
}

std::optional<Item> parse_name(std::string_view text, const StaticContext& context) {
  std::optional<QualifiedName> name = split_name(text);
  if (!name) return std::nullopt;
  if (!name->prefix.empty()) {
    const auto uri = find_prefix(name->prefix, context.namespaces, context.store);
    if (!uri) throw_failure("FONS0004", "unknown prefix " + quoted_briefly(name->prefix));
    name->uri = *uri;
  }
  return Item::of(std::move(*name));
}

std::optional<Item> parse_as(std::string_view text, ItemType type, const StaticContext& context) {
  if (is_textual(type)) return restricted_string(text, type);
  text = trim(text);
  if (is_numeric(type)) return parse_numeric(text, type);
  if (type == ItemType::qname) return parse_name(text, context);
  if (is_calendar(type)) {
    if (const auto value = parse_date_time(text, type)) return Item::of(*value, type);
  } else if (is_duration(type)) {
    if (const auto value = parse_duration(text, type)) return Item::of(*value, type);
  } else if (is_binary(type)) {
    if (const auto bytes = (type == ItemType::hex_binary ? parse_hex : parse_base64)(text))
      return Item::string(*bytes, type);
  } else if (type == ItemType::boolean) {
    if (text == "true" || text == "1") return Item::boolean(true);
    if (text == "false" || text == "0") return Item::boolean(false);
  }
  return std::nullopt;
}

/// None if the types do not allow it.
std::optional<Item> converted(const Item& value, ItemType type) {
  const ItemType from = value.type();
  if (is_numeric(type) && is_numeric(from)) return cast_number(value, type);
  if (is_numeric(type) && from == ItemType::boolean)
    return cast_number(Item::integer(value.as_boolean() ? 1 : 0), type);
  if (type == ItemType::boolean && is_numeric(from)) return Item::boolean(truth_of(value));
  if (is_binary(type) && is_binary(from)) return value.retyped(type);
  if (is_duration(type) && is_duration(from)) {
    Duration part = value.as_duration();
    if (type == ItemType::year_month_duration) part.nanoseconds = 0;
    if (type == ItemType::day_time_duration) part.months = 0;
    return Item::of(part, type);
  }
  const bool has_the_fields =
      derives_from(from, ItemType::date_time) || (from == ItemType::date && type != ItemType::time);
  if (!is_calendar(type) || !has_the_fields) return std::nullopt;
  if (type == ItemType::date_time_stamp && !value.as_date_time().zone) refuse_value(value, type);
  return Item::of(value.as_date_time().restricted_to(type), type);
}

}  // namespace

Item cast(const Item& value, ItemType type, const StaticContext& context) {
  const ItemType from = value.type();
  if (from == type || (type == ItemType::numeric && is_numeric(from))) return value;
  if (type == ItemType::numeric) type = ItemType::double_number;
  if (type == ItemType::error) refuse_value(value, type);
  if (type <= ItemType::string) return string_of(value, context).retyped(type);
  const bool goes_by_text = (is_textual(from) && from != ItemType::any_uri) ||
                            (is_textual(type) && type != ItemType::any_uri);
  if (goes_by_text) {
    const Item text = string_of(value, context);
    if (std::optional<Item> parsed = parse_as(text.text(), type, context))
      return std::move(*parsed);
    refuse_value(value, type);
  }
  if (std::optional<Item> result = converted(value, type)) return std::move(*result);
  throw_failure("XPTY0004",
                fmt::format("{} cannot be cast to {}", describe_item(value), to_string(type)));
}

std::optional<QualifiedName> split_name(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string_view local = text.substr(colon + 1);
  if (!is_ncname(local) || !is_ncname(text.substr(0, colon))) return std::nullopt;
  return QualifiedName{std::string{colon == text.npos ? "" : text.substr(0, colon)}, "",
                       std::string{local}};
}

}  // namespace goddag::detail
