#pragma once

#include "expath/evaluation.hpp"
#include "expath/operators/operator.hpp"
#include "expath/walks/walk.hpp"

#include <span>

namespace goddag::detail {

/// What the caller will do with a plan.
struct Demand {
  /// Ask only whether it is true.
  bool boolean = false;
  /// Evaluate it at many nodes.
  bool repeated = false;
};

/// Resolves a query against one document and its variables, and chooses the operators.
/// Throws QueryError for whatever is unknown, even in a part that will not be evaluated.
OperatorPtr plan(const Evaluation& evaluation, Demand demand = {});

// As plan(), for parts of the query.
OperatorPtr plan_expression(const Evaluation& evaluation, const Expression& expression);
std::vector<StepPtr> plan_steps(const Evaluation& evaluation, std::span<const StepSyntax> steps);
std::unique_ptr<Walk> plan_walk(const Evaluation& evaluation, const StepSyntax& step);
/// Whether the steps lead from the context node to one where `at_end` holds.
OperatorPtr plan_existence(const Evaluation& evaluation, std::span<const StepSyntax> steps,
                           OperatorPtr at_end);

/// Throws QueryError for what the query names and the document or the environment lacks. It
/// evaluates nothing.
void check_query(const Query& query, const Document& document, const Environment& environment);

/// Throws QueryError unless the plan gives a collection.
void require_nodes(const Operator& top, const Program& program);

/// Tells the environment of the plan, if it asks.
void report_plan(const Operator& top, const Environment& environment);

}  // namespace goddag::detail
