#include "evaluator.hpp"

#include <algorithm>
#include <cmath>

namespace goddag::reference {
namespace {

NodeKind principal_kind(Axis axis) {
  if (axis == Axis::attribute) return NodeKind::attribute;
  return axis == Axis::namespace_ ? NodeKind::namespace_node : NodeKind::element;
}

bool has_name(const Model& model, const Item& node, const std::string& name) {
  if (name == "*") return true;
  if (const std::size_t colon = name.find(':'); colon != std::string::npos) {
    const std::string local = name.substr(colon + 1);
    return node.uri == model.prefixes.at(name.substr(0, colon)) &&
           (local == "*" || local == node.local_name());
  }
  const bool in_default = node.kind == NodeKind::element && !model.strict_namespaces &&
                          node.uri == model.trees[node.hierarchy].default_namespace;
  return (node.uri.empty() || in_default) && node.local_name() == name;
}

bool passes(const Model& model, const Expression& step, const Item& from, const Item& node) {
  const NodeTest& test = step.test;
  if (!test.hierarchies.empty() && !belongs_to(model, node, test.hierarchies)) return false;
  switch (test.kind) {
    case NodeTest::name:
      return node.kind == principal_kind(step.axis) && has_name(model, node, test.written);
    case NodeTest::node: return node.kind != NodeKind::leaf || &node == &from;
    case NodeTest::text: return node.kind == NodeKind::text;
    case NodeTest::comment: return node.kind == NodeKind::comment;
    case NodeTest::instruction:
      return node.kind == NodeKind::processing_instruction &&
             (test.written.empty() || test.written == node.name);
    default: return node.kind == NodeKind::leaf;
  }
}

Items united(Items left, const Items& right) {
  left.insert(left.end(), right.begin(), right.end());
  normalize(left);
  return left;
}

}  // namespace

std::vector<Items> sets_of(const Model& model, const Items& nodes) {
  std::vector<Items> sets(model.trees.size() + 1);
  for (const Item* node : nodes) {
    if (node == model.root) continue;
    (node->kind == NodeKind::leaf ? sets.back() : sets[node->hierarchy]).push_back(node);
  }
  std::erase(sets, Items{});
  if (!nodes.empty() && nodes.front() == model.root) {
    if (sets.empty()) sets.emplace_back();
    for (Items& set : sets) set.insert(set.begin(), model.root);
  }
  return sets;
}

bool belongs_to(const Model& model, const Item& node, const std::string& hierarchies) {
  if (node.hierarchy == shared) return true;
  const std::vector<std::string> names = split(hierarchies, ", ");
  return std::count(names.begin(), names.end(), model.trees[node.hierarchy].name) > 0;
}

Evaluator::Evaluator(const Model& model) : model_{model} {
  Items some;
  for (std::size_t at = model.nodes.size() % 3; at < model.nodes.size(); at += 3 + at % 4) {
    some.push_back(model.nodes[at]);
  }
  variables_ = {{"one", 1.0},  {"two", 2.0},    {"half", 1.5},
                {"yes", true}, {"nodes", some}, {"word", std::string{"x"}}};
}

void Evaluator::charge(std::size_t work) {
  work_ -= static_cast<std::ptrdiff_t>(work);
  if (work_ < 0) throw TooCostly{};
}

Result Evaluator::evaluate(const Expression& expression, const Focus& focus) {
  charge(2);
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.kind) {
    case Expression::root: return Items{model_.root};
    case Expression::context: return Items{focus.node};
    case Expression::step: return evaluate_step(expression, focus);
    case Expression::filter:
      if (expression.is_sequence) return evaluate_sequence(expression, focus);
      return keep(expression, std::get<Items>(evaluate(operands[0], focus)));
    case Expression::constant:
      if (expression.type == Type::number) return as_number(expression.text);
      return expression.text;
    case Expression::variable: return evaluate_variable(expression.text);
    case Expression::negation: return -as_number(evaluate(operands[0], focus));
    case Expression::binary: return evaluate_binary(expression, focus);
    case Expression::call: {
      if (expression.text == "id") charge(model_.nodes.size());
      std::vector<Result> arguments;
      arguments.reserve(operands.size());
      for (const Expression& operand : operands) arguments.push_back(evaluate(operand, focus));
      return call_function(model_, expression.text, std::move(arguments), focus);
    }
    default: return evaluate_sequence(expression, focus);
  }
}

Result Evaluator::evaluate_variable(const std::string& name) {
  for (auto each = bound_.rbegin(); each != bound_.rend(); ++each) {
    if (each->first == name) return each->second;
  }
  charge(model_.nodes.size() / 4);
  return variables_.at(name);
}

Result Evaluator::evaluate_binary(const Expression& expression, const Focus& focus) {
  const Result left = evaluate(expression.operands[0], focus);
  const Result right = evaluate(expression.operands[1], focus);
  const std::string& symbol = expression.text;
  if (symbol == "|") return united(std::get<Items>(left), std::get<Items>(right));
  if (symbol == "intersect" || symbol == "except") {
    const auto& others = std::get<Items>(right);
    Items kept = std::get<Items>(left);
    charge(kept.size() * others.size() / 16);
    std::erase_if(kept, [&](const Item* node) {
      return (std::count(others.begin(), others.end(), node) > 0) == (symbol == "except");
    });
    return kept;
  }
  if (symbol == "eq" || symbol == "ne")
    return (as_string(left) == as_string(right)) == (symbol == "eq");
  if (symbol == "or") return as_boolean(left) || as_boolean(right);
  if (symbol == "and") return as_boolean(left) && as_boolean(right);
  if (symbol == "+") return as_number(left) + as_number(right);
  if (symbol == "-") return as_number(left) - as_number(right);
  if (symbol == "*") return as_number(left) * as_number(right);
  if (symbol == "div") return as_number(left) / as_number(right);
  if (symbol == "mod") return std::fmod(as_number(left), as_number(right));
  return compare(left, symbol, right);
}

Items Evaluator::evaluate_step(const Expression& step, const Focus& focus) {
  const Result contexts = evaluate(step.operands[0], focus);
  std::vector<bool> reached(model_.nodes.size());
  Items found;
  for (const Item* from : nodes_of(contexts)) {
    for (const Item* node : keep(step, candidates(step, *from))) {
      if (!reached[node->order]) found.push_back(node);
      reached[node->order] = true;
    }
  }
  normalize(found);
  return found;
}

Items Evaluator::candidates(const Expression& step, const Item& from) {
  const auto [known, is_new] = axes_.try_emplace({step.axis, &from});
  if (is_new) known->second = nodes_on(model_, step.axis, from);
  charge(known->second.size() + 4);
  Items found;
  for (const Item* node : known->second) {
    if (passes(model_, step, from, *node)) found.push_back(node);
  }
  return found;
}

Items Evaluator::keep(const Expression& owner, const Items& nodes) {
  if (owner.operands.size() == 1) return nodes;
  const bool reverse = owner.kind == Expression::step && is_reverse(owner.axis);
  Items kept;
  for (Items set : sets_of(model_, nodes)) {
    if (reverse) std::reverse(set.begin(), set.end());
    for (std::size_t at = 1; at < owner.operands.size(); ++at) {
      set = keep_in_set(owner.operands[at], set);
    }
    kept = united(std::move(kept), set);
  }
  return kept;
}

Items Evaluator::keep_in_set(const Expression& predicate, const Items& set) {
  Items kept;
  for (std::size_t position = 1; position <= set.size(); ++position) {
    const Result verdict = evaluate(predicate, {set[position - 1], position, set.size()});
    const double* wanted = std::get_if<double>(&verdict);
    if (wanted != nullptr ? *wanted == static_cast<double>(position) : as_boolean(verdict)) {
      kept.push_back(set[position - 1]);
    }
  }
  return kept;
}

}  // namespace goddag::reference
