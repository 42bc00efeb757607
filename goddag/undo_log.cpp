#include "goddag/undo_log.hpp"

#include "goddag/assembly.hpp"

namespace goddag::detail {
namespace {

Origin origin_of(const NodeTable& nodes, NodeId row) {
  return {nodes.line[row], nodes.column[row]};
}

NameId name_of(TreeBuilder& to, const NodeTable& from, NodeId row) {
  const Name& name = from.name(row);
  return to.name(name.kind, name.qualified, name.uri);
}

void copy_row(TreeBuilder& to, const NodeTable& from, std::string_view text, NodeId row) {
  const Origin origin = origin_of(from, row);
  switch (from.label[row].kind()) {
    case NodeKind::element: return copy_start_tag(to, from, row);
    case NodeKind::text: return to.text(from.string_value(row, text), origin);
    case NodeKind::comment: return to.comment(from.own_text(row), origin);
    default: return to.instruction(name_of(to, from, row), from.own_text(row), origin);
  }
}

void put_back(TreeBuilder& to, const NodeTable& originals, NodeId row) {
  if (!originals.label[row].is_element())
    return to.text(originals.own_text(row), origin_of(originals, row));
  copy_start_tag(to, originals, row);
  to.close();
}

}  // namespace

void copy_start_tag(TreeBuilder& to, const NodeTable& from, NodeId element) {
  to.open(name_of(to, from, element), origin_of(from, element));
  for (const Declaration& made : from.declared_on(element))
    to.declare(from.value(made.prefix), from.value(made.uri));
  for (NodeId row = element + 1, end = from.first_child(element); row < end; ++row) {
    to.attribute(name_of(to, from, row), from.attribute_value(row), from.label[row].is_id());
  }
}

Tree as_read(const NodeTable& nodes, std::string_view text, const Hierarchy& hierarchy,
             NodeVector* in_file) {
  TreeBuilder tree;
  std::span<const UndoEntry> ahead;
  if (hierarchy.undo_log) ahead = hierarchy.undo_log->list;
  const auto in_table = [&](NodeId row) {
    return row == root_id ? row : row + hierarchy.first_row - 1;
  };
  NodeId current = root_id;
  const auto return_to = [&](NodeId parent) {
    for (; current > parent; current = nodes.parent[current]) tree.close();
  };
  for (NodeId row = hierarchy.first_row; row <= hierarchy.end_row; ++row) {
    bool is_in_file = row < hierarchy.end_row && !nodes.label[row].is_attribute();
    for (; !ahead.empty() && in_table(ahead.front().row) == row; ahead = ahead.subspan(1)) {
      return_to(in_table(ahead.front().parent));
      is_in_file = is_in_file && ahead.front().original != root_id;
      if (ahead.front().original != root_id)
        put_back(tree, hierarchy.undo_log->originals, ahead.front().original);
    }
    if (!is_in_file) continue;
    return_to(nodes.parent[row]);
    if (in_file != nullptr) (*in_file)[row] = tree.rows();
    copy_row(tree, nodes, text, row);
    if (nodes.label[row].is_element()) current = row;
  }
  return_to(root_id);
  return std::move(tree).finish();
}

}  // namespace goddag::detail
