// One item of a sequence: a node, an atomic value, a map, an array or a function.
#pragma once

#include "expath/values/item_type.hpp"
#include "expath/values/memory.hpp"
#include "goddag/store.hpp"

#include <cassert>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace goddag::detail {

class Decimal;
class FunctionItem;
class Map;
class Sequence;
struct DateTime;
struct Duration;

using Array = MeteredVector<Sequence>;

struct QualifiedName {
  std::string prefix;
  std::string uri;
  std::string local;

  std::string lexical() const { return prefix.empty() ? local : prefix + ':' + local; }
};

/// Immutable, and cheap to copy. Nodes, booleans, doubles and 64-bit integers lie within it, and
/// text from a document is a view, so none of these allocates. All else is shared.
///
/// An item does not keep its document alive. The evaluation does, and then the Value of its result.
class Item {
 public:
  /// The empty string.
  Item() = default;

  static Item node(const Store& store, NodeId id) {
    Item made{ItemType::node, id};
    made.word_.store = &store;
    return made;
  }
  static Item boolean(bool truth) { return {ItemType::boolean, truth ? 1U : 0U}; }
  static Item integer(std::int64_t number) {
    Item made{ItemType::integer, 0};
    made.word_.integer = number;
    return made;
  }
  /// An xs:double, or an xs:float if the number is one.
  static Item floating(double number, ItemType type = ItemType::double_number) {
    Item made{type, 0};
    made.word_.floating = number;
    return made;
  }
  /// An xs:decimal, or an xs:integer if the number is whole.
  static Item exact(Decimal number, ItemType type);

  /// Of text that outlives the item.
  static Item view(std::string_view text, ItemType type = ItemType::string) {
    Item made{type, static_cast<std::uint32_t>(text.size())};
    made.word_.text = text.data();
    return made;
  }
  /// Of a copy of the text. A binary value has its bytes as text.
  static Item string(std::string_view text, ItemType type = ItemType::string);

  static Item of(const DateTime& value, ItemType type);
  static Item of(const Duration& value, ItemType type);
  static Item of(QualifiedName name);
  // These three throw LimitError for values that nest too deeply.
  static Item of(Array members);
  static Item of(Map map);
  /// `depth` is that of the values which the function holds.
  static Item of(std::shared_ptr<const FunctionItem> function, std::uint32_t depth);

  ItemType type() const { return type_; }
  bool is_node() const { return type_ == ItemType::node; }
  /// Whether it is an integer that as_integer() can give.
  bool is_small_integer() const { return is_integer(type_) && !shared_; }
  /// How many maps, arrays and functions lie one within another here. It bounds all recursion.
  std::uint32_t depth() const { return is_callable(type_) ? small_ : 0; }

  // Each of these is only for items of its type.
  const Store& store() const { return *word_.store; }
  NodeId id() const { return small_; }
  bool as_boolean() const { return small_ != 0; }
  std::int64_t as_integer() const { return word_.integer; }
  std::string_view text() const { return {word_.text, small_}; }
  const DateTime& as_date_time() const { return shared<DateTime>(); }
  const Duration& as_duration() const { return shared<Duration>(); }
  const QualifiedName& as_name() const { return shared<QualifiedName>(); }
  const Array& as_array() const { return shared<Array>(); }
  const Map& as_map() const { return shared<Map>(); }
  const FunctionItem& as_function() const { return shared<FunctionItem>(); }
  /// Of any number.
  double as_double() const {
    if (is_floating(type_)) return word_.floating;
    return shared_ ? large_as_double() : static_cast<double>(word_.integer);
  }
  /// Of a decimal or any integer.
  Decimal as_decimal() const;

  /// The same value under another type that is stored alike, such as xs:token for xs:string.
  Item retyped(ItemType type) const {
    Item copy = *this;
    copy.type_ = type;
    return copy;
  }
  /// An xs:string of a part of text(), which is not copied.
  Item part(std::string_view of_text) const {
    Item made = view(of_text);
    made.shared_ = shared_;
    return made;
  }

 private:
  friend Sequence;

  Item(ItemType type, std::uint32_t small) : type_{type}, small_{small} {}
  static Item sharing(ItemType type, std::shared_ptr<const void> shared, std::uint32_t depth = 0);

  template <typename T>
  const T& shared() const {
    assert(shared_ != nullptr);
    return *static_cast<const T*>(shared_.get());
  }
  double large_as_double() const;

  ItemType type_ = ItemType::string;
  /// A node's id, a text's length, a truth value or a depth.
  std::uint32_t small_ = 0;
  union {
    std::int64_t integer;
    double floating;
    const char* text;
    const Store* store;
  } word_{};
  std::shared_ptr<const void> shared_;
};

}  // namespace goddag::detail
