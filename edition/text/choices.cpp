#include "edition/text/choices.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// The higher, the more the reading wants it; 0 if it has no wish.
int preference_for(const Name& name, Reading reading) {
  const bool is_original = reading == Reading::original;
  if (is_menota_level(name)) {
    if (name.local() == (is_original ? "facs" : "norm")) return 2;
    return name.local() == "dipl" ? 1 : 0;
  }
  const bool is_preferred = is_original ? is_one_of(name.local(), {"sic", "orig", "abbr", "am"})
                                        : is_one_of(name.local(), {"corr", "reg", "expan", "ex"});
  return is_preferred ? 1 : 0;
}

void keep_one_child(Marking& marking, NodeId choice, Reading reading) {
  const NodeTable& nodes = marking.nodes;
  NodeVector children = child_elements(nodes, choice);
  if (!is_named(nodes, choice, "choice"))
    std::erase_if(children, [&](NodeId child) { return !is_menota_level(nodes.name(child)); });
  const auto chosen = std::ranges::max_element(
      children, {}, [&](NodeId child) { return preference_for(nodes.name(child), reading); });
  for (const NodeId child : children) {
    if (child == *chosen) continue;
    marking.is_blank(*chosen) ? marking.strike(child) : marking.set_aside(child);
  }
}

}  // namespace

bool is_menota_level(const Name& name) {
  return name.kind == NodeKind::element && name.uri == "http://www.menota.org/ns/1.0" &&
         is_one_of(name.local(), {"pal", "facs", "dipl", "norm"});
}

NodeVector choices_in(const NodeTable& nodes) {
  NodeVector rows = ElementSet{nodes, {"choice"}}.rows(nodes);
  if (std::ranges::none_of(nodes.names, is_menota_level)) return rows;
  for (const NodeId row : ElementSet{nodes, {"pal", "facs", "dipl", "norm"}}.rows(nodes)) {
    if (is_menota_level(nodes.name(row)) && nodes.parent[row] != root_id)
      rows.push_back(nodes.parent[row]);
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

void mark_choices(Marking& marking, Reading reading) {
  for (const NodeId choice : choices_in(marking.nodes)) {
    marking.drop_whitespace_in(choice);
    if (reading != Reading::all) keep_one_child(marking, choice, reading);
  }
  if (reading == Reading::all) return;
  // The child of a choice has been decided, and may be its only one.
  for (const NodeId row : marking.named({reading == Reading::original ? "ex" : "am"})) {
    if (!is_named(marking.nodes, marking.nodes.parent[row], "choice")) marking.strike(row);
  }
}

}  // namespace goddag::detail
