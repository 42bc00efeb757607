#include "parsers/notations/standoff_syntax.hpp"
#include "writers/exports/exports.hpp"
#include "writers/json.hpp"

#include <set>

namespace goddag::detail {
namespace {

void write_attributes(Sink& out, const NodeTable& nodes, NodeId element) {
  if (const auto declarations = nodes.declared_on(element); !declarations.empty()) {
    Comma comma;
    out << R"(,"namespaces":{)";
    for (const Declaration& made : declarations) {
      out << comma() << Json{nodes.value(made.prefix)} << ':' << Json{nodes.value(made.uri)};
    }
    out << '}';
  }
  const NodeId end = nodes.first_child(element);
  if (end == element + 1) return;
  write_json_attributes(out, nodes, element);
  bool any = false;
  for (NodeId row = element + 1; row < end; ++row) {
    if (!nodes.label[row].is_id() || nodes.name(row).qualified == "xml:id") continue;
    out << (std::exchange(any, true) ? "," : R"(,"ids":[)") << Json{nodes.name(row).qualified};
  }
  out << (any ? "]" : "");
}

void write_range(Sink& out, const Store& store, NodeId row, std::size_t depth, bool with_tags) {
  const NodeTable& nodes = store.nodes();
  const Label label = nodes.label[row];
  out << '{';
  if (!label.is_element()) out << R"("kind":")" << to_string(label.kind()) << "\",";
  if (!nodes.name(row).qualified.empty())
    out << R"("name":)" << Json{nodes.name(row).qualified} << ',';
  out << R"("start":)" << store.code_points_before(nodes.start[row]) << R"(,"end":)"
      << store.code_points_before(nodes.end[row]) << R"(,"depth":)" << depth;
  if (label.is_element()) {
    write_attributes(out, nodes, row);
    if (nodes.is_set_aside(row)) out << R"(,"aside":true)";
  } else if (label.has_own_text()) {
    out << R"(,"text":)" << Json{nodes.own_text(row)};
  }
  if (with_tags) out << R"(,"tags":[)" << nodes.open[row] << ',' << nodes.close[row] << ']';
  out << '}';
}

/// Whether a tag that is not in the hierarchy, as a moved marker's, may lie next to a text node.
bool has_gap_beside(const NodeTable& nodes, NodeId text, NodeId previous_sibling) {
  constexpr Tick one_tag = 2;
  const NodeId parent = nodes.parent[text];
  const Tick before =
      previous_sibling == no_node ? nodes.open[parent] : nodes.close[previous_sibling];
  const Tick after = text + 1 < nodes.after[parent] ? nodes.open[text + 1] : nodes.close[parent];
  return nodes.open[text] - before > one_tag || after - nodes.close[text] > one_tag;
}

void write_hierarchy(Sink& out, const Store& store, const Hierarchy& hierarchy, bool with_tags) {
  const NodeTable& nodes = store.nodes();
  out << R"({"name":)" << Json{hierarchy.name};
  if (hierarchy.is_layer) out << R"(,"layer":true)";
  if (with_tags) out << R"(,"file":)" << hierarchy.file;
  const auto add_unless_empty = [&](std::string_view key, std::string_view value) {
    if (!value.empty()) out << ',' << Json{key} << ':' << Json{value};
  };
  add_unless_empty("default_namespace", hierarchy.default_namespace);
  add_unless_empty("derivation",
                   standoff::derivation_names()[static_cast<std::size_t>(hierarchy.derivation)]);
  add_unless_empty("provenance", hierarchy.provenance);
  out << R"(,"ranges":[)";
  Comma comma;
  NodeVector open;
  for (NodeId row = hierarchy.first_row; row < hierarchy.end_row; ++row) {
    const Label label = nodes.label[row];
    NodeId previous = no_node;
    for (; !open.empty() && nodes.after[open.back()] <= row; open.pop_back())
      previous = open.back();
    const bool is_implied =
        label.is_text() && !label.has_own_text() &&
        !(with_tags && !hierarchy.is_layer && has_gap_beside(nodes, row, previous));
    if (label.is_attribute() || is_implied) continue;
    write_range(out << comma() << '\n', store, row, open.size(), with_tags);
    open.push_back(row);
  }
  out << "]}";
}

}  // namespace

void write_standoff(Sink& out, const Store& store, const ChosenSets& chosen) {
  // Only where layers have them too do tags say more than the order of the ranges does.
  std::set<FileId> files_with_layers;
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    if (hierarchy.is_layer && hierarchy.file != no_file) files_with_layers.insert(hierarchy.file);
  }
  out << R"({"format":)" << Json{standoff::format_name} << R"(,"version":)" << standoff::version
      << R"(,"ignore_whitespace":)" << (store.ignores_whitespace() ? "true" : "false")
      << ",\n\"text\":" << Json{store.text()} << ",\n\"hierarchies\":[";
  Comma comma;
  for (const SetId set : chosen) {
    const Hierarchy& hierarchy = store.hierarchies()[set];
    write_hierarchy(out << comma() << '\n', store, hierarchy,
                    files_with_layers.contains(hierarchy.file));
  }
  out << "]}\n";
}

}  // namespace goddag::detail
