#include <goddag/value.hpp>

#include "expath/held_sequence.hpp"
#include "expath/numbers.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/map.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"

#include <array>

namespace goddag {

using namespace detail;

namespace {

std::string_view text_of_first(const Collection& nodes) {
  const CollectionData* data = Access::data(nodes);
  if (data == nullptr) return {};
  return data->store().string_value(first_in_document(data->store(), data->ids()));
}

/// A number or a string, but of a type that a double or a std::string would not tell.
const Item* typed_scalar(const HeldSequence& held) {
  if (held.items.size() != 1) return nullptr;
  const Item& item = held.items.only();
  return is_numeric(item.type()) || is_textual(item.type()) ? &item : nullptr;
}

/// Of what `make` returns, which it is given the list of documents for.
template <typename Make>
Value made_value(Make make) try {
  const auto documents = std::make_shared<Documents>();
  return HeldSequence::value_of({make(*documents), documents, false}, false);
} catch (const Failure& failure) {
  throw UsageError{failure.message};
}

const HeldSequence& held_container(const Value& value, ItemType type) {
  if (value.item_type() != to_string(type))
    throw UsageError{"the value is no " + std::string{to_string(type)}};
  return *HeldSequence::of(value);
}

}  // namespace

std::string_view to_string(Type type) noexcept {
  static constexpr std::array<std::string_view, 4> names{"collection", "boolean", "number",
                                                         "string"};
  return names[static_cast<std::size_t>(type)];
}

Value Value::sequence(const std::vector<Value>& parts) {
  return made_value([&](Documents& documents) {
    SequenceBuilder out;
    for (const Value& part : parts) out.add(HeldSequence::items_of(part, documents));
    return std::move(out).finish();
  });
}

Value Value::atomic(std::string_view type, std::string_view text) {
  const auto known = type.starts_with("xs:") ? find_atomic_type(type.substr(3)) : std::nullopt;
  if (!known || known > ItemType::qname)
    throw UsageError{"there is no atomic type '" + std::string{type} + "'"};
  if (find_invalid_utf8(text) != text.npos) throw UsageError{"the text is not UTF-8"};
  return made_value([&](Documents&) { return cast(Item::string(text), *known, {}); });
}

Value Value::map(const std::vector<std::pair<Value, Value>>& entries) {
  return made_value([&](Documents& documents) {
    Map made;
    for (const auto& [key, value] : entries) {
      const Sequence keys = atomized(HeldSequence::items_of(key, documents));
      if (keys.size() != 1) throw UsageError{"a key cannot be " + describe_sequence(keys)};
      made.put(keys.only(), HeldSequence::items_of(value, documents));
    }
    return Item::of(std::move(made));
  });
}

Value Value::array(const std::vector<Value>& members) {
  return made_value([&](Documents& documents) {
    Array made;
    for (const Value& member : members) made.push_back(HeldSequence::items_of(member, documents));
    return Item::of(std::move(made));
  });
}

Type Value::type() const noexcept {
  const HeldSequence* const held = HeldSequence::of(*this);
  if (held == nullptr) return static_cast<Type>(value_.index());
  const Item* const scalar = typed_scalar(*held);
  return scalar != nullptr && is_numeric(scalar->type()) ? Type::number : Type::string;
}

bool Value::is_sequence() const noexcept {
  const HeldSequence* const held = HeldSequence::of(*this);
  return held != nullptr && typed_scalar(*held) == nullptr;
}

bool Value::boolean() const {
  if (const auto* nodes = std::get_if<Collection>(&value_)) return !nodes->empty();
  if (const auto* text = std::get_if<std::string>(&value_)) return !text->empty();
  if (const HeldSequence* held = HeldSequence::of(*this))
    return is_sequence() ? !held->items.empty() : truth_of(held->items);
  return is_true(number());
}

double Value::number() const {
  if (const auto* nodes = std::get_if<Collection>(&value_))
    return parse_number(text_of_first(*nodes));
  if (const auto* text = std::get_if<std::string>(&value_)) return parse_number(*text);
  if (const auto* truth = std::get_if<bool>(&value_)) return *truth ? 1 : 0;
  if (const HeldSequence* held = HeldSequence::of(*this))
    return held->items.empty() ? not_a_number : number_of(held->items[0], held->context());
  return std::get<double>(value_);
}

std::string Value::string() const {
  if (const auto* nodes = std::get_if<Collection>(&value_))
    return std::string{text_of_first(*nodes)};
  if (const auto* text = std::get_if<std::string>(&value_)) return *text;
  if (const auto* truth = std::get_if<bool>(&value_)) return *truth ? "true" : "false";
  std::string text;
  const HeldSequence* const held = HeldSequence::of(*this);
  if (held == nullptr) {
    append_number(text, number());
    return text;
  }
  // Arrays that share their members may be exponentially longer as text than in memory.
  const Allowance allowance{held->text_bytes()};
  const char* separator = "";
  for (const Item item : held->items)
    append_display(text += std::exchange(separator, " "), item, held->context());
  return text;
}

Collection Value::nodes() const {
  if (const auto* nodes = std::get_if<Collection>(&value_)) return *nodes;
  throw UsageError{"the value is a " + std::string{is_sequence() ? "sequence" : to_string(type())} +
                   ", not a collection"};
}

std::vector<Value> Value::items() const {
  if (const auto* nodes = std::get_if<Collection>(&value_)) return {nodes->begin(), nodes->end()};
  const HeldSequence* const held = HeldSequence::of(*this);
  if (held == nullptr) return {*this};
  std::vector<Value> all;
  for (const Item item : held->items) all.push_back(held->part(item));
  return all;
}

std::string_view Value::item_type() const {
  if (const HeldSequence* held = HeldSequence::of(*this))
    return held->items.size() == 1 ? to_string(held->items.only().type()) : "";
  switch (type()) {
    case Type::boolean: return to_string(ItemType::boolean);
    case Type::number: return to_string(ItemType::double_number);
    case Type::string: return to_string(ItemType::string);
    default: return nodes().size() == 1 ? to_string(ItemType::node) : "";
  }
}

std::vector<std::pair<Value, Value>> Value::entries() const {
  const HeldSequence& held = held_container(*this, ItemType::map);
  std::vector<std::pair<Value, Value>> all;
  held.items.only().as_map().for_each([&](const Item& key, const Sequence& value) {
    all.emplace_back(held.part(key), held.part(value));
  });
  return all;
}

std::vector<Value> Value::members() const {
  const HeldSequence& held = held_container(*this, ItemType::array);
  std::vector<Value> all;
  for (const Sequence& member : held.items.only().as_array()) all.push_back(held.part(member));
  return all;
}

}  // namespace goddag
