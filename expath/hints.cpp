// Explains an empty result by the names in the query that occur nowhere, or not together.
#include <goddag/query.hpp>

#include "expath/crossing_hints.hpp"
#include "expath/operators/node_test.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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
  return did_you_mean(wanted, known);
}

}  // namespace

std::vector<std::string> Query::hints(const Document& document) const {
  const Environment environment;
  const Evaluation evaluation{*program_, Access::store(document), environment};
  std::vector<std::string> found;
  for_each_step(program_->syntax, [&](const StepSyntax& step) {
    const NodeKind kind = principal_kind(step.axis);
    if (step.test.kind != TestSyntax::Kind::name || !step.test.name ||
        kind == NodeKind::namespace_node ||
        NodeTest{step.test, kind, evaluation}.has_candidates()) {
      return;
    }
    std::string hint = fmt::format("no {} is named '{}'{}", to_string(kind), to_string(step.test),
                                   advice(step.test, *step.test.name, kind, evaluation.store));
    if (std::ranges::find(found, hint) == found.end()) found.push_back(std::move(hint));
  });
  if (auto hint = hint_at_crossing(evaluation)) found.push_back(std::move(*hint));
  return found;
}

}  // namespace goddag
