#pragma once

#include "expath/functions/pattern.hpp"
#include "expath/syntax/parser.hpp"
#include "goddag/store.hpp"

#include <goddag/query.hpp>

#include <map>
#include <memory>
#include <string>

namespace goddag::detail {

/// A compiled query: all that holds for every document.
struct Program {
  /// With `any_axis`, a name that is neither built in nor defined is left to a Topology.
  Program(std::string_view expression, QueryOptions query_options, bool any_axis = false);
  /// The definition of one of another program's axes. `known` is that program's vocabulary.
  Program(std::string_view expression, const Program& user, const Vocabulary& known);

  static const Program& of(const Query& query) { return *query.program_; }
  static Query as_query(std::shared_ptr<const Program> program) {
    return Query{std::move(program)};
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, text, offset};
  }

  Vocabulary vocabulary() const;

  std::string text;
  /// Empty in a definition, whose `options` are those of the whole.
  QueryOptions own_options;
  const QueryOptions& options;
  bool takes_any_axis;
  /// The program that has the definitions, which is this one unless it is a definition itself.
  const Program& whole;
  Expression syntax;
  /// Of the axes that are expressions. None depends on itself.
  std::map<std::string, std::unique_ptr<Program>> definitions;
  PatternCache patterns;
};

/// What one evaluation works on. It outlives the plan that is made for it.
struct Evaluation {
  const Program& program;
  const Store& store;
  const Environment& environment;
  /// The same for the definitions of axes, by their names; filled as they are planned.
  mutable std::map<std::string, std::unique_ptr<Evaluation>> of_axes = {};
};

}  // namespace goddag::detail
