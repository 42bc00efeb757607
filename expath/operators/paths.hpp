// Operators on collections.
#pragma once

#include "expath/operators/step.hpp"

#include <functional>
#include <memory>
#include <vector>

namespace goddag::detail {

OperatorPtr root_node(const Store& store);
OperatorPtr context_node(const Store& store);

OperatorPtr path(OperatorPtr start, std::vector<StepPtr> steps, const Store& store);

/// `@name` on its own, which needs no search: attributes lie next to their element.
OperatorPtr context_attribute(const TestSyntax& test, const Evaluation& evaluation);

/// `$w/@name`, likewise while the start is one node. For more, the step is taken.
OperatorPtr attribute_of(OperatorPtr start, StepPtr step, const TestSyntax& test,
                         const Evaluation& evaluation);

/// Whether the step reaches anything from the context node. As a predicate, it is a semi-join.
OperatorPtr exists(StepPtr step);

/// What else is known of a bracketed expression.
struct Brackets {
  /// Positions count through all the nodes, as in XPath 3.1, and not within each hierarchy.
  bool is_flat = false;
  /// Of the variables in the source, which for a look-up must not depend on the focus.
  Changes changes = {};
};

/// A bracketed expression with predicates.
OperatorPtr filtered(OperatorPtr source, Predicates predicates, const Store& store,
                     Brackets brackets = {});

/// The nodes that a function gives for those of a collection.
OperatorPtr mapped(OperatorPtr source, std::function<NodeId(NodeId)> map, const Store& store);

OperatorPtr set_union(Operators operands, const Store& store);
/// For `intersect` or `except`.
OperatorPtr set_part(Expression::Kind kind, Operators operands, const Store& store);

}  // namespace goddag::detail
