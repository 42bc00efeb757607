#include "languages/arcs/database.hpp"

#include "parsers/speech/tiers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace goddag::detail::annotation {

ArcLists::ArcLists(std::size_t keys, const std::vector<std::pair<Index, Index>>& pairs) {
  firsts_.resize(keys + 1);
  std::ranges::fill(firsts_, 0);
  arcs_.resize(pairs.size());
  for (const auto& [key, arc] : pairs) ++firsts_[key + 1];
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
  Column<Index> next = firsts_;
  for (const auto& [key, arc] : pairs) arcs_[next[key]++] = arc;
}

Database::Database(std::vector<NamedTimeline> timelines, const Limits& limits)
    : timelines_{std::move(timelines)}, limits_{limits}, tier_indexes_(timelines_.size()) {
  for (const NamedTimeline& each : timelines_) add_timeline(each.timeline);
  std::ranges::sort(types_);
  types_.erase(std::unique(types_.begin(), types_.end()), types_.end());

  std::vector<std::pair<Index, Index>> pairs;
  const auto pair_with = [&](Index Arc::*key) -> const auto& {
    pairs.clear();
    for (Index arc = 0; arc < arcs_.size(); ++arc) pairs.emplace_back(arcs_[arc].*key, arc);
    return pairs;
  };
  by_start_ = {node_count(), pair_with(&Arc::from)};
  by_end_ = {node_count(), pair_with(&Arc::to)};
  by_type_ = {texts_.size(), pair_with(&Arc::type)};
  pairs.clear();
  for (Index number = 0; number < arcs_.size(); ++number) {
    const Details& arc = details_[number];
    const auto first = std::ssize(pairs);
    pairs.emplace_back(arcs_[number].label, number);
    for (Index at = arc.first_attribute; at < arc.end_attribute; ++at) {
      const std::pair pair{attributes_[at].second, number};
      if (std::find(pairs.begin() + first, pairs.end(), pair) == pairs.end()) pairs.push_back(pair);
    }
  }
  by_text_ = {texts_.size(), pairs};
}

Index Database::intern(std::string_view text) {
  const auto [entry, added] = text_numbers_.try_emplace(text, static_cast<Index>(texts_.size()));
  if (added) texts_.push_back(text);
  return entry->second;
}

void Database::add_attributes(const speech::Attributes& attributes) {
  for (const auto& [name, value] : attributes) {
    const Index number = intern(name);
    if (std::ranges::count(attribute_names_, number) == 0) attribute_names_.push_back(number);
    attributes_.emplace_back(number, intern(value));
  }
}

void Database::add_timeline(const speech::Timeline& timeline) {
  std::ranges::copy(timeline.warnings(), back_inserter(warnings_));
  const Index base = node_count();
  for (Index node = 0; node < timeline.nodes().size(); ++node) {
    if (timeline.nodes()[node].is_timed()) timed_nodes_.push_back(base + node);
  }
  first_nodes_.push_back(base + static_cast<Index>(timeline.nodes().size()));

  Column<Details> details;
  Column<Arc> in_tiers;
  for (const speech::Tier& tier : timeline.tiers()) {
    types_.push_back(intern(tier.name));
    for (const speech::Annotation& each : tier.annotations) {
      const auto first = static_cast<Index>(attributes_.size());
      add_attributes(each.attributes);
      add_attributes(tier.attributes);
      in_tiers.push_back({base + each.from, base + each.to, types_.back(), intern(each.label)});
      details.push_back({0, first, static_cast<Index>(attributes_.size())});
    }
  }
  if (std::max({arcs_.size() + in_tiers.size(), std::size_t{node_count()}, attributes_.size()}) >>
          30 !=
      0)
    throw LimitError{"there are more arcs, nodes or attributes than the limit of 2^30"};
  std::vector<Index> order(in_tiers.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index at) { return in_tiers[at].from; });
  std::vector<Index>& numbers = arcs_in_tiers_.emplace_back(order.size());
  std::unordered_map<Index, Index> counts;
  for (const Index at : order) {
    numbers[at] = static_cast<Index>(arcs_.size());
    details[at].number = ++counts[in_tiers[at].type];
    details_.push_back(details[at]);
    arcs_.push_back(in_tiers[at]);
  }
}

const speech::Anchor& Database::anchor(Index node) const {
  const Index timeline = timeline_of(node);
  return timelines_[timeline].timeline.nodes()[node - first_node(timeline)];
}

std::span<const Index> Database::timed_nodes(Index timeline) const {
  return {std::ranges::lower_bound(timed_nodes_, first_node(timeline)),
          std::ranges::lower_bound(timed_nodes_, first_node(timeline + 1))};
}

const TierIndex& Database::tier_index(Index timeline) const {
  return tier_indexes_[timeline].get([&] {
    // A byte for each node, and one more at either end, so that any range can be widened.
    const Offset size = first_node(timeline + 1) - first_node(timeline) + 2;
    Text text;
    text.append(std::string(size, '.'));
    Assembly assembly{std::move(text)};
    std::vector<TierIndex::Layer> layers;
    const Index* arcs = arcs_in_tiers_[timeline].data();
    for (const speech::Tier& tier : timelines_[timeline].timeline.tiers()) {
      for (std::vector<Span>& spans : speech::layers_of(tier, limits_)) {
        layers.push_back({find_text(tier.name), {}});
        for (Span& span : spans) {
          layers.back().arcs.push_back(arcs[span.marker]);
          span = {{span.start.offset + 1, 0},
                  {span.end.offset + 1, 0},
                  no_node,
                  Role::bare,
                  span.depth};
        }
        const Layer layer{.hierarchy = {.name = tier.name, .path = tier.path, .is_layer = true},
                          .element = "arc",
                          .spans = std::move(spans),
                          .has_ticks = false};
        assembly.add(layer.hierarchy, write_layer(layer, {}, size));
      }
      arcs += tier.annotations.size();
    }
    return TierIndex{std::move(assembly).finish(), std::move(layers)};
  });
}

Index Database::find_text(std::string_view text) const {
  const auto found = text_numbers_.find(text);
  return found == text_numbers_.end() ? none : found->second;
}

Index Database::attribute(Index arc, Index name) const {
  for (Index at = details_[arc].first_attribute; at < details_[arc].end_attribute; ++at) {
    if (attributes_[at].first == name) return attributes_[at].second;
  }
  return none;
}

std::string Database::node_name(Index node) const {
  const NamedTimeline& own = timelines_[timeline_of(node)];
  return own.name + '@' + own.timeline.name_of(node - first_node(timeline_of(node)));
}

std::string Database::arc_name(Index arc) const {
  const Arc& own = arcs_[arc];
  return fmt::format("{}:{}:{}", timelines_[timeline_of(own.from)].name, texts_[own.type],
                     details_[arc].number);
}

bool Database::is_at_or_before(Index first, Index second) const {
  const Index timeline = timeline_of(first);
  const Index base = first_node(timeline);
  return timeline == timeline_of(second) &&
         timelines_[timeline].timeline.is_at_or_before(first - base, second - base);
}

Database::TypedPaths Database::find_typed_paths() const {
  TypedPaths paths{std::vector<speech::Reachability::Link>(arcs_.size())};
  // Numbered type by type, so that a tier's vertices get ranks that follow one another.
  std::vector<std::pair<Index, Index>> last_at(node_count(), {none, none});
  Index vertices = 0;
  for (const Index type : types_) {
    const auto vertex = [&](Index node) {
      if (last_at[node].first != type) last_at[node] = {type, vertices++};
      return last_at[node].second;
    };
    for (const Index arc : by_type_[type])
      paths.links[arc] = {vertex(arcs_[arc].from), vertex(arcs_[arc].to)};
  }
  paths.reachability = {vertices, paths.links};
  return paths;
}

/// The arcs between the nodes lie side by side, and a word has a bit for each node that is reached.
bool Database::has_short_path(Index from, Index to, Index type) const {
  std::uint32_t reached = 1;
  for (const Index number : by_start_.between(from, to - 1)) {
    const Arc& arc = arcs_[number];
    if (arc.type == type && arc.to <= to)
      reached |= (reached >> (arc.from - from) & 1) << (arc.to - from);
  }
  return reached >> (to - from) != 0;
}

bool Database::has_path(Index from, Index to, Index type) const {
  if (from >= to) return from == to;
  constexpr Index short_way = 10;
  for (const Index first : by_start_[from]) {
    if (type != none && arcs_[first].type != type) continue;
    if (to - from <= short_way) {
      if (has_short_path(from, to, arcs_[first].type)) return true;
      continue;
    }
    const TypedPaths& paths = typed_paths_.get([this] { return find_typed_paths(); });
    for (const Index last : by_end_[to]) {
      if (arcs_[last].type != arcs_[first].type) continue;
      if (paths.reachability.reaches(paths.links[first].first, paths.links[last].second))
        return true;
      break;
    }
  }
  return false;
}

}  // namespace goddag::detail::annotation
