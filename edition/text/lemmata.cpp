#include "edition/text/lemmata.hpp"

#include "edition/characters.hpp"
#include "edition/word_ends.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

constexpr std::string_view base_text_stays = "so the base text is read there";

bool lies_in_list(const NodeTable& nodes, NodeId app) {
  for (NodeId row = nodes.parent[app]; row != root_id; row = nodes.parent[row]) {
    if (is_one_of(nodes.name(row).local(), {"listApp", "back", "standOff"}) ||
        attribute_of(nodes, row, "type") == "apparatus") {
      return true;
    }
  }
  return false;
}

/// What the marks leave of a reading, with a space where a break in it ends a word.
std::string wording_of(const Marking& marking, NodeId reading) {
  const NodeTable& nodes = marking.nodes;
  std::string wording;
  bool is_joined = false;
  marking.for_each_unmarked({reading + 1, nodes.after[reading]}, [&](NodeId row) {
    if (nodes.label[row].is_text()) {
      std::string_view text = nodes.string_value(row, marking.file.text());
      if (is_joined) text.remove_prefix(std::min(text.find_first_not_of(whitespace), text.size()));
      is_joined = is_joined && text.empty();
      wording += text;
    } else if (nodes.label[row].is_element() && is_break(nodes.name(row).local())) {
      wording.erase(wording.find_last_not_of(whitespace) + 1);
      is_joined = attribute_of(nodes, row, "break") == "no";
      if (!is_joined) wording += ' ';
    }
  });
  return wording;
}

/// Where the words stand at `at`, whatever whitespace is between them; npos if they do not.
std::size_t end_of_words(std::string_view text, std::size_t at, std::string_view words) {
  for_each_token(words, [&](std::string_view word) {
    if (at != text.npos) at = text.find_first_not_of(whitespace, at);
    if (at != text.npos) at = text.substr(at).starts_with(word) ? at + word.size() : text.npos;
  });
  return at;
}

/// The text nodes of a lemma that are in the text so far.
NodeVector text_rows_of(const Marking& marking, RowRange rows) {
  NodeVector found;
  const NodeTable& nodes = marking.nodes;
  // The lemma may begin within something that is set aside, and go on outside it.
  for (NodeId row = rows.first; row != no_node; row = nodes.parent[row]) {
    if (marking.is_marked(row)) rows.first = nodes.after[row];
  }
  marking.for_each_unmarked(rows, [&](NodeId row) {
    if (nodes.label[row].is_text()) found.push_back(row);
  });
  return found;
}

class VariantPlacer {
 public:
  explicit VariantPlacer(Marking& marking) : marking_{marking}, nodes_{marking.nodes} {}

  Slice extent_of(const Lemma& lemma) const {
    if (lemma.characters) return *lemma.characters;
    const NodeId end = lemma.rows.end;
    return {nodes_.start[lemma.rows.first],
            end == nodes_.size() ? nodes_.end[root_id] : nodes_.start[end]};
  }

  void place(const Variant& variant) {
    const auto& [rows, characters] = variant.lemma;
    const NodeVector texts = text_rows_of(marking_, rows);
    const auto written =
        std::ranges::find_if(texts, [&](NodeId row) { return !marking_.is_blank(row); });
    // It goes where the lemma's first letters were, so that it lies in the same elements.
    const NodeId first = written == texts.end() ? rows.first : *written;
    if (marking_.is_aside(first) || marking_.has_text_aside(first)) return;
    std::string wording = wording_of(marking_, variant.reading);
    Point at{nodes_.start[first], nodes_.open[first] - 1};
    if (characters) {
      at = {characters->start, nodes_.open[first] + 1};
      wording = std::string{trim(wording)};
      marking_.cut(*characters);
    } else {
      if (written != texts.end()) keep_spaces_round(wording, texts);
      // With no lemma to replace, the reading is an addition after the anchor.
      if (written == texts.end()) at = {nodes_.end[first], nodes_.close[first] + 1};
      struck_.push_back(rows);
      marking_.note_replaced(texts);
    }
    if (!wording.empty()) marking_.insert({at, std::move(wording), variant.reading});
  }

  void finish() {
    for (const RowRange rows : struck_) marking_.strike_text(rows);
  }

 private:
  /// In "<l>Harvest <app/>came", the space is in the lemma only by the way the file is laid out.
  void keep_spaces_round(std::string& wording, const NodeVector& texts) const {
    const std::string_view text = marking_.file.text();
    if (is_whitespace(text[nodes_.start[texts.front()]]) &&
        (wording.empty() || !is_whitespace(wording.front()))) {
      wording.insert(wording.begin(), ' ');
    }
    if (is_whitespace(text[nodes_.end[texts.back()] - 1]) &&
        (wording.empty() || !is_whitespace(wording.back()))) {
      wording += ' ';
    }
  }

  Marking& marking_;
  const NodeTable& nodes_;
  std::vector<RowRange> struck_;
};

}  // namespace

NodeId end_of_lemma(FileAsRead& file, NodeId app, NodeId from, std::string_view outcome) {
  const NodeTable& nodes = file.nodes();
  if (has_attribute(nodes, app, "to")) {
    const NodeId to = file.follow(app, "to", outcome);
    if (to == no_node || nodes.after[to] > from) return to;
    file.warn(app, "to", "ends before the lemma starts, " + std::string{outcome});
    return no_node;
  }
  if (app < from || lies_in_list(nodes, app)) return from;
  const bool is_near =
      app < nodes.after[from] || enclosing_block(nodes, from) == enclosing_block(nodes, app);
  return is_near ? app : from;
}

bool LemmaFinder::is_location_referenced() {
  if (!is_location_referenced_) {
    is_location_referenced_ = std::ranges::any_of(
        marking_.named({"variantEncoding"}),
        [&](NodeId row) { return attribute_of(nodes_, row, "method") == "location-referenced"; });
  }
  return *is_location_referenced_;
}

bool LemmaFinder::is_linked_to_base_text(NodeId app, const NodeVector& readings) {
  if (!has_attribute(nodes_, app, "from")) {
    // An entry within a reading is a part of that reading, whatever the method.
    return has_attribute(nodes_, app, "loc") && nearest_ancestor(nodes_, app, {"app"}) == no_node &&
           (is_location_referenced() || lies_in_list(nodes_, app));
  }
  if (marking_.file.find(attribute_of(nodes_, app, "from")) != no_node || lies_in_list(nodes_, app))
    return true;
  // Some projects count words in @from. If the text lacks the lem, that is its only copy.
  const auto lem =
      std::ranges::find_if(readings, [&](NodeId row) { return is_named(nodes_, row, "lem"); });
  if (lem == readings.end()) return true;
  const std::string_view text = marking_.file.text();
  const bool is_repeated =
      trim(text.substr(0, nodes_.start[app])).ends_with(trim(nodes_.string_value(*lem, text)));
  if (!is_repeated) marking_.file.follow(app, "from", "so the app is read where it stands");
  return is_repeated;
}

std::optional<Lemma> LemmaFinder::lemma_by_pointers(NodeId app) {
  if (!has_attribute(nodes_, app, "from")) return std::nullopt;
  // Lifting follows these, and the base text has the lemma in any case.
  if (is_range_pointer(attribute_of(nodes_, app, "from"))) return std::nullopt;
  const NodeId from = marking_.file.follow(app, "from", base_text_stays);
  const NodeId last =
      from == no_node ? no_node : end_of_lemma(marking_.file, app, from, base_text_stays);
  if (last == no_node) return std::nullopt;
  return Lemma{{from, last == app ? app : nodes_.after[last]}};
}

// The form of @loc is the project's own. "WBP 1" and "WBP.1" find the id WBP.1, or else n="1".
NodeId LemmaFinder::find_location(NodeId app) {
  if (!lies_in_list(nodes_, app)) {
    const NodeId note = nearest_ancestor(nodes_, app, {"note"});
    return enclosing_block(nodes_, nodes_.parent[note == no_node ? app : note]);
  }
  std::string location{attribute_of(nodes_, app, "loc")};
  std::ranges::replace(location, ' ', '.');
  if (const NodeId named = marking_.file.find(location); named != no_node) return named;
  if (!numbered_) {
    numbered_.emplace();
    for (const NodeId row : elements_with(nodes_, {"n"})) {
      if (nodes_.start[row] < nodes_.end[row] && !is_named(nodes_, row, "app") &&
          !marking_.is_aside(row)) {
        numbered_->emplace(attribute_of(nodes_, row, "n"), row);
      }
    }
  }
  for (const std::string_view n :
       {std::string_view{location}, std::string_view{location}.substr(location.rfind('.') + 1)}) {
    const auto [first, end] = numbered_->equal_range(n);
    if (first != end && std::next(first) == end) return first->second;
  }
  return no_node;
}

std::optional<Lemma> LemmaFinder::lemma_by_location(NodeId app) {
  const auto give_up = [&](std::string_view reason) {
    marking_.file.warn(app, "loc", std::string{reason} + ", " + std::string{base_text_stays});
    return std::nullopt;
  };
  const NodeVector children = child_elements(nodes_, app);
  const auto lem =
      std::ranges::find_if(children, [&](NodeId row) { return is_named(nodes_, row, "lem"); });
  const std::string wording = lem == children.end() ? "" : wording_of(marking_, *lem);
  const std::string_view words = trim(wording);
  if (words.empty()) return give_up("has no lem to say which words its readings replace");
  const NodeId location = find_location(app);
  if (location == no_node) return give_up("names no single element");

  // The location's text, and where each of its text nodes starts in that.
  const NodeVector texts = text_rows_of(marking_, {location, nodes_.after[location]});
  std::string text;
  std::vector<std::size_t> starts;
  for (const NodeId row : texts) {
    starts.push_back(text.size());
    text += nodes_.string_value(row, marking_.file.text());
  }
  const auto as_read = [&](std::size_t at) {
    const auto index = std::ranges::upper_bound(starts, at) - starts.begin() - 1;
    return std::pair{texts[index],
                     static_cast<Offset>(nodes_.start[texts[index]] + at - starts[index])};
  };
  std::vector<Lemma> found;
  for (std::size_t at = 0; (at = text.find(words.front(), at)) != text.npos; ++at) {
    const std::size_t end = end_of_words(text, at, words);
    if (end == text.npos || is_within_word(text, at) || is_within_word(text, end)) continue;
    const auto [first_row, start] = as_read(at);
    const auto [last_row, last] = as_read(end - 1);
    found.push_back({{first_row, last_row + 1}, Slice{start, last + 1}});
  }
  // An entry within the text follows its lemma.
  if (found.size() > 1 && app > location && app < nodes_.after[location]) {
    std::erase_if(found, [&](const Lemma& each) { return each.rows.end > app; });
    if (!found.empty()) return found.back();
  }
  if (found.size() == 1) return found.front();
  return give_up(found.empty() ? "has a lem that is not at that place"
                               : "has a lem that is at that place more than once");
}

void put_in_place(Marking& marking, std::vector<Variant> variants) {
  if (variants.empty()) return;
  marking.file.give_ticks();
  VariantPlacer placer{marking};
  // By offsets, so that two lemmata which share an anchor do not overlap.
  std::ranges::stable_sort(variants, {}, [&](const Variant& each) {
    const auto [start, end] = placer.extent_of(each.lemma);
    return std::pair{start, start == end ? 0 : ~end};
  });
  Offset reached = 0;
  for (const Variant& variant : variants) {
    const auto [start, end] = placer.extent_of(variant.lemma);
    if (start < reached) {
      marking.file.warn(
          variant.app, has_attribute(marking.nodes, variant.app, "from") ? "from" : "loc",
          "has a lemma that overlaps another of this witness, so its reading is left out");
      continue;
    }
    placer.place(variant);
    reached = end;
  }
  placer.finish();
}

}  // namespace goddag::detail
