// XPath's own axes between two sets of rows: staircase joins, after Grust, van Keulen and Teubner.
// Each is linear in the two lists at worst, and skips what cannot matter.
#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/syntax/axis.hpp"
#include "goddag/store.hpp"

namespace goddag::detail {

/// The axis that leads back. An attribute counts as a child and descendant here.
Axis converse(Axis axis);

/// Joins lists of rows. For the sibling axes neither holds attributes.
class TreeJoin {
 public:
  explicit TreeJoin(const Store& store) : store_{store}, nodes_{store.nodes()} {}

  /// The members of `keep` that are on this axis from some member of `from`. Valid until the next
  /// call, and for as long as the arguments.
  Nodes on_axis(Axis axis, Nodes from, Nodes keep);

  /// The parents of these rows, valid until the next call.
  Nodes parents(Nodes rows);

  /// The members of `keep` that have one of the attributes in `from`. As on_axis() with `parent`,
  /// but it never looks among an element's children.
  Nodes owners(Nodes from, Nodes keep);

  /// The work that all calls so far have spent on scanning for children and siblings, and that a
  /// TreeSearch would not repeat. A join remembers nothing, for its lists may change between calls.
  std::size_t scanned() const { return scanned_; }

 private:
  Nodes children(Nodes from, Nodes keep);
  Nodes attributes(Nodes from, Nodes keep);
  Nodes parents(Nodes from, Nodes keep);
  Nodes descendants(Nodes from, Nodes keep, bool or_self);
  Nodes ancestors(Nodes from, Nodes keep, bool or_self);
  Nodes within_hierarchies(Axis axis, Nodes from, Nodes keep);
  void add_following(Nodes from, Nodes keep);
  void add_preceding(SetId set, Nodes from, Nodes keep);
  void add_siblings(Axis axis, SetId set, Nodes from, Nodes keep);

  const Store& store_;
  const NodeTable& nodes_;
  NodeBuffer out_;
  NodeBuffer scratch_;
  Column<std::uint32_t> places_;
  std::size_t scanned_ = 0;
};

}  // namespace goddag::detail
