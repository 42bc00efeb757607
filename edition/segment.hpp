// Words and sentences, by ICU's boundary rules within what the markup divides.
#pragma once

#include "edition/divisions.hpp"
#include "parsers/layer.hpp"

#include <vector>

namespace goddag::detail {

enum class Unit : bool { word, sentence };

std::vector<Span> segment(std::string_view text, const Divisions& divisions, Unit unit);

}  // namespace goddag::detail
