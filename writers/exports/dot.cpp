// The GODDAG for Graphviz: elements above, and the shared leaves in a row below.
#include "goddag/utf8.hpp"
#include "writers/display.hpp"
#include "writers/exports/exports.hpp"

namespace goddag::detail {
namespace {

constexpr std::array<std::string_view, 6> dot_colours{"#0072B2", "#D55E00", "#009E73",
                                                      "#CC79A7", "#E69F00", "#56B4E9"};

/// Graphviz reads entities and backslashes in a label, and refuses a string of more than 16 KiB.
void write_label(Sink& out, std::string_view text) {
  constexpr std::size_t piece = 1000;
  out << "label=\"";
  for (std::size_t at = 0, count = 1; at < text.size(); ++count) {
    const std::size_t start = at;
    const char32_t character = next_code_point(text, at);
    if (character == '"' || character == '\\') out << '\\';
    if (character == '&' || character == '\n') {
      out << (character == '&' ? "&amp;" : "\\n");
    } else {
      out << (character == '\t'       ? "\t"
              : is_control(character) ? "\uFFFD"
                                      : text.substr(start, at - start));
    }
    if (count % piece == 0) out << "\" + \"";
  }
  out << '"';
}

void write_hierarchy(Sink& out, const Store& store, SetId set) {
  const NodeTable& nodes = store.nodes();
  const Hierarchy& hierarchy = store.hierarchies()[set];
  const std::string_view colour = dot_colours[set % dot_colours.size()];
  out << "  node [color=\"" << colour << "\"];\n  edge [color=\"" << colour << "\"];\n";
  const std::span<const Offset> boundaries = store.leaves().boundaries();
  std::size_t leaf = 0;
  for (NodeId row = hierarchy.first_row; row < hierarchy.end_row; ++row) {
    const NodeId parent = nodes.parent[row];
    if (nodes.label[row].is_text()) {
      for (; boundaries[leaf] < nodes.end[row]; ++leaf)
        out << "  n" << parent << " -> leaf" << leaf << ";\n";
    }
    if (!nodes.label[row].is_element()) continue;
    std::string label = nodes.name(row).qualified;
    for (NodeId each = row + 1, end = nodes.first_child(row); each < end; ++each) {
      label += '\n' + nodes.name(each).qualified + '=' + abridged(nodes.attribute_value(each), 40);
    }
    write_label(out << "  n" << row << " [", label);
    out << "];\n  n" << parent << " -> n" << row;
    if (parent == root_id) write_label(out << " [", hierarchy.name);
    out << (parent == root_id ? "];\n" : ";\n");
  }
}

}  // namespace

void write_dot(Sink& out, const Store& store, const ChosenSets& chosen) {
  out << "digraph goddag {\n  n0 [label=\"/\"];\n  {\n    rank=same;\n    node [shape=box];\n    "
         "edge [style=invis];\n";
  for (const NodeId id : store.leaves().ids()) {
    const NodeId leaf = id - first_leaf_id;
    write_label(out << "    leaf" << leaf << " [", store.string_value(id));
    out << "];\n";
    if (leaf > 0) out << "    leaf" << leaf - 1 << " -> leaf" << leaf << ";\n";
  }
  out << "  }\n";
  for (const SetId set : chosen) write_hierarchy(out, store, set);
  out << "}\n";
}

}  // namespace goddag::detail
