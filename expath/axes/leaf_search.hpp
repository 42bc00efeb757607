#pragma once

#include "expath/axes/preconditions.hpp"
#include "expath/axes/reached.hpp"
#include "expath/syntax/axis.hpp"

#include <cassert>

namespace goddag::detail {

/// The leaves on XPath's own axes from one node. On each such axis they fill one range of the text,
/// so two searches find them.
class LeafSearch {
 public:
  LeafSearch(const Store& store, Nodes leaves) : store_{&store}, list_{leaves} {
    assert(seems_sorted(leaves) && lies_in_set(store, store.shared_set(), leaves));
  }

  void find(Axis axis, NodeId id, Reached& out);

 private:
  struct Span {
    Offset start = 0;
    Offset end = 0;
  };

  Span from_leaf(Axis axis, NodeId leaf) const;
  Span from_other(Axis axis, NodeId id) const;

  const Store* store_;
  Nodes list_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
};

}  // namespace goddag::detail
