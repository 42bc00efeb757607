// Finds empty elements that look like a project's own starts and ends of spans.
#pragma once

#include "goddag/node_table.hpp"

#include <map>
#include <string>
#include <vector>

namespace goddag::detail {

/// The parts of a profile's rule.
struct MarkerPair {
  std::string name;
  std::string start;
  std::string end;
  /// Empty if no attribute pairs them.
  std::string key;
  /// Those that the expressions use, with their URIs.
  std::map<std::string, std::string> prefixes;
  std::size_t count;
};

/// By names such as commentStart and commentEnd, or by values such as type="start" and type="end".
std::vector<MarkerPair> find_marker_pairs(const NodeTable& nodes);

}  // namespace goddag::detail
