#include "languages/xmlql/groups.hpp"

#include "expath/numbers.hpp"
#include "expath/warn.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

namespace goddag::detail::ql {
namespace {

/// What one row is sorted by for one key.
struct SortValue {
  std::string_view text;
  /// If it is a node, whose place in document order counts instead.
  std::optional<std::tuple<std::size_t, Offset, NodeId>> place;

  bool operator<(const SortValue& other) const {
    return place || other.place ? place < other.place : sorts_before(text, other.text);
  }
};

auto identity_tuple(const Bound& value) {
  return std::tuple{value.input->number, value.row, value.number};
}

}  // namespace

Groups::Groups(const Block& block, Table table, const Variables& columns, Slots& slots,
               const Tools& tools, const Environment& environment, bool unordered)
    : block_{block},
      table_{std::move(table)},
      columns_{columns},
      slots_{slots},
      tools_{tools},
      environment_{environment},
      unordered_{unordered} {
  if (block.is_grouped) {
    group(distinct_rows());
  } else {
    rows_ = distinct_rows();
    order_.reserve(rows_.size());
    for (const std::uint32_t& row : rows_) order_.emplace_back(&row, 1);
  }
  if (!block.order.empty()) sort();
}

Key Groups::identity_of(Variable variable, Bound value) const {
  const bool by_value = unordered_ && !tools_.definition.variables[variable].is_place;
  return by_value ? tools_.values.key(value, Values::Likeness::literal)
                  : tools_.values.identity_key(value);
}

std::vector<std::uint32_t> Groups::distinct_rows() {
  std::vector<std::uint32_t> rows(table_.size());
  std::iota(rows.begin(), rows.end(), 0);
  if (unordered_) {
    std::unordered_set<Key> seen;
    std::vector<Key> keys(columns_.size());
    std::erase_if(rows, [&](std::uint32_t row) {
      tools_.budget.try_matches();
      for (std::size_t at = 0; at < keys.size(); ++at)
        keys[at] = identity_of(columns_[at], table_.row(row)[at]);
      return !seen.insert(tools_.values.sequence_key(Values::Sort::tuple, keys)).second;
    });
    return rows;
  }
  const auto before = [this](std::uint32_t a, std::uint32_t b) {
    return std::ranges::lexicographical_compare(table_.row(a), table_.row(b), {}, identity_tuple,
                                                identity_tuple);
  };
  // Rows mostly come in the order of their nodes, and then differ.
  if (columns_.empty() || std::ranges::adjacent_find(rows, std::not_fn(before)) == rows.end())
    return rows;
  std::ranges::stable_sort(rows, before);
  rows.erase(std::unique(rows.begin(), rows.end(), std::not_fn(before)), rows.end());
  std::ranges::sort(rows);
  return rows;
}

void Groups::group(const std::vector<std::uint32_t>& rows) {
  std::unordered_map<Key, std::uint32_t> numbers;
  std::vector<std::uint32_t> groups;
  // Without GROUP-BY there is one group, even of no rows.
  std::vector<std::size_t> sizes(block_.grouping.empty() ? 1 : 0);
  std::vector<Key> keys;
  for (const std::uint32_t row : rows) {
    tools_.budget.try_matches();
    table_.load(row, columns_, slots_);
    keys.clear();
    for (const Term& term : block_.grouping)
      keys.push_back(tools_.comparer.group_key(term, slots_));
    const Key key =
        keys.size() == 1 ? keys[0] : tools_.values.sequence_key(Values::Sort::tuple, keys);
    groups.push_back(numbers.try_emplace(key, numbers.size()).first->second);
    sizes.resize(numbers.size());
    ++sizes[groups.back()];
  }
  rows_.resize(rows.size());
  std::vector<std::size_t> next(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), next.begin(), std::size_t{0});
  for (std::size_t each = 0; each < sizes.size(); ++each)
    order_.push_back(std::span{rows_}.subspan(next[each], sizes[each]));
  for (std::size_t at = 0; at < rows.size(); ++at) rows_[next[groups[at]]++] = rows[at];
}

void Groups::sort() {
  const std::size_t width = block_.order.size();
  tools_.budget.check_table(size() * width);
  std::vector<SortValue> values;
  for (std::size_t index = 0; index < size(); ++index) {
    enter(index);
    for (const auto& [term, descending] : block_.order) {
      const Bound value = term.kind == Term::Kind::variable ? slots_[term.variable]
                                                            : Bound{.kind = Bound::Kind::tag};
      if (value.is_node()) {
        values.push_back(
            {{}, std::tuple{value.input->number, value.input->store.start(value.row), value.row}});
      } else {
        values.push_back(
            {term.is_aggregate() ? aggregate(term) : tools_.values.text(term, slots_), {}});
      }
    }
  }
  std::vector<std::size_t> indexes(size());
  std::iota(indexes.begin(), indexes.end(), 0);
  std::ranges::stable_sort(indexes, [&](std::size_t a, std::size_t b) {
    for (std::size_t key = 0; key < width; ++key) {
      const SortValue& x = values[a * width + key];
      const SortValue& y = values[b * width + key];
      if (const bool less = x < y; less || y < x) return less != block_.order[key].descending;
    }
    return false;
  });
  const auto unsorted = order_;
  for (std::size_t index = 0; index < size(); ++index) order_[index] = unsorted[indexes[index]];
}

void Groups::enter(std::size_t index) {
  tools_.budget.try_matches();
  current_ = order_[index];
  if (!current_.empty()) table_.load(current_.front(), columns_, slots_);
}

bool Groups::has_set(Variable variable) const {
  return block_.is_grouped && binds(variable) &&
         std::ranges::count(block_.grouping, variable, &Term::variable) == 0;
}

std::vector<Bound> Groups::members(Variable variable) const {
  tools_.budget.try_matches(current_.size());
  std::vector<Bound> all;
  std::unordered_set<Key> seen;
  for (const std::uint32_t row : current_) {
    const Bound value = table_.row(row)[variable - block_.first];
    if (seen.insert(identity_of(variable, value)).second) all.push_back(value);
  }
  return all;
}

std::string_view Groups::aggregate(const Term& term) const {
  std::vector<std::string_view> texts;
  for (const Bound member : members(term.variable)) texts.push_back(tools_.values.text(member));
  const auto is_word = [](std::string_view text) { return std::isnan(parse_number(text)); };
  const bool adds = term.kind == Term::Kind::sum || term.kind == Term::Kind::avg;
  const auto word = std::ranges::find_if(texts, is_word);
  if (term.kind != Term::Kind::count && word != texts.end() &&
      (adds || !std::ranges::all_of(texts, is_word))) {
    if (!std::exchange(has_warned_, true)) {
      warn(environment_, fmt::format("${} has '{}', which is no number and {}",
                                     tools_.definition.variables[term.variable].name,
                                     word->substr(0, skip_code_points(*word, 0, 40)),
                                     adds ? "cannot be added" : "is passed over"));
    }
    if (!adds) std::erase_if(texts, is_word);
  }
  if (texts.empty() && term.kind != Term::Kind::count && term.kind != Term::Kind::sum) return {};
  if (term.kind == Term::Kind::min) return std::ranges::min(texts, sorts_before);
  if (term.kind == Term::Kind::max) return std::ranges::max(texts, sorts_before);
  long double total = 0;
  for (const std::string_view text : texts) total += adds ? parse_number(text) : 1;
  const auto result =
      static_cast<double>(term.kind == Term::Kind::avg ? total / texts.size() : total);
  std::string digits;
  append_number(digits, result);
  return tools_.values.keep(std::move(digits));
}

}  // namespace goddag::detail::ql
