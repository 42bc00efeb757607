#include "edition/text/marking.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <utility>

namespace goddag::detail {
namespace {

/// For ranges of rows or of text, which may nest and cross.
template <typename Range>
void sort_and_merge(std::vector<Range>& ranges, std::uint32_t Range::*start) {
  std::ranges::sort(ranges, {}, start);
  std::size_t kept = 0;
  for (const Range range : ranges) {
    if (kept > 0 && range.*start <= ranges[kept - 1].end) {
      ranges[kept - 1].end = std::max(ranges[kept - 1].end, range.end);
    } else {
      ranges[kept++] = range;
    }
  }
  ranges.resize(kept);
}

}  // namespace

void Marking::mark(NodeId row, Treatment treatment) {
  policy_.treatments.resize(nodes.size(), Treatment::kept);
  policy_.treatments[row] = treatment;
}

bool Marking::is_blank(NodeId row) const {
  return std::ranges::all_of(nodes.string_value(row, file.text()), is_whitespace);
}

void Marking::drop_whitespace_in(NodeId parent) {
  for (NodeId row = nodes.first_child(parent); row < nodes.after[parent]; row = nodes.after[row]) {
    if (nodes.label[row].is_text() && is_blank(row)) mark(row, Treatment::dropped);
  }
}

void Marking::set_text_aside(RowRange rows) {
  stretches_.push_back(rows);
  are_stretches_merged_ = false;
}

void Marking::strike_text(RowRange rows) {
  if (rows.first >= rows.end) return;
  set_text_aside(rows);
  policy_.struck.push_back(rows);
}

void Marking::strike(NodeId element) {
  set_aside(element);
  if (!is_blank(element)) policy_.struck.push_back({element, nodes.after[element]});
}

bool Marking::is_aside(NodeId row) const {
  while (row != no_node && !is_marked(row)) row = nodes.parent[row];
  return row != no_node;
}

void Marking::merge_stretches() {
  if (!std::exchange(are_stretches_merged_, true)) sort_and_merge(stretches_, &RowRange::first);
}

bool Marking::has_text_aside(NodeId row) {
  merge_stretches();
  const auto next = std::ranges::upper_bound(stretches_, row, {}, &RowRange::end);
  return next != stretches_.end() && next->first <= row;
}

Policy Marking::finish() && {
  merge_stretches();
  for (const auto [first, end] : stretches_) {
    for (NodeId row = first; row < end; ++row) {
      if (nodes.label[row].is_text() && !is_marked(row)) set_aside(row);
    }
  }
  std::vector<Treatment>& all = policy_.treatments;
  std::vector<Slice>& cuts = policy_.edits.cuts;
  const auto is_not_kept = [](Treatment treatment) { return treatment != Treatment::kept; };
  for (auto at = all.begin(); (at = std::find_if(at, all.end(), is_not_kept)) != all.end();) {
    const auto row = static_cast<NodeId>(at - all.begin());
    if (nodes.start[row] < nodes.end[row]) cuts.push_back({nodes.start[row], nodes.end[row]});
    for (++at; at != all.begin() + nodes.after[row]; ++at) {
      const bool is_text = nodes.label[at - all.begin()].is_text();
      if (*at == Treatment::kept || (is_text && *at == Treatment::aside))
        *at = Treatment::within_aside;
    }
  }
  if (!cuts_.empty()) {
    cuts.insert(cuts.end(), cuts_.begin(), cuts_.end());
    sort_and_merge(cuts, &Slice::start);
  }
  std::ranges::stable_sort(policy_.edits.insertions, {}, [](const Insertion& each) {
    return std::pair{each.at.tick, each.at.offset};
  });
  std::ranges::sort(policy_.replaced);
  // What was struck within a note, say, lay between no words of the text.
  std::erase_if(policy_.struck, [&](RowRange rows) {
    const NodeId parent = nodes.parent[rows.first];
    return parent != no_node && !policy_.keeps(parent) && rows.end <= nodes.after[parent];
  });
  return std::move(policy_);
}

}  // namespace goddag::detail
