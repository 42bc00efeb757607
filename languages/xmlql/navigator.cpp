#include "languages/xmlql/navigator.hpp"

#include "expath/prefixes.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <unordered_set>

namespace goddag::detail::ql {

const std::vector<bool>& Navigator::passing(const NameTest& test, InputDocument& input) const {
  std::vector<bool>& passes = input.names[&test];
  if (!passes.empty()) return passes;
  const Store& store = input.store;
  const std::string_view uri =
      test.prefix.empty()
          ? ""
          : resolve_prefix(test.prefix, options_.namespaces, &store, script_.text, test.offset);
  passes.resize(store.nodes().names.size());
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    for (NameId id = hierarchy.first_name; id < hierarchy.end_name; ++id) {
      const Name& name = store.nodes().names[id];
      const bool is_element = name.kind == NodeKind::element;
      if (!is_element && name.kind != NodeKind::attribute) {
        passes[id] = name.kind == NodeKind::text && test.local == "CDATA";
        continue;
      }
      const bool by_default = is_element && test.prefix.empty() && !options_.strict_namespaces &&
                              name.uri == hierarchy.default_namespace;
      passes[id] =
          test.local.empty() || (name.local() == test.local && (name.uri == uri || by_default));
    }
  }
  return passes;
}

// A "#id" is an edge only for a step that names its attribute, or `*` would lead all over an
// edition.
template <typename Visit>
void Navigator::for_each_edge(const NameTest& test, InputDocument& input, NodeId from,
                              Visit visit) {
  const NodeTable& nodes = input.store.nodes();
  const std::vector<bool>& passes = passing(test, input);
  for (NodeId row = from + 1, end = nodes.first_child(from); row < end; ++row) {
    if (!passes[nodes.label[row].name()] ||
        (test.local.empty() && !input.references.is_declared(row)))
      continue;
    input.references.for_each_target(row, [&](NodeId target) { visit(Edge{target, row}); });
  }
  std::uint32_t index = 0;
  NodeId parent = from;
  for_each_child(input.store, from, [&](NodeId row) {
    const Label label = nodes.label[row];
    if (std::exchange(parent, nodes.parent[row]) != nodes.parent[row]) index = 0;
    if (passes[label.name()] && !(label.is_text() && trim(input.store.string_value(row)).empty()))
      visit(Edge{row, row, index});
    index += label.is_element() ? 1 : 0;
  });
  budget_.try_matches(index + 1);
}

bool Navigator::look_up(const Route& route, InputDocument& input, NodeId from,
                        NodeVector& ends) const {
  const auto& states = route.states;
  const std::vector<std::uint32_t> both{1, 2};
  const Store& store = input.store;
  if (states.size() != 3 || states[0].next != both || states[1].next != both ||
      !states[2].next.empty() || states[1].accepts || states[0].accepts ||
      !states[1].tag.local.empty() ||
      std::ranges::any_of(store.hierarchies(), [](auto& each) { return !each.idrefs.empty(); }))
    return false;
  const std::vector<bool>& passes = passing(states[2].tag, input);
  const NodeTable& nodes = store.nodes();
  for (NameId id = 0; id < passes.size(); ++id) {
    if (passes[id] && nodes.names[id].kind != NodeKind::element && !states[2].tag.local.empty())
      return false;
  }
  for (NameId id = 0; id < passes.size(); ++id) {
    if (!passes[id] || nodes.names[id].kind != NodeKind::element) continue;
    for (const NodeId row : between(store.name_index().named(id), from + 1, nodes.after[from])) {
      if (nodes.parent[row] != root_id) ends.push_back(row);
    }
  }
  return true;
}

NodeVector Navigator::ends_of(const Route& route, InputDocument& input, NodeId from) {
  NodeVector ends;
  if (look_up(route, input, from, ends)) return ends;
  std::unordered_set<std::uint64_t> seen;
  std::vector<std::pair<NodeId, std::uint32_t>> pending{{from, 0}};
  while (!pending.empty()) {
    const auto [node, state] = pending.back();
    pending.pop_back();
    if (route.states[state].accepts) ends.push_back(node);
    for (const std::uint32_t next : route.states[state].next) {
      for_each_edge(route.states[next].tag, input, node, [&](Edge edge) {
        if (seen.insert(std::uint64_t{edge.target} << 32 | next).second)
          pending.emplace_back(edge.target, next);
      });
    }
    budget_.check_table(seen.size() / 2);
  }
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

void Navigator::follow(const Pattern& pattern, InputDocument& input, NodeId from,
                       std::vector<Edge>& out) {
  out.clear();
  const auto go_on = [&](NodeId node) {
    if (!pattern.step && node == root_id) {
      for (const Hierarchy& each : input.store.hierarchies()) {
        const NodeId top = document_element(input.store.nodes(), each.first_row);
        out.push_back({top, top});
      }
      return;
    }
    if (!pattern.step) return out.push_back({node, node});
    for_each_edge(pattern.step->name, input, node, [&](Edge edge) {
      if (edge.label == edge.target || pattern.step->index == no_variable) out.push_back(edge);
    });
  };
  if (pattern.route.is_empty() && from != root_id) return go_on(from);
  for (const NodeId node : ends_of(pattern.route, input, from)) go_on(node);
  budget_.try_matches(out.size());
  const auto place = [&](Edge edge) {
    return std::pair{input.store.start(edge.target), edge.target};
  };
  if (!std::ranges::is_sorted(out, {}, place)) std::ranges::stable_sort(out, {}, place);
}

}  // namespace goddag::detail::ql
