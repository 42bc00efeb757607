#pragma once

#include "expath/operators/operator.hpp"
#include "expath/slots.hpp"
#include "expath/syntax/expression.hpp"

namespace goddag::detail {

struct Comparand {
  OperatorPtr value;
  /// The same at every focus, so what is learnt of it can be kept.
  bool is_constant = false;
  /// The context node, which compares as its string does.
  bool is_single = false;
  /// As it was written; null if the planner made it.
  const Expression* syntax = nullptr;
  /// A constant is one only until these happen.
  Changes changes = {};
};

/// The comparison that holds when the sides are swapped.
Expression::Kind mirrored(Expression::Kind comparison);

/// XPath 1.0's comparison of any two of its types. Two collections are compared in linear time: `=`
/// through a hash table, and the others through their extremes.
OperatorPtr comparison(Expression::Kind kind, Comparand left, Comparand right, const Store& store);

}  // namespace goddag::detail
