#include "expath/axes/axis_join.hpp"

#include "expath/axes/axis_search.hpp"
#include "expath/axes/preconditions.hpp"
#include "expath/axes/range_join.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {
namespace {

bool has_attributes(const Store& store, Nodes list) {
  const Nodes rows = between(list, root_id, first_leaf_id);
  if (rows.empty()) return false;
  if (const auto kind = store.name_index().kind_of_all(rows)) return kind == NodeKind::attribute;
  count_work(rows.size());
  return std::ranges::any_of(rows,
                             [&](NodeId row) { return store.nodes().label[row].is_attribute(); });
}

}  // namespace

bool has_non_content(const Store& store, Nodes list) {
  return !list.empty() && (!is_row(list.back()) || has_attributes(store, list));
}

bool AxisJoin::can_merge(Nodes context, Nodes candidates) const {
  assert(axis_ != Axis::namespace_nodes);
  assert(seems_sorted(context) && seems_sorted(candidates));
  assert(may_get_attributes_ || seems_without_attributes(store_.nodes(), context));
  const auto from_attributes = [&] {
    return may_get_attributes_ && has_attributes(store_, context);
  };
  if (is_extended(axis_)) return !is_namespace(context.back()) && !from_attributes();
  return is_row(context.back()) && is_row(candidates.back()) &&
         !(is_sibling_axis(axis_) && from_attributes());
}

Nodes AxisJoin::targets(Nodes context, Nodes candidates) {
  if (context.empty() || candidates.empty()) return {};
  out_.clear();
  if (!can_merge(context, candidates)) {
    taken_.note(Strategy::index_search);
    AxisSearch search{store_, axis_, candidates};
    for (const NodeId id : context) search.find(id).add_to(out_);
    // Copied, because runs of siblings point into `search`, which ends here.
    const Nodes found = out_.finish();
    return is_sibling_axis(axis_) ? copy_.copy(found) : found;
  }
  if (!is_extended(axis_)) {
    taken_.note(Strategy::staircase_join);
    return tree_.on_axis(axis_, context, candidates);
  }

  // range_join() ignores the root, so it is dealt with here: every other node is inside it.
  const Relations wanted = relations_of(axis_);
  const bool from_root = context.front() == root_id;
  if (candidates.front() == root_id &&
      (((wanted & relation::inside) != 0 && context.back() != root_id) ||
       ((wanted & relation::same) != 0 && from_root))) {
    out_.add(root_id);
  }
  if (from_root && (wanted & relation::contains) != 0) {
    out_.add(between(candidates, root_id + 1, no_node));
  } else {
    range_join(store_, candidates, context, converse(wanted), out_, taken_);
  }
  return out_.finish();
}

Nodes AxisJoin::sources(Nodes context, Nodes candidates) {
  if (context.empty() || candidates.empty()) return {};
  const bool has_root = context.front() == root_id || candidates.front() == root_id;
  if (!can_merge(context, candidates) || (is_extended(axis_) && has_root) ||
      (is_sibling_axis(axis_) &&
       context.size() * threshold::sibling_search_ratio < candidates.size())) {
    taken_.note(Strategy::index_search);
    AxisSearch search{store_, axis_, candidates};
    return out_.select(context, [&](NodeId id) { return !search.find(id, 1).empty(); });
  }
  if (!is_extended(axis_)) {
    taken_.note(Strategy::staircase_join);
    if (axis_ == Axis::attribute) return tree_.owners(candidates, context);
    return tree_.on_axis(converse(axis_), candidates, context);
  }
  out_.clear();
  range_join(store_, context, candidates, relations_of(axis_), out_, taken_);
  return out_.finish();
}

}  // namespace goddag::detail
