#include "expath/values/matching.hpp"

#include "expath/numbers.hpp"
#include "expath/prefixes.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/function_item.hpp"
#include "expath/values/map.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

using Form = SequenceType::Form;

bool has_name(const Store& store, NodeId id, const NameSyntax& name, const StaticContext& context) {
  if (store.local_name(id) != name.local) return false;
  const std::string_view uri = store.namespace_uri(id);
  if (name.uri) return uri == *name.uri;
  if (!name.prefix.empty()) return uri == find_prefix(name.prefix, context.namespaces, &store);
  return uri.empty() || (store.kind(id) == NodeKind::element && !context.strict_namespaces &&
                         uri == store.hierarchies()[store.set_of(id)].default_namespace);
}

bool is_node_of(const Store& store, NodeId id, const SequenceType& type,
                const StaticContext& context) {
  if (!type.node_kind) return true;
  if (store.kind(id) != *type.node_kind || type.needs_schema) return false;
  if (type.name && !has_name(store, id, *type.name, context)) return false;
  if (!type.inner) return true;
  // document-node(element(x)). Each hierarchy has a document element, and the first one decides.
  const NodeId element = document_element(store.nodes());
  return element != no_node && is_node_of(store, element, *type.inner, context);
}

bool is_item_of(const Item& item, const SequenceType& type, const StaticContext& context);

/// Whether a map or an array, called with any key of the first type, gives a value of the second.
bool serves_as_function(const Item& container, const FunctionType& type,
                        const StaticContext& context) {
  if (type.parameters.size() != 1 ||
      !is_subtype(type.parameters[0], signature_of(container).parameters[0])) {
    return false;
  }
  const bool is_map = container.type() == ItemType::map;
  if (is_map && !type.result.may_be_empty) return false;
  return is_item_of(container,
                    {.form = is_map ? Form::map : Form::array,
                     .inner = std::make_shared<SequenceType>(type.result)},
                    context);
}

bool is_item_of(const Item& item, const SequenceType& type, const StaticContext& context) {
  switch (type.form) {
    case Form::any_item: return true;
    case Form::nothing: return false;
    case Form::atomic: return derives_from(item.type(), type.atomic_type);
    case Form::node: return item.is_node() && is_node_of(item.store(), item.id(), type, context);
    case Form::array:
      return item.type() == ItemType::array &&
             (!type.inner || std::ranges::all_of(item.as_array(), [&](const Sequence& member) {
               return is_instance(member, *type.inner, context);
             }));
    case Form::map: {
      bool fits = item.type() == ItemType::map;
      if (!fits || !type.inner) return fits;
      item.as_map().for_each([&](const Item& key, const Sequence& value) {
        fits = fits && derives_from(key.type(), type.atomic_type) &&
               is_instance(value, *type.inner, context);
      });
      return fits;
    }
    case Form::function: break;
  }
  if (!is_callable(item.type()) || !type.function) return is_callable(item.type());
  if (item.type() != ItemType::function) return serves_as_function(item, *type.function, context);
  return is_subtype(signature_of(item), *type.function);
}

/// What XPath 1.0 does to an argument: it takes the first item, and makes that a string or a
/// number.
Sequence converted_as_in_xpath1(Sequence items, const SequenceType& type,
                                const StaticContext& context) {
  if (items.size() > 1) items = items.slice(0, 1);
  if (type.form != Form::atomic) return items;
  if (type.atomic_type != ItemType::string && type.atomic_type != ItemType::double_number &&
      type.atomic_type != ItemType::numeric) {
    return items;
  }
  items = atomized(std::move(items)).slice(0, 1);
  if (items.empty() && type.may_be_empty) return items;
  if (type.atomic_type == ItemType::string)
    return items.empty() ? Item{} : string_of(items.only(), context);
  if (!items.empty() && is_numeric(items.only().type())) return items;
  return Item::floating(items.empty() ? not_a_number : number_of(items.only(), context));
}

Item promoted(const Item& value, ItemType wanted, const StaticContext& context) {
  const ItemType type = value.type();
  if (derives_from(type, wanted)) return value;
  if (type == ItemType::untyped_atomic && wanted >= ItemType::qname && wanted <= ItemType::notation)
    throw_failure("XPTY0117", "an untyped value cannot become a name; use resolve-QName()");
  bool is_promoted = type == ItemType::untyped_atomic ||
                     (type == ItemType::any_uri && wanted == ItemType::string) ||
                     (is_numeric(type) && is_floating(wanted) && wanted < type);
  // Where all numbers are doubles, they become what is needed, if nothing is lost.
  if (!context.is_xpath31 && type == ItemType::double_number && is_numeric(wanted))
    is_promoted = !is_integer(wanted) || value.as_double() == std::floor(value.as_double());
  if (!context.is_xpath31 && type == ItemType::string && is_integer(wanted)) is_promoted = true;
  return is_promoted ? cast(value, wanted, context) : value;
}

}  // namespace

bool is_instance(const Sequence& items, const SequenceType& type, const StaticContext& context) {
  if (items.empty()) return type.may_be_empty;
  if (items.size() == 1) return is_item_of(items.only(), type, context);
  if (!type.may_be_many) return false;
  if (type.form == Form::any_item || items.is_range() ||
      (items.is_collection() && !type.node_kind)) {
    return is_item_of(items[0], type, context);
  }
  return std::all_of(items.begin(), items.end(),
                     [&](const Item& item) { return is_item_of(item, type, context); });
}

Sequence coerced(Sequence items, const SequenceType& type, const StaticContext& context,
                 std::string_view what) {
  if (!type.function && is_instance(items, type, context)) return items;
  if (!context.is_xpath31 && !type.may_be_many)
    items = converted_as_in_xpath1(std::move(items), type, context);
  if (type.form == Form::atomic) {
    items = atomized(std::move(items));
    if (type.atomic_type != ItemType::any_atomic && (type.may_be_many || items.size() == 1)) {
      items = transformed(
          items, [&](const Item& value) { return promoted(value, type.atomic_type, context); });
    }
  } else if (type.function) {
    items = transformed(items, [&](const Item& item) {
      return is_callable(item.type()) ? with_signature(item, type.function) : item;
    });
  }
  if (is_instance(items, type, context)) return items;
  if (items.size() > 1 && type.may_be_many) {
    const Item wrong = *std::find_if_not(items.begin(), items.end(), [&](const Item& item) {
      return is_item_of(item, type, context);
    });
    throw_failure("XPTY0004", fmt::format("{} must be {}, but has {}", what, to_string(type),
                                          describe_item(wrong)));
  }
  throw_failure("XPTY0004", fmt::format("{} must be {}, but is {}", what, to_string(type),
                                        describe_sequence(items)));
}

void coerce_arguments(std::span<Sequence> arguments, const FunctionType& type,
                      const StaticContext& context) {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (type.parameters[index].allows_anything()) continue;
    arguments[index] = coerced(std::move(arguments[index]), type.parameters[index], context,
                               "the function's argument");
  }
}

}  // namespace goddag::detail
