#pragma once

#include <goddag/arcs.hpp>
#include <goddag/count.hpp>

#include <map>

namespace goddag::detail {

/// Counts by their keys, to which those of further documents can be added.
using Tallies = std::map<std::vector<std::string>, std::size_t>;

std::vector<Count> commonest_first(const Tallies& tallies);

/// With a column for each key, under its expression, and one for the count.
arcs::Table table_of_counts(const std::vector<Count>& counts, const std::vector<Query>& keys);

}  // namespace goddag::detail
