#include "expath/axes/tree_join.hpp"

#include "expath/axes/interpolation_search.hpp"
#include "expath/axes/preconditions.hpp"
#include "expath/axes/tree_search.hpp"
#include "expath/thresholds.hpp"
#include "goddag/order.hpp"

#include <cassert>

namespace goddag::detail {
namespace {

bool much_smaller(Nodes a, Nodes b) {
  return a.size() * threshold::tree_search_ratio < b.size();
}

}  // namespace

Axis converse(Axis axis) {
  switch (axis) {
    case Axis::child:
    case Axis::attribute: return Axis::parent;
    case Axis::parent: return Axis::child;
    case Axis::descendant: return Axis::ancestor;
    case Axis::ancestor: return Axis::descendant;
    case Axis::descendant_or_self: return Axis::ancestor_or_self;
    case Axis::ancestor_or_self: return Axis::descendant_or_self;
    case Axis::following: return Axis::preceding;
    case Axis::preceding: return Axis::following;
    case Axis::following_sibling: return Axis::preceding_sibling;
    case Axis::preceding_sibling: return Axis::following_sibling;
    default: return axis;
  }
}

Nodes TreeJoin::on_axis(Axis axis, Nodes from, Nodes keep) {
  if (from.empty() || keep.empty()) return {};
  assert(!is_extended(axis) && axis != Axis::namespace_nodes);
  assert(seems_sorted(from) && is_row(from.back()));
  assert(seems_sorted(keep) && is_row(keep.back()));
  out_.clear();
  switch (axis) {
    case Axis::self: return out_.intersect(from, keep);
    case Axis::child: return children(from, keep);
    case Axis::attribute: return attributes(from, keep);
    case Axis::parent: return parents(from, keep);
    case Axis::descendant:
    case Axis::descendant_or_self: return descendants(from, keep, includes_self(axis));
    case Axis::ancestor:
    case Axis::ancestor_or_self: return ancestors(from, keep, includes_self(axis));
    default: return within_hierarchies(axis, from, keep);
  }
}

Nodes TreeJoin::children(Nodes from, Nodes keep) {
  if (!much_smaller(from, keep)) {
    return out_.select(keep, [this, in_from = Membership{from}](NodeId row) mutable {
      return in_from(nodes_.parent[row]);
    });
  }
  ChildScan scan;
  for (const NodeId parent : from) {
    scan_children(nodes_, keep, scan, parent, no_limit, [&](std::size_t first, std::size_t end) {
      out_.add(keep.subspan(first, end - first));
    });
  }
  scanned_ += scan.skipped;
  return out_.finish();
}

Nodes TreeJoin::attributes(Nodes from, Nodes keep) {
  assert(seems_all_attributes(nodes_, keep));
  if (!much_smaller(from, keep)) return children(from, keep);
  std::size_t at = 0;
  for (const NodeId element : from) out_.add(attributes_among(nodes_, keep, at, element, no_limit));
  return out_.finish();
}

Nodes TreeJoin::owners(Nodes from, Nodes keep) {
  assert(seems_sorted(from) && seems_all_attributes(nodes_, from));
  assert(seems_sorted(keep) && (keep.empty() || is_row(keep.back())));
  if (!much_smaller(keep, from)) return out_.intersect(parents(from), keep);
  return out_.select(keep, [&, at = std::size_t{0}](NodeId row) mutable {
    return !attributes_among(nodes_, from, at, row, 1).empty();
  });
}

Nodes TreeJoin::parents(Nodes rows) {
  assert(rows.empty() || is_row(rows.back()));
  scratch_.clear();
  for (const NodeId row : between(rows, root_id + 1, no_node)) scratch_.add(nodes_.parent[row]);
  return scratch_.finish();
}

Nodes TreeJoin::parents(Nodes from, Nodes keep) {
  if (!much_smaller(keep, from)) return out_.intersect(parents(from), keep);
  ChildScan scan;
  const Nodes kept = out_.select(keep, [&](NodeId row) {
    bool found = false;
    scan_children(nodes_, from, scan, row, 1, [&](std::size_t, std::size_t) { found = true; });
    return found;
  });
  scanned_ += scan.skipped;
  return kept;
}

Nodes TreeJoin::descendants(Nodes from, Nodes keep, bool or_self) {
  const bool interpolates = from.size() * threshold::descendant_interpolation_ratio < keep.size();
  if (interpolates) interpolation_search(keep, from, places_);
  for (std::size_t next = 0, end = 0; next < from.size() && end < keep.size();) {
    const std::size_t later = std::min(next + threshold::prefetch_distance, from.size() - 1);
    nodes_.after.prefetch(from[later]);
    if (interpolates) __builtin_prefetch(keep.data() + places_[later]);
    const NodeId top = from[next];
    const NodeId after = nodes_.after[top];
    const NodeId least = or_self ? top : top + 1;
    const std::size_t first = seek_id(keep, interpolates ? places_[next] : end, least);
    end = after > keep.back() ? keep.size() : seek_id(keep, first, after);
    out_.add(keep.subspan(first, end - first));
    // What lies within this subtree can add nothing.
    next = seek_id(from, next + 1, after);
  }
  return out_.finish();
}

Nodes TreeJoin::ancestors(Nodes from, Nodes keep, bool or_self) {
  if (!much_smaller(from, keep)) {
    return out_.select(keep, [&, at = std::size_t{0}](NodeId row) mutable {
      at = seek_id(from, at, or_self ? row : row + 1);
      return at < from.size() && from[at] < nodes_.after[row];
    });
  }
  // Each climb stops at the previous row: an ancestor before that is also an ancestor of the
  // previous row, and so has been added.
  scratch_.clear();
  NodeId previous = root_id;
  for (const NodeId row : from) {
    for (NodeId up = or_self ? row : nodes_.parent[row]; up != no_node && up >= previous;
         up = nodes_.parent[up]) {
      scratch_.add(up);
    }
    previous = row;
  }
  return out_.intersect(scratch_.finish(), keep);
}

Nodes TreeJoin::within_hierarchies(Axis axis, Nodes from, Nodes keep) {
  for_each_hierarchy_part(store_, from, [&](SetId set, Nodes sources) {
    const Hierarchy& hierarchy = store_.hierarchies()[set];
    const Nodes members = between(keep, hierarchy.first_row, hierarchy.end_row);
    if (members.empty()) return;
    if (axis == Axis::following) return add_following(sources, members);
    if (axis == Axis::preceding) return add_preceding(set, sources, members);
    add_siblings(axis, set, sources, members);
  });
  return out_.finish();
}

// All that follows any of the rows follows the one whose subtree ends first.
void TreeJoin::add_following(Nodes from, Nodes keep) {
  NodeId first_end = no_node;
  for (std::size_t at = 0; at < from.size() && from[at] < first_end; ++at) {
    first_end = nodes_.after[from[at]];
  }
  out_.add(between(keep, first_end, no_node));
}

// All that precedes any of the rows precedes the last.
void TreeJoin::add_preceding(SetId set, Nodes from, Nodes keep) {
  Reached reached;
  TreeSearch{store_, set, keep}.find(Axis::preceding, from.back(), no_limit, reached);
  reached.add_to(out_);
}

void TreeJoin::add_siblings(Axis axis, SetId set, Nodes from, Nodes keep) {
  assert(seems_without_attributes(nodes_, from) && seems_without_attributes(nodes_, keep));
  TreeSearch search{store_, set, keep};
  Reached reached;
  scratch_.clear();
  // Of several rows with one parent, the first has all the following siblings that the others
  // have, and the last all the preceding ones. So only that row is searched from.
  const bool following = axis == Axis::following_sibling;
  for (std::size_t at = 0; at < from.size(); ++at) {
    const std::size_t neighbour = following ? at - 1 : at + 1;
    if (neighbour < from.size() && nodes_.parent[from[neighbour]] == nodes_.parent[from[at]]) {
      continue;
    }
    reached.clear();
    search.find(axis, from[at], no_limit, reached);
    reached.add_to(scratch_);
  }
  scanned_ += search.cost_of_siblings();
  // Copied, because the runs point into `search`, which ends here.
  for (const NodeId row : scratch_.finish()) out_.add(row);
}

}  // namespace goddag::detail
