#include "expath/operators/sequences.hpp"

#include "expath/values/compare.hpp"
#include "expath/values/decimal.hpp"
#include "expath/values/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// For a sequence that lies somewhere, and need not be copied to be asked about.
class KeptItems : public SequenceOperator {
 public:
  using SequenceOperator::SequenceOperator;

  Sequence items(Focus focus) final { return kept(focus); }
  const Sequence* kept_items(Focus focus) override { return &kept(focus); }
  std::string_view string(Focus focus) override {
    const Sequence& now = kept(focus);
    const bool is_text = now.size() == 1 && is_textual(now.only().type());
    return is_text ? now.only().text() : SequenceOperator::string(focus);
  }
  std::size_t count(Focus focus) override { return kept(focus).size(); }
  Nodes nodes(Focus focus) final {
    const Sequence& now = kept(focus);
    if (now.size() == 1) return ids_of(now);
    // A variable's nodes are sorted once, and not in every turn of a loop.
    if (!now.is_copy_of(sorted_)) {
      sorted_ = {};
      ids_ = ids_of(now);
      sorted_ = now;
    }
    return now.empty() ? Nodes{} : ids_;
  }

 private:
  virtual const Sequence& kept(Focus) = 0;

  /// The sequence whose ids were last listed.
  Sequence sorted_;
  Nodes ids_;
};

class SlotValue final : public KeptItems {
 public:
  SlotValue(Site where, std::string name, const Slot& slot)
      : KeptItems{where, std::move(name)}, slot_{slot} {}

 private:
  const Sequence& kept(Focus) override { return slot_.value; }

  const Slot& slot_;
};

class ItemsOnce final : public KeptItems {
 public:
  ItemsOnce(Site where, std::optional<Type> of, OperatorPtr source, Changes changes)
      : KeptItems{where, of, changes.label("once"), operators(std::move(source))},
        changes_{std::move(changes)} {}

 private:
  const Sequence& kept(Focus) override {
    if (changes_.have_happened()) value_.reset();
    if (!value_) value_ = operand().items({root_id});
    return *value_;
  }

  Changes changes_;
  std::optional<Sequence> value_;
};

class Converted final : public SequenceOperator {
 public:
  Converted(Site where, OperatorPtr source, const SequenceType& type, std::string what)
      : SequenceOperator{where, std::nullopt, "", operators(std::move(source))},
        type_{type},
        what_{std::move(what)} {}

  std::string_view string(Focus focus) override {
    if (const auto text = ready_text(focus)) return *text;
    return SequenceOperator::string(focus);
  }

  const Sequence* kept_items(Focus focus) override {
    const Sequence* const given = operand().kept_items(focus);
    return given != nullptr && given->size() == 1 && type_.is_of(given->only().type()) ? given
                                                                                       : nullptr;
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    if (!type_.is_of(ItemType::any_atomic) || !type_.may_be_many || !type_.may_be_empty)
      return out.add(items(focus));
    SequenceBuilder given{[&](const Item& item) {
      item.is_node()           ? out.add(typed_value(item))
      : is_atomic(item.type()) ? out.add(item)
                               : out.add(convert(item));
    }};
    operand().add_items(focus, given);
    given.flush();
  }

  Sequence items(Focus focus) override {
    const Store& store = site().evaluation.store;
    const bool is_text_of_nodes = operand().type() == Type::collection &&
                                  type_.is_of(ItemType::string) &&
                                  operand().kept_items(focus) == nullptr;
    const Nodes nodes = is_text_of_nodes ? operand().nodes(focus) : Nodes{};
    if (nodes.size() == 1) return Item::view(store.string_value(nodes.front()));
    Sequence given = is_text_of_nodes ? Sequence::of_nodes(store, nodes) : operand().items(focus);
    if (given.size() == 1 && given.only().is_node() && type_.is_of(ItemType::string))
      return Item::view(given.only().store().string_value(given.only().id()));
    if (given.size() == 1 && type_.is_of(given.only().type())) return given;
    if (given.size() <= 1) return convert(std::move(given));
    // In a loop, a long sequence is often the same as in the last turn.
    if (!given.is_copy_of(last_given_)) {
      last_result_ = convert(given);
      last_given_ = std::move(given);
    }
    return last_result_;
  }
  void explain(Outline& outline) const override { operand().explain(outline); }

 private:
  /// The string of a variable or context item that is one node or one string, as most are.
  std::optional<std::string_view> ready_text(Focus focus) const {
    const bool takes_text =
        type_.is_of(ItemType::string) || type_.form == SequenceType::Form::any_item;
    const Sequence* const given = takes_text ? operand().kept_items(focus) : nullptr;
    if (given == nullptr || given->size() != 1) return std::nullopt;
    const Item& item = given->only();
    if (item.is_node()) return item.store().string_value(item.id());
    return is_textual(item.type()) ? std::optional{item.text()} : std::nullopt;
  }

  Sequence convert(Sequence given) const {
    return site().placing_failures(
        [&] { return coerced(std::move(given), type_, site().context(), what_); });
  }

  const SequenceType& type_;
  std::string what_;
  Sequence last_given_;
  Sequence last_result_;
};

class Conditional final : public SequenceOperator {
 public:
  Conditional(Site where, Operators from) : SequenceOperator{where, "if", std::move(from)} {}

  Sequence items(Focus focus) override { return branch(focus).items(focus); }
  void add_items(Focus focus, SequenceBuilder& out) override {
    branch(focus).add_items(focus, out);
  }
  bool boolean(Focus focus) override { return branch(focus).boolean(focus); }

 private:
  Operator& branch(Focus focus) const { return operand(operand(0).boolean(focus) ? 1 : 2); }
};

class Concatenation final : public SequenceOperator {
 public:
  Concatenation(Site where, Operators from)
      : SequenceOperator{where, "sequence", std::move(from)} {}

  Sequence items(Focus focus) override {
    SequenceBuilder out;
    add_items(focus, out);
    return std::move(out).finish();
  }
  void add_items(Focus focus, SequenceBuilder& out) override {
    for (const OperatorPtr& part : operands()) part->add_items(focus, out);
  }
  std::size_t count(Focus focus) override {
    std::size_t total = 0;
    for (const OperatorPtr& part : operands()) total += part->count(focus);
    return total;
  }
};

class AsNodes final : public KeptItems {
 public:
  AsNodes(Site where, Operators from) : KeptItems{where, "as nodes", std::move(from)} {}

  const Sequence* kept_items(Focus) override { return nullptr; }
  // These two must check the items as well.
  bool boolean(Focus focus) override { return !nodes(focus).empty(); }
  std::size_t count(Focus focus) override { return nodes(focus).size(); }

 private:
  const Sequence& kept(Focus focus) override { return value_ = operand().items(focus); }

  Sequence value_;
};

Sequence integers_between(const Item& first, const Item& last) {
  // A double counts so many exactly.
  constexpr std::int64_t longest = 1'000'000'000'000;
  std::int64_t distance = longest;
  if (first.is_small_integer() && last.is_small_integer()) {
    if (last.as_integer() < first.as_integer()) return {};
    if (__builtin_sub_overflow(last.as_integer(), first.as_integer(), &distance))
      distance = longest;
    if (distance < longest) return Sequence::range(first.as_integer(), distance + 1);
  } else {
    const Decimal difference = last.as_decimal() - first.as_decimal();
    if (difference.sign() < 0) return {};
    distance = difference.to_int64().value_or(longest);
  }
  if (distance >= longest)
    exceed_limit(fmt::format("a range is past the limit of {} items", longest));
  return transformed(Sequence::range(0, distance + 1), [&](const Item& step) {
    return Item::exact(first.as_decimal() + step.as_decimal(), ItemType::integer);
  });
}

OperatorPtr range(Site site, Operators operands) {
  return computed_items(
      site, "to", std::move(operands),
      [site, &from = *operands[0], &to = *operands[1]](Focus focus) {
        static const SequenceType end{SequenceType::Form::atomic, true, false, ItemType::integer};
        const auto end_of = [&](Operator& side) {
          return coerced(side.items(focus), end, site.context(), "an end of a range");
        };
        const Sequence first = end_of(from);
        const Sequence last = end_of(to);
        if (first.empty() || last.empty()) return Sequence{};
        return integers_between(first.only(), last.only());
      });
}

Sequence combine_nodes(Kind kind, const Sequence& left, const Sequence& right) {
  const auto precedes = [](const Item& a, const Item& b) {
    return std::is_lt(compare_places(a, b));
  };
  MeteredVector<Item> found;
  const auto out = std::back_inserter(found);
  if (kind == Kind::set_union) {
    std::set_union(left.begin(), left.end(), right.begin(), right.end(), out, precedes);
  } else if (kind == Kind::except) {
    std::set_difference(left.begin(), left.end(), right.begin(), right.end(), out, precedes);
  } else {
    return combine_nodes(Kind::except, left, combine_nodes(Kind::except, left, right));
  }
  return Sequence{std::move(found)};
}

OperatorPtr operation_on_any_nodes(Site site, Operators operands) {
  std::vector<Operator*> parts;
  for (const OperatorPtr& each : operands) parts.push_back(each.get());
  const Kind kind = site.syntax.kind;
  return computed_items(site, std::string{to_string(kind)}, std::move(operands), [=](Focus focus) {
    static const SequenceType nodes{SequenceType::Form::node};
    std::optional<Sequence> result;
    for (Operator* part : parts) {
      Sequence next =
          sorted_nodes(coerced(part->items(focus), nodes, site.context(), "an operand"));
      result = result ? combine_nodes(kind, *result, next) : std::move(next);
    }
    return *result;
  });
}

}  // namespace

OperatorPtr constant_items(Site site, std::string label, Sequence items) {
  return computed_items(site, std::move(label), {},
                        [items = std::move(items)](Focus) { return items; });
}

OperatorPtr slot_value(Site site, std::string label, const Slot& slot) {
  return std::make_unique<SlotValue>(site, std::move(label), slot);
}

OperatorPtr items_once(Site site, OperatorPtr operand) {
  const std::optional<Type> type = operand->type();
  return std::make_unique<ItemsOnce>(site, type, std::move(operand),
                                     site.evaluation.changes_of(site.syntax));
}

OperatorPtr converted(Site site, OperatorPtr operand, const SequenceType& type, std::string what) {
  return std::make_unique<Converted>(site, std::move(operand), type, std::move(what));
}

OperatorPtr conditional(Site site, Operators operands) {
  return std::make_unique<Conditional>(site, std::move(operands));
}

OperatorPtr sequence_operation(Site site, Operators operands) {
  switch (site.syntax.kind) {
    case Kind::sequence: return std::make_unique<Concatenation>(site, std::move(operands));
    case Kind::as_nodes: return std::make_unique<AsNodes>(site, std::move(operands));
    case Kind::range: return range(site, std::move(operands));
    case Kind::absent_focus:
      return computed_items(site, ".", {}, [](Focus) -> Sequence {
        throw_failure("XPDY0002", "there is no context item here");
      });
    default: return operation_on_any_nodes(site, std::move(operands));
  }
}

std::optional<Item> single_value(Sequence items, const StaticContext& context,
                                 std::string_view user) {
  if (items.size() == 1 && items.only().is_node()) return typed_value(items.only());
  if (items.size() == 1 && is_atomic(items.only().type())) return items.only();
  items = atomized(context.is_xpath31 ? std::move(items) : items.slice(0, 1));
  if (items.size() > 1 && context.is_xpath31)
    throw_failure("XPTY0004",
                  fmt::format("{} needs one value, but has {}", user, describe_sequence(items)));
  return items.empty() ? std::nullopt : std::optional{items[0]};
}

}  // namespace goddag::detail
