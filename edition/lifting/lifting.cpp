#include "edition/lifting/lifting.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

namespace goddag::detail {
namespace {

/// Whether an element can follow those of a layer, which end no later in the text than it starts.
/// Where only their tags cross, and none is empty, the earlier are made to end at its start tag.
bool make_room(std::vector<Span>& spans, const Lifted& next) {
  const auto last =
      std::find_if(spans.rbegin(), spans.rend(), [](const Span& span) { return span.depth == 0; })
          .base() -
      1;
  const Tick tick = next.start.tick;
  if (last->end.tick <= tick) return true;
  if (last->start.offset == last->end.offset || next.start.offset == next.end.offset ||
      spans.back().start.tick >= tick) {
    return false;
  }
  for (Span& span : std::span{last, spans.end()}) span.end.tick = std::min(span.end.tick, tick);
  return true;
}

std::pair<Offset, Tick> order_of(Point point) {
  return {point.offset, point.tick};
}

/// Outer before inner.
template <typename Range>
void sort_by_starts(std::vector<Range>& ranges) {
  std::ranges::stable_sort(ranges, {}, [](const Range& each) {
    return std::tuple{each.start.offset, each.start.tick, ~each.end.offset, ~each.end.tick};
  });
}

/// Ticks cannot order two points in one text node, nor give an element that starts and ends at one
/// tag a place of its own.
bool fits_ticks(const Lifted& element) {
  const auto fits = [](const auto& each) {
    return !is_amid_text(each.start) && !is_amid_text(each.end) && each.start.tick < each.end.tick;
  };
  return fits(element) && std::ranges::all_of(element.parts, fits);
}

void append_to(Layer& layer, const Lifted& element) {
  layer.spans.push_back({element.start, element.end, element.marker});
  std::vector<Point> open;
  for (const auto& [start, end, row] : element.parts) {
    while (!open.empty() && order_of(open.back()) <= order_of(start)) open.pop_back();
    // Only ranges of characters can cross. The later one then ends with the earlier.
    open.push_back(open.empty() ? end : std::ranges::min(end, open.back(), {}, order_of));
    layer.spans.push_back(
        {start, open.back(), row, Role::part, static_cast<std::uint32_t>(open.size())});
  }
}

}  // namespace

Lifted Lifting::over(std::vector<PointRange> parts, NodeId marker) {
  sort_by_starts(parts);
  const Point end =
      std::ranges::max(parts, {}, [](const PointRange& each) { return order_of(each.end); }).end;
  return {parts.front().start, end, marker, std::move(parts)};
}

void Lifting::add_layers(Layer blank, std::vector<Lifted> elements) {
  sort_by_starts(elements);
  if (!std::ranges::all_of(elements, fits_ticks)) {
    blank.has_ticks = false;
    blank.hierarchy.file = no_file;
  }
  // The layers whose last element has ended, and the others by where theirs does.
  std::set<std::size_t> free;
  using Busy = std::pair<Offset, std::size_t>;
  std::priority_queue<Busy, std::vector<Busy>, std::greater<>> busy;
  for (const Lifted& element : elements) {
    for (; !busy.empty() && busy.top().first <= element.start.offset; busy.pop()) {
      free.insert(busy.top().second);
    }
    const auto found = std::ranges::find_if(free, [&](std::size_t layer) {
      return !blank.has_ticks || make_room(layers[layer].spans, element);
    });
    const std::size_t layer = found == free.end() ? layers.size() : *found;
    check_room_for(blank.hierarchy.name, file.path(), layer);
    if (layer == layers.size()) layers.push_back(blank);
    free.erase(layer);
    busy.emplace(element.end.offset, layer);
    append_to(layers[layer], element);
  }
}

}  // namespace goddag::detail
