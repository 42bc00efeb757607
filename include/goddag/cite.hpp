// Places as a scholar writes them.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>

#include <string>
#include <string_view>

namespace goddag {

/// Such as "2.3" or "6.17-6.18"; empty if the node lies in no unit. The scheme is "profile",
/// "canonical" or "pages", and by default the first of those that the document has. Throws
/// UsageError for another, and InputError for a scheme that is named and is wrongly declared.
GODDAG_API std::string cite(Node node, std::string_view scheme = {});

}  // namespace goddag
