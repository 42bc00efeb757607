// The functions that take or give functions.
#include "expath/functions/arguments.hpp"
#include "expath/functions/shortest_path.hpp"
#include "expath/functions/sorting.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

Sequence function_lookup(Arguments& given) {
  const QualifiedName& name = given.item(0).as_name();
  if (given.integer(1) < 0) return {};
  const std::optional<Item> found =
      named_function(given.site(), "Q{" + name.uri + '}' + name.local, given.integer(1), given[2],
                     given.focus(), given.planner());
  return found ? *found : Sequence{};
}

Sequence name_of_function(Arguments& given) {
  const Item& function = given.item(0);
  if (function.type() != ItemType::function || !function.as_function().name()) return {};
  return Item::of(*function.as_function().name());
}

Sequence arity_of_function(Arguments& given) {
  return count_item(arity_of(given.item(0)));
}

Sequence for_each_item(Arguments& given) {
  return transformed(given[0], [&](const Item& item) { return given.call(1, item); });
}

Sequence filter_by_function(Arguments& given) {
  return transformed(given[0], [&](const Item& item) {
    return given.call(1, item).only().as_boolean() ? item : Sequence{};
  });
}

Sequence fold_left(Arguments& given) {
  Sequence result = given[1];
  for (Item item : given[0]) result = given.call(2, std::move(result), std::move(item));
  return result;
}

Sequence fold_right(Arguments& given) {
  Sequence result = given[1];
  const auto size = static_cast<std::int64_t>(given[0].size());
  for (const Item step : Sequence::range(1, size))
    result = given.call(2, given[0][size - step.as_integer()], std::move(result));
  return result;
}

Sequence for_each_pair(Arguments& given) {
  std::size_t index = 0;
  return transformed(given[0].slice(0, given[1].size()),
                     [&](const Item& item) { return given.call(2, item, given[1][index++]); });
}

Sequence sort_items(Arguments& given) {
  MeteredVector<Sequence> keys;
  keys.reserve(given[0].size());
  for (const Item item : given[0])
    keys.push_back(given.size() > 2 ? given.call(2, item) : atomized(item));
  MeteredVector<Item> sorted;
  sorted.reserve(keys.size());
  for (const std::uint32_t index : sorted_order(keys, given.collation(1)))
    sorted.push_back(given[0][index]);
  return Sequence{std::move(sorted)};
}

Sequence apply_to_members(Arguments& given) {
  Array arguments = given.item(1).as_array();
  if (const std::size_t arity = arity_of(given.item(0)); arity != arguments.size()) {
    throw_failure("FOAP0001", fmt::format("the function's arity is {}, but the array's size is {}",
                                          arity, arguments.size()));
  }
  return call_item(given.item(0), arguments, given.context());
}

}  // namespace

std::span<const BuiltIn> higher_order_functions() {
  using namespace trait;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"function-lookup", "xs:QName, xs:integer; item()?", "function(*)?", function_lookup,
       captures_focus | makes_documents},
      {"function-name", "function(*)", "xs:QName?", name_of_function},
      {"function-arity", "function(*)", "xs:integer", arity_of_function},
      {"for-each", "item()*, function(item()) as item()*", "item()*", for_each_item},
      {"filter", "item()*, function(item()) as xs:boolean", "item()*", filter_by_function,
       keeps_items},
      {"fold-left", "item()*, item()*, function(item()*, item()) as item()*", "item()*", fold_left},
      {"fold-right", "item()*, item()*, function(item(), item()*) as item()*", "item()*",
       fold_right},
      {"for-each-pair", "item()*, item()*, function(item(), item()) as item()*", "item()*",
       for_each_pair},
      {"sort", "item()*; xs:string?, function(item()) as xs:anyAtomicType*", "item()*", sort_items,
       keeps_items},
      {"apply", "function(*), array(*)", "item()*", apply_to_members},
      {"shortest-path", "node()*, node()*; function(node()) as node()*", "node()*", shortest_path},
  });
  return all;
}

}  // namespace goddag::detail
