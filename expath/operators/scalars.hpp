// Constants, arithmetic and logic.
#pragma once

#include "expath/operators/operator.hpp"
#include "expath/slots.hpp"
#include "expath/syntax/expression.hpp"

namespace goddag::detail {

/// The nodes of the value, if any, are of this store.
OperatorPtr constant(std::string label, const Value& value, const Store& store);

/// Evaluates an operand that does not depend on the focus when it is first needed, and again only
/// after its variables have changed. It has one of XPath 1.0's types.
OperatorPtr once(OperatorPtr operand, Changes changes, const Store& store);

/// On doubles, for a kind from `add` to `modulo`, and for `negate` and `unary_plus`.
OperatorPtr arithmetic(Expression::Kind kind, Operators operands);

// As predicates, these work on sets. In `[a or b]`, b is tried only on the nodes that failed a,
// unless it is a plain join.
OperatorPtr any_of(Operators operands);
OperatorPtr all_of(Operators operands);
OperatorPtr negation(OperatorPtr operand);
OperatorPtr as_boolean(OperatorPtr operand);

}  // namespace goddag::detail
