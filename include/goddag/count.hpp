// Frequency tables.
#pragma once

#include <goddag/api.hpp>
#include <goddag/query.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace goddag {

struct Count {
  std::vector<std::string> keys;
  std::size_t count = 0;
};

/// Evaluates the keys at each node or other item of a value on this document, and counts how often
/// their strings come together. The commonest come first, and those as common by their keys.
GODDAG_API std::vector<Count> count_by(const Document& document, const Value& items,
                                       const std::vector<Query>& keys,
                                       const Environment& environment = {});

}  // namespace goddag
