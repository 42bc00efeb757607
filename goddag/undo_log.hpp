// The undo log of a hierarchy: what loading changed in it, so that the file can be had back as it
// was read. That is the markers that lifting moved, and the text nodes that were edited, merged or
// aligned, which are usually a sliver of the file.
#pragma once

#include "goddag/tree_builder.hpp"

namespace goddag::detail {

struct Hierarchy;

/// Its rows count from the hierarchy's first, which is 1.
struct UndoEntry {
  /// The place is just before this row, within this parent.
  NodeId row;
  NodeId parent;
  /// What the file has there; the root if it lacks this row.
  NodeId original;
};

/// A marker that lifting took out of the hierarchy, and where it stood.
struct MovedMarker {
  /// Its row among the originals.
  NodeId original;
  NodeId parent;
  Offset offset;
  Tick tick;
};

/// A span that was lifted from markers which moved.
struct MarkedSpan {
  Slice range;
  Tick open;
  Tick close;
  /// Indexes of moved markers. They are the same unless the span is marked by a pair.
  std::uint32_t first_marker;
  std::uint32_t last_marker;
  /// How many places back the nearest span lies that closes later; 0 if there is none. These links
  /// lead past all that has ended before a point.
  std::uint32_t back_to_later_close;
};

struct UndoLog {
  /// In the order of the file.
  Column<UndoEntry> list;
  /// Markers, and comments that hold the text of text nodes.
  NodeTable originals;
  /// In the order of their ticks, and of their opening ticks.
  Column<MovedMarker> markers = {};
  Column<MarkedSpan> spans = {};
  /// The text nodes of lemmata that a witness's reading stands in for, in order. They are set
  /// aside, and a piece of XML leaves them out: nothing in it would tell them from the reading.
  Column<NodeId> replaced = {};
};

/// Copies an element's start, with its declarations and attributes, and leaves it open.
void copy_start_tag(TreeBuilder& to, const NodeTable& from, NodeId element);

/// A hierarchy as its file has it, with nothing set aside. If there is a list `in_file`, it is
/// told at each row which row of the result that is; which for text means nothing.
Tree as_read(const NodeTable& nodes, std::string_view text, const Hierarchy& hierarchy,
             NodeVector* in_file = nullptr);

}  // namespace goddag::detail
