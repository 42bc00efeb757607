// The changes that make a file's text the shared one, and the map of its tags from one to the
// other.
//
// Edits come in rounds, each in terms of the text that the last one left: what is set aside, then
// the joining of divided words, then spacing. So each pass reads a text with no holes in it.
#pragma once

#include "goddag/tree_builder.hpp"
#include "parsers/layer.hpp"

#include <optional>
#include <string>
#include <vector>

namespace goddag::detail {

/// Text that the file has elsewhere or not at all.
struct Insertion {
  /// Its tick is odd, and says which of the tags at that offset it goes between.
  Point at;
  std::string text;
  /// The row whose text it repeats; no_node for a space.
  NodeId source = no_node;
};

/// One round.
struct Edits {
  /// Sorted, and none overlap.
  std::vector<Slice> cuts = {};
  /// In the order of their ticks.
  std::vector<Insertion> insertions = {};
  /// Whether the tabs and line ends that remain become spaces.
  bool flattens_whitespace = false;
};

/// For one thread.
class EditedText {
 public:
  /// Whether the text is still as it was read.
  bool is_unchanged() const { return rounds_.empty(); }
  /// `as_read` is the text before the first round.
  std::string_view text(std::string_view as_read) const {
    return is_unchanged() ? as_read : view(text_);
  }
  Text release() { return std::move(text_); }
  void apply(Edits edits, std::string_view as_read);

  std::size_t rounds() const { return rounds_.size(); }
  /// Where a point has come to lie, of the text as it was before the round `since`. Takes constant
  /// time while the points stay between the same two edits or move on to the next.
  Offset offset_of(Point point, std::size_t since = 0) const {
    for (const Round& round : std::span{rounds_}.subspan(since)) point.offset = round.map(point);
    return point.offset;
  }
  /// Where a character of text() was read; for an inserted one, where it was put. Linear.
  Offset offset_as_read(Offset offset) const;

  std::size_t count_insertions() const;
  /// What was put between two tags: nothing, or the row that it repeats, or no_node for a space.
  std::optional<NodeId> insertion_at(Tick tick) const;

 private:
  class Round {
   public:
    Round(std::vector<Slice> cuts, const std::vector<Insertion>& insertions);

    Offset map(Point point) const {
      const Offset offset = after_cuts(point.offset);
      return added_.empty() ? offset : after_insertions({offset, point.tick});
    }
    Offset map_back(Offset offset) const;

    struct Added {
      /// In the text less the cuts.
      Point at;
      /// The bytes of this insertion and all before it.
      Offset total;
      NodeId source;
    };
    const std::vector<Slice>& cuts() const { return cuts_; }
    const std::vector<Added>& added() const { return added_; }

   private:
    Offset after_cuts(Offset offset) const {
      if (offset < near_.start || offset > near_.end) return look_up(offset);
      return offset - removed_before_near_;
    }
    Offset look_up(Offset offset) const;
    Offset after_insertions(Point point) const;

    std::vector<Slice> cuts_;
    /// The bytes that the cuts before each take out, and lastly all do.
    std::vector<Offset> removed_{0};
    std::vector<Added> added_;
    /// The stretch between cuts that was last asked about.
    mutable Slice near_{0, 0};
    mutable Offset removed_before_near_ = 0;
    /// Where the last searches ended.
    mutable std::size_t next_cut_ = 0;
    mutable std::size_t next_added_ = 0;
  };

  std::vector<Round> rounds_;
  Text text_;
};

}  // namespace goddag::detail
