// The functions that test, cut and rearrange sequences.
#include "expath/functions/arguments.hpp"
#include "expath/functions/define.hpp"
#include "expath/operators/key_index.hpp"
#include "expath/values/compare.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

template <bool WantsItems>
OperatorPtr emptiness(Call& call) {
  return define(call,
                [&items = call[0]](Focus focus) { return (items.count(focus) > 0) == WantsItems; });
}

Sequence same_items(Arguments& given) {
  return given[0];
}

Sequence head(Arguments& given) {
  return given[0].slice(0, 1);
}

Sequence tail(Arguments& given) {
  return given[0].slice(1);
}

Sequence joined(std::initializer_list<Sequence> parts) {
  SequenceBuilder out;
  for (const Sequence& part : parts) out.add(part);
  return std::move(out).finish();
}

Sequence insert_before(Arguments& given) {
  const std::size_t index = std::max<std::int64_t>(given.integer(1), 1) - 1;
  return joined({given[0].slice(0, index), given[2], given[0].slice(index)});
}

Sequence remove_item(Arguments& given) {
  const std::int64_t position = given.integer(1);
  if (position < 1) return given[0];
  return joined({given[0].slice(0, position - 1), given[0].slice(position)});
}

Sequence reverse(Arguments& given) {
  MeteredVector<Item> items;
  items.reserve(given[0].size());
  for (Item item : given[0]) items.push_back(std::move(item));
  std::ranges::reverse(items);
  return Sequence{std::move(items)};
}

Sequence subsequence(Arguments& given) {
  const auto past_all = static_cast<double>(given[0].size() + 1);
  const double start = round_number(given.item(1).as_double());
  const double end = given.size() > 2 ? start + round_number(given.item(2).as_double()) : past_all;
  const double first = std::max(start, 1.0);
  if (!(start < end && first < end && first < past_all)) return {};
  return given[0].slice(static_cast<std::size_t>(first) - 1,
                        static_cast<std::size_t>(std::min(end, past_all) - first));
}

/// A text as the key that it has in a collation, and any other value as it is.
Item collated(const Item& value, const Collation* collation) {
  if (collation == nullptr || !is_textual(value.type())) return value;
  return Item::string(collation->key(value.text()));
}

/// It sees the values as they come, so the words of a book are never all in memory.
class DistinctValues final : public SequenceOperator {
 public:
  explicit DistinctValues(Call& call)
      : SequenceOperator{call.site(), call.label(), std::move(call.arguments)} {}

  Sequence items(Focus focus) override {
    if (operands().size() > 1) choose_collation(operand(1).string(focus));
    seen_ = ItemTable{ItemTable::Equality::by_value};
    has_floats_ = false;
    SequenceBuilder out;
    const auto take = [&](const Item& value) {
      if (is_new(value)) out.add(value);
    };
    if (operand(0).type() == Type::collection) {
      const Sequence nodes = Sequence::of_nodes(site().evaluation.store, operand(0).nodes(focus));
      nodes.all([&](const Item& node) { return take(typed_value(node)), true; });
    } else {
      SequenceBuilder given{std::cref(take)};
      operand(0).add_items(focus, given);
      given.flush();
    }
    return std::move(out).finish();
  }

 private:
  void choose_collation(std::string_view name) {
    if (collation_name_ == name) return;
    collation_ = site().placing_failures([&] { return Collation::named(name); });
    collation_name_ = name;
  }

  bool is_new(const Item& value) {
    if (value.type() == ItemType::float_number && !std::exchange(has_floats_, true)) {
      const ItemTable before =
          std::exchange(seen_, ItemTable{ItemTable::Equality::by_value_with_floats});
      for (const Item& each : before.values()) seen_.insert(each);
    }
    return (collation_ ? seen_.insert(collated(value, collation_.get())) : seen_.insert(value))
        .second;
  }

  ItemTable seen_{ItemTable::Equality::by_value};
  bool has_floats_ = false;
  std::optional<std::string> collation_name_;
  std::unique_ptr<Collation> collation_;
};

OperatorPtr distinct_values(Call& call) {
  return std::make_unique<DistinctValues>(call);
}

/// A sequence that is searched again and again, as in grouping, is indexed.
struct Searched {
  Sequence values;
  std::optional<KeyIndex> index;
};

Sequence index_of(Arguments& given) {
  const Collation* const collation = given.collation(2);
  auto& [last, index] = given.state<Searched>();
  SequenceBuilder out;
  if (!given[0].is_copy_of(last)) {
    index.reset();
    last = given[0];
  } else if (collation == nullptr && last.size() > threshold::few_values) {
    if (!index) {
      KeyIndex made{given.context(), false};
      std::uint32_t position = 0;
      for (Item value : last) made.add(std::move(value), ++position);
      index.emplace(std::move(made));
    }
    if (const auto found = index->find(given.item(1))) {
      for (const std::uint32_t position : *found) out.add(Item::integer(position));
      return std::move(out).finish();
    }
  }
  std::size_t position = 0;
  for (const Item value : given[0]) {
    ++position;
    if (!is_nan(value) && are_same_value(value, given.item(1), collation))
      out.add(count_item(position));
  }
  return std::move(out).finish();
}

Sequence deep_equal(Arguments& given) {
  return Item::boolean(are_deep_equal(given[0], given[1], given.collation(2)));
}

Sequence counted(const Arguments& given, bool is_right, std::string_view code) {
  if (is_right) return given[0];
  throw_failure(code, fmt::format("{}() was given {}", given.site().syntax.text,
                                  describe_sequence(given[0])));
}

Sequence zero_or_one(Arguments& given) {
  return counted(given, given[0].size() <= 1, "FORG0003");
}

Sequence one_or_more(Arguments& given) {
  return counted(given, !given[0].empty(), "FORG0004");
}

Sequence exactly_one(Arguments& given) {
  return counted(given, given[0].size() == 1, "FORG0005");
}

}  // namespace

std::span<const BuiltIn> sequence_functions() {
  using namespace trait;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"empty", "item()*", "xs:boolean", emptiness<false>},
      {"exists", "item()*", "xs:boolean", emptiness<true>},
      {"head", "item()*", "item()?", head, keeps_items},
      {"tail", "item()*", "item()*", tail, keeps_items},
      {"insert-before", "item()*, xs:integer, item()*", "item()*", insert_before},
      {"remove", "item()*, xs:integer", "item()*", remove_item, keeps_items},
      {"reverse", "item()*", "item()*", reverse, keeps_items},
      {"subsequence", "item()*, xs:double; xs:double", "item()*", subsequence, keeps_items},
      {"unordered", "item()*", "item()*", same_items, keeps_items},
      {"distinct-values", "xs:anyAtomicType*; xs:string", "xs:anyAtomicType*", distinct_values},
      {"index-of", "xs:anyAtomicType*, xs:anyAtomicType; xs:string", "xs:integer*", index_of},
      {"deep-equal", "item()*, item()*; xs:string", "xs:boolean", deep_equal},
      {"zero-or-one", "item()*", "item()?", zero_or_one, keeps_items},
      {"one-or-more", "item()*", "item()+", one_or_more, keeps_items},
      {"exactly-one", "item()*", "item()", exactly_one, keeps_items},
  });
  return all;
}

}  // namespace goddag::detail
