#include "expath/operators/key_index.hpp"

#include "expath/numbers.hpp"
#include "expath/values/compare.hpp"

#include <numeric>

namespace goddag::detail {

std::optional<Item> KeyIndex::compared_as(const Item& value, ItemType family) const {
  if (family != ItemType::double_number) {
    // In the default mode a boolean is compared with the truth of the whole other side.
    if (family_of(value.type()) != family || family == ItemType::boolean) return std::nullopt;
    return value;
  }
  constexpr double exact_in_double = 1LL << 53;
  if (value.type() == ItemType::double_number) return value;
  if (value.is_small_integer() && std::fabs(value.as_double()) < exact_in_double)
    return Item::floating(value.as_double());
  if (!converts_ || !is_textual(value.type())) return std::nullopt;
  const double number = number_of(value, context_);
  const bool would_fail =
      context_.is_xpath31 && (value.type() != ItemType::untyped_atomic || std::isnan(number));
  return would_fail ? std::nullopt : std::optional{Item::floating(number)};
}

std::optional<KeyIndex::Table> KeyIndex::table_for(ItemType family) const {
  Table table;
  MeteredVector<std::pair<std::uint32_t, Entry>> numbered;
  numbered.reserve(keys_.size());
  MeteredVector<Entry> last_entries;
  for (const auto& [key, entry] : keys_) {
    // Against a text, numbers compare as numbers but other texts do not.
    if (family_of(key.type()) != family_of(keys_.front().first.type())) return std::nullopt;
    const bool is_ready = is_textual(key.type()) && family_of(key.type()) == family;
    const std::optional<Item> value = is_ready ? std::nullopt : compared_as(key, family);
    if (!is_ready && !value) return std::nullopt;
    const auto [number, is_new] = table.values.insert(is_ready ? key : *value);
    if (is_new) last_entries.push_back(entry);
    if (is_new || std::exchange(last_entries[number], entry) != entry)
      numbered.emplace_back(number, entry);
  }
  count_work(keys_.size());
  // A counting sort, from the back, which leaves each count as the start of its value's entries.
  table.starts.resize(table.values.values().size() + 1);
  for (const auto& [number, entry] : numbered) ++table.starts[number];
  std::partial_sum(table.starts.begin(), table.starts.end(), table.starts.begin());
  table.entries.resize(numbered.size());
  for (auto each = numbered.rbegin(); each != numbered.rend(); ++each)
    table.entries[--table.starts[each->first]] = each->second;
  return table;
}

std::optional<std::span<const KeyIndex::Entry>> KeyIndex::find(const Item& probe) {
  if (keys_.empty() && probe.type() != ItemType::boolean) return std::span<const Entry>{};
  if (keys_.empty()) return std::nullopt;
  const ItemType family =
      is_numeric(keys_.front().first.type()) ? ItemType::double_number : family_of(probe.type());
  const std::optional<Item> value = compared_as(probe, family);
  if (!value) return std::nullopt;
  auto known = tables_.find(family);
  if (known == tables_.end()) known = tables_.emplace(family, table_for(family)).first;
  const std::optional<Table>& table = known->second;
  if (!table) return std::nullopt;
  const std::uint32_t number = is_nan(*value) ? ItemTable::absent : table->values.find(*value);
  if (number == ItemTable::absent) return std::span<const Entry>{};
  return std::span{table->entries}.subspan(table->starts[number],
                                           table->starts[number + 1] - table->starts[number]);
}

}  // namespace goddag::detail
