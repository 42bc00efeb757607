#pragma once

#include <goddag/load.hpp>

#include <libxml/xmlversion.h>

namespace goddag {

/// How deep elements may nest. Newer versions of libxml2 have a lower limit than ours.
constexpr std::size_t deepest_elements = LIBXML_VERSION < 21300 ? Limits{}.depth : 2048;

}  // namespace goddag
