#include "expath/held_sequence.hpp"

#include "expath/values/compare.hpp"
#include "expath/values/function_item.hpp"
#include "expath/values/json_text.hpp"
#include "expath/values/map.hpp"
#include "goddag/access.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

/// None unless the items are nodes of one document, in its order and each once.
std::optional<Collection> as_collection(const Sequence& items) {
  if (!items[0].is_node()) return std::nullopt;
  const Store& store = items[0].store();
  if (const std::optional<Nodes> ids = items.ready_ids(store))
    return Access::collection(store, *ids);
  NodeVector ids;
  for (const Item item : items) {
    if (!item.is_node() || &item.store() != &store) return std::nullopt;
    if (!ids.empty() && std::is_gteq(compare_places(Item::node(store, ids.back()), item)))
      return std::nullopt;
    ids.push_back(item.id());
  }
  std::ranges::sort(ids);
  return Access::collection(store, ids);
}

void keep_document(Documents& documents, const Document& document) {
  if (std::ranges::count(documents, document.root(), &Document::root) == 0)
    documents.push_back(document);
}

void append_item_as_json(std::string& out, const Item& item, const StaticContext& context) {
  const char* separator = "";
  if (item.type() == ItemType::map) {
    out += '{';
    item.as_map().for_each([&](const Item& key, const Sequence& value) {
      append_json_string(out += std::exchange(separator, ","), string_of(key, context).text());
      append_as_json(out += ':', value, context);
    });
    out += '}';
  } else if (item.type() == ItemType::array) {
    out += '[';
    for (const Sequence& member : item.as_array())
      append_as_json(out += std::exchange(separator, ","), member, context);
    out += ']';
  } else if (is_floating(item.type()) && !std::isfinite(item.as_double())) {
    out += "null";
  } else if (is_numeric(item.type()) || item.type() == ItemType::boolean) {
    append_string(out, item, context);
  } else {
    std::string text;
    append_display(text, item, context);
    append_json_string(out, text);
  }
  check_string_size(out.size());
}

}  // namespace

const HeldSequence* HeldSequence::of(const Value& value) {
  const auto* held = std::get_if<std::shared_ptr<const HeldSequence>>(&value.value_);
  return held == nullptr ? nullptr : held->get();
}

Value HeldSequence::value_of(HeldSequence held, bool are_nodes) {
  const Sequence& items = held.items;
  if (items.empty() && are_nodes) return {};
  if (items.size() == 1) {
    const Item& item = items.only();
    if (item.type() == ItemType::boolean) return item.as_boolean();
    if (item.type() == ItemType::string) return item.text();
    if (item.type() == ItemType::double_number && !held.is_xpath31) return item.as_double();
  }
  if (!items.empty()) {
    if (std::optional<Collection> nodes = as_collection(items)) return std::move(*nodes);
  }
  Value made;
  made.value_ = std::make_shared<const HeldSequence>(std::move(held));
  return made;
}

Sequence HeldSequence::items_of(const Value& value, Documents& documents) {
  if (const HeldSequence* held = of(value)) {
    for (const Document& each : *held->documents) keep_document(documents, each);
    return held->items;
  }
  switch (value.type()) {
    case Type::boolean: return Item::boolean(value.boolean());
    case Type::number: return Item::floating(value.number());
    case Type::string: return Item::string(value.string());
    case Type::collection: break;
  }
  const CollectionData* const data = Access::data(value.nodes());
  if (data == nullptr) return {};
  keep_document(documents, Access::document(data->store().shared_from_this()));
  return Sequence::of_nodes(data->store(), data->ids());
}

bool HeldSequence::has_documents_besides(const Store& store) const {
  return std::ranges::any_of(*documents,
                             [&](const Document& each) { return &Access::store(each) != &store; });
}

std::size_t HeldSequence::text_bytes() const {
  std::size_t total = 0;
  for (const Document& each : *documents) total += Access::store(each).contents().text.size();
  return total;
}

void append_display(std::string& out, const Item& item, const StaticContext& context) {
  if (!is_callable(item.type())) return append_string(out, item, context);
  if (item.type() != ItemType::function) return append_item_as_json(out, item, context);
  const std::optional<QualifiedName>& name = item.as_function().name();
  out += fmt::format("{}#{}", name ? name->lexical() : "function", arity_of(item));
}

void append_as_json(std::string& out, const Sequence& items, const StaticContext& context) {
  if (items.size() == 1) return append_item_as_json(out, items.only(), context);
  const char* separator = "[";
  for (const Item item : items)
    append_item_as_json(out += std::exchange(separator, ","), item, context);
  out += items.empty() ? "null" : "]";
}

}  // namespace goddag::detail
