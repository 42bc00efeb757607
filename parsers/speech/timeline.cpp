#include "parsers/speech/timeline.hpp"

#include "goddag/utf8.hpp"
#include "parsers/decimal.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace goddag::detail::speech {
namespace {

void check_direction(const Tier& tier, const Annotation& annotation, double start, double end) {
  if (start <= end) return;
  throw InputError{fmt::format("the interval {} of {} ends at {}, before it starts at {}",
                               in_quotes(annotation.label), in_quotes(tier.name), decimal_text(end),
                               decimal_text(start)),
                   {tier.path, annotation.origin.line, annotation.origin.column}};
}

template <typename Tiers, typename Visit>
void for_each_annotation(Tiers& tiers, Visit visit) {
  for (auto& tier : tiers) {
    for (auto& annotation : tier.annotations) visit(tier, annotation);
  }
}

}  // namespace

Timeline::Timeline(std::vector<Recording> recordings, bool wants_seconds) {
  gather(std::move(recordings), wants_seconds);
  number_nodes(bound_slots());
  const auto extent = [](const Annotation& each) { return std::pair{each.from, ~each.to}; };
  for (Tier& tier : tiers_) {
    if (tier.blanks_are_gaps) {
      std::erase_if(tier.annotations,
                    [](const Annotation& each) { return trim(each.label).empty(); });
    }
    if (!std::ranges::is_sorted(tier.annotations, {}, extent))
      std::ranges::stable_sort(tier.annotations, {}, extent);
  }
}

void Timeline::gather(std::vector<Recording> recordings, bool wants_seconds) {
  const auto has = [&](TimeUnit unit) {
    return std::ranges::count(recordings, unit, &Recording::unit) > 0;
  };
  const bool in_seconds = has(TimeUnit::seconds);
  has_unit_ = in_seconds || has(TimeUnit::milliseconds);
  for (Recording& recording : recordings) {
    std::ranges::move(recording.warnings, back_inserter(warnings_));
    if (recording.unit == TimeUnit::unknown && has_unit_) {
      const std::string message = fmt::format(
          "the file names no unit of time, so its times are taken for {}, as the other files have",
          in_seconds ? "seconds" : "milliseconds");
      warnings_.push_back({Place{recording.path}, message});
      recording.unit = in_seconds ? TimeUnit::seconds : TimeUnit::milliseconds;
    }
    const double divisor =
        (in_seconds || wants_seconds) && recording.unit == TimeUnit::milliseconds ? 1000 : 1;
    const auto first_slot = static_cast<Index>(slots_.size());
    for_each_annotation(recording.tiers, [&](const Tier&, Annotation& annotation) {
      for (Edge* edge : {&annotation.start, &annotation.end}) {
        edge->time /= divisor;
        if (edge->slot != none) edge->slot += first_slot;
      }
    });
    for (Slot& slot : recording.slots) slot.listed_after /= divisor;
    files_.emplace_back(first_slot, recording.path);
    std::ranges::move(recording.slots, back_inserter(slots_));
    std::ranges::move(recording.tiers, back_inserter(tiers_));
  }
}

Place Timeline::place_of_slot(Index slot) const {
  const auto next =
      std::ranges::upper_bound(files_, slot, {}, [](auto& file) { return file.first; });
  return {std::prev(next)->second, slots_[slot].origin.line, slots_[slot].origin.column};
}

std::vector<Anchor> Timeline::bound_slots() {
  // Those that no annotation uses keep `none`.
  std::vector<Anchor> slots(slots_.size(), {-forever, forever});
  std::vector<Reachability::Link> links;
  for_each_annotation(tiers_, [&](const Tier&, const Annotation& annotation) {
    const auto [start, from] = annotation.start;
    const auto [end, to] = annotation.end;
    if (from != none) slots[from].slot = from;
    if (to != none) slots[to].slot = to;
    if (from != none && to != none) links.emplace_back(from, to);
    if (from != none && to == none) slots[from].post = std::min(slots[from].post, end);
    if (from == none && to != none) slots[to].ante = std::max(slots[to].ante, start);
  });
  among_slots_ = {slots.size(), links};
  if (const Index slot = among_slots_.on_cycle(); slot != none) {
    throw InputError{"annotations lead in a circle through " + in_quotes(slots_[slot].name),
                     place_of_slot(slot)};
  }
  std::ranges::sort(links, {}, [&](const auto& link) { return among_slots_.rank(link.first); });
  for (const auto& [from, to] : links) slots[to].ante = std::max(slots[to].ante, slots[from].ante);
  std::for_each(links.rbegin(), links.rend(), [&](const Reachability::Link& link) {
    slots[link.first].post = std::min(slots[link.first].post, slots[link.second].post);
  });
  for_each_annotation(tiers_, [&](const Tier& tier, const Annotation& annotation) {
    const Edge& start = annotation.start;
    const Edge& end = annotation.end;
    check_direction(tier, annotation, start.slot == none ? start.time : slots[start.slot].ante,
                    end.slot == none ? end.time : slots[end.slot].post);
  });

  // A slot stays where the file lists it, as far as the annotations allow.
  WarningGroups unbounded;
  for (const auto& [ante, post, slot] : slots) {
    if (slot == none) continue;
    double& after = slots_[slot].listed_after;
    if (after < ante || after >= post) after = ante;
    if (ante != -forever && post != forever) continue;
    unbounded.add("unbounded", [&, at = slot, side = post == forever ? "after" : "before"] {
      return Warning{place_of_slot(at), fmt::format("no annotations lead from {} to a time {} it",
                                                    in_quotes(slots_[at].name), side)};
    });
  }
  std::move(unbounded).move_to(warnings_);
  for (const auto& [from, to] : links)
    slots_[to].listed_after = std::max(slots_[to].listed_after, slots_[from].listed_after);
  return slots;
}

void Timeline::number_nodes(const std::vector<Anchor>& slots) {
  std::vector<double> times;
  for_each_annotation(tiers_, [&](const Tier&, Annotation& annotation) {
    for (Edge* edge : {&annotation.start, &annotation.end}) {
      // A slot between equal times has that time.
      if (edge->slot != none && slots[edge->slot].ante == slots[edge->slot].post)
        *edge = {slots[edge->slot].ante};
      if (edge->slot == none && (times.empty() || times.back() != edge->time))
        times.push_back(edge->time);
    }
  });
  std::ranges::stable_sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());

  std::vector<Anchor> untimed;
  std::ranges::copy_if(slots, back_inserter(untimed), [](const Anchor& each) {
    return each.slot != none && each.ante < each.post;
  });
  std::ranges::sort(untimed, {}, [&](const Anchor& each) {
    return std::pair{slots_[each.slot].listed_after, among_slots_.rank(each.slot)};
  });
  std::vector<Index> node_of_time;
  std::vector<Index> node_of_slot(slots.size());
  auto next = untimed.begin();
  const auto add_slots_before = [&](double time) {
    for (; next != untimed.end() && slots_[next->slot].listed_after < time; ++next) {
      node_of_slot[next->slot] = static_cast<Index>(nodes_.size());
      nodes_.push_back(*next);
    }
  };
  for (const double time : times) {
    add_slots_before(time);
    node_of_time.push_back(static_cast<Index>(nodes_.size()));
    nodes_.push_back({time, time});
  }
  add_slots_before(forever);

  // A tier's times mostly lie just after one another.
  auto last = times.begin();
  const auto node_at = [&](const Edge& edge) {
    if (edge.slot != none) return node_of_slot[edge.slot];
    const auto near = last + std::min<std::ptrdiff_t>(64, times.end() - last - 1);
    last = *last <= edge.time && edge.time <= *near ? std::lower_bound(last, near, edge.time)
                                                    : std::ranges::lower_bound(times, edge.time);
    return node_of_time[last - times.begin()];
  };
  for_each_annotation(tiers_, [&](const Tier&, Annotation& annotation) {
    annotation.from = node_at(annotation.start);
    annotation.to = node_at(annotation.end);
  });
}

std::string Timeline::name_of(Index node) const {
  const Anchor& anchor = nodes_[node];
  return anchor.is_timed() ? decimal_text(anchor.ante) : slots_[anchor.slot].name;
}

bool Timeline::is_at_or_before(Index first, Index second) const {
  if (first >= second || slots_.empty()) return first <= second;
  const Anchor& one = nodes_[first];
  const Anchor& other = nodes_[second];
  return one.post <= other.ante ||
         (!one.is_timed() && !other.is_timed() && among_slots_.reaches(one.slot, other.slot));
}

}  // namespace goddag::detail::speech
