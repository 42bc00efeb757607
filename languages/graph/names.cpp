#include "languages/graph/names.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::property_graph {
namespace {

using Kinds = std::vector<Kind>;

Kinds kinds_on(Axis axis) {
  return axis == Axis::attribute ? Kinds{Kind::property} : Kinds{Kind::vertex, Kind::edge};
}

std::string name_in(const TestSyntax& test) {
  if (test.hierarchies) return *test.hierarchies;
  return to_string(test);
}

bool has_any(const TagSet& tags) {
  return std::ranges::count(tags, 1) > 0;
}

/// Looks for a name among the labels or keys of some kinds of item.
class Lookup {
 public:
  Lookup(Kinds kinds, const Network& graph, const Program& program)
      : kinds_{std::move(kinds)}, graph_{graph}, program_{program} {}

  TagSet find(const TestSyntax& test) const {
    if (test.hierarchies) {
      return where([&](Index symbol) {
        return whole(symbol) == *test.hierarchies || graph_.shown[symbol] == *test.hierarchies;
      });
    }
    if (!test.name && test.prefix.empty()) {
      TagSet all;
      for (const Tag& tag : graph_.tags) all.push_back(is_wanted(tag) ? 1 : 0);
      return all;
    }
    const std::string* const bound = iri_of(test.prefix);
    // Outside RDF, a label may just have a colon in it.
    const std::string as_written = test.prefix.empty() ? "" : test.prefix + ':';
    TagSet found = where([&](Index symbol) {
      return fits(whole(symbol), as_written, test) ||
             (bound != nullptr && fits(whole(symbol), *bound, test));
    });
    if (has_any(found)) return found;
    if (test.prefix.empty()) {
      return where([&](Index symbol) {
        return as_ncname(whole(symbol)) == test.name || graph_.shown[symbol] == test.name;
      });
    }
    if (bound == nullptr) refuse_prefix(test);
    return found;
  }

  /// What may have been meant by a name that was not found.
  std::string advice(const TestSyntax& test) const {
    const std::string wanted = name_in(test);
    const std::string_view local = test.name ? *test.name : wanted;
    std::vector<std::string_view> known;
    for (const Tag& tag : graph_.tags) {
      if (!is_wanted(tag)) continue;
      for (const Index symbol : tag.symbols) {
        const std::string_view shown = known.emplace_back(graph_.shown[symbol]);
        if (shown.substr(shown.find_last_of("/#:") + 1) != local) continue;
        if (shown != whole(symbol) || shown == local)
          return fmt::format("; did you mean '{}'?", shown);
        return fmt::format("; there is <{}>, which needs a prefix (see {})", shown, flag::ns);
      }
    }
    return did_you_mean(wanted, known);
  }

 private:
  std::string_view whole(Index symbol) const { return graph_.symbols[symbol]; }
  bool is_wanted(const Tag& tag) const { return std::ranges::count(kinds_, tag.kind) > 0; }

  static bool fits(std::string_view symbol, std::string_view start, const TestSyntax& test) {
    return symbol.starts_with(start) && (!test.name || symbol.substr(start.size()) == *test.name);
  }

  template <typename Matches>
  TagSet where(Matches matches) const {
    TagSet found;
    for (const Tag& tag : graph_.tags)
      found.push_back(is_wanted(tag) && std::ranges::any_of(tag.symbols, matches) ? 1 : 0);
    return found;
  }

  const std::string* iri_of(const std::string& prefix) const {
    const auto& own = program_.options.namespaces;
    if (const auto found = own.find(prefix); found != own.end()) return &found->second;
    const auto found = graph_.prefixes.find(prefix);
    return found == graph_.prefixes.end() ? nullptr : &found->second;
  }

  [[noreturn]] void refuse_prefix(const TestSyntax& test) const {
    std::vector<std::string_view> known;
    for (const auto& binding : program_.options.namespaces) known.emplace_back(binding.first);
    for (const auto& binding : graph_.prefixes) known.emplace_back(binding.first);
    const std::string meant = did_you_mean(test.prefix, known);
    program_.fail(
        fmt::format(
            "unknown prefix '{}'{}", test.prefix,
            meant.empty() ? fmt::format("; bind it with {} {}=URI", flag::ns, test.prefix) : meant),
        test.offset);
  }

  Kinds kinds_;
  const Network& graph_;
  const Program& program_;
};

TestSyntax axis_as_test(const StepSyntax& step) {
  const std::string_view name = axis_of(step);
  const std::size_t colon = name.find(':');
  return {.kind = TestSyntax::Kind::name,
          .prefix = std::string{colon == std::string_view::npos ? "" : name.substr(0, colon)},
          .name = std::string{name.substr(colon + 1)},
          .offset = step.offset};
}

}  // namespace

TagSet tags_passing(const StepSyntax& step, const Network& graph, const Program& program) {
  const TestSyntax& test = step.test;
  if (test.kind == TestSyntax::Kind::name)
    return Lookup{kinds_on(step.axis), graph, program}.find(test);
  if (test.kind != TestSyntax::Kind::node || test.hierarchies)
    program.fail(fmt::format("the test {} has no meaning in a graph", to_string(test)),
                 test.offset);
  return TagSet(graph.tags.size(), 1);
}

TagSet tags_of_axis(const StepSyntax& step, const Network& graph, const Program& program) {
  const TestSyntax test = axis_as_test(step);
  const std::string_view name = axis_of(step);
  const Lookup edges{{Kind::edge}, graph, program};
  TagSet found = edges.find(test);
  if (step.axis != Axis::named) {
    const std::string way = fmt::format(
        "; for the edges with this label, write {0}/* or {1} 'along={0}/*'", name, flag::axis);
    program.fail(
        fmt::format("the axis '{}' has no meaning in a graph{}", name, has_any(found) ? way : ""),
        step.offset);
  }
  if (has_any(found)) return found;
  std::string advice = edges.advice(test);
  std::vector<std::string_view> defined;
  for (const auto& axis : program.options.axes) defined.emplace_back(axis.first);
  if (advice.empty()) advice = did_you_mean(name, defined);
  if (advice.empty()) advice = did_you_mean(name, axis_names());
  if (has_any(Lookup{{Kind::property}, graph, program}.find(test)))
    advice = fmt::format("; for the property, write @{}", name);
  program.fail(fmt::format("unknown axis '{}': no edge has this label{}", name, advice),
               step.offset);
}

std::vector<std::string> hints_for(const Network& graph, const Program& program) {
  std::vector<std::string> hints;
  const Expression& top = program.syntax;
  const bool starts_at_root = !top.steps.empty() && top.operands[0].operands.empty() &&
                              top.operands[0].kind != Expression::Kind::variable;
  for_each_step(top, [&](const StepSyntax& step) {
    const TestSyntax& test = step.test;
    if (test.kind != TestSyntax::Kind::name || to_string(test) == "*") return;
    const Lookup lookup{kinds_on(step.axis), graph, program};
    const std::string name = name_in(test);
    std::string hint;
    if (!has_any(lookup.find(test))) {
      const bool is_key = step.axis == Axis::attribute;
      hint =
          fmt::format("no {} '{}'{}", is_key ? "property is named" : "vertex or edge is labelled",
                      name, lookup.advice(test));
    } else if (starts_at_root && &step == top.steps.data() && step.axis == Axis::child &&
               !has_any(Lookup{{Kind::vertex}, graph, program}.find(test))) {
      hint = fmt::format("a path starts at a vertex; for the edges, write */{}", to_string(test));
    }
    if (!hint.empty() && std::ranges::count(hints, hint) == 0) hints.push_back(std::move(hint));
  });
  return hints;
}

}  // namespace goddag::detail::property_graph
