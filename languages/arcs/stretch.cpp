#include "languages/arcs/stretch.hpp"

#include "expath/axes/search.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::annotation {

std::vector<Index> timelines_of(const Atom& atom, const Rule& rule, const Database& database) {
  const std::vector<NamedTimeline>& all = database.timelines();
  const std::string& name = atom.source.text;
  std::vector<Index> found;
  const auto try_with = [&](auto is_meant) {
    if (!found.empty()) return;
    for (Index number = 0; number < all.size(); ++number) {
      if (is_meant(number)) found.push_back(number);
    }
  };
  const bool is_whole = atom.source_variable != none || name == "db" || name == "DB";
  try_with([&](Index) { return is_whole; });
  try_with([&](Index number) { return all[number].name == name; });
  try_with([&](Index number) { return std::ranges::count(all[number].aliases, name) > 0; });
  try_with(
      [&](Index number) { return name == "timit" || name == fmt::format("tl{}", number + 1); });
  if (!found.empty()) return found;
  std::vector<std::string_view> known{"db"};
  for (const NamedTimeline& each : all) known.emplace_back(each.name);
  rule.fail(fmt::format("unknown source '{}': it is not db, a timeline, a folder, or a variable "
                        "that a clause such as 'TL <- db' binds{}",
                        name, did_you_mean(name, known)),
            atom.source.offset);
}

const std::vector<PointRange>& StretchFinder::stretches() {
  stretches_.clear();
  if (join_.neighbour != none || join_.has_timeline) {
    const Index only = join_.neighbour != none
                           ? database_.timeline_of(bindings_.at(join_.neighbour))
                           : bindings_.at(join_.atom->source_variable);
    if (std::ranges::binary_search(timelines_, only)) add_stretch(only, only);
  } else if (timelines_.size() == database_.timelines().size() && join_.before_end.empty() &&
             join_.after_start.empty()) {
    add_stretch(timelines_.front(), timelines_.back());
  } else {
    for (const Index timeline : timelines_) add_stretch(timeline, timeline);
  }
  return stretches_;
}

/// The comparison itself is tried on the timed nodes, so no rounding can lose a match.
std::int64_t StretchFinder::limit_of(const TimeBound& bound, Index timeline, bool is_lower) {
  const std::span<const Index> nodes = database_.timed_nodes(timeline);
  at_time_ = seek(nodes.size(), std::min(at_time_, nodes.size()), [&](std::size_t at) {
    bindings_[bound.variable] = nodes[at];
    const double left = bindings_.number(bound.comparison->operands[0]);
    const double right = bindings_.number(bound.comparison->operands[1]);
    const auto [rising, level] = bound.rises ? std::pair{left, right} : std::pair{right, left};
    return is_lower ? !(rising >= level) : rising <= level;
  });
  if (is_lower) return at_time_ == nodes.size() ? database_.node_count() : nodes[at_time_];
  return at_time_ == 0 ? -1 : std::int64_t{nodes[at_time_ - 1]};
}

void StretchFinder::add_stretch(Index first_timeline, Index last_timeline) {
  bindings_.count_try();
  const auto tightest = [&](const Fence& fence, bool is_lower) {
    std::int64_t limit = is_lower ? database_.first_node(first_timeline)
                                  : std::int64_t{database_.first_node(last_timeline + 1)} - 1;
    const auto tighten = [&](std::int64_t node) {
      limit = is_lower ? std::max(limit, node) : std::min(limit, node);
    };
    for (const Index node : fence.nodes) tighten(bindings_.at(node));
    for (const TimeBound& bound : fence.times) tighten(limit_of(bound, first_timeline, is_lower));
    return limit;
  };
  const PointRange made{tightest(join_.before_start, true), tightest(join_.after_start, false),
                        tightest(join_.before_end, true), tightest(join_.after_end, false)};
  if (made.first_start <= made.last_start && made.first_end <= made.last_end)
    stretches_.push_back(made);
}

std::span<const Index> StretchFinder::candidates(const PointRange& stretch) {
  // So few are tried sooner than an index is asked.
  constexpr std::size_t few = 16;
  if (join_.has_subject) return found_ = {bindings_.at(join_.atom->subject)};
  const auto in_range = [](const ArcLists& lists, std::int64_t first, std::int64_t last) {
    return lists.between(static_cast<Index>(first), static_cast<Index>(last));
  };
  const auto starting = in_range(database_.by_start(), stretch.first_start, stretch.last_start);
  const auto ending = in_range(database_.by_end(), stretch.first_end, stretch.last_end);
  std::span<const Index> best = ending.size() < starting.size() ? ending : starting;
  if (best.size() <= few) return best;

  const auto narrow = [&](const ArcLists& lists, const Formula* key, Part& last) {
    if (key == nullptr) return none;
    const auto value = static_cast<Index>(bindings_.value(*key));
    const std::span<const Index> list = lists[value];
    last.begin = seek_value(list, std::min(last.begin, list.size()), starting.front());
    last.end = seek_value(list, std::min(last.end, list.size()), starting.back() + 1);
    const std::span part = list.subspan(last.begin, last.end - last.begin);
    if (part.size() < best.size()) best = part;
    return value;
  };
  const Index type = narrow(database_.by_type(), join_.type, at_type_);
  narrow(database_.by_text(), join_.text, at_text_);
  const bool reaches_far = stretch.first_end > stretch.first_start;
  if (best.size() <= few || !reaches_far) return best;
  const std::span<const Index> reaching = search_intervals(stretch, type);
  return reaching.size() < best.size() ? reaching : best;
}

/// The arcs that start by the last start and end from the first end on.
std::span<const Index> StretchFinder::search_intervals(const PointRange& stretch, Index type) {
  const Index timeline = database_.timeline_of(static_cast<Index>(stretch.first_end));
  const TierIndex& index = database_.tier_index(timeline);
  if (std::exchange(searched_, timeline) != timeline) {
    const Store& store = Access::store(index.document);
    searches_.clear();
    rows_.clear();
    for (const Hierarchy& each : store.hierarchies()) {
      rows_.push_back(between(store.name_index().elements(), each.first_row + 1, each.end_row));
      // The name's own list has the starts and ends beside it.
      if (Nodes& rows = rows_.back(); !rows.empty())
        rows = store.name_index().named(store.nodes().label[rows.front()].name());
      searches_.emplace_back(store,
                             ExtentList{store, static_cast<SetId>(searches_.size()), rows_.back()});
    }
  }
  const auto offset = [&](std::int64_t node) {
    return static_cast<Offset>(node - database_.first_node(timeline) + 1);
  };
  const Offset start = offset(stretch.last_start);
  const Offset end = offset(stretch.first_end);
  const bool must_cover = start < end;
  const Extent range{no_node, must_cover ? start : end - 1, must_cover ? end : start + 1, no_file,
                     nullptr};
  found_.clear();
  for (std::size_t layer = 0; layer < searches_.size(); ++layer) {
    if (rows_[layer].empty() || (type != none && index.layers[layer].type != type)) continue;
    reached_.clear();
    searches_[layer].find(range, relations_of(must_cover ? Axis::xancestor : Axis::intersecting),
                          no_limit, reached_);
    for (const Reached::Run& run : reached_.runs) {
      const auto first = index.layers[layer].arcs.begin() + (run.ids.data() - rows_[layer].data());
      found_.insert(found_.end(), first, first + std::ssize(run.ids));
    }
  }
  return found_;
}

}  // namespace goddag::detail::annotation
