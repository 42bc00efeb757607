// The types that a query names, as in `instance of element(w)+`, and those of functions.
#pragma once

#include "expath/values/item_type.hpp"

#include <goddag/document.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace goddag::detail {

/// A name as it was written: with a prefix, as `Q{uri}local`, or with neither.
struct NameSyntax {
  std::string prefix;
  std::optional<std::string> uri;
  std::string local;

  bool operator==(const NameSyntax&) const = default;
};

struct FunctionType;

/// By default `item()*`.
struct SequenceType {
  enum class Form : std::uint8_t { any_item, nothing, atomic, node, map, array, function };

  static SequenceType one(Form form) { return {form, false, false}; }
  static SequenceType atomic(ItemType type) { return {Form::atomic, false, false, type}; }

  bool allows_anything() const { return form == Form::any_item && may_be_empty && may_be_many; }
  bool is_exactly_one() const { return !may_be_empty && !may_be_many; }
  bool is_of(ItemType type) const { return form == Form::atomic && atomic_type == type; }

  Form form = Form::any_item;
  bool may_be_empty = true;
  bool may_be_many = true;
  /// For a map, that of its keys.
  ItemType atomic_type = ItemType::any_atomic;

  // Of a node; none for any.
  std::optional<NodeKind> node_kind = {};
  std::optional<NameSyntax> name = {};
  /// As `element(w, xs:integer)`, which no node matches, since none has been validated.
  bool needs_schema = false;

  /// That of a map's values, of an array's members, or of a root's element; null for any.
  std::shared_ptr<const SequenceType> inner = {};
  /// Null for `function(*)`.
  std::shared_ptr<const FunctionType> function = {};
};

struct FunctionType {
  std::vector<SequenceType> parameters;
  SequenceType result;
};

/// Whether every value of the first type has the second.
bool is_subtype(const SequenceType& type, const SequenceType& base);
bool is_subtype(const FunctionType& type, const FunctionType& base);

std::string to_string(const SequenceType& type);

}  // namespace goddag::detail
