#include "expath/axes/touching.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/axes/relation.hpp"
#include "expath/work.hpp"
#include "goddag/order.hpp"

#include <cassert>

namespace goddag::detail {
namespace {

/// A merge. Others that end before a member starts are passed for good, as later members start no
/// earlier. The next one starts first of those left, so the member touches it or none.
void add_touching(const ExtentList& members, const ExtentList& others, NodeBuffer& out) {
  assert(members.has_keys() && others.has_keys());
  count_work(members.size() + others.size());
  const Keys ours = members.keys();
  const Keys theirs = others.keys();
  const Nodes ids = members.ids();
  NodeId* next = out.make_room(ids.size());
  for (std::size_t at = 0, other = 0, size = others.size(); at < ids.size() && other < size;) {
    // Without a branch, as none could be predicted.
    const int decides = int{theirs.ends[other] >= ours.starts[at]};
    *next = ids[at];
    next += decides & int{theirs.starts[other] <= ours.ends[at]};
    at += decides;
    other += 1 - decides;
  }
  out.commit(next);
}

}  // namespace

Nodes touching(const Store& store, Nodes list, Nodes others, NodeBuffer& out) {
  assert(seems_sorted(list) && seems_all_ranges(store.nodes(), list));
  assert(seems_sorted(others) && seems_all_ranges(store.nodes(), others));
  out.clear();
  if (!list.empty() && list.front() == root_id) out.add(root_id);
  Column<Offset> our_keys;
  Column<Offset> their_keys;
  for_each_hierarchy_part(store, list, [&](SetId set, Nodes members) {
    const ExtentList ours = ExtentList{store, set, members}.with_keys(our_keys);
    for_each_hierarchy_part(store, others, [&](SetId their_set, Nodes theirs) {
      add_touching(ours, ExtentList{store, their_set, theirs}.with_keys(their_keys), out);
    });
  });
  return out.finish();
}

}  // namespace goddag::detail
