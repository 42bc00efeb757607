#include "edition/range_file.hpp"

#include "edition/text/spacing.hpp"
#include "parsers/align_tags.hpp"
#include "parsers/text_window.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace goddag::detail {

namespace {

/// From a snapshot, plain text comes with its layer element and its text node as spans.
bool has_no_markup(const Ranges& ranges) {
  return std::ranges::all_of(ranges.layers, [](const Layer& layer) {
    const auto elements = std::ranges::count_if(
        layer.spans, [](const Span& span) { return span.role != Role::shared_text; });
    return layer.hierarchy.is_layer && elements == (layer.has_document_element ? 1 : 0);
  });
}

}  // namespace

RangeFile::RangeFile(Ranges ranges, FileId& next_file, const LoadOptions& options)
    : ranges_{std::move(ranges)}, is_plain_text_{has_no_markup(ranges_)} {
  if (is_plain_text_ && options.dehyphenate) edit(join_at_line_ends(text()), view(ranges_.text));
  if (is_plain_text_ && options.spacing) edit(space_words(text()), view(ranges_.text));
  size_ = static_cast<Offset>(text().size());
  std::map<FileId, FileId> numbers{{no_file, no_file}};
  for (Layer& layer : ranges_.layers) {
    const auto [entry, added] = numbers.emplace(layer.hierarchy.file, next_file);
    next_file += added ? 1 : 0;
    layer.hierarchy.file = entry->second;
    if (edited_.is_unchanged()) continue;
    layer.spans.clear();
    layer.has_document_element = false;
  }
}

Place RangeFile::place_of(Offset offset) const {
  offset = edited_.offset_as_read(offset);
  const auto& text_origins = ranges_.text_origins;
  const auto next = std::ranges::upper_bound(text_origins, offset, {}, &Ranges::TextOrigin::offset);
  if (next == text_origins.begin()) return {ranges_.path, 1, 1};
  const auto& [start, origin] = *std::prev(next);
  return place_after({ranges_.text_path, origin.line, origin.column},
                     view(ranges_.text).substr(start, offset - start));
}

std::optional<Offset> RangeFile::align(std::span<const Difference> differences) {
  constexpr std::uint32_t closed = std::numeric_limits<std::uint32_t>::max();
  align_joins(differences);
  std::optional<Offset> displaced;
  for (Layer& layer : ranges_.layers) {
    // Depths as in a tree that was read: text belongs only within the document element.
    const std::uint32_t top = layer.has_document_element ? closed - 1 : 0;
    std::vector<Offset> offsets{0};
    std::vector<std::uint32_t> depths{top};
    std::size_t asides = 0;
    walk_spans(
        layer.spans,
        [&](const Span& span) {
          asides += is_closed(span.role) ? 1 : 0;
          offsets.push_back(span.start.offset);
          depths.push_back(asides > 0 ? closed : span.depth + 1);
        },
        [&](const Span& span) {
          asides -= is_closed(span.role) ? 1 : 0;
          offsets.push_back(span.end.offset);
          depths.push_back(asides > 0 ? closed : span.depth == 0 ? top : span.depth);
        });
    offsets.push_back(size_);
    depths.push_back(closed);
    if (const auto first = align_tags(differences, offsets, depths); !displaced) displaced = first;
    auto next = offsets.begin();
    walk_spans(
        layer.spans, [&](Span& span) { span.start.offset = *++next; },
        [&](Span& span) { span.end.offset = *++next; });
  }
  return displaced;
}

void RangeFile::add_to(Assembly& assembly) {
  const auto size = static_cast<Offset>(assembly.text().size());
  for (const Layer& layer : ranges_.layers) {
    assembly.add(layer.hierarchy, write_layer(layer, ranges_.markers, size));
  }
}

}  // namespace goddag::detail
