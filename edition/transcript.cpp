#include "edition/transcript.hpp"

#include "edition/instructions.hpp"
#include "edition/markup.hpp"
#include "edition/rewrite.hpp"
#include "edition/text/spacing.hpp"
#include "parsers/align_tags.hpp"
#include "parsers/text_window.hpp"

#include <algorithm>
#include <limits>

namespace goddag::detail {
namespace {

/// How deep the place after each tag lies. Places where no text belongs count as the deepest.
Column<std::uint32_t> depths_after_tags(const Transcript& file) {
  constexpr std::uint32_t closed = std::numeric_limits<std::uint32_t>::max();
  // Needed only if the document element itself is set aside.
  constexpr std::uint32_t top_level = closed - 1;
  const NodeTable& nodes = file.nodes();
  Column<std::uint32_t> depths;
  depths.reserve(std::size_t{2} * nodes.size());
  std::uint32_t depth = 0;
  const auto depth_within = [&](NodeId row) {
    if (row == root_id || row == no_node) return top_level;
    const Label label = nodes.label[row];
    return file.policy().keeps(row) && (label.is_element() || label.is_text()) ? depth : closed;
  };
  walk(
      nodes,
      [&](NodeId row) {
        if (nodes.label[row].is_element()) ++depth;
        depths.push_back(depth_within(row));
      },
      [&](NodeId row) {
        if (nodes.label[row].is_element()) --depth;
        depths.push_back(depth_within(nodes.parent[row]));
      });
  return depths;
}

}  // namespace

Transcript::Transcript(ParsedFile file, FileId id, const LoadOptions& options)
    : source_{std::move(file), options.namespaces},
      id_{id},
      policy_{choose_policy(source_, options)} {
  edit({std::move(policy_.edits)}, source_.text());
  // An export that marks what is set aside has joined all that is to be joined.
  const bool lifting_joins =
      options.lift && !instruction::is_given(nodes(), instruction::marked_asides);
  const Joining joining{lifting_joins, options.spacing, options.dehyphenate};
  const bool joins_words = may_have_divided_words(nodes(), joining);
  if (joins_words || !is_as_read()) source_.give_ticks();
  if (joins_words) edit(join_divided_words(*this, joining), source_.text());
  if (options.spacing) edit(space_words(*this), source_.text());
}

Layer Transcript::blank_layer(Derivation derivation, std::string name,
                              std::string_view markers) const {
  Layer layer{source_.describe(id_)};
  layer.hierarchy.unexpanded = nullptr;
  layer.hierarchy.name = std::move(name);
  layer.hierarchy.is_layer = true;
  layer.hierarchy.medium = Medium::derived;
  layer.hierarchy.derivation = derivation;
  layer.hierarchy.provenance = std::string{"lifted from "}.append(markers);
  return layer;
}

void Transcript::move_out(NodeId marker) {
  policy_.treatments.resize(nodes().size(), Treatment::kept);
  std::fill(policy_.treatments.begin() + marker, policy_.treatments.begin() + nodes().after[marker],
            Treatment::dropped);
}

std::optional<Offset> Transcript::align(std::span<const Difference> differences) {
  source_.give_ticks();
  align_joins(differences);
  differences_.assign(differences.begin(), differences.end());
  const NodeTable& table = nodes();
  Offset offset = 0;
  const auto add_tag = [&](NodeId row, const Column<Offset>& side, const Column<Tick>& ticks) {
    if (!table.label[row].is_attribute()) offset = edited_.offset_of({side[row], ticks[row]});
    aligned_.push_back(offset);
  };
  walk(
      table, [&](NodeId row) { add_tag(row, table.start, table.open); },
      [&](NodeId row) { add_tag(row, table.end, table.close); });
  return align_tags(differences, aligned_, depths_after_tags(*this));
}

Point Transcript::within(NodeId text, Offset as_read) const {
  const Tick tick = nodes().open[text] + 1;
  const Offset own = edited_.offset_of({as_read, tick});
  if (!is_aligned()) return {own, tick};
  const auto size = static_cast<Offset>(this->text().size());
  return {std::clamp(aligned_offsets(differences_, {own}, size).front(), start(text).offset,
                     end(text).offset),
          tick};
}

void Transcript::add_to(Assembly& assembly) {
  Hierarchy hierarchy = source_.describe(id_);
  // Each insertion may need a text node, and alignment may put text before any tag.
  const std::size_t more_rows =
      is_aligned() ? std::size_t{2} * nodes().size() : edited_.count_insertions();
  NodeTable larger;
  NodeTable& table = more_rows > 0 ? larger : source_.tree().nodes;
  if (more_rows > 0) {
    larger.resize(nodes().size() + more_rows);
    larger.names = nodes().names;
    larger.values = nodes().values;
  }
  if (!is_as_read()) {
    hierarchy.undo_log = std::make_shared<const UndoLog>(rewrite(*this, assembly.text(), table));
  }
  assembly.add(std::move(hierarchy), std::move(table));
}

bool Transcript::lies_in_header(Offset offset) const {
  return nearest_ancestor(nodes(), row_at(offset), {"teiHeader"}) != no_node;
}

Text Transcript::release_text() {
  if (!edited_.is_unchanged()) return edited_.release();
  return is_as_read() ? std::move(source_.tree().text) : Text{source_.tree().text};
}

NodeId Transcript::row_at(Offset offset) const {
  const Offset as_read = edited_.offset_as_read(offset);
  for (NodeId row = 0; row < nodes().size(); ++row) {
    if (nodes().label[row].is_text() && nodes().end[row] > as_read) return row;
  }
  return document_element(nodes());
}

// Only the start of a text node is on record. From there this counts the characters that were read,
// so a reference among them counts as its value.
Place Transcript::place_of(Offset offset) const {
  const Offset past_end = offset == text().size() ? 1 : 0;
  const NodeId row = text().empty() ? document_element(nodes()) : row_at(offset - past_end);
  if (!nodes().label[row].is_text()) return source_.place_of(row);
  const Offset target = edited_.offset_as_read(offset - past_end) + past_end;
  const Offset start = nodes().start[row];
  return place_after(source_.place_of(row), source_.text().substr(start, target - start));
}

}  // namespace goddag::detail
