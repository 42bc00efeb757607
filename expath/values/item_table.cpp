#include "expath/values/item_table.hpp"

#include "expath/numbers.hpp"
#include "expath/thresholds.hpp"
#include "expath/values/calendar.hpp"
#include "expath/values/compare.hpp"
#include "expath/values/decimal.hpp"
#include "expath/work.hpp"

#include <xxhash.h>

#include <bit>
#include <cmath>
#include <functional>

namespace goddag::detail {
namespace {

/// Whether a double has just the value of a decimal or an integer.
bool is_exactly(double number, const Item& exact) {
  return std::isfinite(number) && Decimal::exactly(number).compare(exact.as_decimal()) == 0;
}

std::uint64_t bits_of(Int128 number) {
  return static_cast<std::uint64_t>(number) ^ static_cast<std::uint64_t>(number >> 64);
}

}  // namespace

bool ItemTable::are_same(const Item& a, const Item& b) const {
  if (is_textual(a.type())) return is_textual(b.type()) && a.text() == b.text();
  if (!are_same_value(a, b)) return false;
  if (equality_ != Equality::same_key) return true;
  if (is_calendar(a.type()))
    return a.as_date_time().zone.has_value() == b.as_date_time().zone.has_value();
  if (is_floating(a.type()) == is_floating(b.type())) return true;
  return is_floating(a.type()) ? is_exactly(a.as_double(), b) : is_exactly(b.as_double(), a);
}

std::uint32_t ItemTable::hash_of(const Item& value) const {
  const ItemType type = value.type();
  if (is_textual(type) || is_binary(type))
    return static_cast<std::uint32_t>(XXH3_64bits(value.text().data(), value.text().size()));
  std::uint64_t bits = 0;
  if (is_numeric(type)) {
    double number = value.as_double();
    if (equality_ == Equality::by_value_with_floats) number = static_cast<float>(number);
    // Both zeros are equal, and so are all NaNs.
    bits = is_true(number) ? std::bit_cast<std::uint64_t>(number) : 0;
  } else if (is_calendar(type)) {
    bits = bits_of(value.as_date_time().instant());
  } else if (is_duration(type)) {
    bits = bits_of(value.as_duration().nanoseconds + value.as_duration().months);
  } else if (type == ItemType::qname) {
    bits = std::hash<std::string>{}(value.as_name().local);
  }
  // Fibonacci hashing, after folding in the high half, which is all that a small double has.
  constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
  return static_cast<std::uint32_t>(((bits ^ (bits >> 32)) * golden_ratio) >> 32);
}

std::size_t ItemTable::slot_of(const Item& value, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.number == absent || (slot.hash == hash && are_same(values_[slot.number], value)))
      return at;
  }
}

std::uint32_t ItemTable::find(const Item& value) const {
  count_work();
  if (!slots_.empty()) return slots_[slot_of(value, hash_of(value))].number;
  for (std::uint32_t number = 0; number < values_.size(); ++number) {
    if (are_same(values_[number], value)) return number;
  }
  return absent;
}

std::pair<std::uint32_t, bool> ItemTable::insert(const Item& value) {
  const auto next = static_cast<std::uint32_t>(values_.size());
  if (next < threshold::few_values) {
    if (const std::uint32_t known = find(value); known != absent) return {known, false};
  } else {
    if (2 * values_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(value);
    Slot& slot = slots_[slot_of(value, hash)];
    if (slot.number != absent) return {slot.number, false};
    slot = {next, hash};
  }
  values_.push_back(value);
  return {next, true};
}

void ItemTable::grow() {
  MeteredVector<Slot> old = std::exchange(slots_, MeteredVector<Slot>(4 * values_.size()));
  if (old.empty()) {
    for (std::uint32_t number = 0; number < values_.size(); ++number)
      old.push_back({number, hash_of(values_[number])});
  }
  static_assert(std::has_single_bit(threshold::few_values));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.number == absent) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].number != absent) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

}  // namespace goddag::detail
