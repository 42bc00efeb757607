#include "edition/lifting/span_kinds.hpp"

#include <algorithm>

namespace goddag::detail {

bool SpanKinds::move_if_childless(NodeId marker) {
  const bool moves =
      !lifting_.nodes.has_children(marker) && lifting_.nodes.parent[marker] != root_id;
  if (moves) lifting_.file.move_out(marker);
  return moves;
}

void SpanKinds::add(Lifted span, NodeId end_marker) {
  if (end_marker == no_node) end_marker = span.marker;
  const bool start_moves = move_if_childless(span.marker);
  if (move_if_childless(end_marker) && start_moves)
    lifting_.file.note_span({span.start, span.end, span.marker, end_marker});
  Kind& kind = kinds_[lifting_.nodes.name(span.marker).local()];
  kind.first_marker = std::min(kind.first_marker, span.marker);
  kind.spans.push_back(std::move(span));
}

void SpanKinds::add_layers() && {
  std::map<NodeId, std::string_view> in_order;
  for (const auto& [name, kind] : kinds_) in_order.emplace(kind.first_marker, name);
  for (const auto& [marker, name] : in_order) {
    lifting_.add_layers(
        lifting_.file.blank_layer(Derivation::spans, std::string{name} + "-spans", name),
        std::move(kinds_[name].spans));
  }
}

}  // namespace goddag::detail
