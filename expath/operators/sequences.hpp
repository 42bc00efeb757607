// The operators of XPath 3.1 that bind nothing. All their operands give items, unless it is said
// that one is a condition.
#pragma once

#include "expath/operators/sequence_operator.hpp"

namespace goddag::detail {

OperatorPtr constant_items(Site site, std::string label, Sequence items);
/// A variable, or a context item that is kept like one.
OperatorPtr slot_value(Site site, std::string label, const Slot& slot);
/// As once(), for any value.
OperatorPtr items_once(Site site, OperatorPtr operand);

/// Converted to a parameter's type. `what` names it in a message.
OperatorPtr converted(Site site, OperatorPtr operand, const SequenceType& type, std::string what);

/// `if`, whose first operand is a condition.
OperatorPtr conditional(Site site, Operators operands);

/// For `sequence`, `range`, `as_nodes`, `absent_focus`, and for `set_union`, `intersect` and
/// `except` on the nodes of any documents.
OperatorPtr sequence_operation(Site site, Operators operands);

/// For arithmetic, `value_comparison`, `node_comparison`, and the four operators on types.
OperatorPtr atomic_operation(Site site, Operators operands);

/// For the constructors of maps and arrays, and `lookup`.
OperatorPtr container_operation(Site site, Operators operands);

/// The one atomic value of an operand, or none. Several are an error, but in the default mode the
/// first is taken.
std::optional<Item> single_value(Sequence items, const StaticContext& context,
                                 std::string_view user);

}  // namespace goddag::detail
