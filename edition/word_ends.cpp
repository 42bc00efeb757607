#include "edition/word_ends.hpp"

#include "goddag/utf8.hpp"

#include <charconv>
#include <unordered_map>

namespace goddag::detail {
namespace {

/// What the edges of an element with this local name divide; 0 if it is no block.
Dividers edges_of_block(std::string_view name) {
  using namespace divider;
  static const auto blocks = [] {
    std::unordered_map<std::string_view, Dividers> by_name;
    const auto add = [&](Dividers edges, std::string_view names) {
      for_each_token(names, [&](std::string_view each) { by_name[each] = edges; });
    };
    add(running_block | sentence, "p ab para div div1 div2 div3 div4 div5 div6 div7");
    add(block | sentence,
        "head sp speaker u item cell row list table text body front back figure figDesc trailer "
        "byline dateline salute signed opener closer epigraph argument castItem titlePart "
        "docAuthor docImprint entry teiHeader h1 h2 h3 h4 h5 h6 li td th");
    add(running_block, "l lg zone surface");
    add(block,
        "stage note fw label catchwords addrLine docDate docEdition postscript castGroup TEI");
    add(line, "line");
    return by_name;
  }();
  const auto found = blocks.find(name);
  return found == blocks.end() ? 0 : found->second;
}

/// Whether a gap is said to be of three letters at most, and so lies within a word more often
/// than not. The number may be in quantity or atMost, or in extent, as in "2 letters".
bool is_short_gap(const NodeTable& nodes, NodeId gap) {
  constexpr double most_letters = 3;
  for (const std::string_view name : {"quantity", "atMost", "extent"}) {
    const std::string_view amount = attribute_of(nodes, gap, name);
    unsigned count = 0;
    const auto [rest, error] = std::from_chars(amount.data(), amount.data() + amount.size(), count);
    if (error != std::errc{}) continue;
    const std::string_view named = trim({rest, amount.data() + amount.size()});
    return count <= most_letters &&
           is_one_of(named.empty() ? attribute_of(nodes, gap, "unit") : named,
                     {"char", "chars", "character", "characters", "letter", "letters"});
  }
  return false;
}

}  // namespace

NodeId enclosing_block(const NodeTable& nodes, NodeId row) {
  while (nodes.parent[row] != root_id &&
         (!nodes.label[row].is_element() || edges_of_block(nodes.name(row).local()) == 0)) {
    row = nodes.parent[row];
  }
  return row;
}

WordEnds::WordEnds(const NodeTable& nodes, NodeId top)
    : nodes_{nodes}, kinds_(nodes.names.size(), Kind::none), block_edges_(nodes.names.size()) {
  const std::string_view format = nodes.name(top).local();
  for (NameId id = 0; id < nodes.names.size(); ++id) {
    if (nodes.names[id].kind != NodeKind::element) continue;
    const std::string_view name = nodes.names[id].local();
    block_edges_[id] = edges_of_block(name);
    if (format == "osis" && name == "title") block_edges_[id] = divider::block | divider::sentence;
    if (is_one_of(format, {"osis", "usx"}) && is_one_of(name, {"verse", "chapter"}))
      block_edges_[id] = divider::running_block;
    kinds_[id] = block_edges_[id] != 0              ? Kind::block
                 : is_break(name) || name == "br"   ? Kind::line_break
                 : name == "milestone"              ? Kind::milestone
                 : name == "g"                      ? Kind::glyph
                 : name == "w"                      ? Kind::word
                 : name == "pc"                     ? Kind::punctuation
                 : name == "gap" || name == "space" ? Kind::omission
                                                    : Kind::none;
  }
}

WordEnds::Effect WordEnds::effect_of(NodeId element, bool is_within_w) const {
  const NameId name = nodes_.label[element].name();
  const auto at_both = [](Dividers dividers) { return Effect{dividers, dividers}; };
  switch (kinds_[name]) {
    case Kind::block: return at_both(block_edges_[name]);
    case Kind::line_break:
    case Kind::milestone: {
      const std::string_view said = attribute_of(nodes_, element, "break");
      if (said == "no") return {.joins = true};
      const bool ends_word = kinds_[name] == Kind::line_break || said == "yes";
      return {.at_start = ends_word ? divider::line_break : Dividers{0}};
    }
    case Kind::glyph:
      // Such as the dot between the words of an inscription, which to Unicode may be within one.
      if (!is_within_w && attribute_of(nodes_, element, "ref").ends_with("interpunct"))
        return at_both(divider::token);
      return {.joins = is_line_end_hyphen(nodes_, element)};
    case Kind::punctuation:
      if (attribute_of(nodes_, element, "force") == "weak") return {};
      [[fallthrough]];
    case Kind::word: return is_fragment(nodes_, element) ? Effect{} : at_both(divider::token);
    case Kind::omission:
      if (is_within_w) return {};
      if (is_named(nodes_, element, "space")) return at_both(divider::blank_space);
      return is_short_gap(nodes_, element) ? Effect{} : at_both(divider::gap);
    case Kind::none: break;
  }
  return {};
}

}  // namespace goddag::detail
