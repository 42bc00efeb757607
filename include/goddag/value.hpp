// The result of an expression.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>

#include <concepts>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace goddag {

namespace detail {
struct HeldSequence;
}

/// XPath 1.0's types. For the values that XPath 3.1 adds, see Value::is_sequence().
enum class Type : std::uint8_t { collection, boolean, number, string };

/// "collection", "boolean", "number" or "string".
GODDAG_API std::string_view to_string(Type type) noexcept;

/// A collection, a boolean, a number or a string, with XPath's conversions between them; or any
/// other sequence of XPath 3.1.
class GODDAG_API Value {
 public:
  /// An empty collection.
  Value() = default;
  Value(Collection nodes) : value_{std::move(nodes)} {}
  Value(Node node) : value_{Collection{{node}}} {}
  Value(bool truth) : value_{truth} {}
  Value(double number) : value_{number} {}
  template <std::integral Integer>
  Value(Integer number) : value_{static_cast<double>(number)} {}
  Value(std::string text) : value_{std::move(text)} {}
  Value(std::string_view text) : value_{std::string{text}} {}
  Value(const char* text) : value_{std::string{text}} {}

  /// The items of these values, one after another.
  static Value sequence(const std::vector<Value>& parts);
  /// An atomic value of a type such as "xs:date", from its text. Throws UsageError.
  static Value atomic(std::string_view type, std::string_view text);
  /// Throws UsageError for a key that is not one atomic value. Of equal keys the last counts.
  static Value map(const std::vector<std::pair<Value, Value>>& entries);
  static Value array(const std::vector<Value>& members);

  /// For a sequence this is `string`, so a program that knows only the four types can print it.
  Type type() const noexcept;
  /// Whether it is none of the four: several items that are not nodes in document order, a date, a
  /// map, and so on.
  bool is_sequence() const noexcept;

  /// As XPath's boolean(): false for no items, zero, NaN and the empty string.
  bool boolean() const;
  /// As XPath's number(): NaN for no nodes and for a string that is no number.
  double number() const;
  /// As XPath's string(): for a collection the text of its first node, or nothing. For a sequence,
  /// those of all items, parted by spaces, with maps and arrays as JSON.
  std::string string() const;
  /// Throws UsageError if the value is not a collection.
  Collection nodes() const;

  /// Each item as a value of its own, whatever the type.
  std::vector<Value> items() const;
  /// Of a value with one item: "node", "map", "array", "function", or a name such as "xs:integer".
  /// Empty for any other value.
  std::string_view item_type() const;
  // These two throw UsageError unless the value is one map, or one array.
  std::vector<std::pair<Value, Value>> entries() const;
  std::vector<Value> members() const;

 private:
  friend detail::HeldSequence;

  std::variant<Collection, bool, double, std::string, std::shared_ptr<const detail::HeldSequence>>
      value_;
};

}  // namespace goddag
