#pragma once

#include <goddag/query.hpp>

#include <string>
#include <vector>

namespace goddag::detail {

/// The hints at what is valid but seldom meant. They hold whatever the document and the result.
std::vector<std::string> doubts_about(const Query& query);

}  // namespace goddag::detail
