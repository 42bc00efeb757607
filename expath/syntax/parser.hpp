#pragma once

#include "expath/syntax/expression.hpp"

#include <goddag/query.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr std::size_t max_query_bytes = std::size_t{1} << 20;
/// Brackets within brackets.
inline constexpr std::size_t max_query_nesting = 250;
/// Operations that wait on one another: the steps of a path, or the terms of a sum.
inline constexpr std::size_t max_query_height = 1000;

/// The names that a query may use besides those of the language.
struct Vocabulary {
  const QueryOptions& options;
  bool any_axis = false;
};

/// The tree as it was written, for analyse() to complete. Throws QueryError.
Expression parse_query(std::string_view query, const Vocabulary& vocabulary);

/// Of a text that is a sequence type and nothing else.
SequenceType parse_sequence_type(std::string_view text);

/// What the constructor function of this name in XML Schema's namespace gives: `xs:date?`, or for a
/// list such as xs:NMTOKENS, `xs:NMTOKEN*`. None if there is no such function.
std::optional<SequenceType> cast_type_named(std::string_view name);

/// The parts of a name token, with whitespace in a URI normalized.
NameSyntax split_written_name(std::string_view written);

/// Those of XPath 1.0's node tests that look like calls, and leaf.
const std::vector<std::string_view>& node_type_names();

inline bool is_whole_number(std::string_view literal) {
  return literal.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace goddag::detail
