// The atom that is expected to give the fewest matches for each row goes next, and every condition
// is tested as soon as its variables are bound. A bound node that is known to come before or after
// an atom's ends fences the search for it, which is how one arc bounds a later clause.
#include "languages/arcs/plan.hpp"

#include "expath/watch.hpp"
#include "languages/arcs/facts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::annotation {
namespace {

class JoinPlanner {
 public:
  JoinPlanner(const Rule& rule, const Database& database)
      : rule_{rule}, database_{database}, facts_{rule} {
    for (const Atom& atom : rule.atoms) atoms_.push_back({&atom, facts_.used_by(atom)});
    for (const Formula& each : rule.conditions)
      conditions_.push_back({&each, facts_.used_by(each)});
    for (const Formula& column : rule.head) in_head_ |= facts_.used_by(column);
  }

  std::vector<Join> plan() {
    std::vector<Join> joins;
    joins.push_back(take({}));
    while (!atoms_.empty()) joins.push_back(take(cheapest()));
    return joins;
  }

 private:
  template <typename Part>
  struct Waiting {
    const Part* part;
    VariableSet uses;
  };

  bool are_bound(const VariableSet& variables) const { return (variables & ~bound_).none(); }

  VariableSet needed(const Atom* except = nullptr) const {
    VariableSet all = in_head_;
    for (const auto& [atom, uses] : atoms_) {
      if (atom != except) all |= uses;
    }
    for (const auto& [condition, uses] : conditions_) all |= uses;
    return all;
  }

  Join cheapest() const {
    std::pair<double, Join> best{speech::forever, {}};
    for (const auto& [atom, uses] : atoms_) {
      checkpoint();
      if (!are_bound(facts_.parameters_of(*atom))) continue;
      Join join = consider(*atom);
      const double cost = cost_of(join);
      if (cost < best.first) best = {cost, std::move(join)};
    }
    if (best.second.atom != nullptr) return std::move(best.second);
    // Only paths are left, and they name their own ends or one another's within themselves.
    const auto open = std::ranges::find_if(atoms_, [&](const Waiting<Atom>& waiting) {
      return !bound_[waiting.part->from] || !bound_[waiting.part->to];
    });
    Join join = consider(*open->part);
    join.lists_nodes = bound_[open->part->from] ? open->part->to : open->part->from;
    return join;
  }

  Join consider(const Atom& atom) const {
    const auto has = [&](Index variable) { return variable != none && live_[variable]; };
    Join join{&atom, has(atom.subject), has(atom.from), has(atom.to), has(atom.source_variable)};
    if (atom.kind == Atom::Kind::timeline) return join;
    for (Index node = 0; node < rule_.variables.size(); ++node) {
      if (!live_[node] || !facts_.share_timeline(node, atom.from)) continue;
      join.neighbour = node;
      if (facts_.is_ordered(node, atom.from)) join.before_start.nodes.push_back(node);
      if (facts_.is_ordered(atom.from, node)) join.after_start.nodes.push_back(node);
      if (facts_.is_ordered(node, atom.to)) join.before_end.nodes.push_back(node);
      if (facts_.is_ordered(atom.to, node)) join.after_end.nodes.push_back(node);
    }
    for (const TimeBound& bound : facts_.time_bounds()) add_time_bound(join, bound);
    if (atom.type) join.type = &*atom.type;
    for (const auto& [condition, uses] : conditions_) {
      if (atom.kind != Atom::Kind::arc || condition->op != Op::equal) continue;
      add_key(join, condition->operands[0], condition->operands[1]);
      add_key(join, condition->operands[1], condition->operands[0]);
    }
    return join;
  }

  void add_time_bound(Join& join, const TimeBound& bound) const {
    const Index node = bound.variable;
    if (bound_[node] || !are_bound(facts_.used_by(*bound.comparison).reset(node))) return;
    const bool is_exact = bound.comparison->op == Op::equal;
    if (is_exact || !bound.rises) {
      if (facts_.is_ordered(node, join.atom->from)) join.before_start.times.push_back(bound);
      if (facts_.is_ordered(node, join.atom->to)) join.before_end.times.push_back(bound);
    }
    if (is_exact || bound.rises) {
      if (facts_.is_ordered(join.atom->from, node)) join.after_start.times.push_back(bound);
      if (facts_.is_ordered(join.atom->to, node)) join.after_end.times.push_back(bound);
    }
  }

  void add_key(Join& join, const Formula& field, const Formula& value) const {
    if (field.op < Op::type || field.op > Op::attribute || value.sort != Sort::text ||
        !field.operands[0].is_variable(join.atom->subject) || !are_bound(facts_.used_by(value))) {
      return;
    }
    const Formula*& key = field.op == Op::type ? join.type : join.text;
    if (key == nullptr || value.op != Op::text) key = &value;
  }

  /// The arcs that have the join's type and text.
  double candidates_of(const Join& join) const {
    constexpr double usual_share_of_text = 0.01;
    const auto all = static_cast<double>(database_.arcs().size());
    const auto listed = [&](const ArcLists& lists, const Formula* key) {
      if (key == nullptr || key->op != Op::text) return all;
      return static_cast<double>(lists[database_.find_text(rule_.texts[key->index])].size());
    };
    const double count =
        std::min(listed(database_.by_type(), join.type), listed(database_.by_text(), join.text));
    return join.text != nullptr && join.text->op != Op::text ? count * usual_share_of_text : count;
  }

  /// About how many matches each row will have.
  double cost_of(const Join& join) const {
    constexpr double few = 4;
    const Atom& atom = *join.atom;
    const auto timelines = static_cast<double>(database_.timelines().size());
    if (join.has_subject) return 0;
    if (atom.kind == Atom::Kind::timeline) return timelines;
    const bool is_fenced = !join.before_end.empty() && !join.after_start.empty();
    const bool is_on_one = join.has_timeline || join.neighbour != none;
    const double all = candidates_of(join) / (is_on_one ? timelines : 1);
    if (atom.kind == Atom::Kind::arc) {
      const double share = join.text != nullptr ? 0.5 : 1;
      return std::min(all, join.has_from || join.has_to ? share : is_fenced ? few * share : all);
    }
    const double long_walk = 2 * all + 4 * few;
    if (!join.has_from && !join.has_to) return long_walk * long_walk;
    const VariableSet later = needed(&atom);
    if (atom.automaton.accepts_empty && !later[join.has_from ? atom.to : atom.from]) return 1;
    const bool is_short = !(join.has_from ? join.after_end : join.before_start).empty();
    bool is_shared = true;
    for (Index variable = 0; variable < rule_.variables.size(); ++variable) {
      const Sort sort = rule_.variables[variable].sort;
      if (live_[variable] && later[variable] && (sort == Sort::node || sort == Sort::arc))
        is_shared = false;
    }
    return is_short || is_shared ? 2 * few : long_walk;
  }

  /// An equation binds a variable on one side, if that has the sort of the other.
  std::optional<Action> action_for(const Formula& condition, const VariableSet& uses) const {
    if (are_bound(uses)) return Action{&condition};
    for (std::size_t side = 0; condition.op == Op::equal && side < 2; ++side) {
      const Formula& variable = condition.operands[side];
      const Formula& value = condition.operands[1 - side];
      if (variable.op == Op::variable && variable.sort == value.sort &&
          are_bound(facts_.used_by(value))) {
        return Action{&value, variable.index};
      }
    }
    return std::nullopt;
  }

  /// Returns the variables that the actions use.
  VariableSet add_actions(Join& join) {
    VariableSet used;
    for (std::size_t before = 0; before != conditions_.size();) {
      before = conditions_.size();
      std::erase_if(conditions_, [&](const Waiting<Formula>& waiting) {
        const std::optional<Action> action = action_for(*waiting.part, waiting.uses);
        if (!action) return false;
        join.actions.push_back(*action);
        bound_ |= waiting.uses;
        used |= waiting.uses;
        return true;
      });
    }
    std::erase_if(atoms_, [&](const Waiting<Atom>& waiting) {
      if (waiting.part->kind != Atom::Kind::path || !are_bound(waiting.uses)) return false;
      join.actions.push_back({.path = waiting.part});
      used |= waiting.uses;
      return true;
    });
    return used;
  }

  Join take(Join join) {
    const VariableSet before = bound_;
    if (join.lists_nodes != none) {
      bound_.set(join.lists_nodes);
    } else if (join.atom != nullptr) {
      std::erase_if(atoms_, [&](const Waiting<Atom>& each) { return each.part == join.atom; });
      bound_ |= facts_.used_by(*join.atom);
    }
    const VariableSet used = add_actions(join);
    live_ = bound_ & needed();
    for (Index variable = 0; variable < rule_.variables.size(); ++variable) {
      if (live_[variable]) join.kept.push_back(variable);
    }
    join.needs_one_match = (live_ & ~before).none();
    if (join.atom != nullptr && join.atom->kind == Atom::Kind::path && join.lists_nodes == none) {
      const Index origin = join.has_to ? join.atom->to : join.atom->from;
      join.forgets_origin = join.atom->from != join.atom->to &&
                            !(live_ | used | facts_.parameters_of(*join.atom))[origin];
    }
    return join;
  }

  const Rule& rule_;
  const Database& database_;
  Facts facts_;
  std::vector<Waiting<Atom>> atoms_;
  std::vector<Waiting<Formula>> conditions_;
  VariableSet in_head_;
  VariableSet bound_;
  /// Those of them that the rows still hold.
  VariableSet live_;
};

std::string_view access_of(const Join& join) {
  if (join.lists_nodes != none) return "all nodes";
  if (join.atom->kind == Atom::Kind::timeline) return "timelines";
  if (join.atom->kind == Atom::Kind::path) {
    return join.has_from ? "walk forwards"
           : join.has_to ? "walk backwards"
                         : "walk from every node";
  }
  if (join.has_subject) return "arc by id";
  if (join.has_from || join.has_to) return join.has_from ? "arcs by start" : "arcs by end";
  if (!join.before_end.empty() || !join.after_start.empty()) return "arcs in a stretch";
  return join.text != nullptr   ? "arcs by label"
         : join.type != nullptr ? "arcs by type"
                                : "all arcs";
}

}  // namespace

std::vector<Join> plan_joins(const Rule& rule, const Database& database) {
  return JoinPlanner{rule, database}.plan();
}

std::string describe_plan(const Rule& rule, const std::vector<Join>& joins) {
  std::string lines;
  const auto add = [&](std::string_view access, const Atom& atom) {
    const Place place = place_after({{}, 1, 1}, std::string_view{rule.text}.substr(0, atom.offset));
    lines += fmt::format("{}: {}\n", to_string(place), access);
  };
  for (const Join& join : joins) {
    if (join.atom != nullptr) add(access_of(join), *join.atom);
    for (const Action& action : join.actions) {
      if (action.path != nullptr) add("path between two nodes", *action.path);
    }
  }
  return lines;
}

}  // namespace goddag::detail::annotation
