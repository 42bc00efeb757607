// From the shared text back to the text of the first file as it was read.
//
// Loading sets text aside, takes out hyphens and whitespace, and puts in spaces. Its tags stay, so
// the two texts are compared only between one tag and the next, where they differ in nothing else:
//
//   as read   "Old Har-\n  "   <fw>"bour"</fw>   "bour by"
//   shared    "Old Har"                          "bour by"
#pragma once

#include "goddag/store.hpp"
#include "goddag/tree_builder.hpp"

#include <optional>
#include <vector>

namespace goddag::detail {

class ReadingMap {
 public:
  /// It takes time and memory in proportion to the file.
  explicit ReadingMap(const Store& store);

  /// The first hierarchy as its file has it.
  const Tree& file() const { return file_; }
  std::string_view text() const { return view(file_.text); }

  /// Where a byte of the shared text lies in text(). None for one that loading put in: a space, or
  /// a witness's reading in the place of a lemma.
  std::optional<Offset> as_read(Offset shared) const;
  /// Whether any of this part of text() is set aside, and is not just whitespace.
  bool has_text_aside(Slice range) const;
  /// The text node of file() that holds a byte of text().
  NodeId text_at(Offset as_read) const;
  /// The line and column of a byte of the shared text, as the node table counts them. It is
  /// quickest for offsets that rise.
  Origin origin_of(Offset shared) const;

 private:
  /// Bytes that both texts have.
  struct Match {
    Offset shared;
    Offset as_read;
    Offset length;
  };

  /// For neighbouring text nodes [first, end), and what the file has in their place.
  void match(NodeId first, NodeId end, Slice as_read);
  /// Returns false if the text is not there. Moves the start of `rest` past it.
  bool match_row(NodeId row, Slice& rest);

  const Store& store_;
  Tree file_;
  NodeVector texts_;
  std::vector<Match> matches_;
  std::vector<Slice> aside_;
  /// The last answer of origin_of(), from which the next counts on.
  mutable Offset counted_to_ = max_offset;
  mutable Origin counted_;
};

}  // namespace goddag::detail
