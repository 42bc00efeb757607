// Between each two characters that are not whitespace there is a seam: the whitespace and the tags
// that lie there, if any. One pass gathers what each seam has, and decides whether it gets one
// space or none:
//
//     red</w>  <lb/>\n  <w>fox      whitespace, a break, two edges of tokens: one space
//     fox</w><pc>.                  edges of tokens, before a pc: none
//     first</p><p>Next              edges of blocks: a space, which the file lacks
//
// Where markup ends the word, the space goes into the outermost element of the seam, so that the
// value of a p or a w has none at its ends.
#include "edition/text/spacing.hpp"

#include "edition/characters.hpp"
#include "edition/transcript.hpp"
#include "goddag/utf8.hpp"

#include <unicode/uchar.h>

#include <algorithm>
#include <limits>

namespace goddag::detail {
namespace {

std::uint32_t category_of(char32_t character) {
  return U_GET_GC_MASK(static_cast<UChar32>(character));
}

bool opens(char32_t character) {
  return (category_of(character) & (U_GC_PS_MASK | U_GC_PI_MASK)) != 0 || character == U'¿' ||
         character == U'¡';
}

/// Punctuation that follows a word without a space.
bool closes(char32_t character) {
  return (category_of(character) & U_GC_P_MASK) != 0 && !opens(character) && character != U'&' &&
         character != U'§' && character != U'¶';
}

/// A hyphen or an apostrophe, which the next token follows directly.
bool links(char32_t character) {
  return std::u32string_view{U"-\u2010\u2011'’"}.find(character) != std::u32string_view::npos;
}

bool is_other_space(char32_t character) {
  return (category_of(character) & U_GC_Z_MASK) != 0;
}

using Depth = std::uint32_t;
constexpr Depth no_depth = std::numeric_limits<Depth>::max();

/// What kind of whitespace an element's own is.
enum class Blanks : std::uint8_t {
  spaces,
  /// Within a c, which is there to be a space.
  spelt,
  /// Between tokens, in a file that spells its spaces: only the layout of the file.
  layout,
};

struct Seam {
  Offset start = 0;
  Dividers dividers = 0;
  /// Whether any of its whitespace is more than layout; and whether any is a line end.
  bool has_space = false;
  bool has_line_end = false;
  /// Whether @join says that there is no space here.
  bool is_closed_up = false;
  bool precedes_pc = false;
  /// The whitespace character that would stay, and the place where a space would be put.
  Offset blank = 0;
  Depth blank_depth = no_depth;
  Point slot = {0, 0};
  Depth slot_depth = no_depth;
  bool slot_has_reached_divider = false;
};

/// Is given the text and the tags in their order.
class Spacer {
 public:
  Spacer(std::string_view text, std::span<const JoinedBreak> joins) : text_{text}, joins_{joins} {
    mending_.edits.flattens_whitespace = true;
  }

  Seam& seam() { return seam_; }

  /// Reads the text up to an offset, all of which lies directly in one element.
  void read_up_to(Offset end, Depth depth, Blanks blanks) {
    while (at_ < end) {
      if (is_whitespace(text_[at_])) {
        add_blank(depth, blanks);
        continue;
      }
      if (at_ > seam_.start || seam_.dividers != 0) end_seam(blanks);
      skip_plain_text(end);
      seam_ = {.start = at_};
    }
  }

  /// `beside` is the odd tick on the outer side of the tag, and `depth` how deep that place lies.
  void add_tag(Tick beside, Depth depth, Dividers dividers) {
    seam_.dividers |= dividers;
    if (depth > seam_.slot_depth || (depth == seam_.slot_depth && seam_.slot_has_reached_divider))
      return;
    seam_.slot = {at_, beside};
    seam_.slot_depth = depth;
    seam_.slot_has_reached_divider = seam_.dividers != 0;
  }

  Mending finish() && {
    cut({seam_.start, static_cast<Offset>(text_.size())});
    return std::move(mending_);
  }

 private:
  void add_blank(Depth depth, Blanks blanks) {
    if (blanks == Blanks::spelt) depth = 0;
    if (depth < seam_.blank_depth) {
      seam_.blank = at_;
      seam_.blank_depth = depth;
    }
    seam_.has_space = seam_.has_space || blanks != Blanks::layout;
    seam_.has_line_end = seam_.has_line_end || text_[at_] == '\n' || text_[at_] == '\r';
    ++at_;
  }

  /// Passes over words and the single spaces between them, which need no edit.
  void skip_plain_text(Offset end) {
    while (at_ < end && (!is_whitespace(text_[at_]) ||
                         (text_[at_] == ' ' && at_ + 1 < end && !is_whitespace(text_[at_ + 1])))) {
      ++at_;
    }
  }

  Dividers dividers_that_hold() {
    Dividers overruled = 0;
    for (; !joins_.empty() && joins_.front().at.offset <= at_; joins_ = joins_.subspan(1)) {
      if (joins_.front().at.offset >= seam_.start) overruled |= joins_.front().overruled;
    }
    return without(seam_.dividers, overruled);
  }

  bool wants_space(Dividers dividers, bool tokens_are_spaced) {
    const char32_t before = base_character_before(text_, seam_.start);
    const char32_t after = character_at(text_, at_);
    if (!seam_.has_space && (is_other_space(before) || is_other_space(after))) return false;
    if ((dividers & divider::any_block) != 0) return true;
    if (seam_.is_closed_up) return false;
    const bool has_break = (dividers & (divider::line_break | divider::line)) != 0;
    const bool has_omission = (dividers & (divider::gap | divider::blank_space)) != 0;
    const bool is_unspaced = !has_omission && are_unspaced(before, after);
    if (is_unspaced && has_break) {
      mending_.joins.push_back({{at_, 0}, overruled::by_script, JoinedBreak::Loss::nothing});
    }
    if (is_unspaced) return seam_.has_space && !has_break && !seam_.has_line_end;
    if (seam_.has_space) return true;
    if (has_break) return !seam_.precedes_pc || opens(after) || at_ > seam_.start;
    if (seam_.precedes_pc || closes(after) || opens(before)) return false;
    return has_omission ||
           ((dividers & divider::token) != 0 && tokens_are_spaced && !links(before));
  }

  void end_seam(Blanks blanks) {
    const Dividers dividers = dividers_that_hold();
    if (seam_.start == 0 || !wants_space(dividers, blanks == Blanks::spaces))
      return cut({seam_.start, at_});
    if (seam_.blank_depth == no_depth || (dividers != 0 && seam_.slot_depth < seam_.blank_depth)) {
      cut({seam_.start, at_});
      mending_.edits.insertions.push_back({seam_.slot, " "});
    } else {
      cut({seam_.start, seam_.blank});
      cut({seam_.blank + 1, at_});
    }
  }

  void cut(Slice blanks) {
    if (blanks.start < blanks.end) mending_.edits.cuts.push_back(blanks);
  }

  std::string_view text_;
  std::span<const JoinedBreak> joins_;
  Mending mending_;
  Seam seam_;
  Offset at_ = 0;
};

/// Gives a file's tags to a Spacer.
class TagSpacer {
 public:
  explicit TagSpacer(const Transcript& file)
      : file_{file},
        nodes_{file.nodes()},
        top_{document_element(nodes_)},
        ends_{nodes_, top_},
        characters_{nodes_, {"c"}},
        spacer_{file.text(), file.joins()} {}

  Mending run() && {
    if (spells_its_spaces()) find_blocks_with_bare_text();
    open_.push_back({root_id, 0, spells_spaces_ ? Blanks::layout : Blanks::spaces});
    for (NodeId row = top_; row < nodes_.after[top_];) {
      while (nodes_.after[open_.back().row] <= row) leave();
      const bool is_kept = file_.policy().keeps(row);
      if (nodes_.label[row].is_element() && (is_kept || ends_.is_omission(nodes_.label[row])))
        enter(row);
      row = is_kept ? row + 1 : nodes_.after[row];
    }
    while (open_.size() > 1) leave();
    return std::move(spacer_).finish();
  }

 private:
  struct Open {
    NodeId row;
    Dividers at_end;
    /// Those of the nearest block.
    Blanks blanks;
    bool is_within_w = false;
    bool is_within_c = false;
  };

  bool is_token(Label label) const {
    return ends_.is_w(label) || ends_.is_pc(label) || characters_.contains(label);
  }

  bool spells_its_spaces() {
    spells_spaces_ = std::ranges::any_of(characters_.rows(nodes_), [&](NodeId row) {
      const std::string_view value = nodes_.string_value(row, file_.source().text());
      return !value.empty() && trim(value).empty();
    });
    return spells_spaces_;
  }

  void find_blocks_with_bare_text() {
    has_bare_text_.resize(nodes_.size());
    NodeVector blocks{top_};
    for (NodeId row = top_ + 1; row < nodes_.after[top_];) {
      while (nodes_.after[blocks.back()] <= row) blocks.pop_back();
      const Label label = nodes_.label[row];
      const bool is_passed_over = !file_.policy().keeps(row) || is_token(label);
      if (!is_passed_over && ends_.is_block(label)) blocks.push_back(row);
      if (!is_passed_over && label.is_text() &&
          !trim(nodes_.string_value(row, file_.source().text())).empty()) {
        has_bare_text_[blocks.back()] = true;
      }
      row = is_passed_over ? nodes_.after[row] : row + 1;
    }
  }

  Depth depth() const { return static_cast<Depth>(open_.size()); }

  void read_up_to(Point tag) {
    const Open& open = open_.back();
    spacer_.read_up_to(tag.offset, depth(), open.is_within_c ? Blanks::spelt : open.blanks);
  }

  void note_join(NodeId element, std::string_view side) {
    if (has_joins_ && is_one_of(attribute_of(nodes_, element, "join"), {side, "both"}))
      spacer_.seam().is_closed_up = true;
  }

  void enter(NodeId row) {
    const Point tag = file_.start(row);
    read_up_to(tag);
    const Label label = nodes_.label[row];
    Open open = open_.back();
    WordEnds::Effect effect = ends_.effect_of(row, open.is_within_w);
    // The parts of a compound have no spaces between them.
    if (open.is_within_w && is_token(label)) effect = {};
    spacer_.add_tag(tag.tick - 1, depth(), effect.at_start);
    note_join(row, "left");
    if (ends_.is_pc(label)) spacer_.seam().precedes_pc = true;
    if (spells_spaces_ && (row == top_ || ends_.is_block(label)))
      open.blanks = has_bare_text_[row] ? Blanks::spaces : Blanks::layout;
    open.row = row;
    open.at_end = effect.at_end;
    open.is_within_w = open.is_within_w || ends_.is_w(label);
    open.is_within_c = open.is_within_c || characters_.contains(label);
    open_.push_back(open);
  }

  void leave() {
    const Open open = open_.back();
    const Point tag = file_.end(open.row);
    read_up_to(tag);
    open_.pop_back();
    spacer_.add_tag(tag.tick + 1, depth(), open.at_end);
    note_join(open.row, "right");
    // An empty pc is no punctuation to be close to.
    if (ends_.is_pc(nodes_.label[open.row])) spacer_.seam().precedes_pc = false;
  }

  const Transcript& file_;
  const NodeTable& nodes_;
  NodeId top_;
  WordEnds ends_;
  ElementSet characters_;
  Spacer spacer_;
  bool has_joins_ = has_attribute_named(nodes_, {"join"});
  bool spells_spaces_ = false;
  /// By the row of a block, if the file spells its spaces.
  std::vector<bool> has_bare_text_;
  std::vector<Open> open_;
};

}  // namespace

Mending space_words(const Transcript& file) {
  return TagSpacer{file}.run();
}

Mending space_words(std::string_view text) {
  Spacer spacer{text, {}};
  spacer.read_up_to(static_cast<Offset>(text.size()), 1, Blanks::spaces);
  return std::move(spacer).finish();
}

}  // namespace goddag::detail
