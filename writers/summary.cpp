#include "writers/summary.hpp"

#include "goddag/order.hpp"
#include "goddag/utf8.hpp"
#include "parsers/speech/tiers.hpp"

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

std::vector<Tally> commonest_first(const std::map<std::string_view, Tally>& by_name) {
  std::vector<Tally> tallies;
  tallies.reserve(by_name.size());
  for (const auto& [name, tally] : by_name)
    tallies.push_back({name, tally.count, tally.characters});
  std::ranges::stable_sort(tallies, std::greater{}, &Tally::count);
  return tallies;
}

/// By name, in the order of their ids.
using PairCounts = std::map<std::pair<NameId, NameId>, std::size_t>;

/// Counts for pairs of names. Hundreds of hierarchies add to them millions of times, so each name
/// that has any gets a row with a cell for each that it meets, and nothing is searched for.
class PairTable {
 public:
  explicit PairTable(std::size_t names) : rows_(names), columns_(names, unmet) {}

  void add(NameId name, NameId other, std::size_t count) {
    if (columns_[other] == unmet) {
      columns_[other] = met_.size();
      met_.push_back(other);
    }
    if (columns_[other] >= widest) {
      counts_[std::minmax(name, other)] += count;
      return;
    }
    std::vector<std::size_t>& row = rows_[name];
    if (row.size() <= columns_[other]) row.resize(columns_[other] + 1);
    row[columns_[other]] += count;
  }

  PairCounts totals() && {
    for (NameId name = 0; name < rows_.size(); ++name) {
      for (std::size_t column = 0; column < rows_[name].size(); ++column) {
        if (rows_[name][column] > 0)
          counts_[std::minmax(name, met_[column])] += rows_[name][column];
      }
    }
    return std::move(counts_);
  }

 private:
  static constexpr std::size_t unmet = SIZE_MAX;
  /// Bounds the memory for each name. Further pairs go straight into the map.
  static constexpr std::size_t widest = 1024;

  std::vector<std::vector<std::size_t>> rows_;
  std::vector<std::size_t> columns_;
  std::vector<NameId> met_;
  PairCounts counts_;
};

PairCounts count_pairs(const Store& store) {
  const NodeTable& nodes = store.nodes();
  const Coordinates at = store.interval_index().of_rows();
  NodeVector elements;
  for (const NodeId row : store.name_index().elements()) {
    if (at.start(row) < at.end(row)) elements.push_back(row);
  }
  std::ranges::sort(elements, {}, [&](NodeId row) {
    return std::pair{at.start(row), ~at.end(row)};
  });

  // Those that are open and end within a new element are the ones that it overlaps.
  struct Open {
    Offset end;
    NameId name;
    std::size_t count;
  };
  // The last ends first.
  std::vector<Open> open;
  PairTable counts{nodes.names.size()};
  for (const NodeId row : elements) {
    while (!open.empty() && open.back().end <= at.start(row)) open.pop_back();
    const NameId name = nodes.label[row].name();
    auto each = open.rbegin();
    for (; each != open.rend() && each->end < at.end(row); ++each)
      counts.add(name, each->name, each->count);
    if (each != open.rend() && each->end == at.end(row) && each->name == name) {
      ++each->count;
    } else {
      open.insert(each.base(), {at.end(row), name, 1});
    }
  }
  return std::move(counts).totals();
}

}  // namespace

std::vector<Tally> count_elements(const Store& store, const Hierarchy& hierarchy) {
  std::map<std::string_view, Tally> by_name;
  for (NameId id = hierarchy.first_name; id < hierarchy.end_name; ++id) {
    const Name& name = store.nodes().names[id];
    const std::size_t count = store.name_index().count(id);
    if (name.kind == NodeKind::element && count > 0) by_name[name.qualified].count += count;
  }
  return commonest_first(by_name);
}

std::vector<Tally> count_set_aside(const Store& store, const Hierarchy& hierarchy) {
  if (speech::is_timed(store.contents())) return {};
  const NodeTable& nodes = store.nodes();
  std::map<std::string_view, Tally> by_name;
  for (NodeId row = hierarchy.first_row; row < hierarchy.end_row;) {
    const Label label = nodes.label[row];
    if (label.has_own_text() && (label.is_element() || label.is_text())) {
      Tally& tally =
          by_name[label.is_text() ? std::string_view{"text()"} : nodes.name(row).qualified];
      ++tally.count;
      tally.characters += count_code_points(nodes.own_text(row));
    }
    row = label.has_own_text() ? nodes.after[row] : row + 1;
  }
  return commonest_first(by_name);
}

std::vector<Crossing> count_crossings(const Store& store) {
  if (store.hierarchies().size() < 2) return {};
  const auto side = [&](NameId name) -> Crossing::Side {
    return {std::ranges::upper_bound(store.hierarchies(), name, {}, &Hierarchy::end_name)->name,
            store.nodes().names[name].qualified};
  };
  std::vector<Crossing> crossings;
  for (const auto& [names, pairs] : count_pairs(store)) {
    crossings.push_back({side(names.first), side(names.second), pairs});
  }
  std::ranges::stable_sort(crossings, std::greater{}, &Crossing::pairs);
  return crossings;
}

NodeVector suspiciously_long_lines(const Store& store, const Hierarchy& hierarchy) {
  // In bytes other than whitespace. Few scripts fit more than the last on a written line.
  constexpr Offset usual_multiple = 5;
  constexpr Offset always_short = 150;
  constexpr Offset always_long = 1000;
  if (hierarchy.derivation != Derivation::lines) return {};
  const Nodes elements =
      between(store.name_index().elements(), hierarchy.first_row, hierarchy.end_row);
  NodeVector lines(elements.begin() + 1, elements.end());
  const Coordinates at = store.interval_index().of_rows();
  const auto length = [&](NodeId row) { return at.end(row) - at.start(row); };
  std::ranges::stable_sort(lines, std::greater{}, length);
  const Offset median = std::min(length(lines[lines.size() / 2]), always_long);
  const Offset bound = std::clamp(usual_multiple * median, always_short, always_long);
  std::erase_if(lines, [&](NodeId row) { return length(row) <= bound; });
  return lines;
}

}  // namespace goddag::detail
