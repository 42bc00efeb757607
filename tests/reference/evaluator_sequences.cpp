// The naive evaluator's loops and sequences. Every body is evaluated afresh in every turn.
#include "evaluator.hpp"

namespace goddag::reference {
namespace {

void append(Sequence& whole, const Result& part) {
  for (Result& item : items_of(part)) whole.items.push_back(std::move(item));
}

}  // namespace

Result Evaluator::evaluate_sequence(const Expression& expression, const Focus& focus) {
  const std::vector<Expression>& operands = expression.operands;
  Sequence made;
  switch (expression.kind) {
    case Expression::let: {
      const Binding binding{*this, expression.text, evaluate(operands[0], focus)};
      return evaluate(operands[1], focus);
    }
    case Expression::conditional:
      return evaluate(operands[as_boolean(evaluate(operands[0], focus)) ? 1 : 2], focus);
    case Expression::list:
      for (const Expression& operand : operands) append(made, evaluate(operand, focus));
      return made;
    case Expression::range: {
      const auto bound = [&](int at) {
        return static_cast<int>(as_number(evaluate(operands[at], focus)));
      };
      for (int number = bound(0), last = bound(1); number <= last; ++number)
        made.items.emplace_back(static_cast<double>(number));
      return made;
    }
    case Expression::filter: {
      // Positions count through the whole sequence, whatever the hierarchies.
      Items kept = nodes_of(evaluate(operands[0], focus));
      for (std::size_t at = 1; at < operands.size(); ++at) kept = keep_in_set(operands[at], kept);
      append(made, kept);
      return made;
    }
    default: return evaluate_loop(expression, focus);
  }
}

Result Evaluator::evaluate_loop(const Expression& loop, const Focus& focus) {
  const std::vector<Result> items = items_of(evaluate(loop.operands[0], focus));
  const Expression& body = loop.operands[1];
  Sequence made;
  for (std::size_t at = 0; at < items.size(); ++at) {
    charge(made.items.size() / 64);
    if (loop.kind == Expression::simple_map) {
      append(made, evaluate(body, {nodes_of(items[at]).front(), at + 1, items.size()}));
      continue;
    }
    const Binding binding{*this, loop.text, items[at]};
    const Result value = evaluate(body, focus);
    if (loop.kind == Expression::for_each) {
      append(made, value);
    } else if (as_boolean(value) == (loop.kind == Expression::some)) {
      return loop.kind == Expression::some;
    }
  }
  if (!loop.is_sequence) return loop.kind == Expression::every;
  return made;
}

}  // namespace goddag::reference
