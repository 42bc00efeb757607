#include "edition/lifting/counted_breaks.hpp"

#include "edition/text/choices.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace goddag::detail {
namespace {

bool has_words_of_source(const NodeTable& nodes, NodeId element) {
  const NodeId parent = nodes.parent[element];
  return is_revision(nodes, element) || is_inline_note(nodes, element) ||
         is_one_of(nodes.name(element).local(), {"choice", "subst", "am", "ex"}) ||
         is_named(nodes, parent, "choice") || is_menota_level(nodes.name(element));
}

/// What makes two breaks the same.
using BreakKey = std::array<std::string_view, 5>;

BreakKey key_of_break(const NodeTable& nodes, NodeId row) {
  return {nodes.name(row).local(), attribute_of(nodes, row, "n"), attribute_of(nodes, row, "ed"),
          attribute_of(nodes, row, "edRef"), attribute_of(nodes, row, "unit")};
}

}  // namespace

bool stands_in_source(const Transcript& file, NodeId row) {
  const NodeTable& nodes = file.nodes();
  const Policy& policy = file.policy();
  if (policy.treatment(row) == Treatment::dropped) row = nodes.parent[row];
  for (; !policy.keeps(row); row = nodes.parent[row]) {
    if (policy.treatment(row) == Treatment::aside && !has_words_of_source(nodes, row)) return false;
  }
  return true;
}

// Inner choices come first, so that what they have counted once is one break to the outer.
NodeVector repeated_breaks(const Transcript& file) {
  const NodeTable& nodes = file.nodes();
  const NodeVector choices = choices_in(nodes);
  if (choices.empty()) return {};
  const NodeVector breaks =
      ElementSet{nodes, {"pb", "cb", "lb", "gb", "milestone", "handShift"}}.rows(nodes);
  std::vector<bool> is_repeat(breaks.size());
  for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice) {
    if (between(breaks, *choice, nodes.after[*choice]).size() < 2) continue;
    NodeVector children = child_elements(nodes, *choice);
    std::stable_partition(children.begin(), children.end(), [&](NodeId child) {
      return file.policy().treatment(child) != Treatment::aside;
    });
    // A child may have several breaks that look alike, so the nth of them repeats the nth.
    std::map<BreakKey, std::size_t> counted;
    for (const NodeId child : children) {
      std::map<BreakKey, std::size_t> seen;
      for (const NodeId& row : between(breaks, child + 1, nodes.after[child])) {
        if (is_repeat[&row - breaks.data()] || !stands_in_source(file, row)) continue;
        const BreakKey key = key_of_break(nodes, row);
        is_repeat[&row - breaks.data()] = ++seen[key] <= counted[key];
        counted[key] = std::max(counted[key], seen[key]);
      }
    }
  }
  NodeVector repeats;
  for (std::size_t index = 0; index < breaks.size(); ++index) {
    if (is_repeat[index]) repeats.push_back(breaks[index]);
  }
  return repeats;
}

}  // namespace goddag::detail
