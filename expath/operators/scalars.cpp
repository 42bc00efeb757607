#include "expath/operators/scalars.hpp"

#include "expath/operators/computed.hpp"
#include "goddag/access.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace goddag::detail {
namespace {

/// Holds one value in every type.
class Constant : public Operator {
 public:
  using Operator::Operator;

  bool boolean(Focus) override { return truth_; }
  double number(Focus) override { return number_; }
  std::string_view string(Focus) override { return text_; }
  Nodes nodes(Focus) override { return nodes_; }
  NodeId first(Focus) override { return first_; }
  Nodes filter(Nodes list) override { return boolean({root_id}) ? list : Nodes{}; }

  void hold(const Value& value, const Store& store) {
    value_ = value;
    if (value.type() == Type::collection) {
      const CollectionData* data = Access::data(value.nodes());
      return hold(data == nullptr ? Nodes{} : data->ids(), store);
    }
    truth_ = value.boolean();
    number_ = value.number();
    text_ = own_text_ = value.string();
  }

  /// The text must outlive this.
  void hold(std::string_view text) {
    text_ = text;
    truth_ = !text.empty();
    number_ = parse_number(text);
  }

  void hold(Nodes ids, const Store& store) {
    nodes_ = ids;
    first_ = first_in_document(store, ids);
    truth_ = !ids.empty();
    text_ = truth_ ? store.string_value(first_) : std::string_view{};
    number_ = parse_number(text_);
  }

 private:
  Value value_;
  std::string own_text_;
  bool truth_ = false;
  double number_ = 0;
  std::string_view text_;
  Nodes nodes_;
  NodeId first_ = no_node;
};

class Once final : public Constant {
 public:
  Once(Type of, OperatorPtr source, Changes changes, const Store& store)
      : Constant{of, changes.label("once"), operators(std::move(source))},
        store_{store},
        changes_{std::move(changes)} {}

  bool boolean(Focus focus) override { return ready().Constant::boolean(focus); }
  double number(Focus focus) override { return ready().Constant::number(focus); }
  std::string_view string(Focus focus) override { return ready().Constant::string(focus); }
  Nodes nodes(Focus focus) override { return ready().Constant::nodes(focus); }
  NodeId first(Focus focus) override { return ready().Constant::first(focus); }

 private:
  Constant& ready() {
    if (changes_.have_happened()) ready_ = false;
    if (!ready_) {
      if (type() == Type::collection) {
        hold(operand().nodes({root_id}), store_);
      } else if (type() == Type::string) {
        hold(operand().string({root_id}));
      } else {
        hold(value_of(operand(), *type(), {root_id}, store_), store_);
      }
      ready_ = true;
    }
    return *this;
  }

  const Store& store_;
  Changes changes_;
  bool ready_ = false;
};

class AnyOf final : public BooleanOperator {
 public:
  explicit AnyOf(Operators from) : BooleanOperator{"or", std::move(from)} {}

  bool boolean(Focus focus) override {
    return std::ranges::any_of(operands(), [&](const auto& each) { return each->boolean(focus); });
  }

  Nodes filter(Nodes list) override {
    Nodes passed;
    for (std::size_t index = 0; index < operands().size() && passed.size() < list.size(); ++index) {
      // A join is quicker on the whole list, for which the index may have keys, than on the rest.
      const Nodes tried = operand(index).as_join() ? list : buffer().subtract(list, passed);
      const Nodes more = operand(index).filter(tried);
      if (!more.empty()) passed = united_[turn_ ^= 1].unite(passed, more);
    }
    return passed;
  }

 private:
  /// The union so far is in one buffer while the next is written to the other.
  std::array<NodeBuffer, 2> united_;
  std::size_t turn_ = 0;
};

class AllOf final : public BooleanOperator {
 public:
  AllOf(std::string name, Operators from) : BooleanOperator{std::move(name), std::move(from)} {}

  bool boolean(Focus focus) override {
    return std::ranges::all_of(operands(), [&](const auto& each) { return each->boolean(focus); });
  }

  Nodes filter(Nodes list) override {
    for (const OperatorPtr& each : operands()) {
      if (!list.empty()) list = each->filter(list);
    }
    return list;
  }
};

class Negation final : public BooleanOperator {
 public:
  explicit Negation(OperatorPtr from) : BooleanOperator{"not()", operators(std::move(from))} {}

  bool boolean(Focus focus) override { return !operand().boolean(focus); }
  Nodes filter(Nodes list) override { return buffer().subtract(list, operand().filter(list)); }
};

template <typename Calculate>
OperatorPtr binary(Expression::Kind kind, Operators operands, Calculate calculate) {
  Operator& left = *operands[0];
  Operator& right = *operands[1];
  return computed(std::string{to_string(kind)}, std::move(operands),
                  [&left, &right, calculate](Focus focus) -> double {
                    return calculate(left.number(focus), right.number(focus));
                  });
}

double modulo(double a, double b) {
  // The common case, at a tenth of the cost of fmod().
  constexpr double small = 1U << 31;
  if (a > 0 && a < small && b >= 1 && b < small) {
    const auto whole_a = static_cast<std::uint32_t>(a);
    const auto whole_b = static_cast<std::uint32_t>(b);
    if (whole_a == a && whole_b == b) return whole_a % whole_b;
  }
  return std::fmod(a, b);
}

}  // namespace

OperatorPtr constant(std::string label, const Value& value, const Store& store) {
  auto made = std::make_unique<Constant>(value.type(), std::move(label), Operators{});
  made->hold(value, store);
  return made;
}

OperatorPtr once(OperatorPtr operand, Changes changes, const Store& store) {
  const Type type = *operand->type();
  return std::make_unique<Once>(type, std::move(operand), std::move(changes), store);
}

OperatorPtr arithmetic(Expression::Kind kind, Operators operands) {
  using Kind = Expression::Kind;
  switch (kind) {
    case Kind::add: return binary(kind, std::move(operands), std::plus{});
    case Kind::subtract: return binary(kind, std::move(operands), std::minus{});
    case Kind::multiply: return binary(kind, std::move(operands), std::multiplies{});
    case Kind::divide: return binary(kind, std::move(operands), std::divides{});
    case Kind::modulo:
      return binary(kind, std::move(operands), [](double a, double b) { return modulo(a, b); });
    default: break;
  }
  Operator& only = *operands[0];
  return computed(std::string{to_string(kind)}, std::move(operands),
                  [&only, sign = kind == Kind::negate ? -1 : 1](Focus focus) {
                    return sign * only.number(focus);
                  });
}

OperatorPtr any_of(Operators operands) {
  return std::make_unique<AnyOf>(std::move(operands));
}

OperatorPtr all_of(Operators operands) {
  return std::make_unique<AllOf>("and", std::move(operands));
}

OperatorPtr negation(OperatorPtr operand) {
  return std::make_unique<Negation>(std::move(operand));
}

OperatorPtr as_boolean(OperatorPtr operand) {
  if (operand->type() == Type::boolean) return operand;
  return std::make_unique<AllOf>("boolean()", operators(std::move(operand)));
}

}  // namespace goddag::detail
