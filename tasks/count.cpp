#include "tasks/count.hpp"

#include "expath/program.hpp"
#include "writers/results/node_listing.hpp"

#include <algorithm>

namespace goddag {
namespace {

/// The key's value at each item.
std::vector<Value> keys_at(const Document& document, const Value& items, const Query& key,
                           const Environment& environment) {
  if (items.type() == Type::collection) return key.evaluate_each(items.nodes(), environment);
  Environment with_items = environment;
  with_items.variables["counted-items"] = items;
  const Query of_each{"$counted-items ! [(" + key.expression() + ")]",
                      detail::Program::of(key).options};
  std::vector<Value> values = of_each.evaluate(document, with_items).items();
  for (Value& each : values) each = each.members().front();
  return values;
}

}  // namespace

std::vector<Count> detail::commonest_first(const Tallies& tallies) {
  std::vector<Count> counts;
  counts.reserve(tallies.size());
  for (const auto& [keys, count] : tallies) counts.push_back({keys, count});
  std::ranges::stable_sort(counts, std::greater{}, &Count::count);
  return counts;
}

arcs::Table detail::table_of_counts(const std::vector<Count>& counts,
                                    const std::vector<Query>& keys) {
  arcs::Table table;
  for (const Query& key : keys) table.columns.push_back(key.expression());
  table.columns.emplace_back("count");
  for (const Count& each : counts)
    table.rows.emplace_back(each.keys.begin(), each.keys.end())
        .emplace_back(static_cast<double>(each.count));
  return table;
}

std::vector<Count> count_by(const Document& document, const Value& items,
                            const std::vector<Query>& keys, const Environment& environment) {
  if (keys.empty()) throw UsageError{"there is no key to count by"};
  std::vector<std::vector<Value>> columns;
  for (const Query& key : keys) {
    columns.push_back(keys_at(document, items, key, environment));
    detail::hint_at_several_nodes(key, columns.back(), environment);
  }
  detail::Tallies tallies;
  std::vector<std::string> row(keys.size());
  for (std::size_t item = 0; item < columns.front().size(); ++item) {
    for (std::size_t key = 0; key < keys.size(); ++key) row[key] = columns[key][item].string();
    ++tallies[row];
  }
  return detail::commonest_first(tallies);
}

}  // namespace goddag
