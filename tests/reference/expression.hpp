// Queries as trees, which are printed for the library and evaluated as they are by the reference.
#pragma once

#include "axes.hpp"

#include <goddag/value.hpp>

#include <string>
#include <vector>

namespace goddag::reference {

struct NodeTest {
  enum Kind { name, node, text, comment, instruction, leaf };

  Kind kind = node;
  /// "a", "p:a", "p:*" or "*"; or the target of a processing instruction, if one is asked for.
  std::string written = {};
  /// The list that *, text() or node() keeps to; empty for none.
  std::string hierarchies = {};
};

struct Expression {
  enum Kind {
    root,
    context,
    step,
    filter,
    constant,
    variable,
    call,
    binary,
    negation,
    // XPath 3.1's. The first four bind the variable that `text` names to their first operand.
    for_each,
    some,
    every,
    let,
    conditional,
    list,
    range,
    simple_map,
  };

  Kind kind = context;
  Type type = Type::collection;
  /// A constant's digits or characters, an operator, or the name of a variable or function.
  std::string text = {};
  /// For a step or a filter: what it starts from, and then its predicates.
  std::vector<Expression> operands = {};
  Axis axis = Axis::self;
  NodeTest test = {};
  /// A step is written in its short form, if it has one.
  bool abbreviated = false;
  /// It gives a flat sequence, and `type` is that of each item.
  bool is_sequence = false;
};

Expression number(const std::string& digits);
Expression literal(const std::string& text);
Expression variable(Type type, const std::string& name);
Expression call(Type type, const std::string& name, std::vector<Expression> arguments = {});
Expression binary(Expression left, const std::string& symbol, Expression right);
Expression step(Expression from, Axis axis, NodeTest test, bool abbreviated = false);
Expression sequence(Expression::Kind kind, Type type, std::vector<Expression> operands,
                    const std::string& text = "");

/// The step or filter with one more predicate.
Expression with_predicate(Expression owner, Expression predicate);

/// The query's text, with no more brackets than it needs.
std::string to_string(const Expression& expression);

}  // namespace goddag::reference
