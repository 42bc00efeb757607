#include "edition/text/apparatus.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// How well a reading serves for a witness. The best stays, and of equals the first.
enum class Merit : std::uint8_t {
  none,
  unattributed,
  lemma,
  holds_its_reading,
  /// It lists others, but its rdgGrp lists the witness.
  in_its_group,
  listed_by_group,
  listed_by_name,
};

}  // namespace

NodeVector readings_of(const NodeTable& nodes, NodeId app) {
  NodeVector readings;
  for (NodeId row = app + 1; row < nodes.after[app];) {
    if (is_named(nodes, row, "lem") || is_named(nodes, row, "rdg")) readings.push_back(row);
    row = is_named(nodes, row, "rdgGrp") ? row + 1 : nodes.after[row];
  }
  return readings;
}

NodeId Apparatus::choose(const NodeVector& readings, bool has_base_text) const {
  using Mention = Witness::Mention;
  const auto merit_of = [&](NodeId reading) {
    const Merit if_lemma = is_named(nodes_, reading, "lem") ? Merit::lemma : Merit::none;
    if (witness_.empty()) return std::max(if_lemma, Merit::unattributed);
    const Mention mention = witness_.mention_on(witness_.attributing(reading));
    if (mention == Mention::by_name) return Merit::listed_by_name;
    if (mention == Mention::by_group) return Merit::listed_by_group;
    const NodeId parent = nodes_.parent[reading];
    if (is_named(nodes_, parent, "rdgGrp") && witness_.is_listed_on(witness_.attributing(parent)))
      return if_lemma == Merit::lemma ? Merit::listed_by_group : Merit::in_its_group;
    const auto inner = std::ranges::upper_bound(listing_, reading);
    if (inner != listing_.end() && *inner < nodes_.after[reading]) return Merit::holds_its_reading;
    return std::max(if_lemma, mention == Mention::no_list ? Merit::unattributed : Merit::none);
  };
  NodeId chosen = no_node;
  Merit best = has_base_text ? Merit::lemma : Merit::none;
  for (const NodeId reading : readings) {
    const Merit merit = merit_of(reading);
    if (merit > best) chosen = reading;
    best = std::max(best, merit);
  }
  return chosen;
}

void Apparatus::mark_entry(NodeId app) {
  const NodeVector readings = readings_of(nodes_, app);
  const bool is_linked = finder_.is_linked_to_base_text(app, readings);
  const NodeId chosen = choose(readings, is_linked);
  if (is_linked) {
    const bool differs = chosen != no_node && !is_named(nodes_, chosen, "lem");
    linked_[app] = {finder_.lemma_by_pointers(app), differs ? chosen : no_node};
  }
  const bool lacks_words = !is_linked && (chosen == no_node || marking_.is_blank(chosen));
  marking_.drop_whitespace_in(app);
  for (NodeId row = app + 1; row < nodes_.after[app];) {
    const bool is_group = is_named(nodes_, row, "rdgGrp");
    const bool is_reading = std::ranges::binary_search(readings, row);
    if (is_group) {
      marking_.drop_whitespace_in(row);
    } else if (is_reading ? is_linked || row != chosen
                          : nodes_.label[row].is_element() && !witness_.empty() &&
                                !marking_.is_blank(row)) {
      lacks_words&& is_reading ? marking_.strike(row) : marking_.set_aside(row);
    }
    row = is_group ? row + 1 : nodes_.after[row];
  }
}

void Apparatus::choose_readings() {
  const NodeVector entries = marking_.named({"app"});
  if (entries.empty()) return;
  if (!witness_.empty()) {
    witness_.warn_if_unknown();
    listing_ = marking_.named({"lem", "rdg", "rdgGrp"});
    std::erase_if(listing_, [&](NodeId row) { return !witness_.is_listed_on(row); });
  }
  for (const NodeId app : entries) mark_entry(app);
  for (const NodeId row : marking_.named({"wit", "witDetail", "note", "noteGrp"})) {
    if (nearest_ancestor(nodes_, row, {"app"}) != no_node) marking_.set_aside(row);
  }
}

// A marker that names no witness, in a reading that names none, is of those who have that reading.
bool Apparatus::applies(NodeId marker) const {
  const NodeId attributing = witness_.attributing(marker);
  if (attributing != no_node) return witness_.is_listed_on(attributing);
  return nearest_ancestor(nodes_, marker, {"lem", "rdg"}) != no_node && !marking_.is_aside(marker);
}

// All four markers serve one state, so a witness may also break off with witEnd and go on with
// lacunaEnd. A marker with no partner reaches to an end of its own TEI.
std::vector<RowRange> Apparatus::find_lacunae() {
  struct Marker {
    /// Where in the text it counts, which for one in a linked app is at the lemma.
    NodeId place;
    NodeId row;
    bool stops;
  };
  std::map<NodeId, std::vector<Marker>> by_document;
  for (const NodeId row : marking_.named({"lacunaStart", "lacunaEnd", "witEnd", "witStart"})) {
    if (!applies(row)) continue;
    Marker marker{row, row, is_one_of(nodes_.name(row).local(), {"lacunaStart", "witEnd"})};
    if (const auto app = linked_.find(nearest_ancestor(nodes_, row, {"app"}));
        app != linked_.end()) {
      if (!app->second.lemma) continue;
      marker.place = marker.stops ? app->second.lemma->rows.end : app->second.lemma->rows.first;
    }
    by_document[enclosing_document(nodes_, row)].push_back(marker);
  }
  std::vector<RowRange> lacunae;
  for (auto& [top, markers] : by_document) {
    std::ranges::stable_sort(markers, {}, &Marker::place);
    const Marker* stop = nullptr;
    bool has_stopped = false;
    for (const Marker& marker : markers) {
      if (marker.stops) {
        if (stop == nullptr) stop = &marker;
        has_stopped = true;
      } else if (stop != nullptr || !has_stopped) {
        lacunae.push_back({stop == nullptr ? top : stop->place, marker.place});
        stop = nullptr;
      } else {
        marking_.file.warn(marker.row, "wit", "ends no lacuna, as the last has ended already");
      }
    }
    if (stop == nullptr) continue;
    lacunae.push_back({stop->place, nodes_.after[top]});
    if (is_named(nodes_, stop->row, "lacunaStart"))
      marking_.file.notify(stop->row, "wit", "has no lacunaEnd, so the witness lacks all the rest");
  }
  return lacunae;
}

void Apparatus::apply_witness() {
  for (const RowRange lacuna : find_lacunae()) marking_.strike_text(lacuna);
  std::vector<Variant> variants;
  for (const auto& [app, linked] : linked_) {
    if (linked.reading == no_node) continue;
    const auto lemma =
        has_attribute(nodes_, app, "from") ? linked.lemma : finder_.lemma_by_location(app);
    if (lemma) variants.push_back({app, *lemma, linked.reading});
  }
  put_in_place(marking_, std::move(variants));
}

}  // namespace goddag::detail
