#include "expath/functions/shortest_path.hpp"

#include "expath/walks/hops.hpp"

#include <algorithm>
#include <unordered_set>

namespace goddag::detail {
namespace {

class ChildMove {
 public:
  explicit ChildMove(const Evaluation& evaluation)
      : topology_{evaluation.store.contents().topology.get()} {
    hop_ =
        topology_ != nullptr ? topology_->hop(step_, evaluation) : document_hop(step_, evaluation);
  }

  template <typename Visit>
  void from(NodeId id, Visit visit) {
    for (const NodeId next : hop_->from({&id, 1})) visit(next);
  }

 private:
  const Topology* topology_;
  StepSyntax step_;
  HopPtr hop_;
};

}  // namespace

// A breadth-first search, whose queue also says from where each node was reached.
Sequence shortest_path(Arguments& given) {
  const Store& store = given.evaluation().store;
  const Topology* const topology = store.contents().topology.get();
  const auto shown = [&](NodeId id) {
    return topology != nullptr ? topology->representative(id) : id;
  };
  const auto id_of = [&](const Item& node) {
    if (&node.store() != &store)
      throw_failure("XPTY0004", "shortest-path() needs nodes of the queried document");
    return node.id();
  };
  std::unordered_set<NodeId> targets;
  for (const Item node : given[1]) targets.insert(id_of(node));

  struct Visited {
    NodeId id;
    std::size_t from;
  };
  constexpr std::size_t nowhere = SIZE_MAX;
  std::vector<Visited> queue;
  std::unordered_set<NodeId> seen;
  std::size_t at = nowhere;
  const auto reach = [&](NodeId id) {
    if (seen.insert(id).second) queue.push_back({id, at});
  };
  for (const Item node : given[0]) reach(id_of(node));
  for (at = 0; at < queue.size() && !targets.contains(shown(queue[at].id)); ++at) {
    checkpoint();
    count_work();
    if (given.size() == 2) {
      given.state<ChildMove>(given.evaluation()).from(queue[at].id, reach);
    } else {
      for (const Item node : given.call(2, Item::node(store, queue[at].id))) reach(id_of(node));
    }
  }
  MeteredVector<Item> path;
  for (; at < queue.size(); at = queue[at].from)
    path.push_back(Item::node(store, shown(queue[at].id)));
  std::ranges::reverse(path);
  return Sequence{std::move(path)};
}

}  // namespace goddag::detail
