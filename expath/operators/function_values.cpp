#include "expath/operators/function_values.hpp"

#include "expath/functions/functions.hpp"
#include "expath/values/function_item.hpp"
#include "expath/values/matching.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

/// Half of what a thread usually has.
constexpr std::size_t stack_for_calls = std::size_t{4} << 20;

/// A rough figure for the memory that a plan takes, which only has to stop a runaway.
std::size_t bytes_of_plan(const Expression& expression, const Store& store) {
  std::size_t bytes = 512;
  for (const Expression& operand : expression.operands) bytes += bytes_of_plan(operand, store);
  for (const StepSyntax& step : expression.steps) {
    bytes += 4096 + store.nodes().names.size();
    for (const Expression& predicate : step.predicates) bytes += bytes_of_plan(predicate, store);
  }
  return bytes;
}

/// While it lives, one more call is under way.
class CallGuard {
 public:
  CallGuard(Session& session, std::size_t& depth) : session_{session}, depth_{depth} {
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    if (outer_base_ != 0 &&
        std::max(outer_base_, here) - std::min(outer_base_, here) > stack_for_calls) {
      exceed_limit(
          fmt::format("functions call one another deeper than the limit of {} MiB of stack",
                      stack_for_calls >> 20));
    }
    if (outer_base_ == 0) session.stack_base = here;
    ++depth_;
  }
  CallGuard(const CallGuard&) = delete;
  CallGuard& operator=(const CallGuard&) = delete;
  ~CallGuard() {
    session_.stack_base = outer_base_;
    --depth_;
  }

 private:
  Session& session_;
  std::size_t& depth_;
  std::uintptr_t outer_base_ = session_.stack_base;
};

}  // namespace

/// The plans of one function's body.
class Routine {
 public:
  /// The wrapper of a named function leaves converting the arguments to the call within it.
  Routine(const Evaluation& outer, Expression function, BodyPlanner planner, bool is_wrapper)
      : top_{outer.session().top},
        program_{outer.program},
        function_{std::move(function)},
        planner_{planner},
        is_wrapper_{is_wrapper} {}

  const Expression& function() const { return function_; }

  /// Plans the body for the first depth, so that its faults are found though it is never called.
  void prepare() { instance_at(0); }

  Sequence call(std::span<const Sequence> captured, std::span<Sequence> arguments, Focus focus) {
    checkpoint();
    const CallGuard guard{top_.session(), depth_};
    Instance& instance = instance_at(depth_ - 1);
    const StaticContext& context = instance.evaluation.context;
    if (!is_wrapper_) coerce_arguments(arguments, *function_.signature, context);
    std::size_t next = 0;
    for (const Sequence& value : captured) instance.slots[next++]->rebind(value);
    for (Sequence& value : arguments) instance.slots[next++]->rebind(std::move(value));
    Sequence result = instance.body->items(focus);
    if (is_wrapper_ || function_.signature->result.allows_anything()) return result;
    return coerced(std::move(result), function_.signature->result, context,
                   "the function's result");
  }

 private:
  struct Instance {
    explicit Instance(const Routine& routine)
        : charge{bytes_of_plan(routine.function_, routine.top_.store)},
          evaluation{routine.top_, routine.program_, routine.top_.store},
          body{routine.planner_(evaluation, routine.function_.operands[0])} {
      const Expression& function = routine.function_;
      for (const SlotId id : function.variables) slots.push_back(&evaluation.slot(id));
      for (SlotId index = 0; index < function.signature->parameters.size(); ++index)
        slots.push_back(&evaluation.slot(*function.slot + index));
    }

    MemoryCharge charge;
    Evaluation evaluation;
    OperatorPtr body;
    /// Those of the captured variables, and then of the parameters.
    std::vector<Slot*> slots;
  };

  Instance& instance_at(std::size_t depth) {
    if (depth == instances_.size()) instances_.push_back(std::make_unique<Instance>(*this));
    return *instances_[depth];
  }

  const Evaluation& top_;
  const Program& program_;
  /// A copy, since the search for paths plans steps that do not last.
  Expression function_;
  BodyPlanner planner_;
  bool is_wrapper_;
  std::vector<std::unique_ptr<Instance>> instances_;
  std::size_t depth_ = 0;
};

namespace {

std::string place_of(Site site) {
  return fmt::format("{} {}", fmt::ptr(&site.evaluation.program), site.syntax.offset);
}

class Closure final : public FunctionItem {
 public:
  Closure(const std::shared_ptr<Routine>& routine, std::optional<QualifiedName> name,
          MeteredVector<Sequence> captured, Focus focus)
      : FunctionItem{routine->function().signature, std::move(name)},
        routine_{routine},
        captured_{std::move(captured)},
        focus_{focus} {}

  Sequence call(std::span<Sequence> arguments, const StaticContext&) const override {
    const std::shared_ptr<Routine> routine = routine_.lock();
    if (!routine) throw_failure("XPTY0004", "a function that another query made cannot be called");
    return routine->call(captured_, arguments, focus_);
  }

 private:
  /// The evaluation owns it, and a function in a result outlives that.
  std::weak_ptr<Routine> routine_;
  MeteredVector<Sequence> captured_;
  Focus focus_;
};

Item closure(const std::shared_ptr<Routine>& routine, std::optional<QualifiedName> name,
             MeteredVector<Sequence> captured, Focus focus) {
  std::uint32_t depth = 0;
  for (const Sequence& value : captured) depth = std::max(depth, value.depth());
  return Item::of(make_metered<Closure>(routine, std::move(name), std::move(captured), focus),
                  depth);
}

class DynamicCall final : public SequenceOperator {
 public:
  DynamicCall(Site where, Operators from)
      : SequenceOperator{where, "call", std::move(from)},
        arguments_(where.syntax.operands.size() - 1) {}

  Sequence items(Focus focus) override {
    return site().placing_failures([&]() -> Sequence {
      const Sequence function = operand(0).items(focus);
      if (function.size() != 1)
        throw_failure("XPTY0004", describe_sequence(function) + " cannot be called");
      require_callable(function.only(), arguments_.size());
      if (operands().size() <= arguments_.size()) return apply_partly(function.only(), focus);
      for (std::size_t index = 0; index < arguments_.size(); ++index)
        arguments_[index] = operand(index + 1).items(focus);
      return call_item(function.only(), arguments_, site().context());
    });
  }

 private:
  Item apply_partly(const Item& function, Focus focus) const {
    std::vector<std::optional<Sequence>> fixed(arguments_.size());
    for (std::size_t index = 0, next = 1; index < fixed.size(); ++index) {
      if (site().syntax.operands[index + 1].kind == Expression::Kind::placeholder) continue;
      fixed[index] = coerced(operand(next++).items(focus), signature_of(function).parameters[index],
                             site().context(), "the function's argument");
    }
    return partially_applied(function, std::move(fixed));
  }

  std::vector<Sequence> arguments_;
};

class AtNode final : public SequenceOperator {
 public:
  AtNode(Site where, OperatorPtr node, BodyPlanner planner)
      : SequenceOperator{where, "at the node", operators(std::move(node))},
        planner_{planner},
        own_{planner(where.evaluation, where.syntax.operands[1])} {}

  Sequence items(Focus focus) override { return plan_for(focus).items(focus); }
  bool boolean(Focus focus) override { return plan_for(focus).boolean(focus); }
  std::size_t count(Focus focus) override { return plan_for(focus).count(focus); }

  void explain(Outline& outline) const override {
    outline.add(label(), [&] { (other_ ? other_ : own_)->explain(outline); });
  }

 private:
  /// It also puts the node into the focus.
  Operator& plan_for(Focus& focus) {
    const Evaluation& outer = site().evaluation;
    const Item node = operand().items(focus).only();
    if (!node.is_node()) {
      outer.program.fail(
          "a path needs a node to start from, but the context item is " + describe_item(node),
          site().syntax.offset, "XPTY0020");
    }
    focus.node = node.id();
    if (&node.store() == &outer.store) return *own_;
    if (!other_ || &elsewhere_->store != &node.store()) {
      other_.reset();
      elsewhere_ = std::make_unique<Evaluation>(outer, outer.program, node.store(), &outer.frame());
      other_ = planner_(*elsewhere_, site().syntax.operands[1]);
    }
    return *other_;
  }

  BodyPlanner planner_;
  OperatorPtr own_;
  // For the last other document. Nodes mostly come document by document.
  std::unique_ptr<Evaluation> elsewhere_;
  OperatorPtr other_;
};

}  // namespace

OperatorPtr inline_function(Site site, BodyPlanner planner) {
  std::shared_ptr<Routine>& routine = site.evaluation.session().routines[place_of(site)];
  if (!routine) {
    routine = std::make_shared<Routine>(site.evaluation, site.syntax, planner, false);
    routine->prepare();
  }
  std::vector<const Slot*> slots;
  for (const SlotId id : site.syntax.variables) slots.push_back(&site.evaluation.slot(id));
  return computed_items(site, "function", {}, [&routine, slots](Focus) {
    MeteredVector<Sequence> captured;
    for (const Slot* slot : slots) captured.push_back(slot->value);
    return closure(routine, std::nullopt, std::move(captured), {root_id});
  });
}

std::optional<Item> named_function(Site site, const std::string& name, std::size_t arity,
                                   const Sequence& context_item, Focus focus, BodyPlanner planner) {
  const Program& program = site.evaluation.program;
  const bool has_focus = !context_item.empty();
  auto& routines = site.evaluation.session().routines;
  const std::string key = fmt::format("{} {}#{} {}", place_of(site), name, arity, has_focus);
  auto known = routines.find(key);
  if (known == routines.end()) {
    std::optional<Expression> found =
        function_named(name, arity, has_focus, site.syntax.offset, program.text, program.options,
                       program.findings);
    if (!found) return std::nullopt;
    known = routines
                .emplace(key, std::make_shared<Routine>(site.evaluation, std::move(*found), planner,
                                                        true))
                .first;
  }
  return closure(known->second, expanded_function_name(name, program.options),
                 MeteredVector<Sequence>(has_focus ? 1 : 0, context_item), focus);
}

OperatorPtr dynamic_call(Site site, Operators operands) {
  return std::make_unique<DynamicCall>(site, std::move(operands));
}

OperatorPtr at_node(Site site, OperatorPtr node, BodyPlanner planner) {
  return std::make_unique<AtNode>(site, std::move(node), planner);
}

}  // namespace goddag::detail
