#pragma once

#include "expath/values/item.hpp"

#include <cstdint>
#include <limits>
#include <utility>

namespace goddag::detail {

/// Numbers distinct atomic values in the order in which they come. It is a hash table with open
/// addressing; a few values are just searched.
class ItemTable {
 public:
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  /// Under all of these NaN equals itself, and values that cannot be compared differ.
  enum class Equality : std::uint8_t {
    /// That of a map's keys: numbers compare exactly, and a date with a zone equals none without.
    same_key,
    /// That of `eq`, where there is no xs:float.
    by_value,
    /// That of `eq`, under which an xs:float equals all the decimals that round to it. Numbers are
    /// then hashed as floats, which serves large ones badly.
    by_value_with_floats,
  };

  explicit ItemTable(Equality equality) : equality_{equality} {}

  /// The value's number, and whether it is new.
  std::pair<std::uint32_t, bool> insert(const Item& value);
  std::uint32_t find(const Item& value) const;

  /// Exchanges a value for one that equals it, as 3e0 for 3.
  void replace(std::uint32_t number, const Item& value) { values_[number] = value; }

  const MeteredVector<Item>& values() const { return values_; }
  MeteredVector<Item> take_values() && { return std::move(values_); }

 private:
  struct Slot {
    std::uint32_t number = absent;
    std::uint32_t hash = 0;
  };

  bool are_same(const Item& a, const Item& b) const;
  std::uint32_t hash_of(const Item& value) const;
  /// The slot that has this value, or the free one where it would go.
  std::size_t slot_of(const Item& value, std::uint32_t hash) const;
  void grow();

  Equality equality_;
  MeteredVector<Item> values_;
  /// Empty, or a power of two and at most half full.
  MeteredVector<Slot> slots_;
};

}  // namespace goddag::detail
