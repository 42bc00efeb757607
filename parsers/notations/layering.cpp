// The ranges of each name are split into groups that nest. Groups that cross are neighbours in a
// graph, which is coloured by Brélaz's DSatur rule; each colour is a layer. A discontinuous range
// has only its parts within it, so whatever else starts there counts as crossing it.
#include "parsers/notations/collector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace goddag::detail {
namespace {

using Group = std::uint32_t;
using Adjacency = std::vector<std::set<Group>>;

struct Item {
  Tick open;
  Tick close;
  std::uint32_t range;
  bool has_parts;
  Group group = 0;

  /// The last tick at which a range that starts within this one may end.
  Tick room() const { return has_parts ? 0 : close; }
};

/// The items that a moving point lies in, of some that nest.
class Nest {
 public:
  bool try_add(const Item& item) {
    while (!open_.empty() && open_.back()->close <= item.open) open_.pop_back();
    if (!open_.empty() && item.close > open_.back()->room()) return false;
    open_.push_back(&item);
    return true;
  }
  std::uint32_t depth() const { return static_cast<std::uint32_t>(open_.size()); }

 private:
  std::vector<const Item*> open_;
};

std::vector<std::uint32_t> colour(const Adjacency& graph) {
  constexpr std::uint32_t none = ~0U;
  std::vector<std::uint32_t> colours(graph.size(), none);
  std::vector<std::set<std::uint32_t>> taken(graph.size());
  const auto urgency = [&](Group group) {
    return std::tuple{~taken[group].size(), ~graph[group].size(), group};
  };
  std::set<decltype(urgency(0))> waiting;
  for (Group group = 0; group < graph.size(); ++group) waiting.insert(urgency(group));
  while (!waiting.empty()) {
    const Group group = std::get<2>(waiting.extract(waiting.begin()).value());
    for (colours[group] = 0; taken[group].contains(colours[group]);) ++colours[group];
    for (const Group neighbour : graph[group]) {
      if (colours[neighbour] != none) continue;
      waiting.erase(urgency(neighbour));
      taken[neighbour].insert(colours[group]);
      waiting.insert(urgency(neighbour));
    }
  }
  return colours;
}

class Sorter {
 public:
  Sorter(const std::vector<LooseRange>& ranges, const std::string& path, const Limits& limits)
      : ranges_{ranges}, path_{path}, limits_{limits} {
    for (std::uint32_t index = 0; index < ranges.size(); ++index) {
      const auto& pieces = ranges[index].pieces;
      items_.push_back(
          {pieces.front().start.tick, pieces.back().end.tick, index, pieces.size() > 1});
    }
    std::ranges::stable_sort(items_, {}, [](const Item& item) {
      return std::tuple{item.open, ~item.close, item.has_parts};
    });
  }

  std::vector<std::vector<Span>> run(const NodeVector& markers) {
    const std::vector<std::uint32_t> colours = colour(crossings(form_groups()));
    // Layers are numbered by their first ranges.
    std::map<std::uint32_t, std::pair<std::size_t, Nest>> by_colour;
    std::vector<std::vector<Span>> layers(1);
    for (const Item& item : items_) {
      auto& [layer, nest] =
          by_colour.try_emplace(colours[item.group], by_colour.size(), Nest{}).first->second;
      layers.resize(by_colour.size());
      nest.try_add(item);
      if (nest.depth() >= limits_.depth)
        refuse(item, fmt::format("ranges nest deeper than the limit of {}", limits_.depth));
      const auto& pieces = ranges_[item.range].pieces;
      const NodeId marker = markers[item.range];
      layers[layer].push_back(
          {pieces.front().start, pieces.back().end, marker, Role::element, nest.depth() - 1});
      if (!item.has_parts) continue;
      for (const auto& [start, end] : pieces)
        layers[layer].push_back({start, end, marker, Role::part, nest.depth()});
    }
    return layers;
  }

 private:
  [[noreturn]] void refuse(const Item& item, const std::string& message) const {
    const Origin origin = ranges_[item.range].origin;
    throw LimitError{message, {path_, origin.line, origin.column}};
  }

  /// Bounds the time and the graph, which both grow with the pairs that cross.
  void count_crossing(const Item& item) {
    if (++work_ > 2'000'000 + 50 * items_.size())
      refuse(item, "the ranges cross one another more often than the limit");
  }

  Group form_groups() {
    Group groups = 0;
    std::map<std::string_view, std::vector<std::pair<Group, Nest>>> by_name;
    for (Item& item : items_) {
      auto& nests = by_name[ranges_[item.range].name];
      std::size_t at = 0;
      for (;; ++at) {
        if (at == nests.size()) nests.emplace_back(groups++, Nest{});
        if (nests[at].second.try_add(item)) break;
        count_crossing(item);
      }
      item.group = nests[at].first;
    }
    return groups;
  }

  Adjacency crossings(Group groups) {
    Adjacency graph(groups);
    // By the room that they leave, and by their ends.
    std::set<std::tuple<Tick, Group, Tick>> open;
    for (const Item& item : items_) {
      for (auto at = open.begin(); at != open.end() && std::get<0>(*at) < item.close;) {
        const auto [room, group, close] = *at;
        if (close <= item.open) {
          at = open.erase(at);
          continue;
        }
        count_crossing(item);
        graph[group].insert(item.group);
        graph[item.group].insert(group);
        ++at;
      }
      open.emplace(item.room(), item.group, item.close);
    }
    return graph;
  }

  const std::vector<LooseRange>& ranges_;
  const std::string& path_;
  const Limits& limits_;
  /// Outer before inner.
  std::vector<Item> items_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<std::vector<Span>> sort_into_layers(const std::vector<LooseRange>& ranges,
                                                const NodeVector& markers, const std::string& path,
                                                const Limits& limits) {
  return Sorter{ranges, path, limits}.run(markers);
}

}  // namespace goddag::detail
