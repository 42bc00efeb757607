#include "expath/axes/range_join.hpp"

#include "expath/axes/flat_merge.hpp"
#include "expath/axes/preconditions.hpp"
#include "expath/axes/range_search.hpp"
#include "expath/axes/range_sweep.hpp"
#include "expath/thresholds.hpp"
#include "expath/work.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <cassert>
#include <optional>

namespace goddag::detail {
namespace {

bool is_much_shorter(const ExtentList& a, const ExtentList& b) {
  return a.size() * threshold::range_search_ratio < b.size();
}

/// Whether it has both nodes that are inset and nodes that are not.
bool is_partly_inset(const Store& store, const ExtentList& extents) {
  if (!extents.has_inset() || extents.size() < 2) return false;
  const auto kind = store.name_index().kind_of_all(extents.ids());
  return !kind || (kind == NodeKind::element && !extents.is_inset(extents.ids().front()));
}

/// Calls `visit(part, is_temporary)` with the parts of a list that each lie in one hierarchy, and
/// whose members all follow the same rule for empty nodes. A hierarchy's members may have to be
/// split in two for that. Such a part is temporary: its ids last only for the call.
template <typename Visit>
void for_each_unmixed(const Store& store, Nodes list, Visit visit) {
  for_each_hierarchy_part(store, list, [&](SetId set, Nodes members) {
    const ExtentList whole{store, set, members};
    if (!whole.is_mixed() && !is_partly_inset(store, whole)) return visit(whole, false);
    NodeBuffer buffer;
    for (const bool half : {false, true}) {
      const Nodes part = buffer.select(members, [&](NodeId id) {
        return (whole.is_mixed() ? store.nodes().label[id].is_text() : whole.is_inset(id)) == half;
      });
      if (!part.empty()) visit(ExtentList{store, set, part}, true);
    }
  });
}

using Indexes = std::vector<std::size_t>;

/// The members that stand for the whole list in a join on `before`: a node that is before any
/// member is before the last empty one or the last that is not empty. Both are needed, because
/// empty nodes may be ordered by ticks and the others by offsets.
Indexes latest(const ExtentList& extents) {
  const std::size_t last = extents.size() - 1;
  for (std::size_t at = last; at-- > 0;) {
    count_work();
    if (extents.is_empty(at) != extents.is_empty(last)) return {last, at};
  }
  return {last};
}

/// The same for `after`: the first member to open and the first to close, among the empty ones and
/// among the others. In `<a><b><c/></b><d/></a>` those are a and c: the first to close is found by
/// going on for as long as each member lies in the one before.
Indexes earliest(const Store& store, const ExtentList& extents) {
  const Nodes ids = extents.ids();
  Indexes found;
  for (const bool empty : {false, true}) {
    std::optional<std::size_t> innermost;
    for (std::size_t at = 0; at < ids.size(); ++at) {
      count_work();
      if (extents.is_empty(at) != empty) continue;
      if (!innermost) {
        found.push_back(at);
      } else if (!is_row(ids[at]) || ids[at] >= store.nodes().after[ids[*innermost]]) {
        break;
      }
      innermost = at;
    }
    if (innermost) found.push_back(*innermost);
  }
  return found;
}

class ExtentListJoin {
 public:
  ExtentListJoin(const Store& store, Relations wanted, NodeBuffer& out, Strategies& taken)
      : store_{store}, wanted_{wanted}, out_{out}, taken_{taken} {}

  void join(const ExtentList& keep, const ExtentList& other, bool is_temporary) {
    if (wanted_ == relation::before) {
      search_keep(keep, other, latest(other), is_temporary);
    } else if (wanted_ == relation::after) {
      search_keep(keep, other, earliest(store_, other), is_temporary);
    } else {
      // A list that will only be searched is not worth a pass for its keys.
      join_by_size(is_much_shorter(other, keep) ? keep : keep.with_keys(keep_keys_),
                   is_much_shorter(keep, other) ? other : other.with_keys(other_keys_),
                   is_temporary);
    }
  }

 private:
  void join_by_size(const ExtentList& keep, const ExtentList& other, bool is_temporary) {
    if (can_merge_flat(keep, other, wanted_)) {
      taken_.note(Strategy::flat_merge);
      merge_flat(keep, other, wanted_, out_);
    } else if (is_much_shorter(other, keep)) {
      search_keep(keep, other, std::nullopt, is_temporary);
    } else if (is_much_shorter(keep, other) || !can_sweep(keep, other)) {
      search_other(keep, other);
    } else {
      taken_.note(Strategy::plane_sweep);
      sweep(keep, other, wanted_, out_);
    }
  }

  /// Searches `keep` from the members of `other` with these indexes, or else from all of them.
  void search_keep(const ExtentList& keep, const ExtentList& other,
                   const std::optional<Indexes>& from, bool is_temporary) {
    taken_.note(Strategy::index_search);
    RangeSearch search{store_, keep};
    NodeBuffer own;
    NodeBuffer& found = is_temporary ? own : out_;
    for (std::size_t next = 0; next < (from ? from->size() : other.size()); ++next) {
      reached_.clear();
      search.find(other.extent(from ? (*from)[next] : next), converse(wanted_), no_limit, reached_);
      reached_.add_to(found);
    }
    for (const NodeId id : own.finish()) out_.add(id);
  }

  /// Searches `other` from each member of `keep`, for one match.
  void search_other(const ExtentList& keep, const ExtentList& other) {
    taken_.note(Strategy::index_search);
    RangeSearch search{store_, other};
    for (std::size_t at = 0; at < keep.size(); ++at) {
      reached_.clear();
      search.find(keep.extent(at), wanted_, 1, reached_);
      if (!reached_.empty()) out_.add(keep.ids()[at]);
    }
  }

  const Store& store_;
  Relations wanted_;
  NodeBuffer& out_;
  Strategies& taken_;
  Reached reached_;
  Column<Offset> keep_keys_;
  Column<Offset> other_keys_;
};

}  // namespace

void range_join(const Store& store, Nodes keep, Nodes other, Relations wanted, NodeBuffer& out,
                Strategies& taken) {
  assert(seems_sorted(keep) && seems_all_ranges(store.nodes(), keep));
  assert(seems_sorted(other) && seems_all_ranges(store.nodes(), other));
  ExtentListJoin extent_lists{store, wanted, out, taken};
  for_each_unmixed(store, keep, [&](const ExtentList& kept, bool is_temporary) {
    for_each_unmixed(store, other, [&](const ExtentList& others, bool) {
      extent_lists.join(kept, others, is_temporary);
    });
  });
}

}  // namespace goddag::detail
