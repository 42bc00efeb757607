// XPath's maps, which keep their keys in the order in which they were first put.
//
// A map never changes, yet counting words with fold-left() and map:put() must not copy it for each
// word. So a map is a stack of tables, of which the upper ones hide entries of the lower. A new
// entry goes on top, and tables are merged while the upper is at least half as large as the lower
// (Bentley and Saxe's logarithmic method). A put and a lookup then cost O(log n).
#pragma once

#include "expath/values/item_table.hpp"
#include "expath/values/sequence.hpp"

namespace goddag::detail {

class Map {
 public:
  std::size_t size() const { return size_; }
  std::uint32_t depth() const { return depth_; }
  /// Null if there is no such key.
  const Sequence* find(const Item& key) const;

  /// For a map that is still being built. It replaces an entry with an equal key.
  void put(const Item& key, Sequence value);

  /// A map item with one entry added or replaced.
  static Item with(const Item& map, const Item& key, Sequence value);

  /// Calls `visit(key, value)` with each entry.
  template <typename Visit>
  void for_each(Visit visit) const {
    if (below() != nullptr) return flattened().for_each(visit);
    for (std::size_t index = 0; index < values_.size(); ++index) {
      checkpoint();
      visit(keys_.values()[index], values_[index]);
    }
  }

 private:
  const Map* below() const { return below_.type() == ItemType::map ? &below_.as_map() : nullptr; }
  Map flattened() const;
  /// Puts the entries of the other's top table.
  void put_table(const Map& other);

  ItemTable keys_{ItemTable::Equality::same_key};
  MeteredVector<Sequence> values_;
  /// The rest of the stack, if this is a map.
  Item below_;
  /// Of the whole stack.
  std::size_t size_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace goddag::detail
