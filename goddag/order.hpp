// From the order of ids to the order of sets and of the document.
#pragma once

#include "goddag/store.hpp"

#include <algorithm>

namespace goddag::detail {

/// The part of a list whose ids are in [first, end).
inline Nodes between(Nodes list, NodeId first, NodeId end) {
  if (list.empty() || (list.front() >= first && list.back() < end)) return list;
  const auto begin = std::ranges::lower_bound(list, first);
  return {begin, std::lower_bound(begin, list.end(), end)};
}

/// Calls `visit(set, members)` for each hierarchy that the list has rows of, then for its leaves.
/// The root and namespace nodes are passed over.
template <typename Visit>
void for_each_hierarchy_part(const Store& store, Nodes list, Visit visit) {
  list = between(list, root_id + 1, first_namespace_id);
  while (!list.empty()) {
    const SetId set = store.set_of(list.front());
    const bool leaves = set == store.shared_set();
    const Nodes members = leaves ? list : between(list, root_id, store.hierarchies()[set].end_row);
    visit(set, members);
    list = list.subspan(members.size());
  }
}

/// The list less the root, with each namespace node put after its element.
NodeVector in_set_order(const Store& store, Nodes list);

/// Calls `visit(set, members)` for each set of a collection that is not empty, less the root.
/// The members are in document order, which is that of their ids unless there are namespace nodes.
template <typename Visit>
void for_each_set(const Store& store, Nodes list, Visit visit) {
  if (list.empty() || !is_namespace(list.back()))
    return for_each_hierarchy_part(store, list, visit);
  const NodeVector ordered = in_set_order(store, list);
  for (auto begin = ordered.begin(); begin != ordered.end();) {
    const SetId set = store.set_of(*begin);
    const auto end = std::partition_point(begin, ordered.end(),
                                          [&](NodeId id) { return store.set_of(id) == set; });
    visit(set, Nodes{begin, end});
    begin = end;
  }
}

/// The first node in document order, or no_node.
NodeId first_in_document(const Store& store, Nodes list);

/// Whether the order of the ids is sure to be document order.
bool is_in_document_order(const Store& store, Nodes list);

NodeVector in_document_order(const Store& store, Nodes list);

/// The list itself if it is in order; else a copy, which is put in `storage`.
inline Nodes in_document_order(const Store& store, Nodes list, NodeVector& storage) {
  if (is_in_document_order(store, list)) return list;
  return storage = in_document_order(store, list);
}

}  // namespace goddag::detail
