// What the package hands over to every function that reads files.
#pragma once

#include "python/bindings.hpp"

#include <goddag/builder.hpp>
#include <goddag/load.hpp>

namespace goddag::python {

/// From a path, its content or None, and its hierarchy's name or None.
Source source_of(const py::tuple& parts);
std::vector<Source> sources_of(const py::list& described);
/// Each is a name, two offsets and a dict.
std::vector<Range> ranges_from(const py::list& given);
/// From those that differ from the defaults, by name.
Limits limits_of(const py::dict& limits);

}  // namespace goddag::python
