// Cutting the second chapter out of
//
//     <chapter>Then: <q sID="a"/>Sow.</chapter><chapter>Reap.<q eID="a"/> They left.</chapter>
//
// puts the end marker back where it stood, and a copy of the start marker at the piece's edge:
//
//     <chapter><q sID="a"/>Reap.<q eID="a"/> They left.</chapter>
//
// Where a pointer's target is cut off, an anchor at the edge takes its id. The cost is that of the
// piece and of the spans that it touches.
#include "writers/piece.hpp"

#include "edition/markup.hpp"
#include "goddag/order.hpp"
#include "goddag/undo_log.hpp"
#include "writers/xml.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace goddag::detail {
namespace {

class PieceWriter {
 public:
  PieceWriter(Sink& out, const Store& store, const Piece& piece)
      : store_{store},
        nodes_{store.nodes()},
        piece_{piece},
        hierarchy_{store.hierarchies()[store.set_of(piece.rows.front())]},
        tree_{out, nodes_, store.text()} {}

  void run() {
    if (hierarchy_.undo_log && nodes_.label[piece_.rows.front()].is_element()) {
      originals_ = &hierarchy_.undo_log->originals;
      all_markers_ = hierarchy_.undo_log->markers;
      replaced_ = hierarchy_.undo_log->replaced;
      find_markers();
      complete_cut_spans(hierarchy_.undo_log->spans);
    }
    for (const NodeId row : piece_.rows) {
      if (!std::ranges::binary_search(replaced_, row - hierarchy_.first_row + 1)) write_row(row);
      const NodeId header = piece_.with_header ? header_of(nodes_, row) : no_node;
      if (header != no_node && !std::ranges::binary_search(piece_.rows, header))
        tree_.add_subtree(header);
    }
    write_markers_up_to({max_offset, last_tick});
    if (!at_start_.empty() || !at_end_.empty())
      tree_.close_while(
          [&](NodeId row) { return row != piece_.rows.front() && !reaches_end(row); });
    write_start_edge();
    for (const EdgeMarker& marker : at_end_) write_at_edge(marker);
    tree_.finish();
  }

 private:
  /// A copy of a marker, or with an id an anchor in its namespace.
  struct EdgeMarker {
    NodeId original;
    std::string_view anchor_id = {};
  };

  bool is_before(Offset offset, Tick tick) const {
    return piece_.ticks ? tick < piece_.ticks->first : offset <= piece_.range.start;
  }
  bool is_after(Offset offset, Tick tick) const {
    return piece_.ticks ? tick >= piece_.ticks->second : offset >= piece_.range.end;
  }
  bool holds(const MovedMarker& marker) const {
    return !is_before(marker.offset, marker.tick) && !is_after(marker.offset, marker.tick);
  }

  void find_markers() {
    const auto first = std::ranges::partition_point(
        all_markers_, [&](const MovedMarker& each) { return is_before(each.offset, each.tick); });
    markers_ = {first, std::find_if_not(first, all_markers_.end(),
                                        [&](const MovedMarker& each) { return holds(each); })};
  }

  void complete_cut_spans(std::span<const MarkedSpan> spans) {
    auto left = static_cast<std::size_t>(
        std::ranges::partition_point(
            spans, [&](const MarkedSpan& each) { return !is_after(each.range.start, each.open); }) -
        spans.begin());
    while (left > 0) {
      const MarkedSpan& span = spans[left - 1];
      // It closes at the tick after its last tag.
      if (!is_before(span.range.end, span.close - 1)) {
        complete(span);
        --left;
      } else {
        left = span.back_to_later_close == 0 ? 0 : left - span.back_to_later_close;
      }
    }
    // They were met from the innermost outwards.
    std::ranges::reverse(at_start_);
  }

  void complete(const MarkedSpan& span) {
    const MovedMarker& first = all_markers_[span.first_marker];
    const MovedMarker& last = all_markers_[span.last_marker];
    const bool cuts_start = is_before(span.range.start, span.open);
    const bool cuts_end = is_after(span.range.end, span.close - 1);
    const bool ends_within = first.tick == span.open && !cuts_end;
    if (!piece_.marks_surrounding_spans && !holds(first) && !holds(last) && !ends_within) return;
    if (&first != &last) {
      if (!holds(last)) at_end_.push_back({last.original});
    } else if (!supply_targets(first.original, cuts_start, cuts_end)) {
      return;
    }
    if (!holds(first)) at_start_.push_back({first.original});
  }

  /// Returns false if the pointers of this marker cannot be made to work within the piece.
  bool supply_targets(NodeId marker, bool cuts_start, bool cuts_end) {
    bool works = true;
    const auto supply = [&](std::string_view attribute, bool is_cut,
                            std::vector<EdgeMarker>& edge) {
      const std::string_view id = without_hash(attribute_of(*originals_, marker, attribute));
      if (id.empty() || ids().contains(id)) return;
      works = works && is_cut && is_ncname(id);
      if (!works) return;
      edge.push_back({marker, id});
      ids().insert(id);
    };
    if (has_attribute(*originals_, marker, "spanTo")) {
      supply("spanTo", cuts_end, at_end_);
      const std::string_view target = without_hash(attribute_of(*originals_, marker, "spanTo"));
      span_ends_.insert(target);
      works = works && target != id_of(nodes_, piece_.rows.front());
    } else if (has_attribute(*originals_, marker, "from")) {
      supply("from", cuts_start, at_start_);
      supply("to", cuts_end, at_end_);
    } else if (has_attribute(*originals_, marker, "targetEnd")) {
      supply("target", cuts_start, at_start_);
      supply("targetEnd", cuts_end, at_end_);
    } else {
      works = shorten_list(marker);
    }
    return works;
  }

  /// Leaves in a list of targets only those that are in the piece. Returns false if none is.
  bool shorten_list(NodeId marker) {
    NodeId attribute = originals_->find_attribute(marker, "target");
    if (attribute == no_node) attribute = originals_->find_attribute(marker, "corresp");
    if (attribute == no_node) return true;
    std::string kept;
    bool is_whole = true;
    for_each_token(originals_->attribute_value(attribute), [&](std::string_view pointer) {
      if (!ids().contains(without_hash(pointer))) return void(is_whole = false);
      kept.append(kept.empty() ? "" : " ").append(pointer);
    });
    if (!is_whole && !kept.empty()) shortened_[attribute] = kept;
    return !kept.empty();
  }

  /// Those of the piece's elements and markers, and of the anchors that have been added.
  std::set<std::string_view>& ids() {
    if (ids_) return *ids_;
    ids_.emplace();
    for (const NodeId row : piece_.rows) {
      if (nodes_.label[row].is_element()) ids_->insert(id_of(nodes_, row));
    }
    for (const MovedMarker& marker : markers_) ids_->insert(id_of(*originals_, marker.original));
    return *ids_;
  }

  bool reaches_end(NodeId element) const {
    return nodes_.start[element] < nodes_.end[element] && nodes_.end[element] >= piece_.range.end &&
           (!piece_.ticks || nodes_.close[element] >= piece_.ticks->second);
  }

  /// False for the elements that the piece begins in, unless one is the target of a spanTo, which
  /// must come after its marker.
  bool follows_start_edge(NodeId row) const {
    return nodes_.start[row] == nodes_.end[row] ||
           (piece_.ticks && nodes_.open[row] > piece_.ticks->first) ||
           span_ends_.contains(id_of(nodes_, row));
  }

  void write_row(NodeId row) {
    const Offset start = std::max(nodes_.start[row], piece_.range.start);
    const bool is_empty = nodes_.start[row] == nodes_.end[row];
    if (row == piece_.rows.front() && nodes_.label[row].is_element()) return tree_.add(row);
    if (!nodes_.label[row].is_text() || is_empty) {
      if (!markers_.empty()) write_markers_up_to({start, nodes_.open[row]});
      if (!at_start_.empty() && follows_start_edge(row)) {
        tree_.return_to(nodes_.parent[row]);
        write_start_edge();
      }
      return tree_.add(row);
    }
    // Lifting has merged the text nodes on both sides of a marker.
    const Offset end = std::min(nodes_.end[row], piece_.range.end);
    for (Offset from = start; from < end;) {
      write_markers_up_to({from, last_tick});
      tree_.return_to(nodes_.parent[row]);
      write_start_edge();
      const Offset to = markers_.empty() ? end : std::min(markers_.front().offset, end);
      tree_.add_text(row, store_.text().substr(from, to - from));
      from = to;
    }
  }

  void write_markers_up_to(std::pair<Offset, Tick> point) {
    for (; !markers_.empty() && std::pair{markers_.front().offset, markers_.front().tick} < point;
         markers_ = markers_.subspan(1)) {
      tree_.return_to(markers_.front().parent + hierarchy_.first_row - 1);
      write_start_edge();
      write_marker(markers_.front().original);
    }
  }

  /// Just before the piece's first content, and so within the elements that it begins in.
  void write_start_edge() {
    for (const EdgeMarker& marker : std::exchange(at_start_, {})) write_at_edge(marker);
  }

  void write_at_edge(const EdgeMarker& marker) {
    if (marker.anchor_id.empty()) return write_marker(marker.original);
    const Name& name = originals_->name(marker.original);
    Sink& out = tree_.begin_other_markup();
    out << '<' << name.prefix() << (name.prefix().empty() ? "" : ":") << "anchor";
    if (tree_.uri_bound_to(name.prefix()) != name.uri)
      out << XmlDeclaration{name.prefix(), name.uri};
    out << XmlAttribute{"xml:id", marker.anchor_id} << "/>";
  }

  void write_marker(NodeId marker) {
    const NodeTable& from = *originals_;
    Sink& out = tree_.begin_other_markup();
    out << '<' << from.name(marker).qualified;
    std::set<std::string_view> declared{"xml"};
    for (const Declaration& made : from.declared_on(marker)) {
      declared.insert(from.value(made.prefix));
      out << XmlDeclaration{from.value(made.prefix), from.value(made.uri)};
    }
    // A copy at the edge may have left the scope of the declarations that it relied on.
    for (NodeId row = marker; row < from.after[marker]; ++row) {
      const Name& name = from.name(row);
      if ((row == marker || !name.uri.empty()) && declared.insert(name.prefix()).second &&
          tree_.uri_bound_to(name.prefix()) != name.uri) {
        out << XmlDeclaration{name.prefix(), name.uri};
      }
    }
    for (NodeId row = marker + 1; row < from.after[marker]; ++row) {
      const auto shorter = shortened_.find(row);
      out << XmlAttribute{from.name(row).qualified, shorter == shortened_.end()
                                                        ? from.attribute_value(row)
                                                        : shorter->second};
    }
    out << "/>";
  }

  const Store& store_;
  const NodeTable& nodes_;
  const Piece& piece_;
  const Hierarchy& hierarchy_;
  TreeWriter tree_;
  const NodeTable* originals_ = nullptr;
  Nodes replaced_;
  std::span<const MovedMarker> all_markers_;
  /// Those in the piece that are still to be written.
  std::span<const MovedMarker> markers_;
  std::vector<EdgeMarker> at_start_;
  std::vector<EdgeMarker> at_end_;
  /// By the rows of attributes among the originals.
  std::map<NodeId, std::string> shortened_;
  std::optional<std::set<std::string_view>> ids_;
  /// The targets of spanTo.
  std::set<std::string_view> span_ends_;
};

}  // namespace

NodeId header_of(const NodeTable& nodes, NodeId row) {
  if (!nodes.label[row].is_element() ||
      !is_one_of(nodes.name(row).local(), {"TEI", "TEI.2", "teiCorpus", "osisText"}))
    return no_node;
  for (const NodeId child : child_elements(nodes, row)) {
    if (is_one_of(nodes.name(child).local(), {"teiHeader", "header"})) return child;
  }
  return no_node;
}

void write_piece(Sink& out, const Store& store, const Piece& piece) {
  PieceWriter{out, store, piece}.run();
}

void write_subtree(Sink& out, const Store& store, NodeId row) {
  const NodeTable& nodes = store.nodes();
  if (row == root_id) {
    for (NodeId top = root_id + 1; top < nodes.size(); top = nodes.after[top])
      write_subtree(out, store, top);
    return;
  }
  const Nodes rows = between(store.name_index().content(), row, nodes.after[row]);
  Piece piece{{rows.begin(), rows.end()}, {nodes.start[row], nodes.end[row]}, std::nullopt, false};
  if (!nodes.open.empty()) piece.ticks = {nodes.open[row], nodes.close[row]};
  write_piece(out, store, piece);
}

}  // namespace goddag::detail
