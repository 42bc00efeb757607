// XPath 1.0's four types and flat sequences over the model, with their conversions and comparisons.
#pragma once

#include "model.hpp"

#include <string>
#include <variant>

namespace goddag::reference {

struct Sequence;

/// The first four alternatives are in the order of goddag::Type. Nodes are in document order.
using Result = std::variant<Items, bool, double, std::string, Sequence>;

/// Each item is one node or one scalar. A sequence is never converted to a scalar.
struct Sequence {
  std::vector<Result> items;
};

/// The items of any result.
std::vector<Result> items_of(const Result& result);
/// Those of a collection or of a sequence of nodes, as they come.
Items nodes_of(const Result& result);

bool as_boolean(const Result& result);
double as_number(const Result& result);
std::string as_string(const Result& result);

/// One of =, !=, <, <=, > and >=.
bool compare(const Result& left, const std::string& symbol, const Result& right);

/// The runs of characters that are not among the separators.
std::vector<std::string> split(const std::string& text, const char* separators = " \t\r\n");

}  // namespace goddag::reference
