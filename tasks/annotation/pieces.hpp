// Splits a range of a file's text into pieces that can each be an element of that file.
//
// A piece is a run of neighbouring children of one element. A child joins the run if the range
// covers it and a phrase may hold it. Any other child ends the run, and is searched for pieces of
// its own. So in `[Old <hi>Har-<fw>12</fw>bour] by</hi>`, where `fw` is set aside, the range in
// brackets has the pieces "Old ", "Har-" and "bour".
#pragma once

#include "edition/markup.hpp"
#include "tasks/annotation/source_text.hpp"
#include "tasks/reading_map.hpp"

namespace goddag::detail {

struct RangePiece {
  /// In the source.
  std::size_t start;
  std::size_t end;
  /// The element that it lies directly within.
  NodeId parent;
  /// In the file's text as it was read.
  Slice text;
};

class RangeSplitter {
 public:
  /// If `ignores_blanks`, an element is covered even if whitespace at its ends is not.
  RangeSplitter(const ReadingMap& map, const SourceText& source, bool ignores_blanks);

  /// In order. There are none if a tag would have to go where none can.
  std::vector<RangePiece> pieces_of(Slice range) const;

 private:
  struct Search;

  void split(NodeId parent, Search& search) const;
  void add_run(NodeId first, NodeId last, Search& search) const;
  bool can_wrap(NodeId child, Slice range) const;

  const ReadingMap& map_;
  const NodeTable& nodes_;
  const SourceText& source_;
  bool ignores_blanks_;
  /// What no phrase may hold, in order.
  NodeVector blocks_;
  /// What may hold no phrase: containers of alternatives, and tokens.
  ElementSet without_text_;
  ElementSet tokens_;
};

}  // namespace goddag::detail
