// XPath 3.1's one kind of value.
#pragma once

#include "expath/values/item.hpp"
#include "expath/watch.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>

namespace goddag::detail {

/// Immutable; copying it and taking a part of it cost constant time. It is stored in one of four
/// ways, which only the cost shows:
///
///   one     no item or one, with no allocation
///   range   `1 to 1000000`: the first integer and the size
///   nodes   a collection: four bytes for each node, and no sorting to make it a collection again
///   items   any other, in a shared array
class Sequence {
 public:
  /// Gives items by value, as a range and a collection hold none.
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using reference = Item;
    using pointer = void;

    Iterator(const Sequence& items, std::size_t index) : items_{&items}, index_{index} {}
    Item operator*() const { return (*items_)[index_]; }
    /// Every loop over a sequence can thereby be cancelled.
    Iterator& operator++() {
      if (++index_ % items_between_checkpoints == 0) checkpoint();
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    friend Sequence;
    static constexpr std::size_t items_between_checkpoints = 64;

    const Sequence* items_;
    std::size_t index_;
  };

  /// A range may be longer, but can then only be counted and cut.
  static constexpr std::size_t most_visited = 100'000'000;

  Sequence() = default;
  Sequence(Item item) : head_{std::move(item)}, size_{1}, depth_{head_.depth()} {}
  explicit Sequence(MeteredVector<Item> items);
  static Sequence range(std::int64_t first, std::size_t size);
  /// In document order. The ids are copied.
  static Sequence of_nodes(const Store& store, Nodes ids);

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// At least that of its deepest item.
  std::uint32_t depth() const { return depth_; }

  Item operator[](std::size_t index) const {
    assert(index < size_);
    switch (form_) {
      case Form::one: return head_;
      case Form::range: return Item::integer(head_.as_integer() + static_cast<std::int64_t>(index));
      case Form::nodes: return Item::node(head_.store(), static_cast<const NodeId*>(data_)[index]);
      default: return static_cast<const Item*>(data_)[index];
    }
  }
  /// The item of a sequence that has exactly one.
  const Item& only() const {
    assert(size_ == 1);
    return head_;
  }

  /// Throws LimitError if there are more than `most_visited` items.
  Iterator begin() const {
    if (size_ > most_visited) refuse_visit();
    count_work(size_);
    return {*this, 0};
  }
  Iterator end() const { return {*this, size_}; }

  /// Becomes one item. It is quicker than assigning a sequence that is made of it.
  void assign(const Item& item) {
    head_ = item;
    data_ = nullptr;
    size_ = 1;
    depth_ = item.depth();
    form_ = Form::one;
  }

  /// Whether `test(item)` holds for all items, which are not copied for it.
  template <typename Test>
  bool all(Test test) const {
    for (Iterator at = begin(); at != end(); ++at) {
      if (!(form_ == Form::items ? test(static_cast<const Item*>(data_)[at.index_]) : test(*at)))
        return false;
    }
    return true;
  }

  /// The items from an index on, at most so many. Either may lie beyond the end.
  Sequence slice(std::size_t first, std::size_t count = SIZE_MAX) const;

  /// Whether it is known, without looking at each, that all items are integers, or all nodes.
  bool is_range() const { return form_ == Form::range; }
  bool is_collection() const { return form_ == Form::nodes; }
  /// The sorted ids, if they are at hand: for a whole collection of this store.
  std::optional<Nodes> ready_ids(const Store& store) const;

  /// Whether both are copies of one sequence. Equal sequences need not be. It takes constant time,
  /// so operators use it to tell that what they have worked out for an operand still holds.
  bool is_copy_of(const Sequence& other) const;

 private:
  enum class Form : std::uint8_t { one, range, nodes, items };
  struct NodeList;

  [[noreturn]] void refuse_visit() const;

  /// The only item, or a range's first. In the other forms, its shared part owns the array.
  Item head_;
  const void* data_ = nullptr;
  std::size_t size_ = 0;
  std::uint32_t depth_ = 0;
  Form form_ = Form::one;
};

/// Joins items and sequences. If only one is added, it is not copied.
class SequenceBuilder {
 public:
  using Drain = std::function<void(const Item&)>;

  SequenceBuilder() = default;
  /// Hands the items on in batches, and keeps none. The last batch goes with flush().
  explicit SequenceBuilder(Drain drain);

  // Flattened, as an item that goes through memory to a call is read back slowly.
  [[gnu::flatten]] void add(Item item) {
    if (items_.size() == items_.capacity()) return add_without_room(std::move(item));
    items_.push_back(std::move(item));
  }
  void add(const Sequence& more);
  void reserve(std::size_t size);
  /// Makes room if nothing has been added yet, and the items are to be kept.
  void expect(std::size_t size) {
    constexpr std::size_t most = 1 << 20;
    if (!drain_ && items_.capacity() == 0 && first_.empty()) reserve(std::min(size, most));
  }
  void flush();

  Sequence finish() && { return items_.empty() ? std::move(first_) : Sequence{std::move(items_)}; }

 private:
  [[gnu::noinline]] void add_without_room(Item item);

  Drain drain_;
  /// All that has been added, for as long as `items_` has no capacity.
  Sequence first_;
  MeteredVector<Item> items_;
};

/// What a function gives for each item, joined.
template <typename Transform>
Sequence transformed(const Sequence& items, Transform transform) {
  if (items.size() == 1) return transform(items.only());
  SequenceBuilder out;
  for (const Item item : items) out.add(transform(item));
  return std::move(out).finish();
}

}  // namespace goddag::detail
