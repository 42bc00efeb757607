#include "expath/functions/json_functions.hpp"
#include "expath/functions/json_reader.hpp"
#include "expath/prefixes.hpp"

#include <set>

namespace goddag::detail {
namespace {

void append_json_character(std::string& out, char32_t character, char32_t last_plain = 0x10FFFF) {
  if (is_control(character) || character > last_plain || character == '"' || character == '\\' ||
      character == '/') {
    out += json_escape_of(character);
  } else {
    append_code_point(out, character);
  }
}

class XmlToJson {
 public:
  explicit XmlToJson(const Store& store) : store_{store}, nodes_{store.nodes()} {}

  std::string of_node(NodeId id) && {
    if (id == root_id) {
      const NodeVector top = child_elements(root_id);
      if (top.size() != 1) fail("it needs one element at the top");
      id = top.front();
    }
    if (store_.kind(id) != NodeKind::element) fail("it needs an element");
    element(id);
    return std::move(out_);
  }

 private:
  [[noreturn]] static void fail(const std::string& reason) {
    throw_failure("FOJS0006", "the XML does not stand for JSON: " + reason);
  }

  static bool boolean_of(std::string_view text) {
    text = trim(text);
    if (text != "true" && text != "1" && text != "false" && text != "0")
      fail(quoted_briefly(text) + " is no boolean");
    return text == "true" || text == "1";
  }

  bool flag(NodeId row, std::string_view name) const {
    const NodeId attribute = nodes_.find_attribute(row, name);
    return attribute != no_node && boolean_of(nodes_.attribute_value(attribute));
  }

  NodeVector child_elements(NodeId row, bool allows_text = false) const {
    NodeVector found;
    for (NodeId child = nodes_.first_child(row); child < nodes_.after[row];
         child = nodes_.after[child]) {
      if (nodes_.label[child].is_element()) found.push_back(child);
      if (!allows_text && nodes_.label[child].is_text() &&
          !trim(store_.string_value(child)).empty())
        fail("it has text where none belongs");
    }
    return found;
  }

  /// Writes a string, and returns it without escapes.
  std::u32string string(std::string_view text, bool is_escaped) {
    std::u32string characters;
    out_ += '"';
    while (!text.empty()) {
      const std::string_view start = text;
      std::size_t length = 0;
      characters += next_code_point(text, length);
      text.remove_prefix(length);
      if (!is_escaped || characters.back() != '\\') {
        append_json_character(out_, characters.back());
        continue;
      }
      const std::optional<char32_t> escaped = take_json_escape(text);
      if (!escaped)
        throw_failure("FOJS0007", quoted_briefly(start) + " begins with no valid escape");
      characters.back() = *escaped;
      out_ += start.substr(0, start.size() - text.size());
    }
    out_ += '"';
    return characters;
  }

  void members(NodeId row, bool is_map) {
    out_ += is_map ? '{' : '[';
    std::set<std::u32string> keys;
    const char* separator = "";
    for (const NodeId child : child_elements(row)) {
      out_ += std::exchange(separator, ",");
      if (is_map) {
        const NodeId key = nodes_.find_attribute(child, "key");
        if (key == no_node) fail("an entry of a map has no key");
        if (!keys.insert(string(nodes_.attribute_value(key), flag(child, "escaped-key"))).second)
          fail("a map has the key " + quoted_briefly(nodes_.attribute_value(key)) + " twice");
        out_ += ':';
      }
      element(child);
    }
    out_ += is_map ? '}' : ']';
  }

  void check_attributes(NodeId row) const {
    for (NodeId each = row + 1; each < nodes_.first_child(row); ++each) {
      const Name& name = nodes_.name(each);
      const bool is_known =
          name.qualified == "key" || name.qualified == "escaped" || name.qualified == "escaped-key";
      if (!is_known && (name.uri.empty() || name.uri == function_namespace))
        fail("it has the attribute " + quoted_briefly(name.qualified));
    }
  }

  void element(NodeId row) {
    checkpoint();
    check_attributes(row);
    const std::string_view name =
        nodes_.name(row).uri == function_namespace ? nodes_.name(row).local() : "";
    if (name == "map" || name == "array") return members(row, name == "map");
    if (!child_elements(row, name != "null").empty()) fail("it has an element where none belongs");
    const std::string_view text = store_.string_value(row);
    if (name == "string") {
      string(text, flag(row, "escaped"));
    } else if (name == "number") {
      const double number = parse_schema_double(trim(text)).value_or(not_a_number);
      if (!std::isfinite(number)) fail(quoted_briefly(text) + " is no number");
      append_schema_number(out_, number);
    } else if (name == "boolean") {
      out_ += boolean_of(text) ? "true" : "false";
    } else if (name == "null") {
      out_ += "null";
    } else {
      fail("it has the element " + quoted_briefly(nodes_.name(row).qualified));
    }
  }

  const Store& store_;
  const NodeTable& nodes_;
  std::string out_;
};

}  // namespace

std::string json_from_xml(const Item& node) {
  return XmlToJson{node.store()}.of_node(node.id());
}

void append_escaped_json(std::string& out, std::string_view text, char32_t last_plain) {
  out += '"';
  for (std::size_t at = 0; at < text.size();)
    append_json_character(out, next_code_point(text, at), last_plain);
  out += '"';
}

}  // namespace goddag::detail
