#pragma once

#include "expath/syntax/expression.hpp"

#include <cstddef>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

inline constexpr std::size_t max_query_bytes = std::size_t{1} << 20;
/// Brackets within brackets.
inline constexpr std::size_t max_query_nesting = 250;
/// Operations that wait on one another: the steps of a path, or the terms of a sum.
inline constexpr std::size_t max_query_height = 1000;

/// What the parser must know of a function.
struct Signature {
  static constexpr std::size_t many = std::numeric_limits<std::size_t>::max();

  Type result;
  std::size_t min_arguments;
  std::size_t max_arguments;
  /// The arguments that must be collections, by index.
  std::vector<std::size_t> collections = {};
  Uses uses = {};
  /// Called with no argument, it is given the context node.
  bool defaults_to_context = false;
  /// Called with no argument, it has this type instead.
  std::optional<Type> result_without_arguments = {};
};

using Signatures = std::map<std::string, Signature, std::less<>>;

/// The names that a query may use besides those of the language.
struct Vocabulary {
  Signatures functions;
  /// In order.
  std::vector<std::string_view> axes = {};
  bool any_axis = false;
};

inline constexpr const char* no_positions_in_walks =
    "a step with counts or a where-list has no positions; put the path in brackets and count there";

/// Parses, and checks all that depends on neither document nor variables. Throws QueryError.
Expression parse_query(std::string_view query, const Vocabulary& vocabulary);

}  // namespace goddag::detail
