// Relative IRIs, after RFC 3986.
#pragma once

#include <string>
#include <string_view>

namespace goddag::detail {

/// The file: IRI of a path, which may be relative to the working directory.
std::string file_iri(const std::string& path);

/// The base must have a scheme. A reference that has one is left as it is, since RDF compares IRIs
/// as they are written.
std::string resolve_iri(std::string_view reference, std::string_view base);

}  // namespace goddag::detail
