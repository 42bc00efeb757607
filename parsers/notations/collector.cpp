#include "parsers/notations/collector.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace goddag::detail {
namespace {

template <typename Visit>
void for_each_piece(std::vector<LooseRange>& ranges, Visit visit) {
  for (LooseRange& range : ranges) {
    for (auto& [start, end] : range.pieces) visit(start, end);
  }
}

std::string attribute_name(std::string_view name) {
  if (name.starts_with("xml:")) return "xml:" + as_ncname(name.substr(4));
  return name == "xmlns" ? "_xmlns" : as_ncname(name);
}

}  // namespace

Collector::Collector(Input& input, const Limits& limits)
    : input_{input}, limits_{limits}, result_{input.path(), input.path()} {}

void Collector::add_text(std::string_view text, Origin origin) {
  if (text.empty()) return;
  // Ticks are offsets plus a count of tags.
  if (result_.text.size() + text.size() > max_offset / 2) {
    throw LimitError{"the text is longer than the limit of 2 GiB", {input_.path()}};
  }
  result_.text_origins.push_back({static_cast<Offset>(result_.text.size()), origin});
  result_.text.append(text);
}

Collector::Index Collector::add(std::string_view name, Origin origin) {
  ranges_.push_back({as_ncname(name), origin});
  return ranges_.size() - 1;
}

void Collector::add_attribute(Index range, std::string_view name, std::string value) {
  LooseRange& to = ranges_[range];
  if (to.attributes.size() == limits_.attributes) {
    throw LimitError{
        "a range has more attributes than the limit of " + std::to_string(limits_.attributes),
        {input_.path(), to.origin.line, to.origin.column}};
  }
  to.attributes.push_back({attribute_name(name), std::move(value)});
}

void Collector::start_piece(Index range) {
  const Point here{static_cast<Offset>(result_.text.size()), tags_++};
  ranges_[range].pieces.push_back({here, here});
}

void Collector::end_piece(Index range) {
  ranges_[range].pieces.back().end = {static_cast<Offset>(result_.text.size()), tags_++};
}

void Collector::add_piece(Index range, Slice piece) {
  has_tags_ = false;
  ranges_[range].pieces.push_back({{piece.start, 0}, {piece.end, 0}});
}

// At one offset come first the ends, then what is empty, then the starts.
void Collector::order_tags_by_offsets() {
  std::vector<std::pair<int, Point*>> tags;
  for_each_piece(ranges_, [&](Point& start, Point& end) {
    const bool empty = start.offset == end.offset;
    tags.insert(tags.end(), {{empty ? 1 : 2, &start}, {empty ? 1 : 0, &end}});
  });
  std::ranges::stable_sort(tags, {}, [](auto tag) {
    return std::pair{tag.second->offset, tag.first};
  });
  for (const auto& [phase, point] : tags) point->tick = tags_++;
}

// An empty piece takes up one tick and a byte another. So the order of tags at one offset matters
// only where something empty lies between them, and ranges nest by ticks as they do by offsets.
void Collector::assign_ticks() {
  std::vector<Tick> empties_before(tags_ + 1);
  for_each_piece(ranges_, [&](Point& start, Point& end) {
    if (start.offset == end.offset) empties_before[start.tick + 1] = 1;
  });
  std::partial_sum(empties_before.begin(), empties_before.end(), empties_before.begin());
  for_each_piece(ranges_, [&](Point& start, Point& end) {
    for (Point* point : {&start, &end})
      point->tick = 1 + point->offset + empties_before[point->tick];
  });
}

NodeVector Collector::write_markers() {
  TreeBuilder markers;
  NodeVector rows;
  for (LooseRange& range : ranges_) {
    rows.push_back(markers.rows());
    markers.open(markers.name(NodeKind::element, range.name), range.origin);
    std::unordered_map<std::string, unsigned> taken;
    for (const auto& [wanted, value] : std::exchange(range.attributes, {})) {
      std::string name = wanted;
      while (!taken.emplace(name, 1).second) name = wanted + '.' + std::to_string(++taken[wanted]);
      markers.attribute(
          markers.name(NodeKind::attribute, name, name.starts_with("xml:") ? xml_namespace : ""),
          value, name == "xml:id" || name == "id");
    }
    markers.close();
  }
  result_.markers = std::move(markers).finish().nodes;
  return rows;
}

std::vector<std::vector<Span>> Collector::sort(const NodeVector& markers) {
  if (!has_tags_) order_tags_by_offsets();
  assign_ticks();
  return sort_into_layers(ranges_, markers, input_.path(), limits_);
}

Ranges Collector::finish() && {
  const Hierarchy hierarchy{.name = input_.hierarchy(),
                            .path = input_.path(),
                            .file = has_tags_ ? 0 : no_file,
                            .is_layer = true};
  for (std::vector<Span>& spans : sort(write_markers())) {
    result_.layers.push_back(
        {.hierarchy = hierarchy, .spans = std::move(spans), .has_ticks = has_tags_});
  }
  result_.warnings = std::move(input_.warnings());
  return std::move(result_);
}

std::optional<Collector::Index> OpenRanges::pop(const std::string& key) {
  const auto found = open_.find(key);
  if (found == open_.end()) return std::nullopt;
  const Collector::Index range = found->second.back();
  found->second.pop_back();
  if (found->second.empty()) open_.erase(found);
  return range;
}

std::optional<Collector::Index> OpenRanges::earliest() const {
  std::optional<Collector::Index> first;
  for (const auto& [key, ranges] : open_) first = std::min(first.value_or(ranges[0]), ranges[0]);
  return first;
}

}  // namespace goddag::detail
