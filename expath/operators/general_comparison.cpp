#include "expath/operators/general_comparison.hpp"

#include "expath/operators/comparison.hpp"
#include "expath/operators/sequences.hpp"
#include "expath/values/arithmetic.hpp"
#include "expath/values/compare.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

bool is_one_boolean(const Sequence& items) {
  return items.size() == 1 && items.only().type() == ItemType::boolean;
}

/// A URI is left out, as an untyped value would be trimmed to be compared with it.
std::optional<std::string_view> only_text(const Sequence* items) {
  if (items == nullptr || items->size() != 1) return std::nullopt;
  const Item& item = items->only();
  if (item.is_node()) return item.store().string_value(item.id());
  const bool is_text = item.type() == ItemType::string || item.type() == ItemType::untyped_atomic;
  return is_text ? std::optional{item.text()} : std::nullopt;
}

/// Whether a test holds for some atomic value of an item.
template <typename Test>
bool any_value_of(const Item& item, Test test) {
  if (item.is_node()) return test(typed_value(item));
  if (is_atomic(item.type())) return test(item);
  const Sequence values = atomized(item);
  return std::any_of(values.begin(), values.end(), test);
}

}  // namespace

GeneralComparison::GeneralComparison(Site site, Expression::Kind relation, Operators sides,
                                     std::string_view remark)
    : BooleanOperator{std::string{to_string(relation)}.append(remark), std::move(sides)},
      site_{site},
      relation_{relation} {}

std::optional<bool> GeneralComparison::equals_kept_text(Focus focus) {
  const std::optional<std::string_view> wanted = only_text(operand(1).kept_items(focus));
  if (!wanted) return std::nullopt;
  if (operand(0).type() == Type::string) return operand(0).string(focus) == *wanted;
  if (operand(0).type() != Type::collection) {
    const std::optional<std::string_view> text = only_text(operand(0).kept_items(focus));
    return text ? std::optional{*text == *wanted} : std::nullopt;
  }
  const Nodes nodes = operand(0).nodes(focus);
  // Of several nodes, `eq` makes an error, and `=` a hash table if they are kept.
  if (nodes.size() > 1 && (is_of_values() || operand(0).kept_items(focus) != nullptr))
    return std::nullopt;
  count_work(nodes.size());
  return std::ranges::any_of(
      nodes, [&](NodeId id) { return site_.evaluation.store.string_value(id) == *wanted; });
}

bool GeneralComparison::boolean(Focus focus) {
  if (relation_ == Expression::Kind::equal) {
    if (const std::optional<bool> is_equal = equals_kept_text(focus)) return *is_equal;
  }
  return site_.placing_failures([&] {
    const Sequence left = operand(0).items(focus);
    return compare(left, operand(1).items(focus));
  });
}

bool GeneralComparison::compare(const Sequence& left, const Sequence& right) {
  if (is_of_values()) {
    const std::optional<Item> a = single_value(left, {}, "a comparison such as 'eq'");
    const std::optional<Item> b = single_value(right, {}, "a comparison such as 'eq'");
    return a && b && compare_values(*a, relation_, *b);
  }
  if (!site_.context().is_xpath31 && (is_one_boolean(left) || is_one_boolean(right)))
    return compare_values(Item::boolean(truth_of(left)), relation_, Item::boolean(truth_of(right)));
  const bool left_is_longer = left.size() > right.size();
  const Sequence& few = left_is_longer ? right : left;
  const auto holds = [&](const Item& item) {
    return any_value_of(item, [&](const Item& value) {
      return left_is_longer ? holds_for_some(value, mirrored(relation_), left, sides_[0])
                            : holds_for_some(value, relation_, right, sides_[1]);
    });
  };
  return few.size() == 1 ? holds(few.only()) : std::any_of(few.begin(), few.end(), holds);
}

bool GeneralComparison::holds_for_some(const Item& value, Expression::Kind relation,
                                       const Sequence& items, Side& side) {
  const auto holds = [&](const Item& other) {
    return compare_generally(value, relation, other, site_.context());
  };
  if (items.size() == 1) return any_value_of(items.only(), holds);
  if (items.is_range() && is_numeric(value.type()))
    return holds_for_some_integer(value, relation, items);
  if (relation == Expression::Kind::equal && items.size() > threshold::few_values) {
    if (!items.is_copy_of(side.items)) {
      side.items = items;
      side.probes = 0;
      side.index.reset();
    }
    if (++side.probes == threshold::probes_before_hashing) {
      KeyIndex index{site_.context(), true};
      for (Item key : atomized(items)) index.add(std::move(key), 0);
      side.index.emplace(std::move(index));
    }
    if (const auto found = side.index ? side.index->find(value) : std::nullopt)
      return !found->empty();
  }
  return std::any_of(items.begin(), items.end(),
                     [&](const Item& item) { return any_value_of(item, holds); });
}

bool GeneralComparison::holds_for_some_integer(const Item& number, Expression::Kind relation,
                                               const Sequence& range) {
  using Kind = Expression::Kind;
  const Item first = range[0];
  const Item last = range[range.size() - 1];
  if (relation != Kind::equal)
    return compare_values(number, relation, first) || compare_values(number, relation, last);
  return compare_values(number, Kind::greater_equal, first) &&
         compare_values(number, Kind::less_equal, last) &&
         compare_values(number, Kind::equal, rounded(number, 0, Rounding::down));
}

}  // namespace goddag::detail
