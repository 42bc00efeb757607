// The hops of a document.
#pragma once

#include "expath/operators/path_step.hpp"
#include "expath/walks/hop.hpp"

namespace goddag::detail {

/// For a step on any axis but a defined one. Nodes that no walk of the step could use are left out.
HopPtr document_hop(const StepSyntax& step, const Evaluation& evaluation);

/// Whether the context node passes the step's test.
OperatorPtr document_test(const StepSyntax& step, const Evaluation& evaluation);

/// A hop to the nodes that a function from QueryOptions::axes gives.
HopPtr hop_by(const AxisFunction& function, const std::string& name, const Store& store);

/// A hop to where these steps lead. They are taken from the whole context at once.
HopPtr hop_by(std::vector<StepPtr> steps);

}  // namespace goddag::detail
