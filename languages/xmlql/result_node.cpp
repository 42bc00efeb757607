#include "languages/xmlql/result_node.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <initializer_list>

namespace goddag::detail::ql {
namespace {

void append_texts(std::string& out, char sort, std::initializer_list<std::string_view> texts) {
  out += sort;
  for (const std::string_view text : texts) {
    append_bytes(out, static_cast<std::uint32_t>(text.size()));
    out += text;
  }
}

void append_parts(std::vector<std::string> parts, bool as_set, std::string& out) {
  if (as_set) {
    std::ranges::sort(parts);
    parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  }
  for (const std::string& part : parts) out += part;
}

std::vector<std::string> attribute_parts(const ResultNode& element) {
  std::vector<std::string> parts;
  for (const auto& [name, value, type, targets] : element.attributes) {
    if (type == ResultNode::Attribute::Type::declaration) continue;
    append_texts(parts.emplace_back(), 'a', {name.uri, name.local(), trim(value)});
    if (targets != nullptr)
      append_bytes(parts.back() += 'r', reinterpret_cast<std::uintptr_t>(targets->front()));
  }
  return parts;
}

/// Adjacent texts are one, and comments do not count.
std::vector<std::string> content_parts(const ResultNode& element, Values& values, bool unordered) {
  std::vector<std::string> parts;
  std::string text;
  const auto end_text = [&] {
    if (!trim(text).empty()) append_texts(parts.emplace_back(), 't', {trim(text)});
    text.clear();
  };
  for (ResultNode* const child : element.children) {
    if (child->kind == NodeKind::text) text += child->text;
    if (child->kind != NodeKind::element) continue;
    end_text();
    if (!child->key) {
      std::string description;
      describe_value(*child, values, unordered, description);
      child->key = values.description_key(description);
    }
    append_bytes(parts.emplace_back("k"), child->key.value_or(0));
  }
  end_text();
  return parts;
}

}  // namespace

void describe_value(ResultNode& node, Values& values, bool unordered, std::string& out) {
  if (node.shared != nullptr)
    return append_bytes(out += 's', reinterpret_cast<std::uintptr_t>(&node));
  append_texts(out, static_cast<char>(node.kind),
               {node.name.uri, node.name.local(), trim(node.text)});
  append_parts(attribute_parts(node), true, out);
  append_parts(content_parts(node, values, unordered), unordered, out);
}

}  // namespace goddag::detail::ql
