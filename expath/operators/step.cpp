#include "expath/operators/step.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/axes/touching.hpp"
#include "expath/operators/keyed_equality.hpp"
#include "expath/thresholds.hpp"
#include "goddag/order.hpp"

#include <cassert>

namespace goddag::detail {

Step::Step(Shape shape, const TestSyntax& test, Predicates predicates, const Evaluation& evaluation)
    : PathStep{evaluation.store},
      shape_{shape},
      syntax_{test},
      test_{test, principal_kind(shape.axis), evaluation},
      predicates_{std::move(predicates)},
      axis_{shape.at_any_depth ? Axis::descendant : shape.axis},
      join_{store_, axis_, taken_},
      back_join_{store_, axis_, taken_},
      parents_{store_} {
  assert(shape.axis < Axis::next);
  assert(!shape.at_any_depth || shape.axis == Axis::child || shape.axis == Axis::attribute);
  // Predicates that join with a short list are cheap and drop many nodes, so they go first, the
  // shortest list foremost. The others keep their order.
  std::ranges::stable_sort(predicates_.leading, {}, [&](const OperatorPtr& predicate) {
    const std::optional<PlainJoin> join = predicate->as_join();
    if (!join || join->size >= test_.count() / threshold::selective_join_ratio) return no_limit;
    return join->fans_out ? threshold::fan_out_weight * join->size : join->size;
  });
  if (shape_.axis == Axis::attribute || (test_.is_any_kind() && includes_self(axis_))) return;
  for (const OperatorPtr& predicate : predicates_.leading) predicate->expect_no_attributes();
}

void Step::expect_no_attributes() {
  join_.expect_no_attributes();
  back_join_.expect_no_attributes();
}

bool Step::reaches_only_rows() const {
  return axis_ != Axis::namespace_nodes && syntax_.kind != TestSyntax::Kind::leaf;
}

std::optional<PlainJoin> Step::as_join() const {
  if (!predicates_.empty() || !reaches_only_rows()) return std::nullopt;
  return PlainJoin{test_.count(), leads_outwards(axis_) || reaches_far(axis_)};
}

std::optional<Nodes> Step::must_touch(std::size_t at_most) {
  const bool reaches_touching_content = reaches_only_rows() && !reaches_far(axis_) &&
                                        shape_.axis != Axis::attribute && !test_.is_any_kind();
  if (!reaches_touching_content || test_.count() > at_most) return predicates_must_touch(at_most);
  return predicates_must_touch(test_.count()).value_or(test_.candidates());
}

std::optional<Nodes> Step::predicates_must_touch(std::size_t at_most) {
  std::optional<Nodes> fewest;
  if (!leads_inwards(shape_.axis)) return fewest;
  for (const OperatorPtr& predicate : predicates_.leading) {
    if (const auto found = predicate->must_touch(fewest ? fewest->size() : at_most)) fewest = found;
  }
  return fewest;
}

Nodes Step::pruned(Nodes context) {
  if (context.size() < 2 || !pruning_pays_) return context;
  const std::optional<Nodes> near =
      predicates_must_touch(std::min(threshold::prune_list_per_context_node * context.size(),
                                     candidates().size() / threshold::prune_list_divisor));
  if (!near || has_non_content(store_, context)) return context;
  const Nodes kept = touching(store_, context, *near, pruned_);
  pruning_pays_ = threshold::prune_gain * kept.size() <= context.size();
  if (!pruning_pays_) return context;
  taken_.note(Strategy::prune_context);
  return kept;
}

void Step::start_afresh(std::size_t work) {
  if (!std::exchange(has_looked_up_, false))
    tried_without_lookup_ = tried_ + (prefiltered_ ? test_.candidates().size() : 0);
  tried_before_ += tried_without_lookup_;
  tried_ = 0;
  all_candidates_pass_ = false;
  if (prefiltered_) search_.reset();
  prefiltered_.reset();
  if (predicates_.keyed == nullptr || axis_ == Axis::namespace_nodes || tried_before_ == 0 ||
      threshold::filter_first_divisor * tried_before_ + work < test_.candidates().size()) {
    return;
  }
  const std::optional<Nodes> found = predicates_.keyed->among(test_.candidates());
  if (!found || found->size() > threshold::lookup_ratio * tried_without_lookup_) return;
  taken_.note(Strategy::look_up);
  has_looked_up_ = true;
  prefiltered_ = found;
  all_candidates_pass_ = predicates_.leading.size() == 1;
  search_.reset();
}

void Step::consider_filter_first(std::size_t work) {
  if (predicates_.changes.have_happened()) start_afresh(work);
  if (!must_filter() || axis_ == Axis::namespace_nodes || !can_filter_first_) return;
  if (threshold::filter_first_divisor * tried_ + work < candidates().size()) return;
  try {
    prefiltered_ = prefiltered_buffer_.copy(filter_through(predicates_.leading, candidates()));
  } catch (const QueryError&) {
    can_filter_first_ = false;
    return;
  }
  taken_.note(Strategy::filter_first);
  all_candidates_pass_ = true;
  search_.reset();
}

Nodes Step::passing_candidates() {
  taken_.note(Strategy::index_search);
  if (!predicates_.leading.empty()) taken_.note(Strategy::filter_first);
  return filter_through(predicates_.leading, test_.candidates());
}

const Reached& Step::search(NodeId id, std::size_t limit) {
  taken_.note(Strategy::index_search);
  if (!search_) search_.emplace(store_, axis_, candidates());
  return search_->find(id, limit);
}

bool Step::keeps_self(NodeId id) const {
  if (!test_.is_any_kind() || !includes_self(axis_)) return false;
  const bool no_candidate = is_leaf(id) || (!is_extended(axis_) && store_.owner(id) != id);
  return no_candidate && test_.passes(id);
}

Nodes Step::kept_selves(Nodes context) {
  if (!test_.is_any_kind() || !includes_self(axis_) || !has_non_content(store_, context)) return {};
  return selves_.select(context, [this](NodeId id) { return keeps_self(id); });
}

Nodes Step::namespace_nodes(Nodes context) {
  taken_.note(Strategy::navigation);
  reached_.clear();
  for (const NodeId row : between(context, root_id, first_leaf_id)) {
    const auto [first, end] = store_.namespace_nodes().of(row);
    for (NodeId id = first; id < end; ++id) {
      if (test_.passes(id)) reached_.add(id);
    }
  }
  return reached_.finish();
}

bool Step::joins_repeat_scans(Nodes context) {
  const std::size_t size = candidates().size();
  return join_.scanned() + back_join_.scanned() > threshold::rescans * size &&
         context.size() * threshold::tree_search_ratio < size;
}

Nodes Step::reach(Nodes context) {
  if (axis_ == Axis::namespace_nodes) return namespace_nodes(context);
  if (context.size() != 1) {
    checkpoint();
    if (!joins_repeat_scans(context)) return join_.targets(context, candidates());
    reached_.clear();
    for (const NodeId id : context) search(id, no_limit).add_to(reached_);
    return reached_.finish();
  }
  const Reached& found = search(context.front(), no_limit);
  if (!found.root && found.runs.size() == 1) return found.runs.front().ids;
  reached_.clear();
  found.add_to(reached_);
  return reached_.finish();
}

Nodes Step::reach_filtered(Nodes context) {
  if (!must_filter()) return reach(context);
  const Nodes reached = reach(pruned(context));
  tried_ += reached.size() + 1;
  return filter_through(predicates_.leading, reached);
}

Nodes Step::reach_ends(Nodes context, Ends wanted) {
  ends_.clear();
  for_each_hierarchy_part(store_, reach(context), [&](SetId, Nodes rest) {
    for (std::size_t batch = threshold::first_batch, found = 0;
         !rest.empty() && found < wanted.count; batch *= 2) {
      const std::size_t size = std::min(batch, rest.size());
      const Nodes passed =
          filter_through(predicates_.leading, wanted.at_end ? rest.last(size) : rest.first(size));
      ends_.append(passed);
      found += passed.size();
      tried_ += size;
      rest = wanted.at_end ? rest.first(rest.size() - size) : rest.subspan(size);
      if (!rest.empty() && found >= wanted.count) taken_.note(Strategy::stop_early);
    }
  });
  return ends_.finish();
}

Nodes Step::ends(Nodes context, Ends wanted) {
  consider_filter_first(0);
  if (context.empty() || predicates_.selection || !can_stop_early()) return apply(context);
  return reach_ends(context, wanted);
}

Nodes Step::apply(Nodes context) {
  assert(seems_sorted(context));
  if (context.empty()) return {};
  consider_filter_first(0);
  if (predicates_.selection) return filter_through(predicates_.trailing, select(context));
  const Nodes selves = kept_selves(context);
  if (selves.empty()) return reach_filtered(context);
  const Nodes passed = passed_.copy(filter_through(predicates_.leading, selves));
  return result_.unite(passed, reach_filtered(context));
}

Nodes Step::select(Nodes context) {
  selected_.clear();
  if (axis_ == Axis::namespace_nodes) {
    Reached reached;
    for (const NodeId id : context) {
      const Nodes nodes = reach_filtered({&id, 1});
      reached.clear();
      reached.add(0, nodes, 0, nodes.size());
      passed_.clear();
      predicates_.selection->select(reached, false, passed_);
      for (const NodeId kept : passed_.finish()) selected_.add(kept);
    }
    return selected_.finish();
  }

  AxisSearch& from = prepare_selection(context);
  for_each_watched(context, [&](NodeId id) { select_from(id, from); });
  return selected_.finish();
}

// Positions count among the nodes that pass the leading predicates, so those are searched.
AxisSearch& Step::prepare_selection(Nodes& context) {
  taken_.note(Strategy::index_search);
  if (!must_filter() && !shape_.at_any_depth) {
    return search_ ? *search_ : search_.emplace(store_, axis_, candidates());
  }
  std::optional<Ends> ends;
  if (context.size() == 1 && !shape_.at_any_depth && can_stop_early())
    ends = predicates_.selection->ends();
  const Nodes passing = ends ? reach_ends(context, {ends->count, ends->at_end != is_reverse(axis_)})
                             : reach_filtered(context);
  if (shape_.at_any_depth) context = parents_.parents(passing);
  return passing_search_.emplace(store_, shape_.axis, passing);
}

inline void Step::select_from(NodeId id, AxisSearch& from) {
  Selection& selection = *predicates_.selection;
  Reached& reached = from.find(id, selection.limit());
  if (keeps_self(id)) reached.runs.push_back({{&id, 1}, store_.set_of(id)});
  selection.select(reached, is_reverse(axis_), selected_);
}

// `targets` lists what each context node selects, and `counts` where each one's part of it ends.
// The trailing predicates can then filter all the targets as one set.
Nodes Step::sources_by_position(Nodes context) {
  consider_filter_first(context.size());
  AxisSearch& from = prepare_selection(context);
  Column<NodeId> targets;
  Column<std::size_t> counts;
  result_.clear();
  for_each_watched(context, [&](NodeId id) {
    selected_.clear();
    select_from(id, from);
    for (const NodeId target : selected_.finish()) {
      targets.push_back(target);
      result_.add(target);
    }
    counts.push_back(targets.size());
  });
  Membership passes{filter_through(predicates_.trailing, result_.finish())};
  return sources_.select(context, [&, index = std::size_t{0}, at = std::size_t{0}](NodeId) mutable {
    bool found = false;
    for (const std::size_t end = counts[index++]; at < end; ++at) found |= passes(targets[at]);
    return found;
  });
}

Nodes Step::sources(Nodes context) {
  assert(seems_sorted(context));
  if (predicates_.selection || axis_ == Axis::namespace_nodes) {
    const bool can_batch = !shape_.at_any_depth && axis_ != Axis::namespace_nodes;
    const auto ends = can_batch ? predicates_.selection->ends() : std::nullopt;
    if (ends && ends->count <= threshold::few_positions) return sources_by_position(context);
    return sources_.select_watched(context, [this](NodeId id) { return !apply({&id, 1}).empty(); });
  }
  checkpoint();
  consider_filter_first(context.size());
  // The join would search for siblings too, but would gather their families anew on each call.
  const bool few_siblings = is_sibling_axis(axis_) &&
                            context.size() * threshold::sibling_search_ratio < candidates().size();
  if (!must_filter() && (few_siblings || joins_repeat_scans(context)))
    return sources_.select(context, [this](NodeId id) { return !search(id, 1).empty(); });
  const Nodes targets = must_filter() ? reach_filtered(context) : candidates();
  const Nodes found = back_join_.sources(context, targets);
  const Nodes selves = kept_selves(context);
  if (selves.empty()) return found;
  return result_.unite(found, filter_through(predicates_.leading, selves));
}

bool Step::search_suffices(Nodes context) {
  if (context.size() != 1 || predicates_.selection || axis_ == Axis::namespace_nodes) return false;
  consider_filter_first(0);
  return !must_filter() && !keeps_self(context.front());
}

bool Step::any(Nodes context) {
  if (search_suffices(context)) return !search(context.front(), 1).empty();
  return !ends(context, {1, false}).empty();
}

std::size_t Step::count(Nodes context) {
  return search_suffices(context) ? search(context.front(), no_limit).size()
                                  : apply(context).size();
}

NodeId Step::first(Nodes context) {
  if (!search_suffices(context)) return first_in_document(store_, ends(context, {1, false}));
  const Reached& found = search(context.front(), is_reverse(axis_) ? no_limit : 1);
  if (found.root) return root_id;
  NodeId first = no_node;
  for (const Reached::Run& run : found.runs) {
    const NodeId id = run.ids.front();
    if (first == no_node || store_.start(id) < store_.start(first)) first = id;
  }
  return first;
}

void Step::explain(Outline& outline) const {
  outline.add(std::string{shape_.at_any_depth ? "//" : ""}
                  .append(to_string(shape_.axis))
                  .append("::" + to_string(syntax_) + ": " + taken_.to_string()),
              [&] { predicates_.explain(outline); });
}

}  // namespace goddag::detail
