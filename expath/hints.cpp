// Explains an empty result by the names in the query that occur nowhere, or not together, and
// points out steps that are likely to mean something else than was intended.
#include "expath/hints.hpp"

#include "expath/crossing_hints.hpp"
#include "expath/operators/node_test.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace goddag {

using namespace detail;

namespace {

struct Milestone {
  std::string_view lifted;
  std::string_view marker;
  std::string_view option;
};
constexpr std::array<Milestone, 5> milestones{{{"page", "pb", flag::lift},
                                               {"column", "cb", flag::lift},
                                               {"line", "lb", flag::lift},
                                               {"hand", "handShift", flag::edition},
                                               {"gathering", "gb", flag::edition}}};

std::string advice(const TestSyntax& test, std::string_view wanted, NodeKind kind,
                   const Store& store) {
  std::vector<std::string_view> known;
  for (NameId id = 0; id < store.nodes().names.size(); ++id) {
    const Name& name = store.nodes().names[id];
    if (name.kind != kind || store.name_index().count(id) == 0) continue;
    if (name.local() != wanted) {
      known.push_back(name.local());
    } else if (name.uri.empty()) {
      return "; there is one in no namespace, so leave out the prefix";
    } else if (name.uri == xml_namespace) {
      return fmt::format("; did you mean '{}'?", name.qualified);
    } else {
      return fmt::format("; there is one in the namespace {}, which needs {} prefix (see {})",
                         name.uri, test.prefix.empty() ? "a" : "another", flag::ns);
    }
  }
  if (kind != NodeKind::element) return did_you_mean(wanted, known);
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    constexpr std::string_view matches = "matches of ";
    if (hierarchy.name == wanted && hierarchy.provenance.starts_with(matches)) {
      return fmt::format("; {} found nothing for the pattern '{}'", flag::match,
                         hierarchy.provenance.substr(matches.size()));
    }
  }
  const bool lifted = store.has_lifted();
  for (const auto& [element, marker, option] : milestones) {
    if (wanted != element || (lifted && option == flag::lift)) continue;
    if (std::ranges::find(known, marker) != known.end()) {
      return fmt::format("; {} makes them from the '{}' milestones", option, marker);
    }
  }
  if (wanted == "word" || wanted == "sentence") {
    if (store.find_hierarchy(std::string{wanted} + 's') != store.shared_set())
      return "; the text has none";
    return fmt::format("; {} {}s makes them, and so does {}", flag::segment, wanted, flag::edition);
  }
  if (wanted.starts_with("whole-") && !lifted) {
    return fmt::format("; {} makes them from fragments", flag::lift);
  }
  for (const std::string_view type :
       {"leaf", "node", "text", "comment", "processing-instruction"}) {
    if (wanted == type && test.prefix.empty())
      return fmt::format("; the node test is written {}(){}", type, did_you_mean(wanted, known));
  }
  return did_you_mean(wanted, known);
}

void add_hint(std::vector<std::string>& hints, std::string hint) {
  if (std::ranges::find(hints, hint) == hints.end()) hints.push_back(std::move(hint));
}

/// In a regular expression, {1,3} is a range.
std::optional<std::string> doubt_about_counts(const Counts& counts) {
  if (counts.ranges.size() != 2) return std::nullopt;
  const Counts::Range low = counts.ranges[0];
  const Counts::Range high = counts.ranges[1];
  if (low.least != low.most || high.least != high.most || low.most + 1 >= high.least)
    return std::nullopt;
  return fmt::format(
      "{{{0},{1}}} is {0} or {1} moves; write {{{0}..{1}}} for {0} to {1}, or {{{1},{0}}} if just "
      "those two are meant",
      low.least, high.least);
}

}  // namespace

std::vector<std::string> detail::doubts_about(const Query& query) {
  const Program& program = Program::of(query);
  std::vector<std::string> found;
  const auto examine = [&](const StepSyntax& step) {
    if (step.axis != Axis::named && program.options.axes.contains(std::string{axis_of(step)})) {
      add_hint(found, fmt::format("the built-in axis '{}' hides the one that {} defines; give "
                                  "yours another name",
                                  axis_of(step), flag::axis));
    }
    if (!step.repetition) return;
    if (step.test.name == "array" && step.test.offset == step.offset)
      add_hint(found, "array{1, 2} is a step with a where-list here; for an array, write [1, 2]");
    if (auto doubt = doubt_about_counts(step.repetition->counts))
      add_hint(found, std::move(*doubt));
  };
  for_each_step(program.syntax, examine);
  for (const auto& [name, definition] : program.definitions)
    for_each_step(definition->syntax, examine);
  return found;
}

std::vector<std::string> Query::hints(const Document& document) const {
  const Environment environment;
  const Evaluation evaluation{*program_, Access::store(document), environment};
  std::vector<std::string> found = doubts_about(*this);
  // The names may be meant for another document.
  if (program_->findings.has_other_documents) return found;
  for_each_step(program_->syntax, [&](const StepSyntax& step) {
    const NodeKind kind = principal_kind(step.axis);
    if (step.test.kind != TestSyntax::Kind::name || !step.test.name ||
        kind == NodeKind::namespace_node ||
        NodeTest{step.test, kind, evaluation}.has_candidates()) {
      return;
    }
    add_hint(found, fmt::format("no {} is named '{}'{}", to_string(kind), to_string(step.test),
                                advice(step.test, *step.test.name, kind, evaluation.store)));
  });
  if (auto hint = hint_at_crossing(evaluation)) found.push_back(std::move(*hint));
  return found;
}

}  // namespace goddag
