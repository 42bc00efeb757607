// A hash table that answers XPath's `=`.
//
// `=` converts: an untyped "1.0" equals the number 1, but not the string "1". So one table cannot
// serve every probe. The keys are kept as they came, and hashed once for each family of probe that
// is met. Where a comparison with some key would fail, or hashing cannot tell exactly, the index
// declines, and the caller compares one by one.
#pragma once

#include "expath/values/convert.hpp"
#include "expath/values/item_table.hpp"

#include <map>
#include <optional>
#include <span>

namespace goddag::detail {

class KeyIndex {
 public:
  /// Whatever the caller numbers, such as a node or a position.
  using Entry = std::uint32_t;

  /// Unless `converts`, it answers `eq`, which takes an untyped value as a string.
  KeyIndex(const StaticContext& context, bool converts) : context_{context}, converts_{converts} {}

  /// Entries come in ascending order, each with any number of atomic keys, and before any find().
  void add(Item key, Entry entry) {
    has_booleans_ = has_booleans_ || key.type() == ItemType::boolean;
    keys_.emplace_back(std::move(key), entry);
  }
  void reserve(std::size_t keys) { keys_.reserve(keys); }
  bool has_booleans() const { return has_booleans_; }

  /// The entries that have a key equal to an atomic value, in order. None if it declines.
  std::optional<std::span<const Entry>> find(const Item& probe);

 private:
  /// The entries of the value with the number n are entries[starts[n]] up to entries[starts[n +
  /// 1]].
  struct Table {
    ItemTable values{ItemTable::Equality::by_value};
    MeteredVector<std::uint32_t> starts;
    MeteredVector<Entry> entries;
  };

  /// The value as it is compared with those of a family; none if that cannot be said.
  std::optional<Item> compared_as(const Item& value, ItemType family) const;
  std::optional<Table> table_for(ItemType family) const;

  const StaticContext& context_;
  bool converts_;
  bool has_booleans_ = false;
  MeteredVector<std::pair<Item, Entry>> keys_;
  std::map<ItemType, std::optional<Table>> tables_;
};

}  // namespace goddag::detail
