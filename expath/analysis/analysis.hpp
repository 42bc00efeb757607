// Completes a syntax tree with all that holds for every document: which variable or function a name
// means, what each expression depends on, and what type it has.
//
// Types decide the speed. An expression that always gives a collection, a boolean, a double or a
// string is planned with the operators for XPath 1.0, which work on sorted ids and on views. Only
// the rest is planned with sequences. So the analysis keeps as much as it can in those four types:
//
//   for $sp in //sp return count($sp/l)     $sp is a collection of one node, and the body a number
//   sort(//sp)/l                            the sorted nodes are made a collection again, for /l
//   tokenize(@who)[. != '#ann']             `.` is no node, so it is kept in a slot, as variables
//   are
//
// A collection is of one document. In a query that can come by others, through doc() or the like,
// no variable counts as a collection, and a path from one is planned for each document that it
// meets.
#pragma once

#include "expath/syntax/parser.hpp"

#include <set>
#include <string>

namespace goddag::detail {

inline constexpr const char* no_positions_in_walks =
    "a step with counts or a where-list has no positions; put the path in brackets and count there";

/// What an evaluation has that a query was not compiled for. The query is then analysed again.
struct Circumstances {
  /// The caller's variables that cannot be taken as they would be in XPath 1.0.
  std::set<std::string> sequence_variables = {};
  bool has_other_documents = false;
  bool lacks_context = false;

  bool operator<(const Circumstances& other) const {
    return std::tie(sequence_variables, has_other_documents, lacks_context) <
           std::tie(other.sequence_variables, other.has_other_documents, other.lacks_context);
  }
};

/// What the analysis found out about a whole query.
struct Findings {
  bool has_other_documents = false;
  /// The caller's variables that it uses, and those of them that it has taken for collections.
  std::set<std::string> variables = {};
  std::set<std::string> assumed_collections = {};
};

/// Throws QueryError.
Findings analyse(Expression& query, const std::string& text, const QueryOptions& options,
                 const Circumstances& circumstances = {});

/// The slot of the context item that a function such as `name#0` has captured.
inline constexpr SlotId captured_focus_slot = 1;

/// `contains#2` as `function($a, $b) { contains($a, $b) }`, analysed. None if there is no such
/// function.
std::optional<Expression> function_named(const std::string& name, std::size_t arity, bool has_focus,
                                         std::size_t offset, const std::string& text,
                                         const QueryOptions& options, const Findings& findings);

/// `boolean(test)`, for a test that has been analysed.
Expression truth_of(const Expression& test);

}  // namespace goddag::detail
