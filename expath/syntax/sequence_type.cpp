#include "expath/syntax/sequence_type.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

using Form = SequenceType::Form;

SequenceType inner_or_any(const SequenceType& type) {
  return type.inner ? *type.inner : SequenceType{};
}

/// The type that a map or an array has as a function.
FunctionType as_function_type(const SequenceType& container) {
  const bool is_map = container.form == Form::map;
  SequenceType result = inner_or_any(container);
  result.may_be_empty = result.may_be_empty || is_map;
  return {{SequenceType::atomic(is_map ? ItemType::any_atomic : ItemType::integer)}, result};
}

bool is_node_subtype(const SequenceType& type, const SequenceType& base) {
  if (!base.node_kind) return true;
  return type.node_kind == base.node_kind && (!base.name || type.name == base.name) &&
         (!base.needs_schema || type.needs_schema) &&
         (!base.inner || (type.inner && is_subtype(*type.inner, *base.inner)));
}

bool is_item_subtype(const SequenceType& type, const SequenceType& base) {
  if (base.form == Form::any_item || type.form == Form::nothing) return true;
  if (base.form == Form::function && type.form >= Form::map) {
    if (!base.function) return true;
    if (type.form != Form::function) return is_subtype(as_function_type(type), *base.function);
    return type.function && is_subtype(*type.function, *base.function);
  }
  if (type.form != base.form) return false;
  if (type.form == Form::node) return is_node_subtype(type, base);
  return derives_from(type.atomic_type, base.atomic_type) &&
         (!base.inner || is_subtype(inner_or_any(type), *base.inner));
}

std::string node_type_text(const SequenceType& type) {
  if (!type.node_kind) return "node()";
  std::string text{type.node_kind == NodeKind::root             ? "document-node"
                   : type.node_kind == NodeKind::namespace_node ? "namespace-node"
                                                                : to_string(*type.node_kind)};
  text += '(';
  if (type.inner) text += to_string(*type.inner);
  if (type.name && !type.name->prefix.empty()) text += type.name->prefix + ':';
  if (type.name) text += type.name->local;
  return text + ')';
}

std::string item_type_text(const SequenceType& type) {
  const std::string atomic{to_string(type.atomic_type)};
  switch (type.form) {
    case Form::any_item: return "item()";
    case Form::nothing: return "empty-sequence()";
    case Form::atomic: return std::string{to_string(type.atomic_type)};
    case Form::node: return node_type_text(type);
    case Form::map:
      return type.inner ? "map(" + atomic + ", " + to_string(*type.inner) + ')' : "map(*)";
    case Form::array: return type.inner ? "array(" + to_string(*type.inner) + ')' : "array(*)";
    case Form::function: break;
  }
  if (!type.function) return "function(*)";
  std::string parameters;
  for (const SequenceType& each : type.function->parameters)
    parameters.append(parameters.empty() ? "" : ", ").append(to_string(each));
  const std::string text = "function(" + parameters + ") as " + to_string(type.function->result);
  return type.is_exactly_one() ? text : '(' + text + ')';
}

}  // namespace

bool is_subtype(const SequenceType& type, const SequenceType& base) {
  return (base.may_be_empty || !type.may_be_empty) && (base.may_be_many || !type.may_be_many) &&
         is_item_subtype(type, base);
}

bool is_subtype(const FunctionType& type, const FunctionType& base) {
  // A function may take more than is asked of it, and must give no more.
  return is_subtype(type.result, base.result) &&
         std::ranges::equal(
             base.parameters, type.parameters,
             [](const auto& asked, const auto& taken) { return is_subtype(asked, taken); });
}

std::string to_string(const SequenceType& type) {
  if (type.is_exactly_one() || type.form == Form::nothing) return item_type_text(type);
  return item_type_text(type) + (!type.may_be_many ? '?' : type.may_be_empty ? '*' : '+');
}

}  // namespace goddag::detail
