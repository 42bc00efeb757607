// What each milestone element is: TEI uses the one name for three things.
#pragma once

#include "edition/file_as_read.hpp"

#include <cstdint>
#include <set>
#include <string_view>

namespace goddag::detail {

class Milestones {
 public:
  enum class Use : std::uint8_t {
    /// It runs to the next of its unit.
    begins_unit,
    /// A spanTo points at it.
    ends_something,
    /// It is one of a pair, or has pointers.
    marks_span,
  };

  explicit Milestones(FileAsRead& file);

  Use use_of(NodeId milestone) const;
  /// Whether its corresp lists what it spans, and is not a mere link to, say, a translation.
  bool lists_its_targets(NodeId milestone) const;

 private:
  const NodeTable& nodes_;
  /// Sorted.
  NodeVector ends_;
  /// The units of which some milestone lists several targets.
  std::set<std::string_view> listing_units_;
};

}  // namespace goddag::detail
