#include "expath/functions/arguments.hpp"
#include "expath/values/map.hpp"

namespace goddag::detail {
namespace {

/// The values of one key are gathered in one builder, or a large group would be copied again and
/// again.
Item combine_maps(const Sequence& maps) {
  ItemTable keys{ItemTable::Equality::same_key};
  std::vector<SequenceBuilder> groups;
  for (const Item map : maps) {
    map.as_map().for_each([&](const Item& key, const Sequence& value) {
      const auto [number, is_new] = keys.insert(key);
      (is_new ? groups.emplace_back() : groups[number]).add(value);
    });
  }
  Map made;
  for (std::size_t number = 0; number < groups.size(); ++number)
    made.put(keys.values()[number], std::move(groups[number]).finish());
  return Item::of(std::move(made));
}

Sequence merge_maps(Arguments& given) {
  const std::string_view duplicates = FunctionOptions{given, 1}.choice(
      "duplicates", {"use-first", "use-any", "use-last", "combine", "reject"});
  if (duplicates == "combine") return combine_maps(given[0]);
  if (given[0].empty()) return Item::of(Map{});
  const auto for_each_taken = [&](const Sequence& maps, auto has, auto put) {
    for (const Item map : maps) {
      map.as_map().for_each([&](const Item& key, const Sequence& value) {
        if (duplicates == "reject" && has(key))
          throw_failure("FOJS0003", "several maps have " + describe_item(key) + " as a key");
        if (duplicates == "use-last" || !has(key)) put(key, value);
      });
    }
  };
  // A fold that merges one entry into a large map in each turn must not copy that map.
  Item first = given[0][0];
  if (given[0].size() == 2 && given[0][1].as_map().size() == 1) {
    for_each_taken(
        given[0].slice(1), [&](const Item& key) { return first.as_map().find(key) != nullptr; },
        [&](const Item& key, const Sequence& value) { first = Map::with(first, key, value); });
    return first;
  }
  Map made;
  for_each_taken(
      given[0], [&](const Item& key) { return made.find(key) != nullptr; },
      [&](const Item& key, const Sequence& value) { made.put(key, value); });
  return Item::of(std::move(made));
}

Sequence size_of_map(Arguments& given) {
  return count_item(given.item(0).as_map().size());
}

Sequence keys_of_map(Arguments& given) {
  SequenceBuilder out;
  given.item(0).as_map().for_each([&](const Item& key, const Sequence&) { out.add(key); });
  return std::move(out).finish();
}

Sequence has_key(Arguments& given) {
  return Item::boolean(given.item(0).as_map().find(given.item(1)) != nullptr);
}

Sequence value_of_key(Arguments& given) {
  return look_up(given.item(0), given.item(1), given.context());
}

void find_within(const Sequence& items, const Item& wanted, Array& found) {
  checkpoint();
  for (const Item item : items) {
    if (item.type() == ItemType::array) {
      for (const Sequence& member : item.as_array()) find_within(member, wanted, found);
    } else if (item.type() == ItemType::map) {
      if (const Sequence* value = item.as_map().find(wanted)) found.push_back(*value);
      item.as_map().for_each(
          [&](const Item&, const Sequence& value) { find_within(value, wanted, found); });
    }
  }
}

Sequence find_key(Arguments& given) {
  Array found;
  find_within(given[0], given.item(1), found);
  return Item::of(std::move(found));
}

Sequence put_entry(Arguments& given) {
  return Map::with(given.item(0), given.item(1), given[2]);
}

Sequence one_entry(Arguments& given) {
  Map made;
  made.put(given.item(0), given[1]);
  return Item::of(std::move(made));
}

Sequence remove_keys(Arguments& given) {
  ItemTable unwanted{ItemTable::Equality::same_key};
  for (const Item key : given[1]) unwanted.insert(key);
  Map made;
  given.item(0).as_map().for_each([&](const Item& key, const Sequence& value) {
    if (unwanted.find(key) == ItemTable::absent) made.put(key, value);
  });
  return Item::of(std::move(made));
}

Sequence for_each_entry(Arguments& given) {
  SequenceBuilder out;
  given.item(0).as_map().for_each(
      [&](const Item& key, const Sequence& value) { out.add(given.call(1, key, value)); });
  return std::move(out).finish();
}

}  // namespace

std::span<const BuiltIn> map_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"map:merge", "map(*)*; map(*)", "map(*)", merge_maps},
      {"map:size", "map(*)", "xs:integer", size_of_map},
      {"map:keys", "map(*)", "xs:anyAtomicType*", keys_of_map},
      {"map:contains", "map(*), xs:anyAtomicType", "xs:boolean", has_key},
      {"map:get", "map(*), xs:anyAtomicType", "item()*", value_of_key},
      {"map:find", "item()*, xs:anyAtomicType", "array(*)", find_key},
      {"map:put", "map(*), xs:anyAtomicType, item()*", "map(*)", put_entry},
      {"map:entry", "xs:anyAtomicType, item()*", "map(*)", one_entry},
      {"map:remove", "map(*), xs:anyAtomicType*", "map(*)", remove_keys},
      {"map:for-each", "map(*), function(xs:anyAtomicType, item()*) as item()*", "item()*",
       for_each_entry},
  });
  return all;
}

}  // namespace goddag::detail
