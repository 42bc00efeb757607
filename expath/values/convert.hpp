// The conversions that XPath makes unasked: to atomic values, strings, numbers and truth values.
#pragma once

#include "expath/values/failure.hpp"
#include "expath/values/sequence.hpp"

#include <cmath>
#include <map>
#include <string>

namespace goddag::detail {

/// What work on values must know of the query.
struct StaticContext {
  /// Otherwise values are converted as in XPath 1.0, and numbers are written without exponents.
  bool is_xpath31 = true;
  bool strict_namespaces = true;
  // Where prefixes are looked up. Either may be null.
  const std::map<std::string, std::string>* namespaces = nullptr;
  const Store* store = nullptr;
};

/// The value of a node: untyped, or for a comment and the like a string.
inline Item typed_value(const Item& node) {
  const NodeKind kind = node.store().kind(node.id());
  const bool is_string = kind == NodeKind::comment || kind == NodeKind::processing_instruction ||
                         kind == NodeKind::namespace_node;
  return Item::view(node.store().string_value(node.id()),
                    is_string ? ItemType::string : ItemType::untyped_atomic);
}

/// With each node replaced by its value and each array by its members. Fails with FOTY0013.
Sequence atomized(Sequence items);

/// The effective boolean value. Fails with FORG0006.
bool truth_of(const Sequence& items);

/// As string(), which fails with FOTY0014 for a map, an array or a function.
void append_string(std::string& out, const Item& item, const StaticContext& context);
Item string_of(const Item& item, const StaticContext& context);

/// As number(), of a node or an atomic value.
double number_of(const Item& item, const StaticContext& context);

/// Of any number.
float as_float(const Item& number);

inline bool is_nan(const Item& item) {
  return is_floating(item.type()) && std::isnan(item.as_double());
}

// For messages: "the xs:string 'x'", "an element", "3 items".
std::string describe_item(const Item& item);
std::string describe_sequence(const Sequence& items);

}  // namespace goddag::detail
