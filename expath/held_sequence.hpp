// The way between a public Value and the sequence behind it.
#pragma once

#include "expath/values/convert.hpp"

#include <goddag/value.hpp>

#include <memory>
#include <vector>

namespace goddag::detail {

using Documents = std::vector<Document>;

/// The items of a Value that is not just one of XPath 1.0's.
struct HeldSequence {
  /// Null for a value of XPath 1.0's.
  static const HeldSequence* of(const Value& value);

  /// Nodes in document order, a string, a boolean and in the default mode a double become values of
  /// XPath 1.0's. No items become an empty collection if `are_nodes`.
  static Value value_of(HeldSequence held, bool are_nodes);

  /// The items of any value. Whatever they refer to is added to the documents.
  static Sequence items_of(const Value& value, Documents& documents);

  bool has_documents_besides(const Store& store) const;
  /// Of the documents together.
  std::size_t text_bytes() const;
  StaticContext context() const { return {.is_xpath31 = is_xpath31}; }
  /// Other items, of the same documents.
  Value part(Sequence others) const {
    return value_of({std::move(others), documents, is_xpath31}, false);
  }

  Sequence items;
  /// Those that its nodes and views may lie in.
  std::shared_ptr<const Documents> documents;
  /// Whether doubles are written as XPath 3.1 writes them.
  bool is_xpath31;
};

/// An item for people to read: its string, or for a map or an array its JSON.
void append_display(std::string& out, const Item& item, const StaticContext& context);

/// Any sequence as JSON. Nothing is refused: several items are an array, a node is its string, and
/// NaN is null.
void append_as_json(std::string& out, const Sequence& items, const StaticContext& context);

}  // namespace goddag::detail
