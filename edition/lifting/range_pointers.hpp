// TEI's pointers to stretches of text that need no element of their own:
//
//     #range(left(a), string-index(b, 7))     from before the element a to 7 characters into b
//     #string-range(//lb[@n='3'], 0, 12)      the first 12 characters of the third line
//
// Either takes further pairs, for a range in several parts. Characters are counted in the file's
// text as it was read, and go on past the end of the element that they are counted from.
#pragma once

#include "edition/lifting/lifting.hpp"
#include "goddag/rank.hpp"

#include <chrono>
#include <map>
#include <optional>

namespace goddag::detail {

/// The pointers in a list. Spaces within brackets divide none.
std::vector<std::string_view> split_pointers(std::string_view list);

class RangePointers {
 public:
  explicit RangePointers(Lifting& lifting) : lifting_{lifting}, nodes_{lifting.nodes} {}

  /// Adds the stretches of a pointer in an element's attribute; or warns, and returns false.
  bool follow(NodeId element, std::string_view attribute, std::string_view pointer,
              std::vector<PointRange>& stretches);

 private:
  /// Why a pointer cannot be followed.
  struct Fault {
    std::string_view words;
  };

  NodeId node_named(std::string_view argument);
  Point edge_named(std::string_view argument, bool is_end);
  /// A number of code points, counted from where the text starts.
  std::int64_t position_of(NodeId row);
  Point point_at(std::int64_t position, bool is_end);

  Lifting& lifting_;
  const NodeTable& nodes_;
  std::optional<Rank> code_points_;
  NodeVector texts_;
  std::map<std::string_view, NodeId> selected_;
  /// The paths are the file's own, so together they get only so long.
  std::chrono::duration<double> time_left_{30};
};

}  // namespace goddag::detail
