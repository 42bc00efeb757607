// The part of the graph in which an atom is looked for, and the arcs in it.
#pragma once

#include "expath/axes/range_search.hpp"
#include "languages/arcs/bindings.hpp"
#include "languages/arcs/plan.hpp"

#include <span>
#include <vector>

namespace goddag::detail::annotation {

/// The nodes at which a match may start and end, with both bounds included.
struct PointRange {
  std::int64_t first_start;
  std::int64_t last_start;
  std::int64_t first_end;
  std::int64_t last_end;
};

/// The timelines that an atom's source names, in order. Throws QueryError if it names none.
std::vector<Index> timelines_of(const Atom& atom, const Rule& rule, const Database& database);

class StretchFinder {
 public:
  /// `timelines` are those of the join's atom.
  StretchFinder(const Join& join, std::span<const Index> timelines, Bindings& bindings)
      : join_{join}, timelines_{timelines}, bindings_{bindings}, database_{bindings.database()} {}

  /// Those that the fences leave for the present row; none is empty.
  const std::vector<PointRange>& stretches();
  /// All arcs in a stretch that have the join's type and text, and perhaps others.
  std::span<const Index> candidates(const PointRange& stretch);

 private:
  /// Of a list of arcs.
  struct Part {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  void add_stretch(Index first_timeline, Index last_timeline);
  std::int64_t limit_of(const TimeBound& bound, Index timeline, bool is_lower);
  std::span<const Index> search_intervals(const PointRange& stretch, Index type);

  const Join& join_;
  std::span<const Index> timelines_;
  Bindings& bindings_;
  const Database& database_;
  std::vector<PointRange> stretches_;
  std::vector<Index> found_;
  /// Each kind of search starts from where it last ended.
  Part at_type_;
  Part at_text_;
  std::size_t at_time_ = 0;
  Reached reached_;
  /// One for each layer of the timeline that was last searched.
  std::vector<RangeSearch> searches_;
  std::vector<Nodes> rows_;
  Index searched_ = none;
};

}  // namespace goddag::detail::annotation
