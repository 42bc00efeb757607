#include "expath/functions/serialization.hpp"

#include "expath/functions/json_functions.hpp"
#include "expath/values/map.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

bool stands_alone(const Item& item) {
  if (!item.is_node()) return !is_callable(item.type());
  const NodeKind kind = item.store().kind(item.id());
  return kind != NodeKind::attribute && kind != NodeKind::namespace_node;
}

class Serializer {
 public:
  explicit Serializer(const SerializationOptions& options) : options_{options} {}

  std::string run(const Sequence& items) && {
    if (options_.method == "json") {
      json(items);
    } else if (options_.method == "adaptive") {
      separated(items, options_.item_separator.value_or("\n"));
    } else {
      if (!options_.omits_declaration && options_.method.starts_with('x')) declaration();
      markup(items);
    }
    return std::move(out_);
  }

 private:
  void declaration() {
    out_ += fmt::format(R"(<?xml version="{}" encoding="{}")", options_.version, options_.encoding);
    if (options_.standalone) out_ += fmt::format(R"( standalone="{}")", *options_.standalone);
    out_ += "?>";
  }

  void markup(const Sequence& items) {
    checkpoint();
    for (const Item item : items) {
      if (item.type() == ItemType::array) {
        for (const Sequence& member : item.as_array()) markup(member);
        continue;
      }
      if (!stands_alone(item))
        throw_failure("SENR0001", describe_item(item) + " cannot be written as markup");
      const bool is_value = !item.is_node();
      if (last_was_value_)
        out_ += options_.item_separator.value_or(is_value && *last_was_value_ ? " " : "");
      last_was_value_ = is_value;
      append_markup(out_, is_value ? string_of(item, {}) : item, options_);
    }
  }

  std::string node_as_markup(const Item& node, const std::string& method) const {
    SerializationOptions inner = options_;
    inner.method = method;
    inner.omits_declaration = true;
    return Serializer{inner}.run(node);
  }

  /// Writes each entry or member, with a comma between.
  template <typename WriteKey, typename WriteValue>
  void container(const Item& item, WriteKey write_key, WriteValue write_value) {
    const char* separator = "";
    if (item.type() == ItemType::array) {
      out_ += '[';
      for (const Sequence& member : item.as_array()) {
        out_ += std::exchange(separator, ",");
        write_value(member);
      }
      out_ += ']';
    } else {
      out_ += '{';
      item.as_map().for_each([&](const Item& key, const Sequence& value) {
        out_ += std::exchange(separator, ",");
        write_key(key);
        out_ += ':';
        write_value(value);
      });
      out_ += '}';
    }
    check_string_size(out_.size());
  }

  void json(const Sequence& items) {
    if (items.size() > 1)
      throw_failure("SERE0023", "JSON has no sequences; put the items in an array");
    if (items.empty()) return void(out_ += "null");
    const Item& item = items.only();
    const auto string = [this](std::string_view text) {
      append_escaped_json(out_, text, options_.last_plain());
    };
    if (item.type() == ItemType::function) throw_failure("SERE0021", "JSON has no functions");
    if (is_floating(item.type()) && !std::isfinite(item.as_double()))
      throw_failure("SERE0020", "JSON has no NaN and no infinity");
    if (is_numeric(item.type()) || item.type() == ItemType::boolean)
      return append_string(out_, item, {});
    if (item.is_node()) return string(node_as_markup(item, options_.node_method));
    if (is_atomic(item.type())) return string(string_of(item, {}).text());
    std::set<std::string> keys;
    const auto write_key = [&](const Item& key) {
      const auto [name, is_new] = keys.emplace(string_of(key, {}).text());
      if (!is_new && !options_.allows_duplicate_names)
        throw_failure("SERE0022", "two keys of a map are written " + quoted_briefly(*name));
      string(*name);
    };
    container(item, write_key, [this](const Sequence& value) { json(value); });
  }

  void separated(const Sequence& items, std::string_view separator) {
    std::string_view before;
    for (const Item item : items) {
      out_ += std::exchange(before, separator);
      adaptive(item);
    }
  }

  /// As an expression that would give the value.
  void atomic_as_expression(const Item& item) {
    const ItemType type = item.type();
    const Item text = string_of(item, {});
    if (is_textual(type)) {
      out_ += '"';
      for (const char byte : text.text()) out_.append(byte == '"' ? 2 : 1, byte);
      out_ += '"';
    } else if (type == ItemType::boolean) {
      out_.append(text.text()) += "()";
    } else if (type == ItemType::qname) {
      out_ += fmt::format("Q{{{}}}{}", item.as_name().uri, item.as_name().local);
    } else if (type == ItemType::double_number && std::isfinite(item.as_double())) {
      const auto [digits, exponent] = shortest_digits(item.as_double());
      out_ += fmt::format("{}{}.{:0<1}e{}", std::signbit(item.as_double()) ? "-" : "", digits[0],
                          digits.substr(1), exponent);
    } else if (is_numeric(type) && type != ItemType::float_number) {
      out_ += text.text();
    } else {
      out_ += fmt::format(R"({}("{}"))", to_string(primitive_of(type)), text.text());
    }
  }

  void adaptive(const Item& item) {
    if (is_atomic(item.type())) return atomic_as_expression(item);
    if (item.type() == ItemType::function) return append_display(out_, item, {});
    if (item.is_node() && stands_alone(item)) return void(out_ += node_as_markup(item, "xml"));
    if (item.is_node()) {
      const std::string_view name = item.store().qualified_name(item.id());
      if (is_namespace(item.id())) out_ += name.empty() ? "xmlns" : "xmlns:";
      out_.append(name) += "=\"";
      append_markup(out_, string_of(item, {}), {});
      out_ += '"';
      return;
    }
    if (item.type() == ItemType::map) out_ += "map";
    container(
        item, [this](const Item& key) { adaptive(key); },
        [this](const Sequence& value) {
          out_ += value.size() == 1 ? "" : "(";
          separated(value, ",");
          out_ += value.size() == 1 ? "" : ")";
        });
  }

  const SerializationOptions& options_;
  std::string out_;
  /// None before the first item.
  std::optional<bool> last_was_value_;
};

}  // namespace

std::string serialized(const Sequence& items, const SerializationOptions& options) {
  return Serializer{options}.run(items);
}

}  // namespace goddag::detail
