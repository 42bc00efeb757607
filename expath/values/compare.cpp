#include "expath/values/compare.hpp"

#include "expath/axes/node_buffer.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/collation.hpp"
#include "expath/values/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

std::partial_ordering compare_numbers(const Item& a, const Item& b) {
  if (a.is_small_integer() && b.is_small_integer()) return a.as_integer() <=> b.as_integer();
  if (a.type() == ItemType::double_number || b.type() == ItemType::double_number)
    return a.as_double() <=> b.as_double();
  if (is_floating(a.type()) || is_floating(b.type())) return as_float(a) <=> as_float(b);
  return a.as_decimal().compare(b.as_decimal()) <=> 0;
}

std::partial_ordering equal_if(bool are_equal) {
  return are_equal ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
}

/// What a text becomes in order to be compared with a value of this type.
Item converted_for(const Item& text, ItemType other, const StaticContext& context) {
  if (is_numeric(other)) return cast(text, ItemType::double_number, context);
  return cast(text, is_duration(other) ? other : primitive_of(other), context);
}

}  // namespace

ItemType family_of(ItemType type) {
  if (is_textual(type)) return ItemType::string;
  return is_numeric(type) ? ItemType::double_number : primitive_of(type);
}

bool have_order(const Item& a, const Item& b) {
  const ItemType family = family_of(a.type());
  if (family != family_of(b.type())) return false;
  if (family == ItemType::duration) return a.type() == b.type() && a.type() != ItemType::duration;
  return family != ItemType::qname &&
         !is_between(family, ItemType::g_year_month, ItemType::g_month);
}

std::partial_ordering compare_atomic(const Item& a, const Item& b, const Collation* collation) {
  const ItemType type = a.type();
  if (is_textual(type) && collation != nullptr) return collation->compare(a.text(), b.text()) <=> 0;
  if (is_textual(type) || is_binary(type)) return a.text().compare(b.text()) <=> 0;
  if (is_numeric(type)) return compare_numbers(a, b);
  if (is_calendar(type)) return a.as_date_time().instant() <=> b.as_date_time().instant();
  if (type == ItemType::boolean) return a.as_boolean() <=> b.as_boolean();
  if (type == ItemType::qname)
    return equal_if(a.as_name().local == b.as_name().local && a.as_name().uri == b.as_name().uri);
  const Duration& x = a.as_duration();
  const Duration& y = b.as_duration();
  if (x.months != y.months) return x.months <=> y.months;
  return x.nanoseconds <=> y.nanoseconds;
}

bool are_same_value(const Item& a, const Item& b, const Collation* collation) {
  if (family_of(a.type()) != family_of(b.type())) return false;
  return std::is_eq(compare_atomic(a, b, collation)) || (is_nan(a) && is_nan(b));
}

bool satisfies(std::partial_ordering order, Kind relation) {
  switch (relation) {
    case Kind::equal: return std::is_eq(order);
    case Kind::not_equal: return !std::is_eq(order);
    case Kind::less: return std::is_lt(order);
    case Kind::less_equal: return std::is_lteq(order);
    case Kind::greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

bool compare_values(const Item& a, Kind relation, const Item& b) {
  const bool is_equality = relation == Kind::equal || relation == Kind::not_equal;
  if (is_equality && is_textual(a.type()) && is_textual(b.type()))
    return (a.text() == b.text()) == (relation == Kind::equal);
  if (family_of(a.type()) != family_of(b.type()))
    throw_failure("XPTY0004", describe_item(a) + " cannot be compared with " + describe_item(b));
  if (!is_equality && !have_order(a, b)) {
    throw_failure("XPTY0004",
                  fmt::format("{} and {} have no order", describe_item(a), describe_item(b)));
  }
  return satisfies(compare_atomic(a, b), relation);
}

bool compare_generally(const Item& a, Kind relation, const Item& b, const StaticContext& context) {
  const auto is_convertible = [&](const Item& item) {
    return context.is_xpath31 ? item.type() == ItemType::untyped_atomic : is_textual(item.type());
  };
  // XPath 1.0 orders everything as numbers, but it had no dates or durations to order.
  const auto is_of_xpath1 = [](const Item& item) { return item.type() < ItemType::duration; };
  if (!context.is_xpath31 && is_of_xpath1(a) && is_of_xpath1(b)) {
    const bool is_ordering = relation != Kind::equal && relation != Kind::not_equal;
    if (is_numeric(a.type()) && is_numeric(b.type())) return compare_values(a, relation, b);
    if (is_ordering || is_numeric(a.type()) || is_numeric(b.type()))
      return satisfies(number_of(a, context) <=> number_of(b, context), relation);
  }
  if (is_convertible(a) && !is_textual(b.type()))
    return compare_values(converted_for(a, b.type(), context), relation, b);
  if (is_convertible(b) && !is_textual(a.type()))
    return compare_values(a, relation, converted_for(b, a.type(), context));
  return compare_values(a, relation, b);
}

std::strong_ordering compare_places(const Item& a, const Item& b) {
  if (&a.store() != &b.store()) return a.store().serial() <=> b.store().serial();
  const auto place = [&store = a.store()](NodeId id) {
    // A namespace node comes directly after its element.
    const NodeId row = is_namespace(id) ? store.owner(id) : id;
    return std::tuple{id != root_id, store.start(id), row, id};
  };
  return place(a.id()) <=> place(b.id());
}

Sequence sorted_nodes(const Sequence& nodes) {
  if (nodes.size() < 2 || nodes.is_collection()) return nodes;
  struct OfDocument {
    const Store* store;
    NodeBuffer ids;
  };
  std::map<std::uint64_t, OfDocument> documents;
  for (const Item node : nodes) {
    OfDocument& document = documents[node.store().serial()];
    document.store = &node.store();
    document.ids.add(node.id());
  }
  SequenceBuilder out;
  for (auto& [serial, document] : documents)
    out.add(Sequence::of_nodes(*document.store, document.ids.finish()));
  return std::move(out).finish();
}

}  // namespace goddag::detail
