#include "expression.hpp"

#include <map>
#include <utility>

namespace goddag::reference {
namespace {

enum Precedence {
  loosest,
  either,
  both,
  equality,
  relation,
  sum,
  product,
  sign,
  unite,
  intersection,
  path
};

Precedence precedence_of(const std::string& symbol) {
  static const std::map<std::string, Precedence> table{{"or", either},
                                                       {"and", both},
                                                       {"=", equality},
                                                       {"!=", equality},
                                                       {"<", relation},
                                                       {"<=", relation},
                                                       {">", relation},
                                                       {">=", relation},
                                                       {"+", sum},
                                                       {"-", sum},
                                                       {"*", product},
                                                       {"div", product},
                                                       {"mod", product},
                                                       {"|", unite},
                                                       {"eq", equality},
                                                       {"ne", equality},
                                                       {"intersect", intersection},
                                                       {"except", intersection}};
  return table.at(symbol);
}

Precedence precedence_of(const Expression& expression) {
  switch (expression.kind) {
    // An operator after a bare slash would be read as a name.
    case Expression::root: return loosest;
    case Expression::binary: return precedence_of(expression.text);
    case Expression::negation: return sign;
    default: return path;
  }
}

std::string operand(const Expression& expression, int least) {
  const std::string text = to_string(expression);
  return precedence_of(expression) < least ? "(" + text + ")" : text;
}

std::string quoted(const std::string& text) {
  return text.empty() ? "" : "'" + text + "'";
}

std::string test_text(const NodeTest& test) {
  const std::string list = "(" + quoted(test.hierarchies) + ")";
  switch (test.kind) {
    case NodeTest::name: return test.written + (test.hierarchies.empty() ? "" : list);
    case NodeTest::node: return "node" + list;
    case NodeTest::text: return "text" + list;
    case NodeTest::comment: return "comment()";
    case NodeTest::instruction: return "processing-instruction(" + quoted(test.written) + ")";
    default: return "leaf()";
  }
}

/// Whether this is axis::node() and nothing more, and is to be abbreviated.
bool is_short_for(const Expression& expression, Axis axis) {
  return expression.kind == Expression::step && expression.abbreviated && expression.axis == axis &&
         expression.test.kind == NodeTest::node && expression.test.hierarchies.empty() &&
         expression.operands.size() == 1;
}

/// What precedes a step that starts from this.
std::string lead_in(const Expression& from, bool may_double = true) {
  if (from.kind == Expression::context) return "";
  if (from.kind == Expression::root) return "/";
  if (may_double && is_short_for(from, Axis::descendant_or_self)) {
    const std::string before = lead_in(from.operands[0], false);
    return (before.empty() ? "./" : before) + "/";
  }
  return operand(from, path) + "/";
}

std::string step_text(const Expression& expression) {
  if (is_short_for(expression, Axis::self)) return ".";
  if (is_short_for(expression, Axis::parent)) return "..";
  std::string test = test_text(expression.test);
  if (expression.abbreviated && expression.axis == Axis::child) return test;
  if (expression.abbreviated && expression.axis == Axis::attribute) return "@" + test;
  return to_string(expression.axis) + "::" + test;
}

std::string predicates_text(const Expression& owner) {
  std::string text;
  for (std::size_t at = 1; at < owner.operands.size(); ++at) {
    text += "[" + to_string(owner.operands[at]) + "]";
  }
  return text;
}

std::string call_text(const Expression& expression) {
  std::string arguments;
  for (const Expression& argument : expression.operands) {
    arguments += (arguments.empty() ? "" : ", ") + to_string(argument);
  }
  return expression.text + "(" + arguments + ")";
}

/// Always in brackets, so that these need no precedence.
std::string sequence_text(const Expression& expression) {
  const auto part = [&](std::size_t at) { return operand(expression.operands.at(at), path); };
  const auto binding = [&](const std::string& keyword, const char* middle, const char* last) {
    return "(" + keyword + " $" + expression.text + middle + part(0) + last + part(1) + ")";
  };
  switch (expression.kind) {
    case Expression::for_each: return binding("for", " in ", " return ");
    case Expression::some: return binding("some", " in ", " satisfies ");
    case Expression::every: return binding("every", " in ", " satisfies ");
    case Expression::let: return binding("let", " := ", " return ");
    case Expression::conditional:
      return "(if (" + part(0) + ") then " + part(1) + " else " + part(2) + ")";
    case Expression::range: return "(" + part(0) + " to " + part(1) + ")";
    case Expression::simple_map: return "(" + part(0) + " ! " + part(1) + ")";
    default: return call_text(expression);
  }
}

}  // namespace

Expression number(const std::string& digits) {
  return {Expression::constant, Type::number, digits};
}

Expression literal(const std::string& text) {
  return {Expression::constant, Type::string, text};
}

Expression variable(Type type, const std::string& name) {
  return {Expression::variable, type, name};
}

Expression call(Type type, const std::string& name, std::vector<Expression> arguments) {
  return {Expression::call, type, name, std::move(arguments)};
}

Expression binary(Expression left, const std::string& symbol, Expression right) {
  const Precedence level = precedence_of(symbol);
  const Type type = level >= unite ? Type::collection : level >= sum ? Type::number : Type::boolean;
  return {Expression::binary, type, symbol, {std::move(left), std::move(right)}};
}

Expression step(Expression from, Axis axis, NodeTest test, bool abbreviated) {
  Expression made{Expression::step, Type::collection, "", {}, axis, std::move(test), abbreviated};
  made.operands.push_back(std::move(from));
  return made;
}

Expression sequence(Expression::Kind kind, Type type, std::vector<Expression> operands,
                    const std::string& text) {
  return {.kind = kind,
          .type = type,
          .text = text,
          .operands = std::move(operands),
          .is_sequence = true};
}

Expression with_predicate(Expression owner, Expression predicate) {
  owner.operands.push_back(std::move(predicate));
  return owner;
}

std::string to_string(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.kind) {
    case Expression::root: return "/";
    case Expression::context: return ".";
    case Expression::step:
      return lead_in(operands[0]) + step_text(expression) + predicates_text(expression);
    case Expression::filter: {
      const bool primary =
          operands[0].kind == Expression::variable || operands[0].kind == Expression::call;
      return operand(operands[0], primary ? path : path + 1) + predicates_text(expression);
    }
    case Expression::constant:
      return expression.type == Type::string ? "'" + expression.text + "'" : expression.text;
    case Expression::variable: return "$" + expression.text;
    case Expression::call: return call_text(expression);
    case Expression::negation: return "-" + operand(operands[0], sign);
    case Expression::binary: {
      const Precedence level = precedence_of(expression);
      return operand(operands[0], level) + " " + expression.text + " " +
             operand(operands[1], level + 1);
    }
    default: return sequence_text(expression);
  }
}

}  // namespace goddag::reference
