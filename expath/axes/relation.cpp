#include "expath/axes/relation.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/work.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {

ExtentList::ExtentList(const Store& store, SetId set, Nodes ids) : ids_{ids}, set_{set} {
  assert(seems_sorted(ids) && lies_in_set(store, set, ids));
  assert(seems_all_ranges(store.nodes(), ids));
  if (set == store.shared_set()) {
    coordinates_ = store.interval_index().of_leaves();
    return;
  }
  const NodeTable& nodes = store.nodes();
  const Hierarchy& hierarchy = store.hierarchies()[set];
  keys_ = store.interval_index().keys(ids);
  if (!has_keys()) coordinates_ = store.interval_index().of_rows();
  file_ = hierarchy.file;
  opens_ = nodes.open.empty() ? nullptr : &nodes.open;
  closes_ = nodes.open.empty() ? &nodes.after : &nodes.close;
  if (hierarchy.is_inset()) {
    inset_labels_ = &nodes.label;
    layer_ = hierarchy.first_row;
  }
  if (!hierarchy.is_layer || file_ == no_file || ids.empty()) return;

  const bool text = nodes.label[ids.front()].is_text();
  const auto differs = [&](NodeId id) { return nodes.label[id].is_text() != text; };
  if (!store.name_index().kind_of_all(ids) && std::ranges::any_of(ids, differs)) {
    mixed_labels_ = &nodes.label;
  } else if (text) {
    file_ = no_file;
  }
}

ExtentList ExtentList::with_keys(Column<Offset>& storage) const {
  if (has_keys()) return *this;
  count_work(size());
  storage.resize(2 * size());
  Offset* const starts = storage.data();
  Offset* const ends = starts + size();
  int nests = 0;
  int has_empty = 0;
  Offset reached = 0;
  for (std::size_t at = 0; at < size(); ++at) {
    starts[at] = coordinates_.start(ids_[at]);
    nests |= int{starts[at] < reached};
    ends[at] = reached = coordinates_.end(ids_[at]);
    has_empty |= int{starts[at] == reached};
  }
  ExtentList keyed = *this;
  keyed.keys_ = {starts, ends, nests == 0, has_empty != 0};
  return keyed;
}

ExtentList ExtentList::of_any_node(const Store& store, SetId set) {
  ExtentList extents{store, set, {}};
  if (set != store.shared_set() && store.hierarchies()[set].is_layer) {
    extents.mixed_labels_ = &store.nodes().label;
  }
  return extents;
}

}  // namespace goddag::detail
