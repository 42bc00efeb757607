// From each break this looks outwards for the nearest other characters, so the text between breaks
// is never read. Breaks with only whitespace between them are dealt with together:
//
//     ver-  <pb/>  <lb/>  spätet
//        ^^^^^^^^^^^^^^^^^          one hyphen and one gap of whitespace, cut as one
#include "edition/text/joins.hpp"

#include "edition/characters.hpp"
#include "edition/transcript.hpp"
#include "goddag/utf8.hpp"

#include <unicode/uchar.h>

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

/// What the markup says of a break. Of several in one gap, the latest of these holds.
enum class Said : std::uint8_t { nothing, within_token, breaks, runs_on };

struct TextBreak {
  Point at;
  Said said = Said::nothing;
  bool keeps_hyphen = false;
  /// A line end of the file, and no element.
  bool is_line_end = false;
};

/// The last counts only where the word is said to run on.
constexpr std::array<std::string_view, 6> hyphens{"-", "\u00AD", "\u2010", "¬", "⸗", "="};

std::span<const std::string_view> hyphens_for(Said said) {
  return std::span{hyphens}.first(said == Said::runs_on ? hyphens.size() : hyphens.size() - 1);
}

/// The length of the hyphen that ends at an offset; 0 if there is none, or it is a dash.
Offset hyphen_before(std::string_view text, Offset end, Said said) {
  for (const std::string_view hyphen : hyphens_for(said)) {
    if (!text.substr(0, end).ends_with(hyphen)) continue;
    const bool follows_letter = is_letter(base_character_before(text, end - hyphen.size()));
    return follows_letter ? static_cast<Offset>(hyphen.size()) : 0;
  }
  return 0;
}

Offset hyphen_at(std::string_view text, Offset start) {
  for (const std::string_view hyphen : hyphens) {
    if (text.substr(start).starts_with(hyphen)) return static_cast<Offset>(hyphen.size());
  }
  return 0;
}

/// German leaves the hyphen hanging before these, as in "Ein- und Ausgang". The older spellings
/// are those of the same three words.
bool is_conjunction_at(std::string_view text, std::size_t start) {
  for (const std::string_view word :
       {"und", "oder", "sowie", "ſowie", "vnd", "vnnd", "vndt", "unnd", "undt", "odder"}) {
    if (text.substr(start).starts_with(word) && !is_within_word(text, start + word.size()))
      return true;
  }
  return false;
}

/// Whether what starts here looks like the rest of a word.
bool continues_word(std::string_view text, Offset start) {
  const char32_t next = character_at(text, start);
  const auto code = static_cast<UChar32>(next);
  return is_letter(next) && u_isupper(code) == 0 && u_istitle(code) == 0 &&
         !is_conjunction_at(text, start);
}

Slice whitespace_round(std::string_view text, Offset offset, Slice bounds) {
  Slice gap{offset, offset};
  while (gap.start > bounds.start && is_whitespace(text[gap.start - 1])) --gap.start;
  while (gap.end < bounds.end && is_whitespace(text[gap.end])) ++gap.end;
  return gap;
}

/// The line ends that follow a hyphen; the others could join nothing.
std::vector<TextBreak> line_ends_after_hyphens(std::string_view text) {
  std::vector<TextBreak> breaks;
  for (std::size_t at = 0; (at = text.find('\n', at)) != text.npos;) {
    const auto offset = static_cast<Offset>(at);
    const Slice gap = whitespace_round(text, offset, {0, static_cast<Offset>(text.size())});
    if (hyphen_before(text, gap.start, Said::nothing) > 0)
      breaks.push_back({.at = {offset, last_tick}, .is_line_end = true});
    at = gap.end;
  }
  return breaks;
}

bool lies_before(Point a, Point b) {
  return std::pair{a.offset, a.tick} < std::pair{b.offset, b.tick};
}

/// What joining needs to know of the markup, by offsets. Each list is sorted.
struct Surroundings {
  std::vector<TextBreak> breaks = {};
  /// The edges of what has been struck. No whitespace is taken out beyond one.
  std::vector<Point> barriers = {};
  /// The ends of the pc elements that say whether their hyphen is a part of the word.
  std::vector<Offset> strong_ends = {};
  std::vector<Offset> weak_ends = {};
  /// The edges of blocks that have text. A line end at any of them is the file's layout.
  std::vector<Offset> block_edges = {};
  /// Those of them that no word runs over, as of a heading; and the gaps that end words.
  std::vector<Offset> firm_edges = {};
};

class WordJoiner {
 public:
  WordJoiner(std::string_view text, const Surroundings& markup, Joining joining)
      : text_{text}, markup_{markup}, joining_{joining} {}

  Mending run() && {
    const std::vector<TextBreak>& breaks = markup_.breaks;
    for (auto next = breaks.begin(); next != breaks.end();) {
      TextBreak all = *next;
      const Slice gap = whitespace_round(text_, all.at.offset, bounds_round(all.at));
      for (++next; next != breaks.end() && next->at.offset <= gap.end; ++next) {
        if (all.is_line_end) all.at = next->at;
        all.said = std::max(all.said, next->said);
        all.keeps_hyphen = all.keeps_hyphen || next->keeps_hyphen;
        all.is_line_end = all.is_line_end && next->is_line_end;
      }
      if (all.said != Said::breaks && !(all.is_line_end && touches(markup_.block_edges, gap)))
        join(all, gap);
    }
    return std::move(mending_);
  }

 private:
  Slice bounds_round(Point at) const {
    const auto next = std::ranges::lower_bound(markup_.barriers, at, lies_before);
    const Offset start = next == markup_.barriers.begin() ? 0 : std::prev(next)->offset;
    return {std::max(start, reached_),
            next == markup_.barriers.end() ? static_cast<Offset>(text_.size()) : next->offset};
  }

  static bool touches(const std::vector<Offset>& edges, Slice gap) {
    const auto edge = std::ranges::lower_bound(edges, gap.start);
    return edge != edges.end() && *edge <= gap.end;
  }

  static bool ends_in(const std::vector<Offset>& ends, Slice gap) {
    return std::ranges::binary_search(ends, gap.start);
  }

  void join(const TextBreak& at, Slice gap) {
    Offset hyphen = joining_.hyphens ? hyphen_before(text_, gap.start, at.said) : 0;
    if (gap.start < reached_ + hyphen) hyphen = 0;
    const bool is_kept = at.keeps_hyphen || ends_in(markup_.strong_ends, gap);
    const bool is_marked = is_kept || ends_in(markup_.weak_ends, gap);
    const bool hyphen_joins =
        hyphen > 0 && (at.said == Said::runs_on || continues_word(text_, gap.end) ||
                       (is_marked && is_letter(character_at(text_, gap.end)) &&
                        !is_conjunction_at(text_, gap.end)));
    const bool is_at_firm_edge = touches(markup_.firm_edges, gap);
    if (at.said == Said::nothing && (!hyphen_joins || (is_at_firm_edge && joining_.for_spacing)))
      return;

    const bool takes_hyphen = hyphen_joins && !is_kept;
    Slice cut = gap;
    if (takes_hyphen) cut.start -= hyphen;
    if (takes_hyphen && at.said == Said::runs_on) cut.end += hyphen_at(text_, gap.end);
    if (cut.start < cut.end) mending_.edits.cuts.push_back(cut);
    reached_ = cut.end;

    using Loss = JoinedBreak::Loss;
    const Dividers by_markup =
        at.said == Said::nothing ? overruled::by_script : overruled::by_declaration;
    // A block with no text, such as a figure at the top of a page, may lie within the word.
    const Dividers by_hyphen = overruled::by_hyphen | (is_at_firm_edge ? 0 : divider::block);
    mending_.joins.push_back({at.at,
                              static_cast<Dividers>(by_markup | (takes_hyphen ? by_hyphen : 0)),
                              takes_hyphen          ? Loss::hyphen
                              : cut.start < cut.end ? Loss::blanks
                                                    : Loss::nothing});
  }

  std::string_view text_;
  const Surroundings& markup_;
  Joining joining_;
  Mending mending_;
  /// The end of the last cut.
  Offset reached_ = 0;
};

class SurroundingsReader {
 public:
  SurroundingsReader(const Transcript& file, Joining joining)
      : file_{file}, nodes_{file.nodes()}, joining_{joining} {}

  Surroundings run() && {
    note_what_is_struck();
    std::vector<std::string> names{"lb", "cb", "pb", "gb", "milestone"};
    if (joining_.hyphens || joining_.for_spacing) names.emplace_back("g");
    if (joining_.hyphens) names.insert(names.end(), {"line", "pc"});
    for (const NodeId row : ElementSet{nodes_, names}.rows(nodes_)) {
      if (file_.policy().keeps(row)) add(row);
    }
    if (joining_.hyphens && !has_lines_) {
      const std::vector<TextBreak> line_ends = line_ends_after_hyphens(file_.text());
      found_.breaks.insert(found_.breaks.end(), line_ends.begin(), line_ends.end());
    }
    if (joining_.hyphens && !found_.breaks.empty()) note_edges();
    std::ranges::sort(found_.breaks, lies_before, &TextBreak::at);
    std::ranges::sort(found_.strong_ends);
    std::ranges::sort(found_.weak_ends);
    return std::move(found_);
  }

 private:
  /// The barriers come in pairs, each the start and the end of a stretch that has gone.
  void note_what_is_struck() {
    std::vector<RowRange> struck = file_.policy().struck;
    // In "et <gap/><lb break='no'/>ius", the word that runs on is the lost one, not "et".
    if (joining_.for_spacing || joining_.hyphens) {
      for (const NodeId row : ElementSet{nodes_, {"gap"}}.rows(nodes_)) {
        if (file_.policy().keeps(nodes_.parent[row])) struck.push_back({row, nodes_.after[row]});
      }
    }
    std::ranges::sort(struck, {}, &RowRange::first);
    std::vector<Point>& barriers = found_.barriers;
    for (const auto [first, end] : struck) {
      const NodeId last = nodes_.label[end - 1].is_attribute() ? nodes_.parent[end - 1] : end - 1;
      const Point from = file_.start(first);
      const Point to = file_.end(end == nodes_.after[first] ? first : last);
      if (barriers.empty() || barriers.back().tick < from.tick) {
        barriers.insert(barriers.end(), {from, to});
      } else if (barriers.back().tick < to.tick) {
        barriers.back() = to;
      }
    }
  }

  bool is_struck(Tick tick) const {
    const auto next = std::ranges::lower_bound(found_.barriers, tick, {}, &Point::tick);
    return (next - found_.barriers.begin()) % 2 == 1;
  }

  bool says_to_keep_hyphen(NodeId element) const {
    bool says = false;
    for_each_token(attribute_of(nodes_, element, "rend"),
                   [&](std::string_view token) { says = says || token == "keep-hyphen"; });
    return says;
  }

  void add(NodeId row) {
    const std::string_view name = nodes_.name(row).local();
    has_lines_ = has_lines_ || name == "lb" || name == "line";
    if (name == "pc") return add_punctuation(row);
    if (name == "line") return add_line(row);
    if (name == "g") {
      if (is_line_end_hyphen(nodes_, row)) add_break({file_.end(row), Said::runs_on});
      return;
    }
    const std::string_view value = attribute_of(nodes_, row, "break");
    Said said = value == "no" ? Said::runs_on : value == "yes" ? Said::breaks : Said::nothing;
    if (said == Said::nothing && name == "milestone") return;
    if (said == Said::nothing && joining_.for_spacing && is_amid_token(row))
      said = Said::within_token;
    if (said == Said::nothing && !joining_.hyphens) return;
    add_break({file_.start(row), said, joining_.hyphens && says_to_keep_hyphen(row)});
  }

  /// A line that is written between two others neither continues the first nor is continued.
  void add_line(NodeId row) {
    const bool is_interlinear = attribute_of(nodes_, row, "type") == "inter";
    if (is_interlinear) add_break({file_.start(row), Said::breaks});
    add_break({file_.end(row), is_interlinear ? Said::breaks : Said::nothing});
  }

  /// Whether a w has letters on both sides of the break.
  bool is_amid_token(NodeId row) const {
    const NodeId token = has_tokens_ ? nearest_ancestor(nodes_, row, {"w"}) : no_node;
    if (token == no_node) return false;
    const auto is_written = [&](Point from, Point to) {
      return !trim(file_.text().substr(from.offset, to.offset - from.offset)).empty();
    };
    return is_written(file_.start(token), file_.start(row)) &&
           is_written(file_.end(row), file_.end(token));
  }

  void add_break(TextBreak found) {
    if (!is_struck(found.at.tick)) found_.breaks.push_back(found);
  }

  void add_punctuation(NodeId row) {
    const std::string_view force = attribute_of(nodes_, row, "force");
    if (force == "strong" || says_to_keep_hyphen(row)) {
      found_.strong_ends.push_back(file_.end(row).offset);
    } else if (force == "weak") {
      found_.weak_ends.push_back(file_.end(row).offset);
    }
  }

  void note_edges() {
    const WordEnds ends{nodes_, document_element(nodes_)};
    for (NodeId row = 0; row < nodes_.size(); ++row) {
      const Label label = nodes_.label[row];
      if (!(ends.is_block(label) || ends.is_omission(label)) || !file_.policy().keeps(row))
        continue;
      const Dividers dividers = ends.effect_of(row, false).at_start;
      const Slice range{file_.start(row).offset, file_.end(row).offset};
      if (dividers == divider::gap) found_.firm_edges.push_back(range.start);
      if (!ends.is_block(label) ||
          trim(file_.text().substr(range.start, range.end - range.start)).empty())
        continue;
      found_.block_edges.insert(found_.block_edges.end(), {range.start, range.end});
      if ((dividers & divider::block) != 0)
        found_.firm_edges.insert(found_.firm_edges.end(), {range.start, range.end});
    }
    std::ranges::sort(found_.block_edges);
    std::ranges::sort(found_.firm_edges);
  }

  const Transcript& file_;
  const NodeTable& nodes_;
  Joining joining_;
  Surroundings found_;
  bool has_tokens_ = !ElementSet{nodes_, {"w"}}.empty();
  bool has_lines_ = false;
};

}  // namespace

bool may_have_divided_words(const NodeTable& nodes, Joining joining) {
  return joining.hyphens || joining.for_spacing ||
         (joining.declared && has_attribute_named(nodes, {"break"}));
}

Mending join_divided_words(const Transcript& file, Joining joining) {
  const Surroundings markup = SurroundingsReader{file, joining}.run();
  return WordJoiner{file.text(), markup, joining}.run();
}

Mending join_at_line_ends(std::string_view text) {
  const Surroundings markup{line_ends_after_hyphens(text)};
  return WordJoiner{text, markup, {.hyphens = true}}.run();
}

bool follows_dividing_hyphen(std::string_view text, Slice stretch) {
  const Slice all{0, static_cast<Offset>(text.size())};
  return hyphen_before(text, whitespace_round(text, stretch.start, all).start, Said::nothing) > 0 &&
         continues_word(text, whitespace_round(text, stretch.end, all).end);
}

}  // namespace goddag::detail
