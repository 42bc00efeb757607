#include "expath/axes/range_join.hpp"

#include "expath/axes/flat_merge.hpp"
#include "expath/axes/range_search.hpp"
#include "expath/axes/range_sweep.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <optional>

namespace goddag::detail {
namespace {

/// A search costs about as much as sweeping a dozen nodes.
bool is_much_shorter(const ExtentList& a, const ExtentList& b) {
  return a.size() * 12 < b.size();
}

/// Whether it has both nodes that are inset and nodes that are not.
bool is_partly_inset(const Store& store, const ExtentList& extents) {
  if (!extents.has_inset() || extents.size() < 2) return false;
  const auto kind = store.name_index().kind_of_all(extents.ids());
  return !kind || (kind == NodeKind::element && !extents.is_inset(extents.ids().front()));
}

/// Calls `visit` with the parts of a list that each lie in one hierarchy, and whose members all
/// follow the same rule for empty nodes. The ids of a part are only lent if it was mixed.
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

/// The sweep does not know that an empty node on the edge of an inset one is outside it.
bool can_sweep(const ExtentList& a, const ExtentList& b) {
  return !(a.has_inset() && b.keys().has_empty) && !(b.has_inset() && a.keys().has_empty);
}

using Indexes = std::vector<std::size_t>;

/// Whatever is before some member is before the last empty or the last other one.
Indexes latest(const ExtentList& extents) {
  const std::size_t last = extents.size() - 1;
  for (std::size_t at = last; at-- > 0;) {
    if (extents.is_empty(at) != extents.is_empty(last)) return {last, at};
  }
  return {last};
}

/// Whatever is after some member is after the first of the empty ones or of the others to open,
/// or the first to close. In preorder, the first to close is the last of the opening descent.
Indexes earliest(const Store& store, const ExtentList& extents) {
  const Nodes ids = extents.ids();
  Indexes found;
  for (const bool empty : {false, true}) {
    std::optional<std::size_t> innermost;
    for (std::size_t at = 0; at < ids.size(); ++at) {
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

  void join(const ExtentList& keep, const ExtentList& other, bool lent) {
    if (wanted_ == relation::before) {
      search_keep(keep, other, latest(other), lent);
    } else if (wanted_ == relation::after) {
      search_keep(keep, other, earliest(store_, other), lent);
    } else {
      // A list that will only be searched is not worth a pass for its keys.
      join_by_size(is_much_shorter(other, keep) ? keep : keep.with_keys(keep_keys_),
                   is_much_shorter(keep, other) ? other : other.with_keys(other_keys_), lent);
    }
  }

 private:
  void join_by_size(const ExtentList& keep, const ExtentList& other, bool lent) {
    if (can_merge_flat(keep, other, wanted_)) {
      taken_.note(Strategy::flat_merge);
      merge_flat(keep, other, wanted_, out_);
    } else if (is_much_shorter(other, keep)) {
      search_keep(keep, other, std::nullopt, lent);
    } else if (is_much_shorter(keep, other) || !can_sweep(keep, other)) {
      search_other(keep, other);
    } else {
      taken_.note(Strategy::plane_sweep);
      sweep(keep, other, wanted_, out_);
    }
  }

  /// From these members of `other`, or else from all.
  void search_keep(const ExtentList& keep, const ExtentList& other,
                   const std::optional<Indexes>& from, bool lent) {
    taken_.note(Strategy::index_search);
    RangeSearch search{store_, keep};
    NodeBuffer own;
    NodeBuffer& found = lent ? own : out_;
    for (std::size_t next = 0; next < (from ? from->size() : other.size()); ++next) {
      reached_.clear();
      search.find(other.extent(from ? (*from)[next] : next), converse(wanted_), no_limit, reached_);
      reached_.add_to(found);
    }
    for (const NodeId id : own.finish()) out_.add(id);
  }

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
  ExtentListJoin extent_lists{store, wanted, out, taken};
  for_each_unmixed(store, keep, [&](const ExtentList& kept, bool lent) {
    for_each_unmixed(store, other, [&](const ExtentList& others, bool) {
      extent_lists.join(kept, others, lent);
    });
  });
}

}  // namespace goddag::detail
