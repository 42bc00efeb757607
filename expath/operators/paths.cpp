#include "expath/operators/paths.hpp"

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

class ContextAttribute final : public CollectionOperator {
 public:
  ContextAttribute(const TestSyntax& test, const Evaluation& evaluation)
      : CollectionOperator{evaluation.store, '@' + to_string(test)},
        test_{test, NodeKind::attribute, evaluation} {}

  NodeId first(Focus focus) override {
    if (!is_row(focus.node)) return no_node;
    const NodeTable& table = store().nodes();
    const NodeId end = table.after[focus.node];
    for (NodeId row = focus.node + 1; row < end && table.label[row].is_attribute(); ++row) {
      if (test_.passes_row(row)) return row;
    }
    return no_node;
  }

  // An element has at most one attribute of a name.
  Nodes nodes(Focus focus) override {
    id_ = first(focus);
    return {&id_, id_ == no_node ? 0U : 1U};
  }

 private:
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
  Filtered(OperatorPtr source, Predicates predicates, const Store& of)
      : CollectionOperator{of, "brackets", operators(std::move(source))},
        predicates_{std::move(predicates)} {}

  Nodes nodes(Focus focus) override {
    std::optional<Ends> ends;
    if (predicates_.leading.empty()) ends = predicates_.selection->ends();
    const Nodes all = ends ? operand().ends(focus, *ends) : operand().nodes(focus);
    const Nodes passing = filter_through(predicates_.leading, all);
    if (!predicates_.selection || passing.empty()) return passing;
    return filter_through(predicates_.trailing, select(all, passing));
  }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] {
      operand().explain(outline);
      predicates_.explain(outline);
    });
  }

 private:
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

  /// With namespace nodes a set is not in the order of its ids, so it is given as runs of one.
  void select_unsorted() {
    const Reached::Run whole = reached_.runs.front();
    reached_.runs.clear();
    for (std::size_t at = 0; at < whole.ids.size(); ++at)
      reached_.add(whole.set, whole.ids, at, at + 1);
    predicates_.selection->select(reached_, false, buffer());
  }

  Predicates predicates_;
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

OperatorPtr exists(StepPtr step) {
  return std::make_unique<Exists>(std::move(step));
}

OperatorPtr filtered(OperatorPtr source, Predicates predicates, const Store& store) {
  if (predicates.leading.empty() && !predicates.selection) return source;
  return std::make_unique<Filtered>(std::move(source), std::move(predicates), store);
}

OperatorPtr mapped(OperatorPtr source, std::function<NodeId(NodeId)> map, const Store& store) {
  return std::make_unique<Mapped>(std::move(source), std::move(map), store);
}

OperatorPtr set_union(Operators operands, const Store& store) {
  return std::make_unique<Union>(std::move(operands), store);
}

}  // namespace goddag::detail
