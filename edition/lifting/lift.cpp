#include "edition/lifting/lift.hpp"

#include "edition/instructions.hpp"
#include "edition/lifting/breaks.hpp"
#include "edition/lifting/fragments.hpp"
#include "edition/lifting/pairs.hpp"
#include "edition/lifting/pointers.hpp"
#include "edition/lifting/rules.hpp"
#include "goddag/flags.hpp"
#include "parsers/xinclude.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

/// A footnote that runs over has its own break, at a place where the page of the text does not end.
void warn_of_pages_in_notes(Lifting& lifting) {
  const NodeTable& nodes = lifting.nodes;
  NodeVector notes = ElementSet{nodes, {"note"}}.rows(nodes);
  std::erase_if(notes, [&](NodeId note) { return is_inline_note(nodes, note); });
  if (notes.empty()) return;
  const std::string fault =
      fmt::format("lies in a note, and starts a page there; {} note leaves it out", flag::aside);
  auto note = notes.begin();
  for (const NodeId row : ElementSet{nodes, {"pb"}}.rows(nodes)) {
    while (note != notes.end() && nodes.after[*note] <= row) ++note;
    if (note != notes.end() && *note < row && lifting.file.policy().keeps(row))
      lifting.source.warn(row, "n", fault);
  }
}

void warn_of_includes(Lifting& lifting) {
  for (const NodeId row : includes_in(lifting.nodes)) {
    if (nearest_ancestor(lifting.nodes, row, {"teiHeader", "header"}) != no_node) continue;
    lifting.source.warn(
        row, "href",
        fmt::format("is not followed, so what it stands for is missing; see {}", flag::xinclude));
  }
}

void lift_built_in_kinds(Lifting& lifting, const std::vector<std::string>& lines_end_at) {
  const bool only_pairs = instruction::is_given(lifting.nodes, instruction::only_pairs);
  const bool only_fragments = instruction::is_given(lifting.nodes, instruction::only_fragments);
  SpanKinds kinds{lifting};
  if (only_pairs || only_fragments) {
    if (!only_fragments) lift_pairs(lifting, kinds);
  } else {
    const Milestones milestones{lifting.source};
    lifting.layers = lift_breaks(lifting, milestones, lines_end_at);
    if (!lifting.layers.empty()) warn_of_pages_in_notes(lifting);
    lift_pairs(lifting, kinds);
    lift_unended_verses(lifting, kinds);
    lift_pointers(lifting, milestones, kinds);
  }
  std::move(kinds).add_layers();
  if (!only_pairs) lift_wholes(lifting);
  warn_of_includes(lifting);
}

}  // namespace

std::vector<Layer> lift(Transcript& file, std::string_view shared_text, const LoadOptions& options,
                        std::vector<bool>& rules_used) {
  file.source().give_ticks();
  const Conventions conventions = conventions_named(options.conventions);
  Lifting lifting{file, shared_text, conventions};
  if (options.lift) lift_built_in_kinds(lifting, options.lines_end_at);
  for (std::size_t index = 0; index < options.spans.size(); ++index) {
    if (lift_by_rule(lifting, options.spans[index])) rules_used[index] = true;
  }
  return std::move(lifting.layers);
}

}  // namespace goddag::detail
