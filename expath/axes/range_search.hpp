// The extended axes from one node, in O(log n + nesting) however many nodes they reach.
//
// Two searches cut an extent list into three zones: what lies before x, within it, and after it.
// That is right for all members but those that cover an end of x. The interval index lists these
// few exceptions, and relate() decides each of them.
#pragma once

#include "expath/axes/nesting.hpp"
#include "expath/axes/reached.hpp"
#include "expath/axes/relation.hpp"

#include <array>
#include <vector>

namespace goddag::detail {

class RangeSearch {
 public:
  RangeSearch(const Store& store, const ExtentList& members)
      : list_{members}, nesting_{store, members.ids()} {}

  /// Adds the members that x has one of these relations to. If those are only containers, the
  /// search may stop at the innermost `limit` of them.
  void find(const Extent& x, Relations wanted, std::size_t limit, Reached& out);

 private:
  /// Each kind of search starts from where it last ended.
  enum Cursor { below_start, up_to_start, below_end, up_to_end, opened, closed, cursors };

  // How many members have a start, or an opening tick, that is less than the bound.
  std::size_t starting_below(Cursor cursor, Offset bound);
  std::size_t opening_below(Cursor cursor, std::uint64_t bound);

  void find_crossing(const Extent& x, Relations wanted, Reached& out);
  void find_containers(const Extent& x, Relations wanted, std::size_t limit, Reached& out);
  void find_by_zones(const Extent& x, Relations wanted, Reached& out);
  void list_exceptions(const Extent& x, Relations wanted);

  ExtentList list_;
  Nesting nesting_;
  std::array<std::size_t, cursors> at_{};
  std::vector<std::size_t> exceptions_;
};

}  // namespace goddag::detail
