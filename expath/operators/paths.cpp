#include "expath/operators/paths.hpp"

#include "expath/operators/keyed_equality.hpp"
#include "goddag/order.hpp"

namespace goddag::detail {
namespace {

class OneNode final : public CollectionOperator {
 public:
  OneNode(const Store& of, bool root) : CollectionOperator{of, root ? "/" : "."}, root_{root} {}

  NodeId first(Focus focus) override { return root_ ? root_id : focus.node; }
  std::string_view string(Focus focus) override { return store().string_value(first(focus)); }
  Nodes nodes(Focus focus) override {
    id_ = first(focus);
    return {&id_, 1};
  }

 private:
  bool root_;
  NodeId id_ = root_id;
};

class StepChain final : public CollectionOperator {
 public:
  StepChain(OperatorPtr start, std::vector<StepPtr> steps, const Store& of)
      : CollectionOperator{of, "path", operators(std::move(start))}, steps_{std::move(steps)} {}

  Nodes nodes(Focus focus) override { return steps_.back()->apply(last_context(focus)); }
  bool boolean(Focus focus) override { return steps_.back()->any(last_context(focus)); }
  std::size_t count(Focus focus) override { return steps_.back()->count(last_context(focus)); }
  Nodes ends(Focus focus, Ends wanted) override {
    return steps_.back()->ends(last_context(focus), wanted);
  }
  NodeId first(Focus focus) override { return steps_.back()->first(last_context(focus)); }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] {
      operand().explain(outline);
      for (const StepPtr& step : steps_) step->explain(outline);
    });
  }

 private:
  Nodes last_context(Focus focus) {
    Nodes context = operand().nodes(focus);
    for (std::size_t at = 0; at + 1 < steps_.size(); ++at) context = steps_[at]->apply(context);
    return context;
  }

  std::vector<StepPtr> steps_;
};

NodeId find_attribute(const NodeTable& table, NodeId owner, const NodeTest& test) {
  if (!is_row(owner)) return no_node;
  const NodeId end = table.after[owner];
  for (NodeId row = owner + 1; row < end && table.label[row].is_attribute(); ++row) {
    if (test.passes_row(row)) return row;
  }
  return no_node;
}

class ContextAttribute final : public CollectionOperator {
 public:
  ContextAttribute(const TestSyntax& test, const Evaluation& evaluation)
      : CollectionOperator{evaluation.store, '@' + to_string(test)},
        test_{test, NodeKind::attribute, evaluation} {}

  NodeId first(Focus focus) override { return find_attribute(store().nodes(), focus.node, test_); }

  // An element has at most one attribute of a name.
  Nodes nodes(Focus focus) override {
    id_ = first(focus);
    return {&id_, id_ == no_node ? 0U : 1U};
  }

 private:
  NodeTest test_;
  NodeId id_ = no_node;
};

class AttributeOf final : public CollectionOperator {
 public:
  AttributeOf(OperatorPtr start, StepPtr step, const TestSyntax& test, const Evaluation& evaluation)
      : CollectionOperator{evaluation.store, '@' + to_string(test), operators(std::move(start))},
        step_{std::move(step)},
        test_{test, NodeKind::attribute, evaluation} {}

  Nodes nodes(Focus focus) override {
    const Nodes owners = operand().nodes(focus);
    if (owners.size() != 1) return step_->apply(owners);
    id_ = find_attribute(store().nodes(), owners.front(), test_);
    return {&id_, id_ == no_node ? 0U : 1U};
  }

 private:
  StepPtr step_;
  NodeTest test_;
  NodeId id_ = no_node;
};

class Exists final : public BooleanOperator {
 public:
  explicit Exists(StepPtr step) : BooleanOperator{"semi-join"}, step_{std::move(step)} {}

  bool boolean(Focus focus) override { return step_->any({&focus.node, 1}); }
  Nodes filter(Nodes list) override {
    if (list.size() == 1) return boolean({list.front()}) ? list : Nodes{};
    return step_->sources(list);
  }
  void expect_no_attributes() override { step_->expect_no_attributes(); }
  std::optional<PlainJoin> as_join() const override { return step_->as_join(); }
  std::optional<Nodes> must_touch(std::size_t at_most) override {
    return step_->must_touch(at_most);
  }
  void explain(Outline& outline) const override {
    outline.add(label(), [&] { step_->explain(outline); });
  }

 private:
  StepPtr step_;
};

class Filtered final : public CollectionOperator {
 public:
  Filtered(OperatorPtr source, Predicates predicates, const Store& of, Brackets brackets)
      : CollectionOperator{of, "brackets", operators(std::move(source))},
        predicates_{std::move(predicates)},
        brackets_{std::move(brackets)} {}

  Nodes nodes(Focus focus) override {
    std::optional<Ends> ends;
    if (predicates_.leading.empty()) ends = predicates_.selection->ends();
    const Nodes all = ends ? operand().ends(focus, *ends) : operand().nodes(focus);
    const Nodes passing = apply_leading(all);
    if (!predicates_.selection || passing.empty()) return passing;
    return filter_through(predicates_.trailing,
                          brackets_.is_flat ? select_flat(passing) : select(all, passing));
  }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] {
      operand().explain(outline);
      predicates_.explain(outline);
    });
  }

 private:
  /// An index is made when the same nodes are filtered for the second time.
  Nodes apply_leading(Nodes all) {
    if (predicates_.keyed == nullptr) return filter_through(predicates_.leading, all);
    if (brackets_.changes.have_happened() || !std::exchange(has_run_, true)) {
      has_run_ = true;
      predicates_.keyed->forget();
    } else if (const std::optional<Nodes> found = predicates_.keyed->among(all)) {
      if (predicates_.leading.size() == 1) return *found;
      all = *found;
    }
    return filter_through(predicates_.leading, all);
  }

  Nodes select_flat(Nodes passing) {
    buffer().clear();
    reached_.clear();
    NodeVector storage;
    const Nodes ordered = in_document_order(store(), passing, storage);
    reached_.runs.push_back({ordered, 0});
    storage.empty() ? predicates_.selection->select(reached_, false, buffer()) : select_unsorted();
    return buffer().finish();
  }

  Nodes select(Nodes all, Nodes passing) {
    buffer().clear();
    reached_.root = passing.front() == root_id;
    std::size_t sets = 0;
    for_each_set(store(), passing, [&](SetId set, Nodes members) {
      ++sets;
      reached_.runs.assign(1, {members, set});
      if (is_namespace(passing.back())) return select_unsorted();
      predicates_.selection->select(reached_, false, buffer());
    });
    if (reached_.root) {
      // A set that the leading predicates emptied still has the root at its head.
      std::size_t sets_before = 0;
      for_each_set(store(), all, [&](SetId, Nodes) { ++sets_before; });
      reached_.runs.clear();
      if (sets == 0 || sets < sets_before) predicates_.selection->select(reached_, false, buffer());
    }
    return buffer().finish();
  }

  /// For a set that is not in the order of its ids, as with namespace nodes: it is given as runs
  /// of one.
  void select_unsorted() {
    const Reached::Run whole = reached_.runs.front();
    reached_.runs.clear();
    for (std::size_t at = 0; at < whole.ids.size(); ++at)
      reached_.add(whole.set, whole.ids, at, at + 1);
    predicates_.selection->select(reached_, false, buffer());
  }

  Predicates predicates_;
  Brackets brackets_;
  bool has_run_ = false;
  Reached reached_;
};

class Union final : public CollectionOperator {
 public:
  Union(Operators from, const Store& of) : CollectionOperator{of, "union", std::move(from)} {}

  Nodes nodes(Focus focus) override {
    if (operands().size() == 2)
      return buffer().unite(operand(0).nodes(focus), operand(1).nodes(focus));
    buffer().clear();
    for (const OperatorPtr& each : operands()) buffer().add(each->nodes(focus));
    return buffer().finish();
  }
};

class SetPart final : public CollectionOperator {
 public:
  SetPart(Expression::Kind kind, Operators from, const Store& of)
      : CollectionOperator{of, std::string{to_string(kind)}, std::move(from)}, kind_{kind} {}

  Nodes nodes(Focus focus) override {
    const Nodes left = operand(0).nodes(focus);
    const Nodes common = buffer().intersect(left, operand(1).nodes(focus));
    return kind_ == Expression::Kind::intersect ? common : rest_.subtract(left, common);
  }

 private:
  Expression::Kind kind_;
  NodeBuffer rest_;
};

class Mapped final : public CollectionOperator {
 public:
  Mapped(OperatorPtr source, std::function<NodeId(NodeId)> map, const Store& of)
      : CollectionOperator{of, "", operators(std::move(source))}, map_{std::move(map)} {}

  Nodes nodes(Focus focus) override {
    buffer().clear();
    for (const NodeId id : operand().nodes(focus)) buffer().add(map_(id));
    return buffer().finish();
  }
  void explain(Outline& outline) const override { operand().explain(outline); }

 private:
  std::function<NodeId(NodeId)> map_;
};

}  // namespace

OperatorPtr root_node(const Store& store) {
  return std::make_unique<OneNode>(store, true);
}

OperatorPtr context_node(const Store& store) {
  return std::make_unique<OneNode>(store, false);
}

OperatorPtr path(OperatorPtr start, std::vector<StepPtr> steps, const Store& store) {
  return std::make_unique<StepChain>(std::move(start), std::move(steps), store);
}

OperatorPtr context_attribute(const TestSyntax& test, const Evaluation& evaluation) {
  return std::make_unique<ContextAttribute>(test, evaluation);
}

OperatorPtr attribute_of(OperatorPtr start, StepPtr step, const TestSyntax& test,
                         const Evaluation& evaluation) {
  return std::make_unique<AttributeOf>(std::move(start), std::move(step), test, evaluation);
}

OperatorPtr exists(StepPtr step) {
  return std::make_unique<Exists>(std::move(step));
}

OperatorPtr filtered(OperatorPtr source, Predicates predicates, const Store& store,
                     Brackets brackets) {
  if (predicates.leading.empty() && !predicates.selection) return source;
  return std::make_unique<Filtered>(std::move(source), std::move(predicates), store,
                                    std::move(brackets));
}

OperatorPtr mapped(OperatorPtr source, std::function<NodeId(NodeId)> map, const Store& store) {
  return std::make_unique<Mapped>(std::move(source), std::move(map), store);
}

OperatorPtr set_union(Operators operands, const Store& store) {
  return std::make_unique<Union>(std::move(operands), store);
}

OperatorPtr set_part(Expression::Kind kind, Operators operands, const Store& store) {
  return std::make_unique<SetPart>(kind, std::move(operands), store);
}

}  // namespace goddag::detail
