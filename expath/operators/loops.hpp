// The operators that bind: `for`, `let`, `some`, `every`, `!`, `a/f()`, and predicates on any
// sequence. The first operand of each gives the items.
#pragma once

#include "expath/operators/selection.hpp"
#include "expath/operators/sequence_operator.hpp"

namespace goddag::detail {

/// For `for_each`, `simple_map` and `node_map`. If `keyed` is not null, it is a condition within
/// the body, and the body gives nothing where it is false.
OperatorPtr loop(Site site, OperatorPtr items, OperatorPtr body, KeyedEquality* keyed);

/// For `some` and `every`. The body is a condition, and for `some` it implies `keyed`, as above.
OperatorPtr quantifier(Site site, OperatorPtr items, OperatorPtr body, KeyedEquality* keyed);

OperatorPtr let(Site site, OperatorPtr value, OperatorPtr body);

/// One predicate, on positions that count through the whole sequence. `keyed` is null or is within
/// its remainder.
OperatorPtr filtered_items(Site site, OperatorPtr items, Selection::Parts predicate,
                           KeyedEquality* keyed);

}  // namespace goddag::detail
