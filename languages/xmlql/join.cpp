#include "languages/xmlql/join.hpp"

#include <algorithm>
#include <numeric>

namespace goddag::detail::ql {

struct Join::Run {
  Slots& slots;
  Bound parent;
  const Resolve* resolve;
  const Variables& columns;
  Table& out;
  // Only if the goals were reordered: the current row of each as written, and those of all results.
  std::vector<std::pair<const Table*, std::uint32_t>> current = {};
  std::vector<std::uint32_t> ranks = {};
};

std::shared_ptr<Join::Matches> Join::matches_of(Goal& goal, Run& state) {
  Bound source = state.parent;
  if (goal.part.source != nullptr) {
    const Budget::Depth depth{tools_.budget, goals_.size()};
    source = (*state.resolve)(*goal.part.source);
  }
  if (goal.matches && goal.matches->source == source) return goal.matches;
  if (goal.matches.use_count() != 1) goal.matches = std::make_shared<Matches>();
  Matches& fresh = *goal.matches;
  fresh.source = source;
  fresh.uses = 0;
  fresh.by_key.reset();
  fresh.by_range.reset();
  goal.matcher->match(source, goal.part.source != nullptr && state.columns.empty(), fresh.table);
  return goal.matches;
}

Key Join::key_of(const Goal& goal, const Tie& tie, Bound value, bool is_own) const {
  if (tie.predicate == nullptr)
    return tools_.comparer.join_key(goal.matcher->variables()[tie.column], value);
  return tools_.comparer.equality_key(*tie.predicate, is_own ? *tie.own : *tie.other, value);
}

template <typename ValueOf>
Key Join::key_of(const Goal& goal, bool is_own, ValueOf value_of) const {
  if (goal.equal.size() == 1) return key_of(goal, goal.equal[0], value_of(goal.equal[0]), is_own);
  std::vector<Key> keys;
  keys.reserve(goal.equal.size());
  for (const Tie& each : goal.equal) keys.push_back(key_of(goal, each, value_of(each), is_own));
  return tools_.values.sequence_key(Values::Sort::tuple, keys);
}

std::vector<std::uint32_t> Join::candidates(const Goal& goal, Matches& matches,
                                            const Slots& slots) const {
  const Table& table = matches.table;
  const auto key_of_row = [&](std::size_t row) {
    return key_of(goal, true, [&](const Tie& each) { return table.row(row)[each.column]; });
  };
  const Key wanted = goal.equal.empty() ? 0 : key_of(goal, false, [&](const Tie& each) {
    return slots[each.other != nullptr ? each.other->variable
                                       : goal.matcher->variables()[each.column]];
  });
  std::vector<std::uint32_t> rows;
  if (goal.axis) {
    const Tie& tie = *goal.axis;
    const Bound from = slots[tie.other->variable];
    tools_.comparer.check_for_axis(*tie.other, from, matches.source.input);
    if (!matches.by_range) {
      tools_.comparer.check_for_axis(*tie.own, table.row(0)[tie.column], from.input);
      NodeVector nodes(table.size());
      for (std::size_t row = 0; row < table.size(); ++row)
        nodes[row] = table.row(row)[tie.column].row;
      const Axis axis = tie.predicate->axis;
      matches.by_range.emplace(from.input->store,
                               tie.other == &tie.predicate->left ? axis : opposite(axis), nodes);
    }
    matches.by_range->find(from.row, rows);
  } else if (++matches.uses > 1) {
    if (!matches.by_key) {
      std::vector<Key> keys(table.size());
      for (std::size_t row = 0; row < table.size(); ++row) keys[row] = key_of_row(row);
      matches.by_key.emplace(keys);
    }
    matches.by_key->find(wanted, rows);
    return rows;
  } else {
    rows.resize(table.size());
    std::iota(rows.begin(), rows.end(), 0);
  }
  tools_.budget.try_matches(rows.size());
  if (!goal.equal.empty())
    std::erase_if(rows, [&](std::uint32_t row) { return key_of_row(row) != wanted; });
  return rows;
}

bool Join::all_hold(const std::vector<const Predicate*>& predicates, const Slots& slots) const {
  return std::ranges::all_of(
      predicates, [&](const Predicate* each) { return tools_.comparer.holds(*each, slots); });
}

void Join::extend(std::size_t step, Run& state) {
  if (step == goals_.size()) return emit(state);
  Goal& goal = goals_[step];
  const std::shared_ptr<Matches> matches = matches_of(goal, state);
  const Table& table = matches->table;
  if (table.size() == 0) return;
  const bool is_tied = goal.axis || !goal.equal.empty();
  const std::vector<std::uint32_t> rows =
      is_tied ? candidates(goal, *matches, state.slots) : std::vector<std::uint32_t>{};
  // A pattern that only tests need match but once.
  const bool only_tests = is_tied && goal.binds.empty() && goal.owns.empty();
  const std::size_t count = !is_tied     ? table.size()
                            : only_tests ? std::min<std::size_t>(rows.size(), 1)
                                         : rows.size();
  for (std::size_t index = 0; index < count; ++index) {
    tools_.budget.try_matches();
    const auto row = static_cast<std::uint32_t>(is_tied ? rows[index] : index);
    for (const std::size_t column : goal.binds)
      state.slots[goal.matcher->variables()[column]] = table.row(row)[column];
    if (is_reordered_) state.current[goal.number] = {&table, row};
    if (all_hold(goal.filters, state.slots)) extend(step + 1, state);
  }
}

void Join::emit(Run& state) const {
  if (is_reordered_) {
    // A variable stands for the node that it is first bound to as written. The others equal that.
    for (const Goal& goal : goals_) {
      const auto [table, row] = state.current[goal.number];
      for (const std::size_t column : goal.owns)
        state.slots[goal.matcher->variables()[column]] = table->row(row)[column];
    }
    for (const auto& [table, row] : state.current) state.ranks.push_back(row);
    tools_.budget.check_table(state.ranks.size() / 4);
  }
  state.out.add(state.columns, state.slots);
  tools_.budget.check_table(state.out.values());
}

void Join::run(Slots& slots, Bound parent, const Resolve* resolve, const Variables& columns,
               Table& out) {
  if (!all_hold(first_filters_, slots)) return;
  Table unsorted;
  unsorted.reset(columns.size());
  Run state{slots, parent, resolve, columns, is_reordered_ ? unsorted : out};
  if (is_reordered_) state.current.resize(goals_.size());
  extend(0, state);
  std::vector<std::size_t> rows(unsorted.size());
  std::iota(rows.begin(), rows.end(), 0);
  const auto ranks = [&](std::size_t row) {
    return std::span{state.ranks}.subspan(row * goals_.size(), goals_.size());
  };
  std::ranges::stable_sort(rows, std::ranges::lexicographical_compare, ranks);
  for (const std::size_t row : rows) {
    unsorted.load(row, columns, slots);
    out.add(columns, slots);
  }
  tools_.budget.check_table(out.values());
}

}  // namespace goddag::detail::ql
