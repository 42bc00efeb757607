// Decides what of a file stays out of the shared text.
#pragma once

#include "edition/file_as_read.hpp"
#include "edition/markup.hpp"
#include "edition/text/edits.hpp"

#include <goddag/load.hpp>

#include <cstdint>
#include <vector>

namespace goddag::detail {

/// What becomes of a row.
enum class Treatment : std::uint8_t {
  kept,
  /// An element or text node that is set aside; an element perhaps within another.
  aside,
  /// Anything else within such an element.
  within_aside,
  /// A text node that goes, or a marker that has moved to a lifted hierarchy.
  dropped,
};

/// The rows in [first, end).
struct RowRange {
  NodeId first;
  NodeId end;
};

/// In terms of the tree as it was read.
struct Policy {
  /// By row; empty if every row is kept.
  std::vector<Treatment> treatments;
  /// Cuts what is set aside, and inserts the readings that stand in for their lemmata.
  Edits edits;
  /// Where words of the text itself have gone: deletions, omissions, lacunae and replaced lemmata.
  /// Unlike a note, they stood between their neighbours, so no break takes a space beyond them.
  std::vector<RowRange> struck;
  /// The text nodes of those lemmata, in order.
  NodeVector replaced;

  Treatment treatment(NodeId row) const {
    return treatments.empty() ? Treatment::kept : treatments[row];
  }
  bool keeps(NodeId row) const { return treatment(row) == Treatment::kept; }
};

/// What lifting sets aside.
ElementSet headers_in(const NodeTable& nodes);

Policy choose_policy(FileAsRead& file, const LoadOptions& options);

}  // namespace goddag::detail
