// The conditions of a WHERE that are no patterns.
//
// `or`, `and`, `not()` and the comparisons are XML-QL's own, since those compare texts and markup
// in their own way. An operand that is more than a variable or a constant is handed to EXPath.
#pragma once

#include "languages/xmlql/scope.hpp"

namespace goddag::detail::ql {

/// Adds one predicate; or for `a and b` two, so that each can tie a join.
void parse_condition(Scanner& scanner, Scope& scope, std::vector<Predicate>& predicates);

/// A variable, a function of one, or a constant.
Term parse_plain_operand(Scanner& scanner, Scope& scope, Scope::Use use);

}  // namespace goddag::detail::ql
