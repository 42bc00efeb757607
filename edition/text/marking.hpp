// A policy in the making, which each rule adds its marks to.
#pragma once

#include "edition/text/policy.hpp"

namespace goddag::detail {

class Marking {
 public:
  explicit Marking(FileAsRead& of) : file{of}, nodes{of.nodes()} {}

  FileAsRead& file;
  const NodeTable& nodes;

  /// The elements with these local names, in order.
  NodeVector named(const std::vector<std::string>& names) const {
    return ElementSet{nodes, names}.rows(nodes);
  }

  /// With all that is in it.
  void set_aside(NodeId row) { mark(row, Treatment::aside); }
  /// Takes out the whitespace directly within an element.
  void drop_whitespace_in(NodeId parent);
  /// Sets the text nodes among these rows aside, and leaves the elements, so that their breaks and
  /// pointers still count.
  void set_text_aside(RowRange rows);
  /// The same for a part of the text that has gone. See Policy::struck.
  void strike_text(RowRange rows);
  /// And for a whole element.
  void strike(NodeId element);
  /// For a lemma that is not whole text nodes. The cuts do not overlap.
  void cut(Slice as_read) { cuts_.push_back(as_read); }
  void note_replaced(const NodeVector& texts) {
    policy_.replaced.insert(policy_.replaced.end(), texts.begin(), texts.end());
  }
  /// The offset is of the text as it was read.
  void insert(Insertion insertion) { policy_.edits.insertions.push_back(std::move(insertion)); }

  /// Whether the row itself has been marked so far; and whether it or an ancestor has.
  bool is_marked(NodeId row) const { return !policy_.keeps(row); }
  bool is_aside(NodeId row) const;
  /// Whether it is among the rows whose text has been set aside so far.
  bool has_text_aside(NodeId row);
  /// Calls `visit` with each row among these, but for what has been marked and all within that.
  template <typename Visit>
  void for_each_unmarked(RowRange rows, Visit visit) const {
    for (NodeId row = rows.first; row < rows.end;) {
      if (is_marked(row)) {
        row = nodes.after[row];
      } else {
        visit(row++);
      }
    }
  }
  /// Whether a row has no text but whitespace.
  bool is_blank(NodeId row) const;

  /// Extends the marks to descendants, and cuts the text of all that is marked.
  Policy finish() &&;

 private:
  void mark(NodeId row, Treatment treatment);
  void merge_stretches();

  Policy policy_;
  /// The rows whose text nodes finish() sets aside.
  std::vector<RowRange> stretches_;
  bool are_stretches_merged_ = true;
  std::vector<Slice> cuts_;
};

}  // namespace goddag::detail
