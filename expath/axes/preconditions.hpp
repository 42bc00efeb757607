// What joins and searches assert of the lists that they are given.
//
// A step in a loop joins a few nodes with one long list again and again, so reading all of a list
// in an assertion would make it quadratic. The checks named seems_... look at a fixed number of
// members instead, spread from the first to the last. That is all of a short list, and the tests
// make very many short lists.
#pragma once

#include "goddag/store.hpp"

#include <cstddef>

namespace goddag::detail {

/// Whether `holds(index)` for a sample of the indexes below `size`.
template <typename Holds>
bool holds_for_sample(std::size_t size, Holds holds) {
  for (std::size_t at = 0; at + 1 < size; at += size / 8 + 1) {
    if (!holds(at)) return false;
  }
  return size == 0 || holds(size - 1);
}

/// Ascending, without repeats.
inline bool seems_sorted(Nodes list) {
  const NodeId* const ids = list.data();
  return list.empty() ||
         holds_for_sample(list.size() - 1, [=](std::size_t at) { return ids[at] < ids[at + 1]; });
}

inline bool seems_all_attributes(const NodeTable& nodes, Nodes list) {
  return holds_for_sample(list.size(), [&](std::size_t at) {
    return is_row(list[at]) && nodes.label[list[at]].is_attribute();
  });
}

inline bool seems_without_attributes(const NodeTable& nodes, Nodes list) {
  return holds_for_sample(list.size(), [&](std::size_t at) {
    return !is_row(list[at]) || !nodes.label[list[at]].is_attribute();
  });
}

/// Whether all members of a sorted list have a range of the text: it has no attributes or namespace
/// nodes.
inline bool seems_all_ranges(const NodeTable& nodes, Nodes list) {
  return list.empty() || (!is_namespace(list.back()) && seems_without_attributes(nodes, list));
}

/// Whether a sorted list has only rows of this hierarchy or, for the shared set, only leaves.
inline bool lies_in_set(const Store& store, SetId set, Nodes list) {
  return list.empty() || (list.front() != root_id && !is_namespace(list.back()) &&
                          store.set_of(list.front()) == set && store.set_of(list.back()) == set);
}

}  // namespace goddag::detail
