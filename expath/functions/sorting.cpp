#include "expath/functions/sorting.hpp"

#include "expath/values/compare.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

bool is_less_key(const Sequence& a, const Sequence& b, const Collation* collation) {
  for (std::size_t index = 0; index < std::min(a.size(), b.size()); ++index) {
    const Item x = a[index];
    const Item y = b[index];
    if (!have_order(x, y)) {
      if (are_same_value(x, y)) continue;
      throw_failure("XPTY0004", describe_item(x) + " and " + describe_item(y) + " have no order");
    }
    if (is_nan(x) != is_nan(y)) return is_nan(x);
    const std::partial_ordering order = compare_atomic(x, y, collation);
    if (std::is_lt(order) || std::is_gt(order)) return std::is_lt(order);
  }
  return a.size() < b.size();
}

/// Sorts by what `simplify` makes of each key, which lies beside the index and so in the cache.
template <typename Simplify, typename Less = std::less<>>
MeteredVector<std::uint32_t> order_by(const MeteredVector<Sequence>& keys, Simplify simplify,
                                      Less less = {}) {
  constexpr std::size_t comparisons_between_checkpoints = 1024;
  MeteredVector<std::pair<std::invoke_result_t<Simplify, const Sequence&>, std::uint32_t>> rows;
  rows.reserve(keys.size());
  for_each_watched(keys,
                   [&](const Sequence& key) { rows.emplace_back(simplify(key), rows.size()); });
  std::size_t comparisons = 0;
  std::stable_sort(rows.begin(), rows.end(), [&](const auto& a, const auto& b) {
    if (++comparisons % comparisons_between_checkpoints == 0) checkpoint();
    return less(a.first, b.first);
  });
  MeteredVector<std::uint32_t> order;
  order.reserve(rows.size());
  for (const auto& row : rows) order.push_back(row.second);
  return order;
}

}  // namespace

MeteredVector<std::uint32_t> sorted_order(const MeteredVector<Sequence>& keys,
                                          const Collation* collation) {
  const auto all_are = [&](auto test) {
    return std::ranges::all_of(
        keys, [&](const Sequence& key) { return key.size() == 1 && test(key.only()); });
  };
  if (all_are([](const Item& key) { return is_textual(key.type()); })) {
    MeteredVector<Item> collated;
    return order_by(keys, [&](const Sequence& key) {
      if (collation == nullptr) return key.only().text();
      return collated.emplace_back(Item::string(collation->key(key.only().text()))).text();
    });
  }
  const auto is_plain_number = [](const Item& key) {
    constexpr double exact_in_double = 1LL << 53;
    return (key.type() == ItemType::double_number || key.is_small_integer()) &&
           std::fabs(key.as_double()) < exact_in_double;
  };
  if (all_are(is_plain_number))
    return order_by(keys, [](const Sequence& key) { return key.only().as_double(); });
  return order_by(
      keys, [](const Sequence& key) { return &key; },
      [&](const Sequence* a, const Sequence* b) { return is_less_key(*a, *b, collation); });
}

}  // namespace goddag::detail
