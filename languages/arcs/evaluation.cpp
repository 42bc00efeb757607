// Each join extends all rows by the matches of one atom, and then drops the variables that nothing
// needs any more, and with them the rows that have become equal.
#include "languages/arcs/evaluation.hpp"

#include "expath/watch.hpp"
#include "languages/arcs/rows.hpp"
#include "languages/arcs/stretch.hpp"
#include "languages/arcs/walker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

namespace goddag::detail::annotation {
namespace {

/// The timelines of each atom.
using AtomSources = std::map<const Atom*, std::vector<Index>>;

class JoinRunner {
 public:
  JoinRunner(const Join& join, AtomSources& sources, Bindings& bindings, std::size_t max_rows)
      : join_{join},
        sources_{sources},
        bindings_{bindings},
        database_{bindings.database()},
        finder_{join, sources[join.atom], bindings},
        max_rows_{max_rows},
        out_{join.kept.size()},
        row_(join.kept.size()) {}

  Rows run(const Rows& rows, const std::vector<Index>& variables) && {
    const Index origin = !join_.forgets_origin ? none
                         : join_.has_to        ? join_.atom->to
                                               : join_.atom->from;
    const auto column_of = [&](Index variable) {
      return static_cast<std::size_t>(std::ranges::find(variables, variable) - variables.begin());
    };
    const std::size_t skipped = column_of(origin);
    const std::size_t near = column_of(join_.neighbour);
    const auto is_less = [&](std::size_t one, std::size_t other) {
      for (std::size_t at = 0; at < variables.size(); ++at) {
        if (at != skipped && rows[one][at] != rows[other][at])
          return rows[one][at] < rows[other][at];
      }
      return false;
    };
    std::vector<Index> order(rows.size());
    std::iota(order.begin(), order.end(), 0);
    if (join_.forgets_origin) std::ranges::stable_sort(order, is_less);
    may_repeat_ = may_repeat(variables);
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at % batch == 0 && near < variables.size()) {
        for (std::size_t next = at; next < std::min(at + batch, order.size()); ++next)
          database_.prefetch(static_cast<Index>(rows[order[next]][near]));
      }
      for (std::size_t column = 0; column < variables.size(); ++column)
        bindings_[variables[column]] = rows[order[at]][column];
      if (walker_ && (!join_.forgets_origin || is_less(order[at - 1], order[at]))) walker_->reset();
      extend();
    }
    return std::move(out_);
  }

 private:
  /// How many rows or arcs are fetched from memory ahead of their use.
  static constexpr std::size_t batch = 32;

  /// Rows differ for sure if they keep all that they had, and the arc that was matched.
  bool may_repeat(const std::vector<Index>& variables) const {
    if (join_.atom == nullptr || !std::ranges::includes(join_.kept, variables)) return true;
    return !join_.needs_one_match && !std::ranges::binary_search(join_.kept, join_.atom->subject);
  }

  /// A variable may be at both ends of an atom.
  bool bind_ends(Index from, Index to) {
    const Atom& atom = *join_.atom;
    bindings_[atom.from] = from;
    bindings_[atom.to] = to;
    return atom.from != atom.to || from == to;
  }

  void extend() {
    if (join_.atom == nullptr) return void(offer());
    if (join_.lists_nodes != none) return extend_by_nodes();
    if (join_.atom->kind == Atom::Kind::timeline) return extend_by_timelines();
    for (const PointRange& stretch : finder_.stretches()) {
      if (!(join_.atom->kind == Atom::Kind::arc ? match_arcs(stretch) : match_paths(stretch)))
        return;
    }
  }

  void extend_by_nodes() {
    for (Index node = 0; node < database_.node_count(); ++node) {
      bindings_.count_try();
      bindings_[join_.lists_nodes] = node;
      if (!offer()) return;
    }
  }

  void extend_by_timelines() {
    const std::vector<Index>& timelines = sources_[join_.atom];
    if (join_.has_subject) {
      if (std::ranges::binary_search(timelines, bindings_.at(join_.atom->subject))) offer();
      return;
    }
    for (const Index timeline : timelines) {
      bindings_.count_try();
      bindings_[join_.atom->subject] = timeline;
      if (!offer()) return;
    }
  }

  // These three say whether more matches are wanted for the present row.

  bool match_arcs(const PointRange& stretch) {
    const std::span<const Index> candidates = finder_.candidates(stretch);
    for (std::size_t at = 0; at < candidates.size(); ++at) {
      bindings_.count_try();
      if (at + batch < candidates.size()) database_.arcs().prefetch(candidates[at + batch]);
      const Index number = candidates[at];
      const Arc& arc = database_.arcs()[number];
      if (arc.from < stretch.first_start || arc.from > stretch.last_start ||
          arc.to < stretch.first_end || arc.to > stretch.last_end) {
        continue;
      }
      bindings_[join_.atom->subject] = number;
      if (bind_ends(arc.from, arc.to) && !offer()) return false;
    }
    return true;
  }

  bool match_paths(const PointRange& stretch) {
    const bool forwards = !join_.has_to;
    if (!walker_) walker_.emplace(*join_.atom, forwards, bindings_);
    const auto first = static_cast<Index>(forwards ? stretch.first_start : stretch.first_end);
    const auto last = static_cast<Index>(forwards ? stretch.last_start : stretch.last_end);
    const auto limit = static_cast<Index>(forwards ? stretch.last_end : stretch.first_start);
    for (Index origin = first; origin <= last; ++origin) {
      bindings_.count_try();
      if (!join_.forgets_origin) walker_->reset();
      const auto found = [&](Index end) {
        return !(forwards ? bind_ends(origin, end) : bind_ends(end, origin)) || offer();
      };
      if (!walker_->walk(origin, limit, found)) return false;
    }
    return true;
  }

  bool offer() {
    for (const Action& action : join_.actions) {
      if (!passes(action)) return true;
    }
    std::ranges::transform(join_.kept, row_.begin(), [&](Index each) { return bindings_[each]; });
    may_repeat_ ? out_.add(row_) : out_.add_new(row_);
    if (out_.size() > max_rows_) {
      throw LimitError{
          fmt::format("the query has more rows than the limit of {}; relate its "
                      "clauses by nodes, arcs or times, or raise the limit",
                      max_rows_)};
    }
    return !join_.needs_one_match;
  }

  bool passes(const Action& action) {
    if (action.variable != none)
      return (bindings_[action.variable] = bindings_.value(*action.formula)) != absent;
    if (action.path == nullptr) return bindings_.holds(*action.formula);
    const Index from = bindings_.at(action.path->from);
    return std::ranges::binary_search(sources_[action.path], database_.timeline_of(from)) &&
           testers_.try_emplace(action.path, *action.path, true, bindings_)
               .first->second.connects(from, bindings_.at(action.path->to));
  }

  const Join& join_;
  AtomSources& sources_;
  Bindings& bindings_;
  const Database& database_;
  StretchFinder finder_;
  std::optional<Walker> walker_;
  /// For the paths among the actions.
  std::map<const Atom*, Walker> testers_;
  std::size_t max_rows_;
  bool may_repeat_ = true;
  Rows out_;
  std::vector<Datum> row_;
};

/// Texts by their code points, numbers by size, and all else by time. What is absent comes last.
bool sorts_before(Datum one, Datum other, Sort sort, const Bindings& bindings) {
  if (one == absent || other == absent) return other == absent;
  if (sort == Sort::number) return std::bit_cast<double>(one) < std::bit_cast<double>(other);
  return sort == Sort::text ? bindings.text(one) < bindings.text(other) : one < other;
}

arcs::Table tabulate(const Rule& rule, const Rows& rows, Bindings& bindings) {
  std::vector<Index> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  const auto is_less = [&](Index one, Index other) {
    const auto [left, right] = std::ranges::mismatch(rows[one], rows[other]);
    const auto column = static_cast<std::size_t>(left - rows[one].begin());
    return column < rule.head.size() &&
           sorts_before(*left, *right, rule.head[column].sort, bindings);
  };
  if (!std::ranges::is_sorted(order, is_less)) std::ranges::stable_sort(order, is_less);
  constexpr std::size_t ahead = 8;
  arcs::Table table{rule.columns, {}};
  table.rows.reserve(order.size());
  for_each_watched(order, [&](Index row) {
    std::vector<arcs::Cell>& cells = table.rows.emplace_back(rule.head.size());
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const Datum datum = rows[row][column];
      if (const std::size_t later = table.rows.size() + ahead;
          later < order.size() && rule.head[column].sort == Sort::arc)
        bindings.database().prefetch_name(static_cast<Index>(rows[order[later]][column]));
      if (datum == absent) continue;
      if (const Sort sort = rule.head[column].sort; sort == Sort::number) {
        cells[column] = std::bit_cast<double>(datum);
      } else {
        cells[column] = bindings.shown(datum, sort);
      }
    }
  });
  return table;
}

}  // namespace

arcs::Table evaluate_rule(const Rule& rule, const Database& database,
                          const Environment& environment, std::size_t max_rows) {
  constexpr std::size_t tries_per_row = 40;
  Watch watch{environment};
  const Watch::Scope watching{watch};
  max_rows = std::min<std::size_t>(max_rows, none - 1);
  AtomSources sources;
  for (const Atom& atom : rule.atoms) sources[&atom] = timelines_of(atom, rule, database);
  const std::vector<Join> joins = plan_joins(rule, database);
  if (environment.on_plan) environment.on_plan(describe_plan(rule, joins));

  // A low limit on rows still lets a large graph be read through.
  Bindings bindings{rule, database, tries_per_row * std::max(max_rows, database.arcs().size())};
  Rows rows{0};
  rows.add({});
  std::vector<Index> variables;
  for (const Join& join : joins) {
    rows = JoinRunner{join, sources, bindings, max_rows}.run(rows, variables);
    variables = join.kept;
  }
  Rows answers{rule.head.size()};
  std::vector<Datum> answer(rule.head.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t at = 0; at < variables.size(); ++at) bindings[variables[at]] = rows[row][at];
    std::ranges::transform(rule.head, answer.begin(),
                           [&](const Formula& column) { return bindings.value(column); });
    answers.add(answer);
  }
  return tabulate(rule, answers, bindings);
}

}  // namespace goddag::detail::annotation
