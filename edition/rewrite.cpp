#include "edition/rewrite.hpp"

#include "goddag/aside_texts.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {
namespace {

class Rewriter {
 public:
  Rewriter(const Transcript& file, std::string_view shared_text, NodeTable& to)
      : file_{file},
        shared_{shared_text},
        from_{file.nodes()},
        to_{to},
        old_texts_{from_.own_texts} {
    to_.own_texts = {};
  }

  UndoLog run() && {
    const NodeId rows = from_.size();
    open_element(root_id, from_.label[root_id]);
    for (NodeId row = root_id + 1; row < rows;) {
      while (open_.back().after <= row) close_element();
      assert(&from_ != &to_ || size_ <= row);
      row = add(row);
    }
    while (!open_.empty()) close_element();
    to_.resize(size_);
    to_.close[root_id] = last_tick;
    to_.declarations = std::move(declarations_);
    Column<MarkedSpan> spans = marked_spans();
    return {std::move(undo_entries_), std::move(originals_).finish().nodes, std::move(markers_),
            std::move(spans), std::move(replaced_)};
  }

 private:
  /// What is needed of an open element once its row may have been written over.
  struct Open {
    NodeId new_row;
    NodeId after;
    Point end;
  };

  Treatment treatment(NodeId row) const { return file_.policy().treatment(row); }
  Origin origin(NodeId row, Point start, Point end) const {
    return {from_.line[row], from_.column[row], start.tick, end.tick};
  }

  NodeId put(Label label, Origin origin, Slice range) {
    const NodeId row = size_++;
    to_.label[row] = label;
    to_.parent[row] = open_.empty() ? no_node : open_.back().new_row;
    to_.after[row] = size_;
    to_.start[row] = range.start;
    to_.end[row] = range.end;
    to_.line[row] = origin.line;
    to_.column[row] = origin.column;
    to_.open[row] = origin.open;
    to_.close[row] = origin.close;
    return row;
  }

  /// Returns the next row to be read.
  NodeId add(NodeId row) {
    const Label label = from_.label[row];
    if (label.is_text()) {
      add_text(row);
    } else if (label.is_attribute()) {
      put(label, {from_.line[row], from_.column[row]}, {from_.start[row], from_.end[row]});
    } else if (treatment(row) == Treatment::dropped) {
      return add_moved_marker(row);
    } else if (label.is_element()) {
      open_element(row, label);
    } else {
      add_comment_or_instruction(row, label);
    }
    return row + 1;
  }

  void open_element(NodeId row, Label label) {
    const Point start = file_.start(row);
    const Point end = file_.end(row);
    const NodeId after = from_.after[row];
    if (start.offset != offset_) fill_up_to(start, origin(row, start, end));
    if (!from_.declarations.empty()) copy_declarations(row);
    const bool has_own_text = treatment(row) != Treatment::kept;
    const NodeId made = put({label.kind(), label.name(), has_own_text}, origin(row, start, end),
                            {offset_, end.offset});
    if (has_own_text) asides_.open(to_, made, treatment(row) == Treatment::aside);
    open_.push_back({made, after, end});
  }

  void copy_declarations(NodeId row) {
    const Column<Declaration>& all = from_.declarations;
    for (; next_declaration_ < all.size() && all[next_declaration_].element <= row;
         ++next_declaration_) {
      const auto [element, prefix, uri] = all[next_declaration_];
      if (element == row) declarations_.push_back({size_, prefix, uri});
    }
  }

  void close_element() {
    const auto [row, after, end] = open_.back();
    if (end.offset != offset_) fill_up_to(end, {to_.line[row], to_.column[row]});
    if (asides_.within()) asides_.close(to_, row);
    to_.after[row] = size_;
    open_.pop_back();
  }

  void add_comment_or_instruction(NodeId row, Label label) {
    const Origin at = origin(row, file_.start(row), file_.end(row));
    if (file_.start(row).offset != offset_) fill_up_to(file_.start(row), at);
    to_.own_texts.push_back(
        {put(label, at, {offset_, offset_}), old_texts_[next_old_text_++].text});
  }

  NodeId add_moved_marker(NodeId row) {
    const auto [offset, tick] = file_.start(row);
    if (has_insertions_ && offset != offset_)
      fill_up_to({offset, tick}, {from_.line[row], from_.column[row]});
    markers_.push_back({originals_.rows(), open_.back().new_row, offset, tick});
    marker_rows_.push_back(row);
    log_for_undo(originals_.rows());
    copy_start_tag(originals_, from_, row);
    originals_.close();
    return from_.after[row];
  }

  /// The lifted spans in the order of their opening ticks, each with a link back to the nearest
  /// that closes later. Earlier links are followed to find it, which takes linear time in all.
  Column<MarkedSpan> marked_spans() const {
    std::vector<SpanOfMarkers> sorted = file_.spans();
    std::ranges::stable_sort(sorted, {}, [](const SpanOfMarkers& each) { return each.start.tick; });
    const auto index_of = [&](NodeId row) {
      return static_cast<std::uint32_t>(std::ranges::lower_bound(marker_rows_, row) -
                                        marker_rows_.begin());
    };
    Column<MarkedSpan> spans;
    for (const auto& [start, end, first_marker, last_marker] : sorted) {
      std::uint32_t back = spans.empty() ? 0 : 1;
      while (back != 0 && spans[spans.size() - back].close <= end.tick) {
        const std::uint32_t further = spans[spans.size() - back].back_to_later_close;
        back = further == 0 ? 0 : back + further;
      }
      spans.push_back({{start.offset, end.offset},
                       start.tick,
                       end.tick,
                       index_of(first_marker),
                       index_of(last_marker),
                       back});
    }
    return spans;
  }

  /// Notes that the file has this row of `originals_` before the next row to be written; or, given
  /// the root, that the file lacks that next row.
  void log_for_undo(NodeId original) {
    undo_entries_.push_back({size_, open_.back().new_row, original});
  }

  void add_text(NodeId row) {
    const Point start = file_.start(row);
    const Point end = file_.end(row);
    const Origin at = origin(row, start, end);
    const std::string_view own = from_.string_value(row, file_.source().text());
    const Treatment its = treatment(row);
    // Next to a dropped row or an insertion, the node may be joined with other text.
    const bool may_merge =
        treatment(row - 1) == Treatment::dropped ||
        (row + 1 < from_.size() && treatment(row + 1) == Treatment::dropped) ||
        (has_insertions_ && (start.offset != offset_ || file_.edited().insertion_at(end.tick + 1)));
    const bool is_changed =
        file_.is_aligned() || may_merge || its == Treatment::dropped ||
        (its == Treatment::kept && shared_.substr(start.offset, end.offset - start.offset) != own);
    if (is_changed) {
      log_for_undo(originals_.rows());
      originals_.comment(own, at);
    }
    if (its == Treatment::kept) return advance(end.offset, at, is_changed);
    if (its == Treatment::dropped) return;
    if (start.offset != offset_) fill_up_to(start, at);
    const NodeId made = text_row(at, true, is_changed);
    asides_.add_text(to_, made, own);
    if (std::ranges::binary_search(file_.policy().replaced, row)) replaced_.push_back(made);
  }

  /// Adds the text that alignment or an insertion put before a tag. A reading that has moved to
  /// its lemma is placed where it was read.
  void fill_up_to(Point tag, Origin near) {
    const NodeId source = file_.edited().insertion_at(tag.tick - 1).value_or(no_node);
    if (source != no_node) near = {from_.line[source], from_.column[source]};
    advance(tag.offset, {near.line, near.column, tag.tick - 1, tag.tick}, true);
  }

  /// Covers the shared text from `offset_` to `end` with a text node, if there is any text.
  void advance(Offset end, Origin at, bool is_changed) {
    if (end == offset_) return;
    const NodeId row = text_row(at, false, is_changed);
    to_.end[row] = offset_ = end;
  }

  /// The last row, if more text can join it; else a new one.
  NodeId text_row(Origin at, bool is_aside, bool is_changed) {
    if (is_changed) {
      const NodeId last = size_ - 1;
      const Label label = to_.label[last];
      if (label.is_text() && label.has_own_text() == is_aside &&
          to_.parent[last] == open_.back().new_row) {
        to_.close[last] = at.close;
        return last;
      }
      log_for_undo(root_id);
    }
    return put({NodeKind::text, TreeBuilder::text_name, is_aside}, at, {offset_, offset_});
  }

  const Transcript& file_;
  std::string_view shared_;
  bool has_insertions_ = file_.edited().count_insertions() > 0;
  const NodeTable& from_;
  NodeTable& to_;
  NodeId size_ = 0;
  Offset offset_ = 0;
  std::vector<Open> open_;
  AsideTexts asides_;
  /// The texts of the file's comments and processing instructions, in order.
  const Column<OwnText> old_texts_;
  std::size_t next_old_text_ = 0;
  Column<Declaration> declarations_;
  std::size_t next_declaration_ = 0;
  Column<UndoEntry> undo_entries_;
  TreeBuilder originals_;
  Column<NodeId> replaced_;
  Column<MovedMarker> markers_;
  /// The row that each of `markers_` had in the file.
  NodeVector marker_rows_;
};

}  // namespace

UndoLog rewrite(const Transcript& file, std::string_view shared_text, NodeTable& to) {
  return Rewriter{file, shared_text, to}.run();
}

}  // namespace goddag::detail
