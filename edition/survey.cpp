#include "edition/survey.hpp"

#include "edition/characters.hpp"
#include "edition/divisions.hpp"
#include "edition/options/meanings.hpp"
#include "edition/text/apparatus.hpp"
#include "edition/text/choices.hpp"
#include "edition/text/joins.hpp"
#include "edition/text/paratext.hpp"
#include "goddag/flags.hpp"
#include "goddag/utf8.hpp"
#include "parsers/speech/tiers.hpp"
#include "parsers/xinclude.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

class Surveyor {
 public:
  explicit Surveyor(const Store& store) : store_{store}, nodes_{store.nodes()} {}

  std::vector<Unsettled> run() && {
    survey_markers();
    survey_alternatives();
    survey_paratext();
    survey_words();
    return std::move(found_);
  }

 private:
  bool was_given(std::string_view flag) const { return was_made_with(store_.contents(), flag); }

  /// Whether a row is of a file's own hierarchy, and not set aside.
  bool is_in_text(NodeId row) const {
    return !nodes_.label[row].has_own_text() &&
           store_.hierarchies()[store_.set_of(row)].derivation == Derivation::none;
  }

  bool is_written(NodeId row) const {
    return is_in_text(row) && !trim(store_.string_value(row)).empty();
  }

  NodeVector in_text(NodeVector rows) const {
    std::erase_if(rows, [&](NodeId row) { return !is_in_text(row); });
    return rows;
  }

  NodeVector named(const std::vector<std::string>& names) const {
    return in_text(ElementSet{nodes_, names}.rows(nodes_));
  }

  std::size_t count_written(const NodeVector& rows) const {
    return std::ranges::count_if(rows, [&](NodeId row) { return is_written(row); });
  }

  void note(std::size_t count, Unsettled what) {
    what.count = count;
    if (count > 0) found_.push_back(what);
  }

  bool has_lifted(std::string_view provenance) const {
    return std::ranges::count(store_.hierarchies(), provenance, &Hierarchy::provenance) > 0;
  }

  void survey_markers() {
    NodeVector includes = in_text(includes_in(nodes_));
    std::erase_if(includes, [&](NodeId row) {
      return nearest_ancestor(nodes_, row, {"teiHeader"}) != no_node;
    });
    note(includes.size(),
         {"include that is not followed", "includes that are not followed", flag::xinclude});
    if (!was_given(flag::lift) && !store_.has_lifted()) {
      note(count_written(in_text(headers_in(nodes_).rows(nodes_))),
           {"header in the text", "headers in the text", flag::lift});
      note(named({"pb", "cb", "lb", "milestone"}).size(),
           {"break or milestone that is not lifted", "breaks and milestones that are not lifted",
            flag::lift});
      note(in_text(elements_with(nodes_, {"sID", "sid", "spanTo"})).size(),
           {"span that is not lifted", "spans that are not lifted", flag::lift});
    }
    if (!has_lifted("lifted from handShift"))
      note(named({"handShift"}).size(),
           {"change of hand that is not lifted", "changes of hand that are not lifted",
            flag::conventions, "hands"});
    if (!has_lifted("lifted from gb"))
      note(named({"gb"}).size(), {"gathering that is not lifted", "gatherings that are not lifted",
                                  flag::conventions, "gatherings"});
  }

  void survey_alternatives() {
    const auto count_with_several = [&](const NodeVector& parents, auto children_of) {
      return static_cast<std::size_t>(std::ranges::count_if(parents, [&](NodeId parent) {
        const std::size_t least = has_attribute(nodes_, parent, "from") ? 1 : 2;
        return count_written(children_of(nodes_, parent)) >= least;
      }));
    };
    if (!was_given(flag::reading)) {
      note(count_with_several(in_text(choices_in(nodes_)), child_elements),
           {"choice with all its alternatives", "choices with all their alternatives",
            flag::reading, "edited"});
      NodeVector marks = named({"am"});
      std::erase_if(
          marks, [&](NodeId row) { return nearest_ancestor(nodes_, row, {"choice"}) != no_node; });
      note(ElementSet{nodes_, {"ex"}}.empty() ? 0 : count_written(marks),
           {"abbreviation mark beside its expansion", "abbreviation marks beside their expansions",
            flag::reading, "edited"});
      note(count_with_several(named({"app"}), readings_of),
           {"app with all its readings", "app elements with all their readings", flag::reading,
            "edited"});
    }
    if (was_given(flag::revision)) return;
    NodeVector deletions = named({"del", "mod", "under"});
    std::erase_if(deletions, [&](NodeId row) { return !is_revision(nodes_, row); });
    // A delSpan may have moved to a hierarchy of its own.
    const std::size_t spans =
        std::ranges::count_if(ElementSet{nodes_, {"delSpan"}}.rows(nodes_),
                              [&](NodeId row) { return !nodes_.label[row].has_own_text(); });
    note(count_written(deletions) + spans, {"deletion", "deletions", flag::revision, "final"});
  }

  void survey_paratext() {
    const auto by_convention = [&](std::string_view one, std::string_view many,
                                   std::string_view name) {
      note(count_written(paratext_in(nodes_, conventions_named({std::string{name}}))),
           {one, many, flag::conventions, name});
    };
    const auto by_name = [&](std::string_view one, std::string_view many, std::string_view names) {
      std::vector<std::string> list;
      for_each_part(names, ',', [&](std::string_view name) { list.emplace_back(name); });
      note(count_written(named(list)), {one, many, flag::aside, names});
    };
    NodeVector notes = named({"note"});
    if (std::erase_if(notes, [&](NodeId row) { return is_inline_note(nodes_, row); }) > 0) {
      by_convention("note", "notes", "notes");
    } else {
      by_name("note", "notes", "note");
    }
    by_name("running head or catchword", "running heads and catchwords", "fw");
    by_name("description of a figure", "descriptions of figures", "figDesc");
    by_name("metamark", "metamarks", "metamark");
    by_name("ruby gloss", "ruby glosses", "rt,rp");
    by_convention("span of ruby", "spans of ruby", "ruby");
    by_convention("description", "descriptions", "descriptions");
    by_convention("apparatus or list", "apparatuses and lists", "apparatus");
    by_convention("paragraph about the book", "paragraphs about the book", "usx-headers");
    std::size_t beside_edition = 0;
    for (const NodeId row : named({"div"})) {
      const NodeId parent = nodes_.parent[row];
      if (!is_edition_division(nodes_, row) || parent == last_parent_) continue;
      last_parent_ = parent;
      beside_edition += count_written(child_elements(nodes_, parent)) - (is_written(row) ? 1 : 0);
    }
    note(beside_edition, {"division beside the edition", "divisions beside the edition",
                          flag::conventions, "one-edition"});
  }

  /// The breaks, each together with the running heads, notes and other breaks beside it.
  std::vector<Slice> interruptions() const {
    const std::string_view text = store_.text();
    std::vector<std::pair<Slice, bool>> parts;
    for (const NodeId row : named({"lb", "cb", "pb", "gb", "line"})) {
      if (attribute_of(nodes_, row, "break") != "yes")
        parts.push_back({{nodes_.end[row], nodes_.end[row]}, true});
    }
    for (const NodeId row : named({"fw", "note"}))
      parts.push_back({{nodes_.start[row], nodes_.end[row]}, false});
    const bool has_lines = !named({"lb", "line"}).empty();
    for (std::size_t at = 0; !has_lines && (at = text.find('\n', at)) != text.npos;
         at = text.find_first_not_of(whitespace, at))
      parts.push_back({{static_cast<Offset>(at), static_cast<Offset>(at)}, true});
    std::ranges::sort(parts, {}, [](const auto& part) { return part.first.start; });
    std::vector<Slice> found;
    for (auto next = parts.begin(); next != parts.end();) {
      auto [whole, has_break] = *next;
      for (++next; next != parts.end() &&
                   (next->first.start <= whole.end ||
                    trim(text.substr(whole.end, next->first.start - whole.end)).empty());
           ++next) {
        whole.end = std::max(whole.end, next->first.end);
        has_break = has_break || next->second;
      }
      if (has_break) found.push_back(whole);
    }
    return found;
  }

  void survey_words() {
    const std::string_view text = store_.text();
    if (!was_given(flag::dehyphenate)) {
      const std::size_t hyphens = std::ranges::count_if(
          interruptions(), [&](Slice each) { return follows_dividing_hyphen(text, each); });
      note(hyphens, {"word divided by a hyphen", "words divided by hyphens", flag::dehyphenate});
    }
    // Among several files, one may well have the edge of a line in the middle of a word.
    const auto files =
        std::ranges::count(store_.hierarchies(), Derivation::none, &Hierarchy::derivation);
    if (was_given(flag::spacing) || files > 1) return;
    std::vector<Join> joins;
    for (const Offset offset : store_.contents().dehyphenated)
      joins.push_back({offset, overruled::by_hyphen});
    const Divisions divisions = find_divisions(store_.contents(), std::move(joins));
    const auto is_glued = [&](Offset offset) { return is_within_word(text, offset); };
    note(std::ranges::count_if(divisions.word_ends, is_glued) +
             std::ranges::count_if(divisions.sentence_ends, is_glued),
         {"place where only markup parts two words", "places where only markup parts two words",
          flag::spacing});
  }

  const Store& store_;
  const NodeTable& nodes_;
  std::vector<Unsettled> found_;
  NodeId last_parent_ = no_node;
};

}  // namespace

std::vector<Unsettled> find_unsettled(const Store& store) {
  // The options that would settle anything are for XML and plain text.
  const auto may_be_settled = [](const Hierarchy& each) {
    return each.medium == Medium::xml ||
           (each.derivation == Derivation::none && each.end_row - each.first_row <= 2);
  };
  if (speech::is_timed(store.contents()) ||
      std::ranges::none_of(store.hierarchies(), may_be_settled))
    return {};
  return Surveyor{store}.run();
}

std::size_t characters_on_no_page(const Store& store, const Hierarchy& pages) {
  const NodeTable& nodes = store.nodes();
  const NodeId layer = document_element(nodes, pages.first_row);
  std::size_t count = 0;
  for (NodeId row = nodes.first_child(layer); row < nodes.after[layer]; row = nodes.after[row]) {
    if (!nodes.label[row].is_text()) continue;
    count += std::ranges::count_if(store.string_value(row), [](char byte) {
      return is_lead_byte(byte) && !is_whitespace(byte);
    });
  }
  return count;
}

}  // namespace goddag::detail
