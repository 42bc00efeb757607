#include "expath/functions/arguments.hpp"
#include "expath/functions/sorting.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

const Array& members_of(const Arguments& given) {
  return given.item(0).as_array();
}

/// The array with so many members from an index on replaced.
Item spliced(const Array& array, std::size_t index, std::size_t count,
             std::span<const Sequence> instead) {
  checkpoint();
  const std::span<const Sequence> all = array;
  Array made;
  made.reserve(all.size() - count + instead.size());
  for (const auto part : {all.first(index), instead, all.subspan(index + count)})
    made.insert(made.end(), part.begin(), part.end());
  return Item::of(std::move(made));
}

Sequence size_of_array(Arguments& given) {
  return count_item(members_of(given).size());
}

Sequence member_at(Arguments& given) {
  return members_of(given)[index_in(members_of(given), given.item(1))];
}

Sequence put_member(Arguments& given) {
  return spliced(members_of(given), index_in(members_of(given), given.item(1)), 1, {&given[2], 1});
}

Sequence append_member(Arguments& given) {
  return spliced(members_of(given), members_of(given).size(), 0, {&given[1], 1});
}

Sequence insert_member(Arguments& given) {
  return spliced(members_of(given), index_in(members_of(given), given.item(1), 1), 0,
                 {&given[2], 1});
}

Sequence subarray(Arguments& given) {
  const Array& array = members_of(given);
  const std::size_t first = index_in(array, given.item(1), 1);
  std::size_t end = array.size();
  if (given.size() > 2) {
    if (given.integer(2) < 0) throw_failure("FOAY0002", "an array cannot have a negative length");
    end = index_in(array, Item::integer(given.integer(1) + given.integer(2)), 1);
  }
  const auto part = std::span{array}.subspan(first, end - first);
  return Item::of(Array{part.begin(), part.end()});
}

Sequence remove_members(Arguments& given) {
  const Array& array = members_of(given);
  std::vector<bool> is_removed(array.size());
  for (const Item position : given[1]) is_removed[index_in(array, position)] = true;
  Array made;
  for (std::size_t index = 0; index < array.size(); ++index) {
    if (!is_removed[index]) made.push_back(array[index]);
  }
  return Item::of(std::move(made));
}

Sequence first_member(Arguments& given) {
  return members_of(given)[index_in(members_of(given), Item::integer(1))];
}

Sequence later_members(Arguments& given) {
  return spliced(members_of(given), index_in(members_of(given), Item::integer(1)), 1, {});
}

Sequence reverse_members(Arguments& given) {
  return Item::of(Array{members_of(given).rbegin(), members_of(given).rend()});
}

Sequence join_arrays(Arguments& given) {
  Array made;
  for (const Item array : given[0])
    made.insert(made.end(), array.as_array().begin(), array.as_array().end());
  return Item::of(std::move(made));
}

void add_flattened(SequenceBuilder& out, const Sequence& items) {
  checkpoint();
  for (const Item item : items) {
    if (item.type() != ItemType::array) {
      out.add(item);
      continue;
    }
    for (const Sequence& member : item.as_array()) add_flattened(out, member);
  }
}

Sequence flatten(Arguments& given) {
  SequenceBuilder out;
  add_flattened(out, given[0]);
  return std::move(out).finish();
}

Sequence for_each_member(Arguments& given) {
  Array made;
  for (const Sequence& member : members_of(given)) made.push_back(given.call(1, member));
  return Item::of(std::move(made));
}

Sequence filter_members(Arguments& given) {
  Array made;
  for (const Sequence& member : members_of(given)) {
    if (given.call(1, member).only().as_boolean()) made.push_back(member);
  }
  return Item::of(std::move(made));
}

Sequence fold_members_left(Arguments& given) {
  Sequence result = given[1];
  for (const Sequence& member : members_of(given))
    result = given.call(2, std::move(result), member);
  return result;
}

Sequence fold_members_right(Arguments& given) {
  Sequence result = given[1];
  for (std::size_t index = members_of(given).size(); index-- > 0;)
    result = given.call(2, members_of(given)[index], std::move(result));
  return result;
}

Sequence for_each_pair_of_members(Arguments& given) {
  const Array& others = given.item(1).as_array();
  Array made;
  for (std::size_t index = 0; index < std::min(members_of(given).size(), others.size()); ++index)
    made.push_back(given.call(2, members_of(given)[index], others[index]));
  return Item::of(std::move(made));
}

Sequence sort_members(Arguments& given) {
  MeteredVector<Sequence> keys;
  for (const Sequence& member : members_of(given))
    keys.push_back(given.size() > 2 ? given.call(2, member) : atomized(member));
  Array made;
  for (const std::uint32_t index : sorted_order(keys, given.collation(1)))
    made.push_back(members_of(given)[index]);
  return Item::of(std::move(made));
}

}  // namespace

std::span<const BuiltIn> array_functions() {
  constexpr std::string_view array = "array(*)";
  constexpr std::string_view folded = "array(*), item()*, function(item()*, item()*) as item()*";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"array:size", array, "xs:integer", size_of_array},
      {"array:get", "array(*), xs:integer", "item()*", member_at},
      {"array:put", "array(*), xs:integer, item()*", array, put_member},
      {"array:append", "array(*), item()*", array, append_member},
      {"array:subarray", "array(*), xs:integer; xs:integer", array, subarray},
      {"array:remove", "array(*), xs:integer*", array, remove_members},
      {"array:insert-before", "array(*), xs:integer, item()*", array, insert_member},
      {"array:head", array, "item()*", first_member},
      {"array:tail", array, array, later_members},
      {"array:reverse", array, array, reverse_members},
      {"array:join", "array(*)*", array, join_arrays},
      {"array:flatten", "item()*", "item()*", flatten},
      {"array:for-each", "array(*), function(item()*) as item()*", array, for_each_member},
      {"array:filter", "array(*), function(item()*) as xs:boolean", array, filter_members},
      {"array:fold-left", folded, "item()*", fold_members_left},
      {"array:fold-right", folded, "item()*", fold_members_right},
      {"array:for-each-pair", "array(*), array(*), function(item()*, item()*) as item()*", array,
       for_each_pair_of_members},
      {"array:sort", "array(*); xs:string?, function(item()*) as xs:anyAtomicType*", array,
       sort_members},
  });
  return all;
}

}  // namespace goddag::detail
