#include "edition/text/paratext.hpp"

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

/// Such as "h", "h1", "toc2" and "toca3".
bool is_usx_header_style(std::string_view style) {
  return is_one_of(style.substr(0, style.find_first_of("0123456789")),
                   {"ide", "h", "toc", "toca", "rem", "sts", "usfm"});
}

bool is_apparatus(const NodeTable& nodes, NodeId row) {
  const std::string_view name = nodes.name(row).local();
  if (name == "div") return attribute_of(nodes, row, "type") == "apparatus";
  // The content of a span is a gloss on the words that it points at, such as their lemma.
  return name == "spanGrp" || nearest_ancestor(nodes, row, {"back"}) != no_node;
}

bool has_text(const Marking& marking, NodeId element) {
  bool found = false;
  marking.for_each_unmarked({element, marking.nodes.after[element]}, [&](NodeId row) {
    found = found || (marking.nodes.label[row].is_text() && !marking.is_blank(row));
  });
  return found;
}

NodeId choose_edition(const Marking& marking, const NodeVector& divisions, Reading reading) {
  return std::ranges::max(divisions, {}, [&](NodeId row) {
    const bool is_diplomatic = attribute_of(marking.nodes, row, "subtype") == "diplomatic";
    if (!has_text(marking, row)) return 0;
    return is_diplomatic == (reading == Reading::original) ? 2 : 1;
  });
}

/// Sets aside the siblings of an element and of its ancestors within `top`.
void set_all_else_aside(Marking& marking, NodeId element, NodeId top) {
  const NodeTable& nodes = marking.nodes;
  for (; element != top; element = nodes.parent[element]) {
    const NodeId parent = nodes.parent[element];
    for (NodeId row = nodes.first_child(parent); row < nodes.after[parent];
         row = nodes.after[row]) {
      const Label label = nodes.label[row];
      if (row != element && (label.is_element() || (label.is_text() && !marking.is_blank(row))))
        marking.set_aside(row);
    }
  }
}

}  // namespace

NodeVector paratext_in(const NodeTable& nodes, const Conventions& conventions) {
  NodeVector rows;
  const auto add = [&](bool is_followed, const std::vector<std::string>& names, auto is_wanted) {
    if (is_followed)
      std::ranges::copy_if(ElementSet{nodes, names}.rows(nodes), std::back_inserter(rows),
                           is_wanted);
  };
  add(conventions.notes, {"note"}, [&](NodeId row) { return !is_inline_note(nodes, row); });
  add(conventions.ruby, {"span"}, [&](NodeId row) {
    return is_one_of(attribute_of(nodes, row, "type"), {"rt", "rp"});
  });
  add(conventions.apparatus,
      {"div", "spanGrp", "listPerson", "listPlace", "listOrg", "listEvent", "listWit", "listApp"},
      [&](NodeId row) { return is_apparatus(nodes, row); });
  add(conventions.usx_headers, {"book", "para"}, [&](NodeId row) {
    return nearest_ancestor(nodes, row, {"usx"}) != no_node &&
           (is_named(nodes, row, "book") || is_usx_header_style(attribute_of(nodes, row, "style")));
  });
  if (!conventions.descriptions) return rows;
  add(true, {"desc"}, [&](NodeId row) {
    return !is_one_of(nodes.name(nodes.parent[row]).local(), {"gap", "space", "certainty"});
  });
  // These stay themselves, as they end words.
  for (const NodeId parent : ElementSet{nodes, {"gap", "space", "certainty"}}.rows(nodes)) {
    for (NodeId row = parent + 1; row < nodes.after[parent]; row = nodes.after[row]) {
      if (nodes.label[row].is_element() || nodes.label[row].is_text()) rows.push_back(row);
    }
  }
  return rows;
}

void mark_paratext(Marking& marking, const Conventions& conventions) {
  for (const NodeId row : paratext_in(marking.nodes, conventions)) marking.set_aside(row);
}

void keep_one_edition(Marking& marking, Reading reading) {
  const NodeTable& nodes = marking.nodes;
  std::map<NodeId, NodeVector> by_document;
  NodeId past_last = 0;
  for (const NodeId row : marking.named({"div"})) {
    if (row < past_last || !is_edition_division(nodes, row) || marking.is_aside(row)) continue;
    by_document[enclosing_document(nodes, row)].push_back(row);
    past_last = nodes.after[row];
  }
  for (const auto& [top, divisions] : by_document)
    set_all_else_aside(marking, choose_edition(marking, divisions, reading), top);
}

}  // namespace goddag::detail
