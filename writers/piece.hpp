// Writes a piece of a hierarchy as XML, with the markers that lifting took out of it.
#pragma once

#include "goddag/store.hpp"
#include "writers/sink.hpp"

#include <optional>

namespace goddag::detail {

struct Piece {
  /// Rows of one hierarchy, in order and less attributes. The parent of each but the first is
  /// among them.
  NodeVector rows;
  /// The stretch of the shared text that it holds.
  Slice range;
  /// The ticks of its edges, if those are places in the hierarchy's own file.
  std::optional<std::pair<Tick, Tick>> ticks;
  /// Whether a span that lies round all of it gets markers too, and not only one that begins or
  /// ends in it.
  bool marks_surrounding_spans;
  /// Whether each TEI among the rows gets its header, though that lies outside the range.
  bool with_header = false;
};

/// The teiHeader, or OSIS's header, that is a child of this row; or no_node.
NodeId header_of(const NodeTable& nodes, NodeId row);

/// A span that an edge of the piece cuts gets its missing marker at that edge.
void write_piece(Sink& out, const Store& store, const Piece& piece);

/// A row and all within it; for the root, every hierarchy.
void write_subtree(Sink& out, const Store& store, NodeId row);

}  // namespace goddag::detail
