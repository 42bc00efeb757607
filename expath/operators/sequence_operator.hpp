// Operators that work out a sequence.
#pragma once

#include "expath/evaluation.hpp"
#include "expath/operators/operator.hpp"

namespace goddag::detail {

/// The expression that an operator stands for.
struct Site {
  const Evaluation& evaluation;
  const Expression& syntax;

  const StaticContext& context() const { return evaluation.context; }

  /// Returns what `work` does, and gives a Failure that it throws this place in the query.
  template <typename Work>
  auto placing_failures(Work work) const {
    try {
      return work();
    } catch (const Failure& failure) {
      evaluation.program.fail(failure.message, syntax.offset, failure.code);
    }
  }
};

/// A class derived from this computes items, and inherits the conversions to XPath 1.0's types:
/// the first item is taken for a string or a number, and a collection needs nodes.
class SequenceOperator : public Operator {
 public:
  /// It has the type of its expression.
  SequenceOperator(Site site, std::string name, Operators from = {})
      : SequenceOperator{site, site.syntax.type, std::move(name), std::move(from)} {}
  SequenceOperator(Site site, std::optional<Type> of, std::string name, Operators from)
      : Operator{of, std::move(name), std::move(from)}, site_{site} {}

  bool gives_items() const final { return true; }
  Sequence items(Focus focus) override = 0;

  bool boolean(Focus focus) override;
  double number(Focus focus) override;
  std::string_view string(Focus focus) override;
  Nodes nodes(Focus focus) override;
  std::size_t count(Focus focus) override { return items(focus).size(); }
  NodeId first(Focus focus) override;

 protected:
  const Site& site() const { return site_; }
  /// Valid while the items are, and until the next call.
  Nodes ids_of(const Sequence& items);

 private:
  NodeId id_of(const Item& item) const;

  Site site_;
  /// What the last string or list of nodes is a view of.
  Sequence held_;
  NodeId only_id_ = no_node;
};

template <typename Compute>
class ComputedItems final : public SequenceOperator {
 public:
  ComputedItems(Site where, std::string name, Operators from, Compute compute)
      : SequenceOperator{where, std::move(name), std::move(from)}, compute_{std::move(compute)} {}
  Sequence items(Focus focus) override {
    return site().placing_failures([&]() -> Sequence { return compute_(focus); });
  }

 private:
  Compute compute_;
};

/// An operator made of a lambda, which may throw Failure. It may refer to the operands, which the
/// operator takes over.
template <typename Compute>
OperatorPtr computed_items(Site site, std::string name, Operators&& operands, Compute compute) {
  return std::make_unique<ComputedItems<Compute>>(site, std::move(name), std::move(operands),
                                                  std::move(compute));
}

/// The operator itself if it gives items; else one that turns its value into items.
OperatorPtr as_items(OperatorPtr value, Site site);

/// An xs:string, which is a copy unless the text is the document's own.
inline Item string_item(std::string_view text, const Store& store) {
  return store.holds(text) ? Item::view(text) : Item::string(text);
}

}  // namespace goddag::detail
