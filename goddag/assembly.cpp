#include "goddag/assembly.hpp"

#include "goddag/access.hpp"
#include "goddag/store.hpp"
#include "goddag/utf8.hpp"

#include <cassert>

namespace goddag::detail {
namespace {

/// Writes out the ticks that a table's rows imply.
void spell_out_ticks(NodeTable& nodes) {
  if (!nodes.open.empty()) return;
  nodes.open.resize(nodes.size());
  for (NodeId row = 0; row < nodes.size(); ++row) nodes.open[row] = row;
  nodes.close = nodes.after;
}

/// Appends all but the root's value, changed by `shift`, and frees the source to keep the peak low.
template <typename T, typename Shift>
void append_rows(Column<T>& to, Column<T>& from, Shift shift) {
  if (from.empty()) return;
  const std::size_t base = to.size() - 1;
  to.resize(base + from.size());
  for (std::size_t row = 1; row < from.size(); ++row) to[base + row] = shift(from[row], row);
  from = {};
}

void append_table(NodeTable& to, NodeTable from) {
  const NodeId rows = to.size() - 1;
  const auto names = static_cast<NameId>(to.names.size());
  const auto values = static_cast<Offset>(to.values.size());
  if (!is_row(rows + from.size()) || names + from.names.size() > Label::max_name ||
      values + from.values.size() > max_offset) {
    throw LimitError{"the hierarchies together have more than 2^30 nodes or 4 GiB of values"};
  }
  if (!to.open.empty() || !from.open.empty()) {
    spell_out_ticks(to);
    spell_out_ticks(from);
  }

  const auto same = [](std::uint32_t value, std::size_t) { return value; };
  const auto shift_row = [&](NodeId id, std::size_t) { return id == root_id ? id : id + rows; };
  const auto shift_value = [&](Offset offset, std::size_t row) {
    return from.label[row].is_attribute() ? offset + values : offset;
  };
  append_rows(to.parent, from.parent, shift_row);
  append_rows(to.after, from.after, shift_row);
  append_rows(to.start, from.start, shift_value);
  append_rows(to.end, from.end, shift_value);
  append_rows(to.line, from.line, same);
  append_rows(to.column, from.column, same);
  append_rows(to.open, from.open, same);
  append_rows(to.close, from.close, same);
  append_rows(to.label, from.label,
              [&](Label label, std::size_t) { return label.with_name(label.name() + names); });
  to.after[root_id] = to.size();

  const auto shifted = [&](Slice slice) { return Slice{slice.start + values, slice.end + values}; };
  for (const OwnText& own : from.own_texts) {
    to.own_texts.push_back({own.row + rows, shifted(own.text)});
  }
  for (const auto& [element, prefix, uri] : from.declarations) {
    to.declarations.push_back({element + rows, shifted(prefix), shifted(uri)});
  }
  to.values.append(from.values);
  for (Name& name : from.names) to.names.push_back(std::move(name));
}

}  // namespace

NodeId document_element(const NodeTable& nodes, NodeId first_row) {
  for (NodeId row = first_row; row < nodes.size(); ++row) {
    if (nodes.label[row].is_element()) return row;
  }
  return no_node;
}

std::string_view default_namespace(const NodeTable& nodes) {
  for (const Declaration& declaration : nodes.declared_on(document_element(nodes))) {
    if (nodes.value(declaration.prefix).empty()) return nodes.value(declaration.uri);
  }
  return {};
}

void check_hierarchy_name(std::string_view name) {
  if (name.empty() || name != trim(name) || name.find(',') != std::string_view::npos ||
      find_invalid_utf8(name) != std::string_view::npos) {
    throw UsageError{"'" + std::string{name} +
                     "' cannot name a hierarchy: a name is UTF-8, not empty, and has no comma and "
                     "no space at either end"};
  }
}

void check_room_for(const std::string& name, const std::string& path, std::size_t others) {
  // A join takes every pair of hierarchies in turn.
  constexpr std::size_t most = 1000;
  if (others < most) return;
  throw LimitError{"with '" + name + "' there would be more hierarchies than the limit of " +
                       std::to_string(most),
                   {path}};
}

Assembly::Assembly(Contents contents) : contents_{std::move(contents)} {
  contents_.name_lists.clear();
  for (const Hierarchy& each : contents_.hierarchies) taken_.emplace(each.name, 1);
}

std::string Assembly::claim_name(const std::string& wanted) {
  std::string name = wanted;
  while (!taken_.emplace(name, 1).second) name = wanted + '.' + std::to_string(++taken_[wanted]);
  return name;
}

void Assembly::add(Hierarchy hierarchy, NodeTable nodes) {
  assert(nodes.end[root_id] == contents_.text.size());
  check_room_for(hierarchy.name, hierarchy.path, contents_.hierarchies.size());
  NodeTable& table = contents_.nodes;
  hierarchy.first_row = std::max(table.size(), root_id + 1);
  hierarchy.first_name = static_cast<NameId>(table.names.size());
  if (contents_.hierarchies.empty()) {
    table = std::move(nodes);
  } else {
    append_table(table, std::move(nodes));
  }
  hierarchy.end_row = table.size();
  hierarchy.end_name = static_cast<NameId>(table.names.size());
  hierarchy.name = claim_name(hierarchy.name);
  contents_.hierarchies.push_back(std::move(hierarchy));
}

Document Assembly::finish() && {
  if (contents_.hierarchies.empty()) throw UsageError{"a document needs at least one hierarchy"};
  return Access::document(std::make_shared<const Store>(std::move(contents_)));
}

}  // namespace goddag::detail
