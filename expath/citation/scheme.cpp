#include "expath/citation/scheme.hpp"

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

bool is_decimal_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

/// Has numbers sort by value: "2.10" comes after "2.9".
std::string sorting_key(std::string_view reference) {
  constexpr std::size_t width = 12;
  std::string key;
  for (std::size_t at = 0; at < reference.size();) {
    std::size_t end = at;
    while (end < reference.size() && is_decimal_digit(reference[end])) ++end;
    if (end > at) key.append(width - std::min(width, end - at), '0');
    end = std::max(end, at + 1);
    key += reference.substr(at, end - at);
    at = end;
  }
  return key;
}

}  // namespace

const CitationScheme::Unit* CitationScheme::unit_at(Offset offset, FileId file, Tick tick) const {
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    const Stretch::Edge here{offset,
                             same_file(file, level->front().stretch.file) ? tick : last_tick};
    const auto next = std::partition_point(level->begin(), level->end(), [&](const Unit& unit) {
      return unit.stretch.first_edge() <= here;
    });
    if (next != level->begin() && here < std::prev(next)->stretch.last_edge())
      return &*std::prev(next);
  }
  return nullptr;
}

const CitationScheme::Unit* CitationScheme::unit_round(const Stretch& stretch) const {
  if (empty()) return nullptr;
  if (same_file(stretch.file, levels_.back().front().stretch.file))
    return unit_at(stretch.start, stretch.file, stretch.open);
  return unit_at(without_blanks(store_->text(), {stretch.start, stretch.end}).start, no_file, 0);
}

void CitationScheme::add_level(Level units) {
  if (units.empty()) return;
  std::stable_sort(units.begin(), units.end(), [](const Unit& a, const Unit& b) {
    return a.stretch.first_edge() < b.stretch.first_edge();
  });
  for (Unit& unit : units) {
    const Unit* const outer = unit_round(unit.stretch);
    if (outer == nullptr || outer->stretch.last_edge() >= unit.stretch.last_edge()) continue;
    unit.stretch.end = std::max(outer->stretch.end, unit.stretch.start);
    if (same_file(outer->stretch.file, unit.stretch.file))
      unit.stretch.close = outer->stretch.close;
  }
  levels_.push_back(std::move(units));
}

void CitationScheme::add_level(Level units, std::string_view delimiter) {
  for (Unit& unit : units) {
    if (const Unit* outer = unit_round(unit.stretch))
      (unit.reference = outer->reference) += delimiter;
    unit.reference += unit.label;
  }
  add_level(std::move(units));
}

std::string CitationScheme::cite(const Stretch& stretch) const {
  const auto [start, end] = without_blanks(store_->text(), {stretch.start, stretch.end});
  const Unit* first =
      start < end ? unit_at(start, no_file, 0) : unit_at(start, stretch.file, stretch.open);
  // Where ticks cannot tell, a note goes with the word that it follows.
  if (start == end && start > 0 && !empty() &&
      !same_file(stretch.file, levels_.back().front().stretch.file))
    first = unit_at(start - 1, no_file, 0);
  const Unit* last = start < end ? unit_at(end - 1, no_file, 0) : first;
  if (first == nullptr) std::swap(first, last);
  if (first == nullptr) return {};
  if (last == nullptr || last->reference == first->reference) return first->reference;
  return first->reference + '-' + last->reference;
}

std::vector<Stretch> CitationScheme::units_named(std::string_view reference) const {
  std::vector<Stretch> found;
  // A page 6 is meant, and not a line 6 that is on no page.
  for (auto level = levels_.begin(); level != levels_.end() && found.empty(); ++level) {
    for (const Unit& unit : *level) {
      if (unit.reference == reference) found.push_back(unit.stretch);
    }
  }
  return found;
}

std::vector<Stretch> CitationScheme::range_between(std::string_view first,
                                                   std::string_view last) const {
  constexpr std::string_view delimiters = ".:, ";
  const auto parts_of = [&](std::string_view reference) {
    return std::ranges::count_if(
        reference, [&](char byte) { return delimiters.find(byte) != delimiters.npos; });
  };
  // The end may leave out the parts that it shares with the start.
  std::vector<Stretch> ends;
  std::size_t shared = 0;
  for (auto missing = parts_of(first) - parts_of(last); missing > 0; --missing)
    shared = first.find_first_of(delimiters, shared) + 1;
  if (shared > 0) ends = units_named(std::string{first.substr(0, shared)}.append(last));
  if (ends.empty()) ends = units_named(last);
  std::vector<Stretch> ranges;
  for (const Stretch& start : units_named(first)) {
    const auto end =
        std::ranges::find_if(ends, [&](const Stretch& each) { return each.end >= start.end; });
    if (end != ends.end() && (ranges.empty() || ranges.back().end <= start.start))
      ranges.push_back(start.through(*end));
  }
  return ranges;
}

std::vector<Stretch> CitationScheme::find(std::string_view reference) const {
  std::vector<Stretch> found = units_named(reference);
  for (const std::string_view dash : {"-", "–"}) {
    for (std::size_t at = reference.find(dash); found.empty() && at != reference.npos;
         at = reference.find(dash, at + 1)) {
      found =
          range_between(trim(reference.substr(0, at)), trim(reference.substr(at + dash.size())));
    }
  }
  return found;
}

std::vector<std::string_view> CitationScheme::nearest_to(std::string_view reference) const {
  // Of a range, the end that is wrong.
  if (const std::size_t dash = reference.find('-'); dash != reference.npos) {
    const std::string_view first = trim(reference.substr(0, dash));
    reference = units_named(first).empty() ? first : trim(reference.substr(dash + 1));
  }
  std::set<std::pair<std::string, std::string_view>> sorted;
  for (const Level& level : levels_) {
    for (const Unit& unit : level) sorted.emplace(sorting_key(unit.reference), unit.reference);
  }
  constexpr int on_each_side = 2;
  auto first = sorted.lower_bound({sorting_key(reference), {}});
  auto end = first;
  for (int step = 0; step < on_each_side; ++step) {
    if (first != sorted.begin()) --first;
    if (end != sorted.end()) ++end;
  }
  std::vector<std::string_view> nearest;
  for (; first != end; ++first) nearest.push_back(first->second);
  return nearest;
}

std::vector<Stretch> stretches_from(const Store& store, std::span<const NodeId> elements) {
  std::vector<Stretch> stretches;
  stretches.reserve(elements.size());
  for (const NodeId element : elements) stretches.push_back(stretch_of(store, element));
  for (std::size_t index = 0; index < elements.size(); ++index) {
    if (!is_row(elements[index]) || store.nodes().has_children(elements[index]) ||
        !store.nodes().label[elements[index]].is_element() ||
        store.hierarchies()[store.set_of(elements[index])].is_layer) {
      continue;
    }
    const bool is_last = index + 1 == elements.size();
    stretches[index].end = is_last ? store.end(root_id) : stretches[index + 1].start;
    stretches[index].close = is_last ? last_tick : stretches[index + 1].open;
  }
  return stretches;
}

NodeVector elements_named(const Store& store, std::initializer_list<std::string_view> names) {
  const NodeTable& nodes = store.nodes();
  NodeVector rows;
  for (NameId id = 0; id < nodes.names.size(); ++id) {
    if (nodes.names[id].kind != NodeKind::element ||
        std::ranges::count(names, nodes.names[id].local()) == 0)
      continue;
    for (const NodeId row : store.name_index().named(id)) {
      if (!nodes.label[row].has_own_text()) rows.push_back(row);
    }
  }
  std::ranges::sort(rows, {}, [&](NodeId row) { return std::pair{nodes.start[row], row}; });
  return rows;
}

std::string value_of_attribute(const Store& store, NodeId element, std::string_view name) {
  const NodeId row = store.nodes().find_attribute(element, name);
  return std::string{row == no_node ? "" : trim(store.nodes().attribute_value(row))};
}

}  // namespace goddag::detail
