// What the lifting of one file's spans and fragments shares.
#pragma once

#include "edition/conventions.hpp"
#include "edition/transcript.hpp"

#include <string>
#include <vector>

namespace goddag::detail {

/// A stretch of the file, and the row that gives it its place.
struct PointRange {
  Point start;
  Point end;
  NodeId row;
};

/// An element that is to be lifted, with the stretches that become its `part` children.
struct Lifted {
  Point start;
  Point end;
  NodeId marker;
  /// In the order of their starts. They may nest, but do not cross.
  std::vector<PointRange> parts = {};
};

/// Whether a point lies within a text node, and not at a tag.
constexpr bool is_amid_text(Point point) {
  return point.tick % 2 == 1;
}

class Lifting {
 public:
  /// The file has its ticks. All three outlive this.
  Lifting(Transcript& of, std::string_view shared, const Conventions& following)
      : file{of}, source{of.source()}, nodes{of.nodes()}, text{shared}, conventions{following} {}

  Transcript& file;
  FileAsRead& source;
  const NodeTable& nodes;
  /// The shared text.
  std::string_view text;
  const Conventions& conventions;
  std::vector<Layer> layers;

  PointRange stretch_of(NodeId row) const { return {file.start(row), file.end(row), row}; }
  /// From the earliest start of some stretches to their latest end, with a part for each.
  static Lifted over(std::vector<PointRange> parts, NodeId marker);

  /// Adds as many hierarchies as keep these elements apart. Throws LimitError for too many.
  void add_layers(Layer blank, std::vector<Lifted> elements);
};

}  // namespace goddag::detail
