#include "expath/walks/walk.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/operators/selection.hpp"
#include "expath/thresholds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace goddag::detail {
namespace {

NodeVector vector_of(Nodes nodes) {
  return {nodes.begin(), nodes.end()};
}

class AtEachNode final : public PathStep {
 public:
  AtEachNode(OperatorPtr nodes, const Store& store) : PathStep{store}, nodes_{std::move(nodes)} {}

  Nodes apply(Nodes context) override {
    out_.clear();
    for_each_watched(context, [this](NodeId id) { out_.add_each(nodes_->nodes({id})); });
    return out_.finish();
  }
  Nodes sources(Nodes context) override { return nodes_->filter(context); }
  void explain(Outline& outline) const override {
    outline.add("at each node", [&] { nodes_->explain(outline); });
  }

 private:
  OperatorPtr nodes_;
  NodeBuffer out_;
};

}  // namespace

Walk::Walk(const StepSyntax& syntax, HopPtr hop, Operators condition, OperatorPtr further,
           const Store& store)
    : PathStep{store},
      syntax_{syntax},
      repetition_{syntax.repetition.value_or(Repetition{})},
      hop_{std::move(hop)},
      condition_{std::move(condition)},
      further_{std::move(further)} {
  assert(hop_ != nullptr && !condition_.empty());
  for (const auto [least, most] : repetition_.counts.ranges) most_ = std::max(most_, most);
  uniform_from_ = most_;
  for (const auto [least, most] : repetition_.counts.ranges) {
    if (most == most_) uniform_from_ = std::min(uniform_from_, least);
  }
  // The condition must also be asked at all later positions, or at none.
  for (const auto [least, most] : repetition_.positions.ranges) {
    const std::size_t last_change = most < most_ ? most : least - std::min<std::size_t>(least, 1);
    if (last_change < most_) uniform_from_ = std::max(uniform_from_, last_change);
  }
}

Nodes Walk::allowed_at(std::size_t position, Nodes nodes) {
  return repetition_.positions.has(position) ? filter_through(condition_, nodes) : nodes;
}

Nodes Walk::accepted(Nodes ends) {
  if (repetition_.at_end) ends = filter_through(condition_, ends);
  return further_ && !ends.empty() ? further_->filter(ends) : ends;
}

void Walk::spend(std::size_t nodes) {
  constexpr std::size_t limit = 200'000'000;
  checkpoint();
  spent_ += nodes;
  if (spent_ <= limit) return;
  throw LimitError{fmt::format("the walks along {} pass more than the limit of {} nodes",
                               axis_of(syntax_), limit)};
}

template <typename Visit>
Nodes Walk::for_each_layer(Nodes context, Visit visit) {
  constexpr std::size_t cost_of_a_layer = 100;
  assert(seems_sorted(context));
  spent_ = 0;
  Nodes layer = layers_[0].copy(allowed_at(0, context));
  for (std::size_t count = 0; count < uniform_from_ && !layer.empty(); ++count) {
    if (count > 0) spend(layer.size() + cost_of_a_layer);
    visit(count, layer);
    layer = layers_[(count + 1) % 2].copy(move_to(count + 1, layer));
  }
  return layer;
}

Nodes Walk::search_forwards(Nodes layer) {
  if (uniform_from_ == most_ || layer.empty()) return layer;
  seen_.clear();
  for (const NodeId id : layer) seen_.mark(id);
  NodeVector frontier;
  for (std::size_t count = uniform_from_; count < most_ && !layer.empty(); ++count) {
    checkpoint();
    const auto before = std::ssize(seen_.marked());
    for (const NodeId id : move_to(count + 1, layer)) seen_.mark(id);
    frontier.assign(seen_.marked().begin() + before, seen_.marked().end());
    layer = frontier;
  }
  reached_.clear();
  reached_.add_each(seen_.marked());
  return reached_.finish();
}

Nodes Walk::apply(Nodes context) {
  ends_.clear();
  const Nodes last =
      search_forwards(for_each_layer(context, [this](std::size_t count, Nodes layer) {
        if (counts().has(count)) ends_.add_each(layer);
      }));
  return accepted(scratch_.unite(ends_.finish(), last));
}

std::vector<std::pair<NodeId, NodeId>> Walk::moves_from(Nodes nodes) {
  std::vector<std::pair<NodeId, NodeId>> moves;
  for (const NodeId id : nodes) {
    const Nodes reached = hop_->from({&id, 1});
    spend(reached.size());
    for (const NodeId to : reached) moves.emplace_back(to, id);
  }
  std::ranges::sort(moves);
  return moves;
}

// Each of the first rounds is a join of all reached nodes with the frontier. If the search goes on,
// as it does along `next`, all moves are listed once, and later rounds look the frontier up there.
NodeVector Walk::search_backwards(Nodes layer) {
  constexpr std::size_t joins = threshold::backward_joins;
  const Nodes reached = search_forwards(layer);
  NodeVector frontier = vector_of(accepted(reached));
  if (uniform_from_ == most_) return frontier;
  seen_.clear();
  for (const NodeId id : frontier) seen_.mark(id);
  std::vector<std::pair<NodeId, NodeId>> moves;
  for (std::size_t back = 0; back < most_ - uniform_from_ && !frontier.empty(); ++back) {
    checkpoint();
    if (back == joins) moves = moves_from(reached);
    const auto before = std::ssize(seen_.marked());
    const NodeVector entered = vector_of(allowed_at(uniform_from_ + 1, frontier));
    if (back < joins) {
      for (const NodeId id : hop_->sources(reached, entered)) seen_.mark(id);
    } else {
      for (const NodeId to : entered) {
        auto move = std::ranges::lower_bound(moves, std::pair{to, root_id});
        for (; move != moves.end() && move->first == to; ++move) seen_.mark(move->second);
      }
    }
    frontier.assign(seen_.marked().begin() + before, seen_.marked().end());
    std::ranges::sort(frontier);
  }
  ends_.clear();
  ends_.add_each(seen_.marked());
  return vector_of(scratch_.intersect(ends_.finish(), layer));
}

Nodes Walk::sources(Nodes context) {
  std::vector<NodeVector> layers;
  sources_ = search_backwards(for_each_layer(
      context, [&](std::size_t, Nodes layer) { layers.push_back(vector_of(layer)); }));
  for (; !layers.empty(); layers.pop_back()) {
    const Nodes onwards = sources_.empty() ? Nodes{} : hop_->sources(layers.back(), sources_);
    const Nodes here = counts().has(layers.size() - 1) ? accepted(layers.back()) : Nodes{};
    sources_ = vector_of(scratch_.unite(onwards, here));
  }
  return sources_;
}

void Walk::explain(Outline& outline) const {
  const char* const strategy = uniform_from_ < most_ ? "breadth-first search"
                               : most_ > 1           ? "layer by layer"
                                                     : "navigation";
  outline.add(fmt::format("{}: {}", to_string(syntax_), strategy), [&] {
    hop_->explain(outline);
    for (const OperatorPtr& each : std::span{condition_}.subspan(1))
      outline.add("filter", [&] { each->explain(outline); });
    if (further_) outline.add("filter the ends", [&] { further_->explain(outline); });
  });
}

StepPtr at_each_node(OperatorPtr nodes, const Store& store) {
  return std::make_unique<AtEachNode>(std::move(nodes), store);
}

}  // namespace goddag::detail
