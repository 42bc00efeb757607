#include "edition/divisions.hpp"

#include "goddag/order.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

struct DividingTag {
  Offset offset;
  Dividers dividers;
};

/// Elements come in preorder, so an inner language is laid over an outer one.
void note_language(std::map<Offset, std::string>& languages, Slice range,
                   std::string_view language) {
  std::string later = std::prev(languages.upper_bound(range.end))->second;
  languages.erase(languages.lower_bound(range.start), languages.upper_bound(range.end));
  languages[range.start] = language;
  languages[range.end] = std::move(later);
}

void gather_dividers(const NodeTable& nodes, const Hierarchy& hierarchy,
                     std::vector<DividingTag>& tags, std::vector<Join>& joins) {
  const WordEnds ends{nodes, document_element(nodes, hierarchy.first_row)};
  NodeId past_w = 0;
  for (NodeId row = hierarchy.first_row; row < hierarchy.end_row; ++row) {
    const Label label = nodes.label[row];
    if (!ends.concerns(label)) continue;
    if (label.has_own_text() &&
        (!ends.is_omission(label) || nodes.label[nodes.parent[row]].has_own_text())) {
      continue;
    }
    const auto [at_start, at_end, runs_on] = ends.effect_of(row, row < past_w);
    if (ends.is_w(label)) past_w = std::max(past_w, nodes.after[row]);
    if (at_start != 0) tags.push_back({nodes.start[row], at_start});
    if (at_end != 0) tags.push_back({nodes.end[row], at_end});
    if (runs_on) joins.push_back({nodes.end[row], overruled::by_declaration});
  }
}

}  // namespace

Divisions find_divisions(const Contents& contents, std::vector<Join> joins) {
  const NodeTable& nodes = contents.nodes;
  Divisions found;
  std::vector<DividingTag> tags;
  const NodeVector languages = attributes_named(nodes, {"xml:lang"});
  for (const Hierarchy& hierarchy : contents.hierarchies) {
    if (hierarchy.derivation != Derivation::none) continue;
    gather_dividers(nodes, hierarchy, tags, joins);
    for (const NodeId row : between(languages, hierarchy.first_row, hierarchy.end_row)) {
      const Slice range{nodes.start[nodes.parent[row]], nodes.end[nodes.parent[row]]};
      const std::string_view language = trim(nodes.attribute_value(row));
      if (!language.empty() && range.start < range.end)
        note_language(found.languages, range, language);
    }
  }
  std::ranges::stable_sort(tags, {}, &DividingTag::offset);
  std::ranges::sort(joins, {}, &Join::offset);
  auto join = joins.begin();
  for (auto tag = tags.begin(); tag != tags.end();) {
    const Offset offset = tag->offset;
    Dividers dividers = 0;
    Dividers overruled = 0;
    for (; tag != tags.end() && tag->offset == offset; ++tag) dividers |= tag->dividers;
    for (; join != joins.end() && join->offset <= offset; ++join) {
      if (join->offset == offset) overruled |= join->overruled;
    }
    dividers = without(dividers, overruled);
    if (dividers == 0) continue;
    ((dividers & divider::sentence) != 0 ? found.sentence_ends : found.word_ends).push_back(offset);
  }
  found.sentence_ends.push_back(static_cast<Offset>(contents.text.size()));
  return found;
}

}  // namespace goddag::detail
