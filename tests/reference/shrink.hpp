// Makes a failing case smaller for as long as it fails.
#pragma once

#include "edition.hpp"
#include "expression.hpp"

#include <functional>
#include <string>

namespace goddag::reference {

/// What is wrong with the library's answer; empty if nothing is.
using Check = std::function<std::string(const Edition&, const Expression&)>;

/// The files, the query and the fault of the smallest case found.
std::string shrunk_report(Edition edition, Expression query, const Check& check);

/// Compares the library with the naive evaluator from every node. A case that the evaluator cannot
/// answer, or that names a hierarchy, prefix or variable which is gone, passes.
std::string check_from_every_node(const Edition& edition, const Expression& query);

}  // namespace goddag::reference
