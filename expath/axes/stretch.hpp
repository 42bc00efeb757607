#pragma once

#include "expath/axes/relation.hpp"

#include <utility>

namespace goddag::detail {

/// A part of the shared text that need not be one node's, such as from one `<pb/>` to the next.
struct Stretch {
  /// An offset, and a tick to order what lies at that offset.
  using Edge = std::pair<Offset, Tick>;

  Offset start = 0;
  Offset end = 0;
  /// The ticks are among the tags of this file. Without one they are 0, but for the root's.
  FileId file = no_file;
  Tick open = 0;
  Tick close = 0;
  /// Whether the empty nodes on its edges lie outside it.
  bool is_inset = false;

  Edge first_edge() const { return {start, open}; }
  Edge last_edge() const { return {end, close}; }

  /// From its own start to the end of a later one.
  Stretch through(const Stretch& last) const {
    if (same_file(file, last.file)) return {start, last.end, file, open, last.close};
    return {.start = start, .end = last.end, .is_inset = is_inset && last.is_inset};
  }
};

/// An attribute has its element's.
inline Stretch stretch_of(const Store& store, NodeId id) {
  id = store.owner(id);
  Stretch made{store.start(id), store.end(id)};
  if (id == root_id) return {.end = made.end, .close = last_tick};
  const ExtentList list = ExtentList::of_any_node(store, store.set_of(id));
  const Extent extent = list.extent_of(id);
  made.is_inset = extent.is_inset();
  if (extent.file == no_file) return made;
  return {made.start, made.end, extent.file, extent.open(), extent.close(), made.is_inset};
}

/// The stretch less the whitespace at its ends. One of nothing else becomes empty.
inline Slice without_blanks(std::string_view text, Slice range) {
  while (range.start < range.end && is_whitespace(text[range.end - 1])) --range.end;
  while (range.start < range.end && is_whitespace(text[range.start])) ++range.start;
  return range;
}

}  // namespace goddag::detail
