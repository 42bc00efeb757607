#include "expath/operators/selection.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::detail {
namespace {

/// More than any set has.
constexpr std::size_t unbounded = std::numeric_limits<std::uint32_t>::max();

/// Calls `take` with the stretches of the runs that make up their members [first, end).
template <typename Take>
void slice(std::span<const Reached::Run> runs, std::size_t first, std::size_t end, Take take) {
  for (const Reached::Run& run : runs) {
    const std::size_t size = run.ids.size();
    if (first < size) take(run.ids.subspan(first, std::min(end, size) - first));
    if (end <= size) return;
    first -= std::min(first, size);
    end -= size;
  }
}

}  // namespace

Window window_of(std::span<const PositionBound> bounds, std::size_t size) {
  using Kind = Expression::Kind;
  double least = 1;
  auto greatest = static_cast<double>(size);
  for (const auto& [comparison, source] : bounds) {
    const double value = source->number({root_id, 1, static_cast<std::uint32_t>(size)});
    if (std::isnan(value)) return {0, 0};
    if (comparison == Kind::greater) least = std::max(least, std::floor(value) + 1);
    if (comparison == Kind::less) greatest = std::min(greatest, std::ceil(value) - 1);
    if (comparison == Kind::equal || comparison == Kind::greater_equal) {
      least = std::max(least, std::ceil(value));
    }
    if (comparison == Kind::equal || comparison == Kind::less_equal) {
      greatest = std::min(greatest, std::floor(value));
    }
  }
  if (least > greatest) return {0, 0};
  return {static_cast<std::size_t>(least) - 1, static_cast<std::size_t>(greatest)};
}

Window Selection::window(std::size_t size) {
  if (parts_.changes.have_happened()) fixed_window_.reset();
  if (!fixed_window_) return window_of(parts_.bounds, size);
  return {fixed_window_->first, std::min(fixed_window_->end, size)};
}

std::size_t Selection::limit() {
  if (parts_.uses_size) return no_limit;
  if (parts_.changes.have_happened()) fixed_window_.reset();
  if (!fixed_window_) fixed_window_ = window(unbounded);
  return std::max<std::size_t>(fixed_window_->end, 1);
}

std::optional<Ends> Selection::ends() {
  if (parts_.is_last) return Ends{1, true};
  return limit() < unbounded ? std::optional{Ends{limit(), false}} : std::nullopt;
}

void Selection::select(const Reached& reached, bool reverse, NodeBuffer& out) {
  const std::span<const Reached::Run> runs = reached.runs;
  if (runs.empty() && reached.root) select_in_set({}, true, reverse, out);
  for (std::size_t first = 0, end = 0; first < runs.size(); first = end) {
    while (end < runs.size() && runs[end].set == runs[first].set) ++end;
    select_in_set(runs.subspan(first, end - first), reached.root, reverse, out);
  }
}

void Selection::select_in_set(std::span<const Reached::Run> runs, bool root, bool reverse,
                              NodeBuffer& out) {
  const std::size_t head = root ? 1 : 0;
  std::size_t size = head;
  for (const Reached::Run& run : runs) size += run.ids.size();
  const Window wanted = window(size);
  if (wanted.first >= wanted.end) return;
  const Window span = reverse ? Window{size - wanted.end, size - wanted.first} : wanted;
  const auto for_each_stretch = [&](auto take) {
    static constexpr NodeId only_root = root_id;
    if (span.first < head) take(Nodes{&only_root, 1});
    slice(runs, std::max(span.first, head) - head, span.end - head, take);
  };
  if (!parts_.remainder && parts_.later.empty()) {
    return for_each_stretch([&](Nodes ids) { out.add(ids); });
  }

  sequence_.clear();
  for_each_stretch([&](Nodes ids) { sequence_.insert(sequence_.end(), ids.begin(), ids.end()); });
  if (reverse) std::ranges::reverse(sequence_);
  if (parts_.remainder) keep_passing(*parts_.remainder, wanted.first, size);
  for (const OperatorPtr& predicate : parts_.later) keep_passing(*predicate, 0, sequence_.size());
  if (reverse) std::ranges::reverse(sequence_);
  for (const NodeId id : sequence_) out.add(id);
}

void Selection::keep_passing(Operator& predicate, std::size_t skipped, std::size_t size) {
  Focus focus{root_id, static_cast<std::uint32_t>(skipped), static_cast<std::uint32_t>(size)};
  std::size_t kept = 0;
  for_each_watched(sequence_, [&](NodeId id) {
    focus.node = id;
    ++focus.position;
    if (predicate.boolean(focus)) sequence_[kept++] = id;
  });
  sequence_.resize(kept);
}

void Selection::Parts::explain(Outline& outline) const {
  for (const PositionBound& bound : bounds) {
    outline.add("cut to position() " + std::string{to_string(bound.comparison)},
                [&] { bound.value->explain(outline); });
  }
  const auto add = [&](const Operator& predicate) {
    outline.add("filter node by node", [&] { predicate.explain(outline); });
  };
  if (remainder) add(*remainder);
  for (const OperatorPtr& predicate : later) add(*predicate);
}

Nodes filter_through(const Operators& predicates, Nodes list) {
  for (const OperatorPtr& predicate : predicates) {
    if (!list.empty()) list = predicate->filter(list);
  }
  return list;
}

void Predicates::explain(Outline& outline) const {
  const auto add = [&](const Operators& predicates) {
    for (const OperatorPtr& each : predicates)
      outline.add("filter", [&] { each->explain(outline); });
  };
  add(leading);
  if (selection) selection->explain(outline);
  add(trailing);
}

}  // namespace goddag::detail
