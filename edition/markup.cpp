#include "edition/markup.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

/// `wanted` has an entry for each name.
NodeVector rows_where(const NodeTable& nodes, const std::vector<char>& wanted) {
  NodeVector rows;
  if (std::ranges::find(wanted, 1) == wanted.end()) return rows;
  const char* const is_wanted = wanted.data();
  for (const Label& label : nodes.label) {
    if (is_wanted[label.name()] != 0)
      rows.push_back(static_cast<NodeId>(&label - nodes.label.data()));
  }
  return rows;
}

bool is_among(const Name& name, AttributeNames names) {
  return name.kind == NodeKind::attribute &&
         std::ranges::find(names, name.qualified) != names.end();
}

}  // namespace

ElementSet::ElementSet(const NodeTable& nodes, const std::vector<std::string>& local_names) {
  const std::set<std::string_view> wanted{local_names.begin(), local_names.end()};
  for (const Name& name : nodes.names) {
    const bool member = name.kind == NodeKind::element && wanted.contains(name.local());
    members_.push_back(static_cast<char>(member));
    empty_ = empty_ && !member;
  }
}

NodeVector ElementSet::rows(const NodeTable& nodes) const {
  return rows_where(nodes, members_);
}

bool has_attribute_named(const NodeTable& nodes, AttributeNames names) {
  return std::ranges::any_of(nodes.names, [&](const Name& name) { return is_among(name, names); });
}

NodeVector attributes_named(const NodeTable& nodes, AttributeNames names) {
  std::vector<char> wanted;
  wanted.reserve(nodes.names.size());
  for (const Name& name : nodes.names) wanted.push_back(static_cast<char>(is_among(name, names)));
  return rows_where(nodes, wanted);
}

NodeVector elements_with(const NodeTable& nodes, AttributeNames names) {
  NodeVector rows = attributes_named(nodes, names);
  for (NodeId& row : rows) row = nodes.parent[row];
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

std::string_view attribute_of(const NodeTable& nodes, NodeId element, std::string_view name) {
  const NodeId row = nodes.find_attribute(element, name);
  return row == no_node ? std::string_view{} : trim(nodes.attribute_value(row));
}

bool is_range_pointer(std::string_view pointer) {
  return pointer.starts_with("#range(") || pointer.starts_with("#string-range(");
}

std::string_view id_of(const NodeTable& nodes, NodeId element) {
  const std::string_view id = attribute_of(nodes, element, "xml:id");
  return id.empty() ? attribute_of(nodes, element, "id") : id;
}

NodeVector child_elements(const NodeTable& nodes, NodeId parent) {
  NodeVector children;
  for (NodeId row = parent + 1; row < nodes.after[parent]; row = nodes.after[row]) {
    if (nodes.label[row].is_element()) children.push_back(row);
  }
  return children;
}

NodeId nearest_ancestor(const NodeTable& nodes, NodeId row,
                        std::initializer_list<std::string_view> names) {
  for (row = nodes.parent[row]; row != no_node; row = nodes.parent[row]) {
    if (is_one_of(nodes.name(row).local(), names)) break;
  }
  return row;
}

NodeId enclosing_document(const NodeTable& nodes, NodeId row) {
  while (nodes.parent[row] != root_id && !is_one_of(nodes.name(row).local(), {"TEI", "TEI.2"}))
    row = nodes.parent[row];
  return row;
}

bool is_edition_division(const NodeTable& nodes, NodeId row) {
  return is_named(nodes, row, "div") && attribute_of(nodes, row, "type") == "edition";
}

bool is_inline_note(const NodeTable& nodes, NodeId row) {
  return is_named(nodes, row, "note") &&
         to_ascii_lower(attribute_of(nodes, row, "place")) == "inline";
}

bool is_revision(const NodeTable& nodes, NodeId row) {
  const std::string_view name = nodes.name(row).local();
  if (name == "mod") return is_one_of(attribute_of(nodes, row, "rend"), {"strikethrough", "erase"});
  return is_one_of(name, {"del", "add"}) ||
         (is_one_of(name, {"under", "over"}) && is_named(nodes, nodes.parent[row], "overw"));
}

bool is_fragment(const NodeTable& nodes, NodeId element) {
  return is_one_of(attribute_of(nodes, element, "part"), {"I", "M", "F", "Y"}) ||
         has_attribute(nodes, element, "next") || has_attribute(nodes, element, "prev");
}

bool is_line_end_hyphen(const NodeTable& nodes, NodeId glyph) {
  return is_one_of(attribute_of(nodes, glyph, "ref"), {"char:EOLhyphen", "char:EOLunhyphen"});
}

}  // namespace goddag::detail
