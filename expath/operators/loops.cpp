#include "expath/operators/loops.hpp"

#include "expath/operators/keyed_equality.hpp"
#include "expath/values/compare.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// Takes the turns of a loop: makes each item of a sequence a variable, or the context item.
class Turns {
 public:
  Turns(Site site, KeyedEquality* keyed)
      : store_{site.evaluation.store},
        slot_{site.syntax.slot ? &site.evaluation.slot(*site.syntax.slot) : nullptr},
        binds_focus_{site.syntax.kind == Kind::filter || site.syntax.kind <= Kind::node_map},
        keyed_{keyed} {}

  /// Calls `visit(focus, item)` for the items in a window, until it returns false. It passes over
  /// those that a lookup shows to fail the keyed condition. Returns whether it got to the end.
  template <typename Visit>
  bool each(const Sequence& items, Window window, Focus outer, Visit visit) {
    const auto take_turn = [&](std::size_t index, const Item& item) {
      return visit(enter(item, index, items.size(), outer), item);
    };
    if (const auto found = looked_up(items, outer)) {
      count_work(found->size());
      return std::ranges::all_of(*found, [&](std::size_t index) {
        checkpoint();
        return index < window.first || index >= window.end || take_turn(index, items[index]);
      });
    }
    checkpoint();
    std::size_t index = window.first;
    return items.slice(window.first, window.end - window.first).all([&](const Item& item) {
      return take_turn(index++, item);
    });
  }

  template <typename Visit>
  bool each(const Sequence& items, Focus outer, Visit visit) {
    return each(items, {0, items.size()}, outer, visit);
  }

 private:
  Focus enter(const Item& item, std::size_t index, std::size_t size, Focus outer) const {
    if (slot_ != nullptr) slot_->bind(item);
    if (!binds_focus_) return outer;
    return {item.is_node() && &item.store() == &store_ ? item.id() : root_id,
            static_cast<std::uint32_t>(index + 1), static_cast<std::uint32_t>(size)};
  }

  /// An index is made when the same sequence comes for the second time.
  std::optional<std::span<const std::uint32_t>> looked_up(const Sequence& items, Focus outer) {
    if (keyed_ == nullptr || items.size() <= threshold::few_values) return std::nullopt;
    if (!items.is_copy_of(last_)) {
      last_ = items;
      keyed_->forget();
      return std::nullopt;
    }
    return keyed_->among(
        items.size(),
        [&](std::size_t index) { return enter(items[index], index, items.size(), outer); }, outer);
  }

  const Store& store_;
  /// Null if the items are nodes that become the focus.
  Slot* slot_;
  bool binds_focus_;
  KeyedEquality* keyed_;
  Sequence last_;
};

std::string label_of_binding(const Expression& syntax) {
  switch (syntax.kind) {
    case Kind::simple_map: return "!";
    case Kind::node_map: return "/";
    case Kind::for_each: return "for $" + syntax.text;
    case Kind::some: return "some $" + syntax.text;
    case Kind::every: return "every $" + syntax.text;
    default: return "let $" + syntax.text;
  }
}

class Loop : public SequenceOperator {
 public:
  Loop(Site where, Operators from, KeyedEquality* keyed)
      : SequenceOperator{where, label_of_binding(where.syntax), std::move(from)},
        turns_{where, keyed} {}

  Sequence items(Focus focus) override {
    SequenceBuilder out;
    add_items(focus, out);
    return std::move(out).finish();
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    run(operand(0).items(focus), focus, out);
  }

  std::size_t count(Focus focus) override {
    std::size_t total = 0;
    turns_.each(operand(0).items(focus), focus, [&](Focus inner, const Item&) {
      total += operand(1).count(inner);
      return true;
    });
    return total;
  }

 protected:
  void run(const Sequence& over, Focus focus, SequenceBuilder& out) {
    // A string, number or boolean for each turn.
    if (operand(1).type().value_or(Type::collection) != Type::collection) out.expect(over.size());
    turns_.each(over, focus, [&](Focus inner, const Item&) {
      operand(1).add_items(inner, out);
      return true;
    });
  }

 private:
  Turns turns_;
};

/// As `!`, but it starts from nodes, and if it gives nodes they are put in order.
class NodeLoop final : public Loop {
 public:
  using Loop::Loop;

  Sequence items(Focus focus) override {
    SequenceBuilder out;
    run(starts(focus), focus, out);
    Sequence found = std::move(out).finish();
    if (found.is_collection() || !may_give_nodes()) return found;
    const auto node_count = static_cast<std::size_t>(
        std::count_if(found.begin(), found.end(), [](const Item& item) { return item.is_node(); }));
    if (node_count == 0) return found;
    if (node_count < found.size())
      fail("this step gives both nodes and other items; use '!'", "XPTY0018");
    return sorted_nodes(found);
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    may_give_nodes() ? out.add(items(focus)) : run(starts(focus), focus, out);
  }
  std::size_t count(Focus focus) override { return items(focus).size(); }

 private:
  bool may_give_nodes() const { return (site().syntax.kinds & item_kinds::nodes) != 0; }

  Sequence starts(Focus focus) const {
    Sequence all = operand(0).items(focus);
    if (all.is_collection()) return all;
    for (const Item item : all) {
      if (!item.is_node()) fail("a path needs nodes, but has " + describe_item(item), "XPTY0019");
    }
    return all;
  }

  [[noreturn]] void fail(const std::string& message, const char* code) const {
    site().evaluation.program.fail(message, site().syntax.operands[1].offset, code);
  }
};

class Quantifier final : public BooleanOperator {
 public:
  Quantifier(Site site, Operators from, KeyedEquality* keyed)
      : BooleanOperator{label_of_binding(site.syntax), std::move(from)},
        turns_{site, keyed},
        is_every_{site.syntax.kind == Kind::every} {}

  bool boolean(Focus focus) override {
    const bool got_to_end = turns_.each(operand(0).items(focus), focus, [&](Focus, const Item&) {
      return operand(1).boolean(focus) == is_every_;
    });
    return got_to_end == is_every_;
  }

 private:
  Turns turns_;
  bool is_every_;
};

class Let final : public SequenceOperator {
 public:
  Let(Site where, Operators from)
      : SequenceOperator{where, label_of_binding(where.syntax), std::move(from)},
        slot_{where.evaluation.slot(*where.syntax.slot)} {}

  Sequence items(Focus focus) override { return body(focus).items(focus); }
  void add_items(Focus focus, SequenceBuilder& out) override { body(focus).add_items(focus, out); }
  bool boolean(Focus focus) override { return body(focus).boolean(focus); }
  std::size_t count(Focus focus) override { return body(focus).count(focus); }

 private:
  Operator& body(Focus focus) {
    slot_.rebind(operand(0).items(focus));
    return operand(1);
  }

  Slot& slot_;
};

class FilteredItems final : public SequenceOperator {
 public:
  FilteredItems(Site where, OperatorPtr source, Selection::Parts predicate, KeyedEquality* keyed)
      : SequenceOperator{where, "filter items", operators(std::move(source))},
        predicate_{std::move(predicate)},
        turns_{where, keyed} {}

  Sequence items(Focus focus) override {
    SequenceBuilder out;
    add_items(focus, out);
    return std::move(out).finish();
  }

  void add_items(Focus focus, SequenceBuilder& out) override {
    select(focus, [&](const auto& passing) { out.add(passing); });
  }

  std::size_t count(Focus focus) override {
    std::size_t total = 0;
    select(focus, [&]<typename Passing>(const Passing& passing) {
      if constexpr (std::is_same_v<Passing, Item>) {
        ++total;
      } else {
        total += passing.size();
      }
    });
    return total;
  }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] {
      operand().explain(outline);
      predicate_.explain(outline);
    });
  }

 private:
  /// Gives `take` what passes: item by item, or as one sequence.
  template <typename Take>
  void select(Focus focus, Take take) {
    const Sequence all = operand().items(focus);
    if (all.empty()) return;
    if (predicate_.is_last) return take(all[all.size() - 1]);
    if (predicate_.uses_size && all.size() > UINT32_MAX)
      exceed_limit("last() cannot count beyond the limit of 4294967295 within a longer predicate");
    const Window window = window_of(predicate_.bounds, all.size());
    if (!predicate_.remainder) return take(all.slice(window.first, window.end - window.first));
    turns_.each(all, window, focus, [&](Focus inner, const Item& item) {
      if (predicate_.remainder->boolean(inner)) take(item);
      return true;
    });
  }

  Selection::Parts predicate_;
  Turns turns_;
};

}  // namespace

OperatorPtr loop(Site site, OperatorPtr items, OperatorPtr body, KeyedEquality* keyed) {
  Operators both = operators(std::move(items), std::move(body));
  if (site.syntax.kind == Kind::node_map)
    return std::make_unique<NodeLoop>(site, std::move(both), keyed);
  return std::make_unique<Loop>(site, std::move(both), keyed);
}

OperatorPtr quantifier(Site site, OperatorPtr items, OperatorPtr body, KeyedEquality* keyed) {
  return std::make_unique<Quantifier>(site, operators(std::move(items), std::move(body)), keyed);
}

OperatorPtr let(Site site, OperatorPtr value, OperatorPtr body) {
  return std::make_unique<Let>(site, operators(std::move(value), std::move(body)));
}

OperatorPtr filtered_items(Site site, OperatorPtr items, Selection::Parts predicate,
                           KeyedEquality* keyed) {
  return std::make_unique<FilteredItems>(site, std::move(items), std::move(predicate), keyed);
}

}  // namespace goddag::detail
