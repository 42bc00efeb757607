#include "edition/text/policy.hpp"

#include "edition/conventions.hpp"
#include "edition/instructions.hpp"
#include "edition/text/apparatus.hpp"
#include "edition/text/choices.hpp"
#include "edition/text/marking.hpp"
#include "edition/text/paratext.hpp"
#include "edition/text/revisions.hpp"
#include "goddag/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

void set_marked_aside(Marking& marking) {
  const NodeTable& nodes = marking.nodes;
  for (NodeId row = root_id + 1; row < nodes.size(); ++row) {
    const Label label = nodes.label[row];
    if ((label.is_element() || label.is_text()) &&
        nodes.label[row - 1].kind() == NodeKind::processing_instruction &&
        nodes.name(row - 1).qualified == instruction::aside) {
      marking.set_aside(row);
    }
  }
}

/// The elements that the queries select, in order.
NodeVector selected_by(const std::vector<Query>& queries, std::string_view option,
                       FileAsRead& file) {
  NodeVector rows;
  for (const Query& query : queries) {
    const NodeVector more = file.select(query);
    rows.insert(rows.end(), more.begin(), more.end());
    if (!more.empty()) continue;
    file.warn({Place{file.path()},
               fmt::format("{} {} selects no element", option, in_quotes(query.expression()))});
  }
  std::ranges::sort(rows);
  return rows;
}

/// The rows that lie in none of these elements, which are in order.
std::vector<RowRange> rows_outside(const NodeVector& elements, const NodeTable& nodes) {
  std::vector<RowRange> outside;
  NodeId first = root_id;
  for (const NodeId element : elements) {
    if (element < first) continue;
    outside.push_back({first, element});
    first = nodes.after[element];
  }
  outside.push_back({first, nodes.size()});
  return outside;
}

}  // namespace

ElementSet headers_in(const NodeTable& nodes) {
  return {nodes, {"teiHeader", "facsimile", "standOff", "header"}};
}

// The order matters where a rule asks what is left: an edition's div must have text, and a reading
// that moves to its lemma takes along only what the other rules keep of it.
Policy choose_policy(FileAsRead& file, const LoadOptions& options) {
  Marking marking{file};
  const NodeTable& nodes = file.nodes();
  const Conventions conventions = conventions_named(options.conventions);
  const auto set_aside = [&](const NodeVector& rows) {
    for (const NodeId row : rows) marking.set_aside(row);
  };
  if (options.lift && instruction::is_given(nodes, instruction::marked_asides)) {
    set_marked_aside(marking);
  } else if (options.lift) {
    set_aside(headers_in(nodes).rows(nodes));
  }
  set_aside(marking.named(options.aside));
  set_aside(selected_by(options.aside_paths, flag::aside_path, file));
  mark_paratext(marking, conventions);
  const bool reads_apparatus = options.reading != Reading::all || !options.witness.empty();
  if (reads_apparatus) mark_choices(marking, options.reading);
  mark_revised_elements(marking, options.revision);
  Apparatus apparatus{marking, without_hash(options.witness)};
  if (reads_apparatus) apparatus.choose_readings();
  if (conventions.one_edition && options.base.empty()) keep_one_edition(marking, options.reading);
  strike_spans(marking, options.revision, options.aside);
  if (!options.base.empty()) {
    for (const RowRange rows : rows_outside(selected_by(options.base, flag::base, file), nodes))
      marking.set_text_aside(rows);
  }
  if (!options.witness.empty()) apparatus.apply_witness();
  return std::move(marking).finish();
}

}  // namespace goddag::detail
