// Where markup ends a word, though the text may have no space there. Segmenting and spacing share
// this, so that a space is put exactly where a word is found to end.
#pragma once

#include "edition/markup.hpp"

#include <cstdint>
#include <vector>

namespace goddag::detail {

/// The ways in which tags end a word, as a set. Those at one offset are taken together.
using Dividers = std::uint8_t;

namespace divider {
/// lb, cb, pb or gb.
inline constexpr Dividers line_break = 1;
/// An edge of w or pc.
inline constexpr Dividers token = 2;
inline constexpr Dividers gap = 4;
inline constexpr Dividers blank_space = 8;
/// An edge of line, which is a break as well.
inline constexpr Dividers line = 16;
/// An edge of a block of running text, such as p or l. Transcriptions that were made page by page
/// start a new one in the middle of a word.
inline constexpr Dividers running_block = 32;
/// An edge of any other block, such as head or note.
inline constexpr Dividers block = 64;
/// With one of those two, if it also ends a sentence.
inline constexpr Dividers sentence = 128;
inline constexpr Dividers any_block = running_block | block;
}  // namespace divider

/// A place where a word runs on, and the dividers there that therefore end nothing.
struct Join {
  Offset offset;
  Dividers overruled;
};

namespace overruled {
/// By a break that is said to lie within a word.
inline constexpr Dividers by_declaration = divider::line_break | divider::line | divider::gap |
                                           divider::blank_space | divider::running_block;
/// By a hyphen that was taken out. A gap after it still leaves two remains of words.
inline constexpr Dividers by_hyphen = divider::line_break | divider::line | divider::token |
                                      divider::blank_space | divider::running_block;
/// In a script without spaces, where a line ends wherever it is full.
inline constexpr Dividers by_script = divider::line_break | divider::line;
}  // namespace overruled

/// What is left of the dividers at one offset.
constexpr Dividers without(Dividers dividers, Dividers overruled) {
  const auto left = static_cast<Dividers>(dividers & ~overruled);
  return (left & divider::any_block) != 0 ? left : static_cast<Dividers>(left & ~divider::sentence);
}

constexpr bool is_break(std::string_view name) {
  return name == "lb" || name == "cb" || name == "pb" || name == "gb";
}

/// The nearest block that holds a row or is that row; else the document element.
NodeId enclosing_block(const NodeTable& nodes, NodeId row);

class WordEnds {
 public:
  /// `top` is the document element of the hierarchy that will be asked about.
  WordEnds(const NodeTable& nodes, NodeId top);

  /// What an element's tags do.
  struct Effect {
    Dividers at_start = 0;
    Dividers at_end = 0;
    /// Whether it says that the word runs on, as break="no" does.
    bool joins = false;
  };

  /// Whether an element with this name may have an effect.
  bool concerns(Label label) const { return kinds_[label.name()] != Kind::none; }
  Effect effect_of(NodeId element, bool is_within_w) const;
  /// Whether it has its effect even if it is set aside: the source has a gap all the same.
  bool is_omission(Label label) const { return kinds_[label.name()] == Kind::omission; }
  bool is_w(Label label) const { return kinds_[label.name()] == Kind::word; }
  bool is_pc(Label label) const { return kinds_[label.name()] == Kind::punctuation; }
  bool is_block(Label label) const { return kinds_[label.name()] == Kind::block; }

 private:
  enum class Kind : std::uint8_t {
    none,
    block,
    line_break,
    milestone,
    glyph,
    word,
    punctuation,
    omission
  };

  const NodeTable& nodes_;
  /// By name.
  std::vector<Kind> kinds_;
  std::vector<Dividers> block_edges_;
};

}  // namespace goddag::detail
