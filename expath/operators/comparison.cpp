#include "expath/operators/comparison.hpp"

#include "expath/operators/computed.hpp"
#include "expath/operators/scalars.hpp"
#include "expath/operators/text_equality.hpp"
#include "expath/operators/value_set.hpp"

#include <algorithm>
#include <functional>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

bool is_equality(Kind kind) {
  return kind == Kind::equal || kind == Kind::not_equal;
}

bool is_set(const Comparand& side) {
  return side.value->type() == Type::collection && !side.is_single;
}

/// Compares a value, or each node of a collection, with the collection on the right.
class SetComparison final : public BooleanOperator {
 public:
  SetComparison(Kind kind, Comparand left, Comparand right, const Store& store)
      : BooleanOperator{std::string{to_string(kind)} + (kind == Kind::equal ? " (hash join)" : ""),
                        operators(std::move(left.value), std::move(right.value))},
        store_{store},
        kind_{kind},
        left_is_set_{operand(0).type() == Type::collection && !left.is_single},
        right_is_constant_{right.is_constant},
        right_changes_{std::move(right.changes)},
        right_{store} {}

  bool boolean(Focus focus) override {
    if (right_changes_.have_happened()) right_is_known_ = false;
    if (!right_is_known_) right_.reset(operand(1).nodes(focus));
    right_is_known_ = right_is_constant_;
    Operator& left = operand(0);
    if (left.type() == Type::number) return right_.compares(left.number(focus), kind_);
    if (!left_is_set_) return holds(left.string(focus));
    return std::ranges::any_of(left.nodes(focus),
                               [&](NodeId id) { return holds(store_.string_value(id)); });
  }

 private:
  bool holds(std::string_view text) {
    if (kind_ == Kind::equal) return right_.has(text);
    if (kind_ == Kind::not_equal) return right_.has_other_than(text);
    return right_.compares(parse_number(text), kind_);
  }

  const Store& store_;
  Kind kind_;
  bool left_is_set_;
  bool right_is_constant_;
  Changes right_changes_;
  bool right_is_known_ = false;
  ValueSet right_;
};

/// The right side is one value; the left is one, or a collection.
template <typename Compare>
OperatorPtr value_comparison(Kind kind, Comparand left, Comparand right, const Store& store,
                             Compare compare) {
  const bool each = is_set(left);
  Operator& a = *left.value;
  Operator& b = *right.value;
  const auto either_is = [&](Type type) { return a.type() == type || b.type() == type; };
  const auto make = [&](auto holds) {
    return computed(std::string{to_string(kind)},
                    operators(std::move(left.value), std::move(right.value)), holds);
  };

  if constexpr (std::is_same_v<Compare, std::equal_to<>> ||
                std::is_same_v<Compare, std::not_equal_to<>>) {
    if (either_is(Type::boolean)) {
      return make([&a, &b, compare](Focus at) { return compare(a.boolean(at), b.boolean(at)); });
    }
    if (!either_is(Type::number) && !each) {
      return make([&a, &b, compare](Focus at) { return compare(a.string(at), b.string(at)); });
    }
    if (!either_is(Type::number)) {
      return make([&a, &b, &store, compare](Focus at) {
        const std::string_view text = b.string(at);
        return std::ranges::any_of(
            a.nodes(at), [&](NodeId id) { return compare(store.string_value(id), text); });
      });
    }
  }
  if (!each)
    return make([&a, &b, compare](Focus at) { return compare(a.number(at), b.number(at)); });
  return make([&a, &b, &store, compare](Focus at) {
    const double number = b.number(at);
    return std::ranges::any_of(a.nodes(at), [&](NodeId id) {
      return compare(parse_number(store.string_value(id)), number);
    });
  });
}

}  // namespace

Kind mirrored(Kind comparison) {
  switch (comparison) {
    case Kind::less: return Kind::greater;
    case Kind::less_equal: return Kind::greater_equal;
    case Kind::greater: return Kind::less;
    case Kind::greater_equal: return Kind::less_equal;
    default: return comparison;
  }
}

OperatorPtr comparison(Kind kind, Comparand left, Comparand right, const Store& store) {
  if (left.value->type() == Type::boolean || right.value->type() == Type::boolean) {
    for (Comparand* side : {&left, &right}) {
      if (side->value->type() == Type::collection) side->value = as_boolean(std::move(side->value));
    }
  }

  // On the right goes what is best worked on once: a constant, or else a single value.
  const auto rank = [](const Comparand& side) {
    return (side.is_constant ? 2 : 0) + (is_set(side) ? 0 : 1);
  };
  if (rank(left) > rank(right)) {
    std::swap(left, right);
    kind = mirrored(kind);
  }
  if (is_set(right)) {
    return std::make_unique<SetComparison>(kind, std::move(left), std::move(right), store);
  }

  if (is_equality(kind) && left.is_single && right.is_constant &&
      right.value->type() == Type::string) {
    return text_equality(kind == Kind::equal, std::move(left.value), std::move(right.value), store);
  }

  const auto with = [&](auto compare) {
    return value_comparison(kind, std::move(left), std::move(right), store, compare);
  };
  if (is_equality(kind)) {
    return kind == Kind::equal ? with(std::equal_to{}) : with(std::not_equal_to{});
  }
  if (kind == Kind::less) return with(std::less{});
  if (kind == Kind::less_equal) return with(std::less_equal{});
  return kind == Kind::greater ? with(std::greater{}) : with(std::greater_equal{});
}

}  // namespace goddag::detail
