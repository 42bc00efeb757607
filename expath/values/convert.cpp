#include "expath/values/convert.hpp"

#include "expath/numbers.hpp"
#include "expath/values/binary.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

void add_atomized(SequenceBuilder& out, const Item& item) {
  if (is_atomic(item.type())) return out.add(item);
  if (item.is_node()) return out.add(typed_value(item));
  if (item.type() != ItemType::array)
    throw_failure("FOTY0013", describe_item(item) + " has no atomic value");
  checkpoint();
  for (const Sequence& member : item.as_array()) {
    for (const Item inner : member) add_atomized(out, inner);
  }
}

void append_numeric(std::string& out, const Item& number, const StaticContext& context) {
  if (number.type() == ItemType::float_number) return append_schema_number(out, as_float(number));
  if (number.type() != ItemType::double_number) {
    out += number.is_small_integer() ? std::to_string(number.as_integer())
                                     : number.as_decimal().to_string();
  } else if (context.is_xpath31) {
    append_schema_number(out, number.as_double());
  } else {
    append_number(out, number.as_double());
  }
}

}  // namespace

Sequence atomized(Sequence items) {
  if (items.size() == 1 && is_atomic(items.only().type())) return items;
  if (items.size() == 1 && items.only().is_node()) return typed_value(items.only());
  if (items.is_range() || std::all_of(items.begin(), items.end(),
                                      [](const Item& item) { return is_atomic(item.type()); })) {
    return items;
  }
  SequenceBuilder out;
  out.reserve(items.size());
  for (const Item item : items) add_atomized(out, item);
  return std::move(out).finish();
}

bool truth_of(const Sequence& items) {
  if (items.empty()) return false;
  if (items.size() > 1) {
    if (items[0].is_node()) return true;
  } else {
    const Item& item = items.only();
    if (item.type() == ItemType::boolean) return item.as_boolean();
    if (item.is_node()) return true;
    if (is_textual(item.type())) return !item.text().empty();
    if (is_floating(item.type()) || item.is_small_integer()) return is_true(item.as_double());
    if (is_numeric(item.type())) return item.as_decimal().sign() != 0;
  }
  throw_failure("FORG0006", describe_sequence(items) +
                                " cannot be true or false; exists() asks "
                                "whether a sequence has any items");
}

void append_string(std::string& out, const Item& item, const StaticContext& context) {
  const ItemType type = item.type();
  if (is_textual(type)) {
    out += item.text();
  } else if (item.is_node()) {
    out += item.store().string_value(item.id());
  } else if (is_numeric(type)) {
    append_numeric(out, item, context);
  } else if (type == ItemType::boolean) {
    out += item.as_boolean() ? "true" : "false";
  } else if (is_calendar(type)) {
    append_date_time(out, item.as_date_time(), type);
  } else if (is_duration(type)) {
    append_duration(out, item.as_duration(), type);
  } else if (is_binary(type)) {
    (type == ItemType::hex_binary ? append_hex : append_base64)(out, item.text());
  } else if (type == ItemType::qname) {
    out += item.as_name().lexical();
  } else {
    throw_failure("FOTY0014", describe_item(item) + " has no string value");
  }
  check_string_size(out.size());
}

Item string_of(const Item& item, const StaticContext& context) {
  if (is_textual(item.type())) return item.retyped(ItemType::string);
  if (item.is_node()) return Item::view(item.store().string_value(item.id()));
  std::string text;
  append_string(text, item, context);
  return Item::string(text);
}

double number_of(const Item& item, const StaticContext& context) {
  if (is_numeric(item.type())) return item.as_double();
  if (item.is_node()) return number_of(typed_value(item), context);
  if (item.type() == ItemType::boolean) return item.as_boolean() ? 1 : 0;
  if (!is_textual(item.type()) || item.type() == ItemType::any_uri) return not_a_number;
  if (!context.is_xpath31) return parse_number(item.text());
  return parse_schema_double(trim(item.text())).value_or(not_a_number);
}

float as_float(const Item& number) {
  if (is_floating(number.type())) return static_cast<float>(number.as_double());
  return number.is_small_integer() ? static_cast<float>(number.as_integer())
                                   : number.as_decimal().to_float();
}

std::string describe_item(const Item& item) {
  if (is_atomic(item.type())) {
    return fmt::format("the {} {}", to_string(item.type()),
                       quoted_briefly(string_of(item, {}).text()));
  }
  const std::string_view kind =
      item.is_node() ? to_string(item.store().kind(item.id())) : to_string(item.type());
  return fmt::format("{} {}", kind.starts_with('a') || kind.starts_with('e') ? "an" : "a", kind);
}

std::string describe_sequence(const Sequence& items) {
  if (items.size() == 1) return describe_item(items.only());
  return items.empty() ? "an empty sequence" : fmt::format("a sequence of {} items", items.size());
}

}  // namespace goddag::detail
