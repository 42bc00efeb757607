#include "expath/walks/hops.hpp"

#include "expath/axes/preconditions.hpp"
#include "expath/functions/functions.hpp"
#include "expath/operators/computed.hpp"
#include "expath/operators/step.hpp"
#include "expath/work.hpp"
#include "goddag/access.hpp"
#include "goddag/id_references.hpp"

#include <algorithm>
#include <cassert>

namespace goddag::detail {
namespace {

/// One of the axes that Step knows.
class IndexedHop final : public Hop {
 public:
  IndexedHop(const StepSyntax& step, const Evaluation& evaluation)
      : store_{evaluation.store}, axis_{step.axis}, back_{store_, axis_, taken_} {
    static const TestSyntax any_node;
    const bool tests_all = step.repetition->tests_all();
    const auto add = [&](const TestSyntax& test) {
      steps_.push_back(std::make_unique<Step>(Step::Shape{axis_}, test, Predicates{}, evaluation));
    };
    if (!tests_all) add(any_node);
    if (tests_all || step.test.kind == TestSyntax::Kind::leaf) add(step.test);
  }

  Nodes from(Nodes context) override {
    const Nodes reached = steps_.front()->apply(context);
    return steps_.size() == 1 ? reached : both_.unite(reached, steps_.back()->apply(context));
  }

  Nodes sources(Nodes context, Nodes targets) override {
    // A join takes each target for a node of a kind that its axis can give.
    const bool can_join = principal_kind(axis_) == NodeKind::element &&
                          !has_non_content(store_, context) && !has_non_content(store_, targets);
    return can_join ? back_.sources(context, targets) : Hop::sources(context, targets);
  }

  void explain(Outline& outline) const override {
    for (const StepPtr& step : steps_) step->explain(outline);
  }

 private:
  const Store& store_;
  Axis axis_;
  std::vector<StepPtr> steps_;
  Strategies taken_;
  AxisJoin back_;
  NodeBuffer both_;
};

/// `add(id, out)` adds what is on the axis from one node.
template <typename Add>
class NodeByNode : public Hop {
 public:
  explicit NodeByNode(Add add) : add_{std::move(add)} {}

  Nodes from(Nodes context) final {
    out_.clear();
    for_each_watched(context, [this](NodeId id) { add_(id, out_); });
    return out_.finish();
  }

 private:
  Add add_;
  NodeBuffer out_;
};

template <typename Add>
HopPtr node_by_node(Add add) {
  return std::make_unique<NodeByNode<Add>>(std::move(add));
}

/// Finds the sibling element on one side. It remembers the last search, so that nodes in order pass
/// over each text node or comment once.
class Adjacent {
 public:
  Adjacent(const Store& store, bool forwards) : store_{&store}, forwards_{forwards} {}

  void operator()(NodeId id, NodeBuffer& out) {
    const NodeTable& nodes = store_->nodes();
    if (id == root_id || !is_row(id) || nodes.label[id].is_attribute()) return;
    const NodeId parent = nodes.parent[id];
    NodeId first = parent + 1;
    NodeId end = nodes.after[parent];
    if (parent == root_id) {
      const Hierarchy& hierarchy = store_->hierarchies()[store_->set_of(id)];
      first = hierarchy.first_row;
      end = hierarchy.end_row;
    }
    found_ = forwards_ ? next(id, end) : previous(id, first);
    last_ = id;
    if (found_ != no_node) out.add(found_);
  }

 private:
  NodeId next(NodeId id, NodeId end) {
    const NodeTable& nodes = store_->nodes();
    if (last_ < id && id < searched_to_) return found_;
    NodeId row = nodes.after[id];
    while (row < end && !nodes.label[row].is_element()) ++row;
    count_work(row - nodes.after[id]);
    searched_to_ = nodes.label[id].is_element() ? root_id : row;
    return row < end ? row : no_node;
  }

  NodeId previous(NodeId id, NodeId first) const {
    const NodeTable& nodes = store_->nodes();
    for (NodeId row = id; row > first;) {
      count_work();
      for (--row; nodes.parent[row] != nodes.parent[id];) row = nodes.parent[row];
      if (nodes.label[row].is_element()) return row;
      if (row == last_) return found_;
    }
    return no_node;
  }

  const Store* store_;
  bool forwards_;
  NodeId last_ = no_node;
  NodeId found_ = no_node;
  NodeId searched_to_ = root_id;
};

HopPtr along_references(const Store& store) {
  return node_by_node([&store, references = IdReferences{store}](NodeId id, NodeBuffer& out) {
    if (!is_row(id)) return;
    const bool is_attribute = store.nodes().label[id].is_attribute();
    const NodeId end = is_attribute ? id + 1 : store.nodes().first_child(id);
    for (NodeId row = is_attribute ? id : id + 1; row < end; ++row) {
      references.for_each_target(row, [&](NodeId target) { out.add(target); });
    }
  });
}

class BySteps final : public Hop {
 public:
  explicit BySteps(std::vector<StepPtr> steps) : steps_{std::move(steps)} {}

  Nodes from(Nodes context) override {
    for (const StepPtr& step : steps_) context = step->apply(context);
    return context;
  }
  void explain(Outline& outline) const override {
    for (const StepPtr& step : steps_) step->explain(outline);
  }

 private:
  std::vector<StepPtr> steps_;
};

}  // namespace

Nodes Hop::sources(Nodes context, Nodes targets) {
  assert(seems_sorted(context) && seems_sorted(targets));
  return sources_.select_watched(context, [&, is_target = Membership{targets}](NodeId id) mutable {
    return std::ranges::any_of(from({&id, 1}), std::ref(is_target));
  });
}

HopPtr document_hop(const StepSyntax& step, const Evaluation& evaluation) {
  switch (step.axis) {
    case Axis::next:
    case Axis::previous: return node_by_node(Adjacent{evaluation.store, step.axis == Axis::next});
    case Axis::idref: return along_references(evaluation.store);
    default: return std::make_unique<IndexedHop>(step, evaluation);
  }
}

OperatorPtr document_test(const StepSyntax& step, const Evaluation& evaluation) {
  const auto test = std::make_shared<NodeTest>(step.test, principal_kind(step.axis), evaluation);
  return computed("is " + to_string(step.test), {},
                  [test](Focus focus) { return test->passes(focus.node); });
}

HopPtr hop_by(const AxisFunction& function, const std::string& name, const Store& store) {
  return node_by_node([&function, &store, what = "the axis " + name](NodeId id, NodeBuffer& out) {
    const Collection reached = function(Access::node(store, id));
    check_document(reached, store, what);
    if (const CollectionData* data = Access::data(reached)) out.add_each(data->ids());
  });
}

HopPtr hop_by(std::vector<StepPtr> steps) {
  return std::make_unique<BySteps>(std::move(steps));
}

}  // namespace goddag::detail
