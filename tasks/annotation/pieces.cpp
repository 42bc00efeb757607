#include "tasks/annotation/pieces.hpp"

#include "edition/word_ends.hpp"
#include "expath/axes/stretch.hpp"

#include <algorithm>

namespace goddag::detail {

struct RangeSplitter::Search {
  Slice range;
  /// The text node that it begins in.
  NodeId first_text;
  std::vector<RangePiece> pieces = {};
  bool is_writable = true;
};

RangeSplitter::RangeSplitter(const ReadingMap& map, const SourceText& source, bool ignores_blanks)
    : map_{map},
      nodes_{map.file().nodes},
      source_{source},
      ignores_blanks_{ignores_blanks},
      without_text_{
          nodes_,
          {"choice", "subst", "app", "rdgGrp", "cit", "address", "sp", "lg", "div", "list",
           "listBibl", "table", "row", "figure", "body", "front", "back", "text"}},
      tokens_{nodes_, {"w", "m", "c", "pc", "g", "am", "ex"}} {
  // Besides blocks, what TEI allows only between phrases or in some few parents.
  const ElementSet no_phrases{
      nodes_, {"bibl",      "biblStruct",  "biblFull",   "listBibl",   "msDesc",    "castList",
               "desc",      "egXML",       "eg",         "listPerson", "listPlace", "listOrg",
               "listEvent", "listWit",     "listApp",    "author",     "editor",    "publisher",
               "pubPlace",  "biblScope",   "citedRange", "edition",    "extent",    "respStmt",
               "series",    "role",        "roleDesc",   "actor",      "docTitle",  "imprimatur",
               "wit",       "lacunaStart", "lacunaEnd",  "witStart",   "witEnd"}};
  const WordEnds kinds{nodes_, document_element(nodes_)};
  for (NodeId row = 0; row < nodes_.size(); ++row) {
    const Label label = nodes_.label[row];
    if (label.is_element() && (kinds.is_block(label) || no_phrases.contains(label)))
      blocks_.push_back(row);
  }
}

std::vector<RangePiece> RangeSplitter::pieces_of(Slice range) const {
  Search search{range, map_.text_at(range.start)};
  if (range.start == range.end) {
    const bool is_last = range.start == map_.text().size();
    const auto at =
        is_last ? source_.after_character(range.end) : source_.before_character(range.start);
    const NodeId parent = nodes_.parent[search.first_text];
    if (!at || !source_.has_own_tags(parent)) return {};
    return {{*at, *at, parent, range}};
  }
  split(document_element(nodes_), search);
  return search.is_writable ? std::move(search.pieces) : std::vector<RangePiece>{};
}

bool RangeSplitter::can_wrap(NodeId child, Slice range) const {
  const Slice whole{nodes_.start[child], nodes_.end[child]};
  if (map_.has_text_aside(whole) && whole.start < whole.end) return false;
  if (!nodes_.label[child].is_element()) return true;
  const auto block = std::ranges::lower_bound(blocks_, child);
  if (without_text_.contains(nodes_.label[nodes_.parent[child]]) ||
      (block != blocks_.end() && *block < nodes_.after[child]))
    return false;
  const Slice own = ignores_blanks_ ? without_blanks(map_.text(), whole) : whole;
  return own.start == own.end || (own.start >= range.start && own.end <= range.end);
}

void RangeSplitter::split(NodeId parent, Search& search) const {
  NodeId child = nodes_.first_child(parent);
  if (search.first_text > parent) {
    for (child = search.first_text; nodes_.parent[child] != parent;) child = nodes_.parent[child];
  }
  // Of the run in hand. It neither begins nor ends with a break or the like.
  NodeId first = no_node;
  NodeId last = no_node;
  const auto end_run = [&] {
    if (first != no_node) add_run(std::exchange(first, no_node), last, search);
  };
  for (; child < nodes_.after[parent] && nodes_.start[child] < search.range.end;
       child = nodes_.after[child]) {
    if (!can_wrap(child, search.range)) {
      end_run();
      if (nodes_.label[child].is_element()) split(child, search);
    } else if (nodes_.start[child] < nodes_.end[child]) {
      first = std::min(first, last = child);
    }
  }
  end_run();
}

void RangeSplitter::add_run(NodeId first, NodeId last, Search& search) const {
  const Slice text{std::max(nodes_.start[first], search.range.start),
                   std::min(nodes_.end[last], search.range.end)};
  const NodeId parent = nodes_.parent[first];
  // Whitespace between blocks gets no piece, but that at an edge of the range does.
  const Slice written = without_blanks(map_.text(), text);
  const bool is_at_edge = text.start == search.range.start || text.end == search.range.end;
  if (written.start == written.end &&
      (ignores_blanks_ || !is_at_edge || without_text_.contains(nodes_.label[parent])))
    return;

  // One element alone gets the piece within it, if it may hold one.
  const Label label = nodes_.label[first];
  if (first == last && label.is_element() && !tokens_.contains(label) &&
      !without_text_.contains(label) && source_.has_own_tags(first))
    return split(first, search);
  const auto start =
      label.is_element() ? source_.before_element(first) : source_.before_character(text.start);
  const auto end = nodes_.label[last].is_element() ? source_.after_element(last)
                                                   : source_.after_character(text.end);
  if (start && end && source_.has_own_tags(parent))
    return search.pieces.push_back({*start, *end, parent, text});
  search.is_writable = false;
}

}  // namespace goddag::detail
