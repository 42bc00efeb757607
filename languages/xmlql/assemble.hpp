#pragma once

#include "languages/xmlql/output.hpp"

namespace goddag::detail::ql {

/// A document whose one element, with this name, has the children of `top`, each on its own line if
/// asked. An element with a Skolem ID is written wherever it was made, but within itself only as an
/// empty element that refers to it. Throws LimitError.
Document assemble(const ResultNode& top, std::string_view name, bool on_lines, std::size_t limit,
                  const Environment& environment);

}  // namespace goddag::detail::ql
