// The order of a join's patterns, and what ties each to those before it.
#include "languages/xmlql/join.hpp"

#include <algorithm>

namespace goddag::detail::ql {
namespace {

bool is_ready(const DataSource* source, const Variables& bound) {
  return source == nullptr ||
         ((source->variable == no_variable || is_within({source->variable}, bound)) &&
          std::ranges::all_of(source->arguments,
                              [&](const DataSource& each) { return is_ready(&each, bound); }));
}

/// Moves out those whose variables are all bound.
std::vector<const Predicate*> take_ready(std::vector<const Predicate*>& predicates,
                                         const Variables& bound) {
  const auto ready = std::stable_partition(
      predicates.begin(), predicates.end(),
      [&](const Predicate* each) { return !is_within(variables_in(*each), bound); });
  std::vector<const Predicate*> taken{ready, predicates.end()};
  predicates.erase(ready, predicates.end());
  return taken;
}

}  // namespace

Join::Join(const std::vector<Part>& parts, std::vector<const Predicate*> predicates,
           Variables given, const Tools& tools)
    : tools_{tools}, first_filters_{take_ready(predicates, given)} {
  std::vector<Goal> goals;
  Variables written = given;
  for (const Part& part : parts) {
    Goal goal{part, goals.size(), std::make_unique<Matcher>(*part.pattern, predicates, tools)};
    const Variables& columns = goal.matcher->variables();
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (is_within({columns[column]}, written)) continue;
      goal.owns.push_back(column);
      written.push_back(columns[column]);
    }
    goals.push_back(std::move(goal));
  }
  order(std::move(goals), std::move(predicates), std::move(given));
}

void Join::tie(Goal& goal, const std::vector<const Predicate*>& predicates,
               const Variables& bound) {
  const Variables& columns = goal.matcher->variables();
  goal.equal.clear();
  goal.axis.reset();
  goal.binds.clear();
  for (std::size_t column = 0; column < columns.size(); ++column)
    is_within({columns[column]}, bound) ? goal.equal.push_back({column})
                                        : goal.binds.push_back(column);
  for (const Predicate* predicate : predicates) {
    if (predicate->right.size() != 1 || predicate->comparison != Expression::Kind::equal) continue;
    for (const auto& [own, other] : {std::pair{&predicate->left, predicate->right.data()},
                                     {predicate->right.data(), &predicate->left}}) {
      const auto column =
          static_cast<std::size_t>(std::ranges::find(columns, own->variable) - columns.begin());
      if (std::ranges::count(goal.binds, column) == 0 || !is_within({other->variable}, bound))
        continue;
      const Tie made{column, predicate, own, other};
      if (predicate->kind != Predicate::Kind::axis) {
        goal.equal.push_back(made);
      } else if (!goal.axis || reaches_far(goal.axis->predicate->axis)) {
        goal.axis = made;
      }
    }
  }
  if (goal.axis && !goal.equal.empty() && reaches_far(goal.axis->predicate->axis))
    goal.axis.reset();
}

void Join::order(std::vector<Goal> goals, std::vector<const Predicate*> predicates,
                 Variables bound) {
  const auto can_run = [&](const Goal& goal) { return is_ready(goal.part.source, bound); };
  const auto is_tied = [&](const Goal& goal) {
    const bool lies_within =
        goal.part.source != nullptr && goal.part.source->variable != no_variable;
    return can_run(goal) && (!goal.equal.empty() || goal.axis || lies_within);
  };
  while (!goals.empty()) {
    for (Goal& goal : goals) tie(goal, predicates, bound);
    auto next = std::ranges::find_if(goals, is_tied);
    if (next == goals.end()) next = std::ranges::find_if(goals, can_run);
    if (next == goals.end())
      tools_.script.fail("this source is bound only by a pattern that waits for it",
                         goals[0].part.source->offset);
    is_reordered_ = is_reordered_ || next != goals.begin();
    for (const std::size_t column : next->binds)
      bound.push_back(next->matcher->variables()[column]);
    if (next->axis) std::erase(predicates, next->axis->predicate);
    for (const Tie& each : next->equal) std::erase(predicates, each.predicate);
    next->filters = take_ready(predicates, bound);
    goals_.push_back(std::move(*next));
    goals.erase(next);
  }
}

void Join::explain(Outline& outline) const {
  for (const Goal& goal : goals_) {
    std::string how = goal.axis ? "interval join on" : goal.equal.empty() ? "scan" : "hash join on";
    for (const Tie& each : goal.axis ? std::vector{*goal.axis} : goal.equal)
      how += " $" + tools_.definition.variables[goal.matcher->variables()[each.column]].name;
    goal.matcher->explain(outline, how);
  }
}

}  // namespace goddag::detail::ql
