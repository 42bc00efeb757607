#include "expath/axes/tree_search.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {

void TreeSearch::find(Axis axis, NodeId row, std::size_t limit, Reached& out) {
  const NodeId after = nodes_->after[row];
  switch (axis) {
    case Axis::self: return find_rows(row, row + 1, out);
    case Axis::descendant: return find_rows(row + 1, after, out);
    case Axis::descendant_or_self: return find_rows(row, after, out);
    case Axis::child: return find_children(row, limit, out);
    case Axis::attribute: return find_attributes(row, limit, out);
    default: break;
  }
  if (row == root_id) return;
  switch (axis) {
    case Axis::parent: return find_rows(nodes_->parent[row], nodes_->parent[row] + 1, out);
    case Axis::ancestor: return find_ancestors(row, false, limit, out);
    case Axis::ancestor_or_self: return find_ancestors(row, true, limit, out);
    case Axis::following: return find_rows(after, no_node, out);
    case Axis::preceding: return find_preceding(row, limit, out);
    case Axis::following_sibling: return find_siblings(row, true, out);
    case Axis::preceding_sibling: return find_siblings(row, false, out);
    default: break;
  }
}

void TreeSearch::find_rows(NodeId first, NodeId end, Reached& out) {
  scan_.at = seek_id(list_, scan_.at, first);
  out.add(set_, list_, scan_.at, end > list_.back() ? list_.size() : seek_id(list_, scan_.at, end));
}

void TreeSearch::find_attributes(NodeId row, std::size_t limit, Reached& out) {
  assert(seems_all_attributes(*nodes_, list_));
  const Nodes found = attributes_among(*nodes_, list_, scan_.at, row, limit);
  out.add(set_, found, 0, found.size());
}

void TreeSearch::find_children(NodeId row, std::size_t limit, Reached& out) {
  const auto add_known = [&](const std::vector<Reached::Run>& runs) {
    const std::size_t count = std::min(limit, runs.size());
    count_work(count);
    out.runs.insert(out.runs.end(), runs.data(), runs.data() + count);
  };
  if (row == last_parent_) return add_known(last_children_);
  if (!costly_children_.empty()) {
    const auto known = costly_children_.find(row);
    if (known != costly_children_.end() && known->second.limit >= limit)
      return add_known(known->second.runs);
  }
  const auto before = static_cast<std::ptrdiff_t>(out.runs.size());
  const std::size_t skipped_before = scan_.skipped;
  scan_children(*nodes_, list_, scan_, row, limit,
                [&](std::size_t first, std::size_t end) { out.add(set_, list_, first, end); });
  if (scan_.skipped - skipped_before >= threshold::costly_skips) {
    costly_children_[row] = {limit, {out.runs.begin() + before, out.runs.end()}};
  } else if (limit == no_limit && nodes_->after[row] - row >= threshold::large_family) {
    last_parent_ = row;
    last_children_.assign(out.runs.begin() + before, out.runs.end());
  }
}

void TreeSearch::find_ancestors(NodeId row, bool or_self, std::size_t limit, Reached& out) {
  const auto first = static_cast<std::ptrdiff_t>(out.runs.size());
  scan_.at = seek_id(list_, scan_.at, or_self ? row + 1 : row);
  nesting_.climb(scan_.at, [&](std::size_t at) {
    if (nodes_->after[list_[at]] <= row) return true;
    out.add(set_, list_, at, at + 1);
    return --limit > 0;
  });
  std::reverse(out.runs.begin() + first, out.runs.end());
}

void TreeSearch::find_preceding(NodeId row, std::size_t limit, Reached& out) {
  const auto first = static_cast<std::ptrdiff_t>(out.runs.size());
  std::size_t end = scan_.at = seek_id(list_, scan_.at, row);
  std::size_t found = 0;
  nesting_.climb(scan_.at, [&](std::size_t at) {
    if (nodes_->after[list_[at]] <= row) return true;
    out.add(set_, list_, at + 1, end);
    found += end - (at + 1);
    end = at;
    return found < limit;
  });
  if (found < limit) out.add(set_, list_, 0, end);
  std::reverse(out.runs.begin() + first, out.runs.end());
}

void TreeSearch::find_siblings(NodeId row, bool following, Reached& out) {
  if (nodes_->label[row].is_attribute()) return;
  if (nodes_->parent[row] != family_parent_) gather_family(nodes_->parent[row]);
  in_family_ = seek_id(family_, in_family_, following ? row + 1 : row);
  out.add(set_, family_, following ? in_family_ : 0, following ? family_.size() : in_family_);
}

void TreeSearch::gather_family(NodeId parent) {
  family_parent_ = parent;
  in_family_ = 0;
  const bool large = nodes_->after[parent] - parent >= threshold::large_family;
  if (large) {
    if (const auto kept = large_families_.find(parent); kept != large_families_.end()) {
      family_ = kept->second;
      return;
    }
  }
  small_family_.clear();
  family_ = {};
  scan_children(*nodes_, list_, scan_, parent, no_limit, [&](std::size_t first, std::size_t end) {
    family_ = list_.subspan(first, end - first);
    small_family_.insert(small_family_.end(), family_.begin(), family_.end());
  });
  gathered_ += small_family_.size();
  if (!large && family_.size() == small_family_.size()) return;
  const bool keep = large || small_family_.size() >= threshold::long_run;
  family_ = keep ? large_families_.try_emplace(parent, small_family_).first->second : small_family_;
}

}  // namespace goddag::detail
