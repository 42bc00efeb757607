#include "expath/values/map.hpp"

#include <algorithm>

namespace goddag::detail {

const Sequence* Map::find(const Item& key) const {
  for (const Map* table = this; table != nullptr; table = table->below()) {
    const std::uint32_t number = table->keys_.find(key);
    if (number != ItemTable::absent) return &table->values_[number];
  }
  return nullptr;
}

void Map::put(const Item& key, Sequence value) {
  depth_ = std::max(depth_, value.depth());
  const auto [number, is_new] = keys_.insert(key);
  if (!is_new) {
    keys_.replace(number, key);
    values_[number] = std::move(value);
    return;
  }
  values_.push_back(std::move(value));
  ++size_;
}

void Map::put_table(const Map& other) {
  count_work(other.values_.size());
  for (std::size_t index = 0; index < other.values_.size(); ++index)
    put(other.keys_.values()[index], other.values_[index]);
}

Map Map::flattened() const {
  Map whole = below() != nullptr ? below()->flattened() : Map{};
  whole.put_table(*this);
  return whole;
}

Item Map::with(const Item& map, const Item& key, Sequence value) {
  const Map& old = map.as_map();
  Map top;
  top.put(key, std::move(value));
  top.below_ = map;
  while (top.below() != nullptr && 2 * top.values_.size() >= top.below()->values_.size()) {
    Map merged = *top.below();
    merged.put_table(top);
    top = std::move(merged);
  }
  top.size_ = old.size_ + (old.find(key) == nullptr ? 1 : 0);
  top.depth_ = std::max(top.depth_, old.depth_);
  return Item::of(std::move(top));
}

}  // namespace goddag::detail
