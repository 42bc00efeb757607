#include <goddag/arcs.hpp>

#include "expath/warn.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "languages/arcs/evaluation.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::annotation {
namespace {

std::vector<std::string_view> spelt_out(const std::vector<Index>& texts, const Database& database) {
  std::vector<std::string_view> spelt;
  spelt.reserve(texts.size());
  for (const Index text : texts) spelt.push_back(database.texts()[text]);
  return spelt;
}

std::vector<std::string> find_hints(const Rule& rule, const Database& database) {
  std::vector<std::string> hints;
  const auto check = [&](std::string_view what, Index text, const std::vector<Index>& known) {
    const std::string& name = rule.texts[text];
    if (std::ranges::count(known, database.find_text(name)) > 0) return;
    std::string hint = fmt::format("no arc has the {} {}{}", what, in_quotes(name),
                                   did_you_mean(name, spelt_out(known, database)));
    if (std::ranges::count(hints, hint) == 0) hints.push_back(std::move(hint));
  };
  const auto check_part = [&](const Formula& part) {
    if (part.op == Op::attribute) check("attribute", part.index, database.attribute_names());
    if (part.op != Op::equal || part.operands[1].op != Op::text) return;
    const Index text = part.operands[1].index;
    if (part.operands[0].op == Op::type) check("type", text, database.types());
    if (part.operands[0].op == Op::label &&
        database.by_text()[database.find_text(rule.texts[text])].empty()) {
      check("label", text, {});
    }
  };
  for (const Formula& condition : rule.conditions) for_each_part(condition, check_part);
  for (const Atom& atom : rule.atoms) {
    if (atom.type && atom.type->op == Op::text) check("type", atom.type->index, database.types());
    for_each_part(atom, check_part);
  }
  return hints;
}

/// The tier that a variable in the place of a type is likely to have been meant for; else empty.
std::string_view tier_meant_by(Index number, const Rule& rule, const Database& database) {
  constexpr std::size_t shortest_word = 3;
  bool is_type = false;
  bool is_shown = false;
  for (const Formula& condition : rule.conditions) {
    is_type |= condition.op == Op::equal && condition.operands[0].op == Op::type &&
               condition.operands[1].is_variable(number);
  }
  for (const Formula& column : rule.head)
    for_each_part(column, [&](const Formula& part) { is_shown |= part.is_variable(number); });
  const Variable& variable = rule.variables[number];
  if (!is_type || is_shown || variable.name.size() < shortest_word) return {};
  const std::vector<std::string_view> types = spelt_out(database.types(), database);
  if (const auto same = std::ranges::find(types, variable.name); same != types.end()) return *same;
  const std::string_view tier = nearest(variable.name, types);
  // One that joins two patterns is likely to be meant as a variable, unless only its case differs.
  return !variable.is_shared || to_ascii_lower(tier) == to_ascii_lower(variable.name)
             ? tier
             : std::string_view{};
}

/// db/Words matches every type, which is seldom what was meant if a tier has much the same name.
void warn_of_capitals(const Rule& rule, const Database& database, const Environment& environment) {
  for (Index number = 0; number < rule.variables.size(); ++number) {
    const Variable& variable = rule.variables[number];
    if (variable.sort != Sort::text || variable.name.empty()) continue;
    const std::string_view tier = tier_meant_by(number, rule, database);
    if (!tier.empty() && tier != variable.name) {
      warn(environment,
           fmt::format("{} is a variable, which matches any type; did you mean the tier \"{}\"?",
                       variable.name, tier));
    } else if (!tier.empty() ||
               (!variable.is_shared && database.find_text(variable.name) != none)) {
      warn(environment, fmt::format("{0} is a variable, which matches anything; for the type or "
                                    "label of that name, write \"{0}\"",
                                    variable.name));
    }
  }
}

/// Times that name no unit cannot be converted to that of the other timelines.
void warn_of_units(const Rule& rule, const Database& database, const Environment& environment) {
  const auto has_unit = [](const NamedTimeline& each) { return each.timeline.has_unit(); };
  const auto without = std::ranges::find_if_not(database.timelines(), has_unit);
  if (without == database.timelines().end() || std::ranges::none_of(database.timelines(), has_unit))
    return;
  bool uses_times = false;
  const auto note = [&](const Formula& part) {
    uses_times |= part.op == Op::time || part.op == Op::ante || part.op == Op::post;
  };
  for (const Formula& column : rule.head) for_each_part(column, note);
  for (const Formula& condition : rule.conditions) for_each_part(condition, note);
  for (const Atom& atom : rule.atoms) for_each_part(atom, note);
  if (!uses_times) return;
  warn(environment,
       fmt::format("the timeline {} names no unit of time, so its times are as written "
                   "and may not compare with those of the others",
                   in_quotes(without->name)));
}

}  // namespace
}  // namespace goddag::detail::annotation

namespace goddag::arcs {

Graph::Graph(const std::vector<Source>& sources, InputFormat format, const Limits& limits)
    : database_{std::make_shared<const detail::annotation::Database>(
          detail::annotation::read_timelines(sources, format, limits), limits)} {}

std::size_t Graph::size() const noexcept {
  return database_->arcs().size();
}

std::vector<std::string> Graph::timelines() const {
  std::vector<std::string> names;
  for (const auto& timeline : database_->timelines()) names.push_back(timeline.name);
  return names;
}

std::vector<std::string> Graph::types() const {
  const auto names = detail::annotation::spelt_out(database_->types(), *database_);
  return {names.begin(), names.end()};
}

const std::vector<Warning>& Graph::warnings() const noexcept {
  return database_->warnings();
}

Query::Query(std::string_view text) : Query{text, {}} {}

Query::Query(std::string_view text, const std::map<std::string, Value>& constants)
    : rule_{std::make_shared<const detail::annotation::Rule>(
          detail::annotation::compile_rule(text, constants))} {}

Table Query::evaluate(const Graph& graph, const Environment& environment,
                      std::size_t max_rows) const {
  detail::annotation::warn_of_capitals(*rule_, *graph.database_, environment);
  detail::annotation::warn_of_units(*rule_, *graph.database_, environment);
  return detail::annotation::evaluate_rule(*rule_, *graph.database_, environment, max_rows);
}

std::vector<std::string> Query::hints(const Graph& graph) const {
  return detail::annotation::find_hints(*rule_, *graph.database_);
}

}  // namespace goddag::arcs
