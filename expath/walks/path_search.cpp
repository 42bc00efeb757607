#include "expath/walks/path_search.hpp"

#include "expath/axes/search.hpp"
#include "expath/operators/computed.hpp"
#include "expath/planner.hpp"
#include "expath/thresholds.hpp"
#include "goddag/flags.hpp"

#include <goddag/paths.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {

void PathBudget::count_path() {
  if (++found_ <= paths_) return;
  throw LimitError{fmt::format("the query has more than the limit of {} paths; see {}", paths_,
                               flag::max_paths)};
}

void PathBudget::spend(std::size_t nodes) {
  constexpr std::size_t nodes_per_path = 30;
  const std::size_t paths = std::max(paths_, PathOptions{}.max_paths);
  checkpoint();
  spent_ += nodes;
  if (spent_ / nodes_per_path <= paths) return;
  throw LimitError{
      fmt::format("the search for paths passes more than the limit of {} nodes; see {}",
                  paths * nodes_per_path, flag::max_paths)};
}

PathSearch::PathSearch(std::span<const StepSyntax> steps, Nodes starts,
                       const Evaluation& evaluation, PathBudget& budget)
    : evaluation_{evaluation}, budget_{budget} {
  while (!steps.empty()) {
    const bool any_depth = steps.size() > 1 && steps[0].is_double_slash();
    const std::size_t length = any_depth && !steps[1].repetition ? 2 : 1;
    add_stage(steps.first(length), !any_depth || length == 2);
    steps = steps.subspan(length);
  }
  find_useful_ends(starts);
}

void PathSearch::add_stage(std::span<const StepSyntax> syntax, bool adds) {
  Stage stage{.syntax = syntax, .adds = adds};
  if (syntax.front().repetition) {
    auto walk = plan_walk(evaluation_, syntax.front());
    stage.walk = walk.get();
    stage.steps.push_back(std::move(walk));
  } else {
    stage.steps = plan_steps(evaluation_, syntax);
  }
  stages_.push_back(std::move(stage));
}

Nodes PathSearch::take(const Stage& stage, Nodes from) {
  for (const StepPtr& step : stage.steps) from = step->apply(from);
  return from;
}

NodeVector PathSearch::leading_to(Nodes ends, std::span<const StepSyntax> steps, Nodes from) const {
  if (ends.empty() || from.empty()) return {};
  const OperatorPtr leads = plan_existence(
      evaluation_, steps, computed("", {}, [is_end = Membership{ends}](Focus focus) mutable {
        return is_end(focus.node);
      }));
  const Nodes kept = leads->filter(from);
  return {kept.begin(), kept.end()};
}

// The stage's walk is relaxed to any length up to its greatest, so the set may be too large but
// never lacks a node that a path needs.
void PathSearch::find_on_the_way(Stage& stage, Nodes starts) const {
  if (stage.walk == nullptr || stage.walk->most() <= threshold::short_walk) return;
  StepSyntax loose = stage.syntax.front();
  const Counts all{{{1, Counts::endless}}};
  loose.repetition = {
      {{{0, stage.walk->most()}}}, loose.repetition->tests_all() ? all : Counts{}, false};
  const auto walk = plan_walk(evaluation_, loose);
  stage.on_the_way = leading_to(stage.useful_ends, {&loose, 1}, walk->apply(starts));
}

void PathSearch::find_useful_ends(Nodes starts) {
  Nodes from = starts;
  for (Stage& stage : stages_) {
    const Nodes reached = take(stage, from);
    stage.useful_ends.assign(reached.begin(), reached.end());
    from = stage.useful_ends;
  }
  for (std::size_t index = stages_.size(); index-- > 0;) {
    Stage& stage = stages_[index];
    if (index > 0)
      stages_[index - 1].useful_ends =
          leading_to(stage.useful_ends, stage.syntax, stages_[index - 1].useful_ends);
    find_on_the_way(stage, index > 0 ? Nodes{stages_[index - 1].useful_ends} : starts);
  }
}

void PathSearch::start(NodeId from, Nodes so_far) {
  cut_to(0);
  for (const NodeId id : so_far) append(id);
  pending_.assign(1, {from, false, path_.size(), 0, 0, from});
}

bool PathSearch::advance() {
  while (!pending_.empty()) {
    const Move move = pending_.back();
    pending_.pop_back();
    cut_to(move.length);
    if (move.adds) append(move.node);
    if (move.stage == stages_.size()) {
      same_ = std::exchange(kept_, path_.size());
      budget_.spend(path_.size() - same_);
      return true;
    }
    stages_[move.stage].walk == nullptr ? push_step(move) : push_walk(move);
  }
  return false;
}

/// Pushes a move to each node, the last first, so that they are popped in document order.
void PathSearch::push_each(Nodes nodes, Move move) {
  budget_.spend(nodes.size() + 1);
  const Stage& stage = stages_[move.stage - (move.count == 0 ? 1 : 0)];
  const NodeId from = move.node;
  const Nodes ordered = in_document_order(evaluation_.store, nodes, ordered_);
  for (std::size_t index = ordered.size(); index-- > 0;) {
    const NodeId id = ordered[index];
    move.node = id;
    move.adds = stage.adds && (id != from || path_.empty());
    if (move.count == 0) move.origin = id;
    pending_.push_back(move);
  }
}

void PathSearch::push_step(const Move& at) {
  const Stage& stage = stages_[at.stage];
  const Nodes reached = take(stage, {&at.node, 1});
  if (reached.empty()) return;
  const bool may_stay = includes_self(stage.syntax.back().axis);
  Membership is_reached{reached};
  Membership is_useful{stage.useful_ends};
  const Nodes useful_ends = between(stage.useful_ends, reached.front(), reached.back() + 1);
  const Nodes ends = buffer_.select(
      useful_ends.size() < reached.size() ? useful_ends : reached,
      [&](NodeId id) { return is_reached(id) && is_useful(id) && (may_stay || id != at.node); });
  push_each(ends, {at.node, true, path_.size(), at.stage + 1, 0, at.node});
}

void PathSearch::push_walk(const Move& at) {
  const Stage& stage = stages_[at.stage];
  const Nodes here{&at.node, 1};
  if (at.count == 0 && stage.walk->allowed_at(0, here).empty()) return;
  if (at.count < stage.walk->most()) {
    const Nodes fresh = buffer_.select(stage.walk->move_to(at.count + 1, here), [&](NodeId id) {
      if (stage.on_the_way && !std::ranges::binary_search(*stage.on_the_way, id)) return false;
      const auto place = last_place_.find(id);
      return id != at.origin &&
             (place == last_place_.end() || place->second + at.count <= path_.size());
    });
    push_each(fresh, {at.node, true, path_.size(), at.stage, at.count + 1, at.origin});
  }
  if (stage.walk->counts().has(at.count) &&
      std::ranges::binary_search(stage.useful_ends, at.node)) {
    pending_.push_back({at.node, path_.empty(), path_.size(), at.stage + 1, 0, at.node});
  }
}

void PathSearch::append(NodeId id) {
  path_.push_back(id);
  earlier_places_.push_back(std::exchange(last_place_[id], path_.size()));
}

void PathSearch::cut_to(std::size_t length) {
  kept_ = std::min(kept_, length);
  for (; path_.size() > length; path_.pop_back(), earlier_places_.pop_back())
    last_place_[path_.back()] = earlier_places_.back();
}

}  // namespace goddag::detail
