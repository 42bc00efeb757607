// What Schematron borrows from XSLT, rewritten as XPath. All of these throw QueryError.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace goddag::detail::schematron {

/// An expression that selects, from the root, the nodes that a pattern matches: for
/// `l//p | /TEI` that is `//l//p | /TEI`. The engine answers such a path from its lists of names.
/// The predicate, if any, is added to each alternative.
std::string matches_of(std::string_view pattern, std::string_view predicate = {});

struct XsltKey {
  std::string match;
  std::string use;
};
using XsltKeys = std::multimap<std::string, XsltKey, std::less<>>;

/// With key() and document() written out. A key becomes a comparison with a variable, which the
/// engine looks up in a hash table once it is made often.
std::string without_xslt_functions(std::string_view expression, const XsltKeys& keys);

/// With `$name` replaced for each parameter of an abstract pattern.
std::string with_parameters(std::string_view text,
                            const std::map<std::string, std::string, std::less<>>& parameters);

}  // namespace goddag::detail::schematron
