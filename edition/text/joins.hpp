// Makes words whole that a break has divided.
#pragma once

#include "edition/text/edits.hpp"
#include "edition/word_ends.hpp"

#include <string_view>
#include <vector>

namespace goddag::detail {

class Transcript;

/// A break over which a word runs on.
struct JoinedBreak {
  /// What left the text there.
  enum class Loss : std::uint8_t { nothing, blanks, hyphen };

  Point at;
  Dividers overruled;
  Loss loss;
};

/// A round of edits, and the words that it joins, in terms of the text before it.
struct Mending {
  Edits edits = {};
  std::vector<JoinedBreak> joins = {};
};

/// Which divisions are mended.
struct Joining {
  /// The whitespace round a break with break="no".
  bool declared = false;
  /// The same round a break within a w. And as spacing will part the words at a gap or a heading,
  /// none are joined there.
  bool for_spacing = false;
  /// A hyphen, with the whitespace round the break after it.
  bool hyphens = false;
};

/// Whether the file has anything to which this could apply.
bool may_have_divided_words(const NodeTable& nodes, Joining joining);

/// The file has its ticks.
Mending join_divided_words(const Transcript& file, Joining joining);

/// For plain text, whose line ends are its breaks.
Mending join_at_line_ends(std::string_view text);

/// Whether a hyphen would go if this stretch were a break of which nothing is said.
bool follows_dividing_hyphen(std::string_view text, Slice stretch);

}  // namespace goddag::detail
