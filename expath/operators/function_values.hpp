// Functions as values: making them, and calling them.
//
// Operators keep state, so a plan cannot be entered while it is running. A function's body is
// therefore planned once for each depth of recursion that it reaches, with slots of its own. The
// planner is above the operators, and is handed to them as a BodyPlanner.
#pragma once

#include "expath/operators/sequence_operator.hpp"

#include <optional>

namespace goddag::detail {

/// Plans an expression so that it gives items, and may be evaluated many times.
using BodyPlanner = OperatorPtr (*)(const Evaluation&, const Expression&);

OperatorPtr inline_function(Site site, BodyPlanner planner);

/// A built-in or registered function as an item; none if there is no such function. `context_item`
/// is empty where the focus is absent.
std::optional<Item> named_function(Site site, const std::string& name, std::size_t arity,
                                   const Sequence& context_item, Focus focus, BodyPlanner planner);

/// The function, and then the arguments that are not placeholders. All give items.
OperatorPtr dynamic_call(Site site, Operators operands);

/// For `at_node`: the expression is planned for the document of each node that comes.
OperatorPtr at_node(Site site, OperatorPtr node, BodyPlanner planner);

}  // namespace goddag::detail
