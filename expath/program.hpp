#pragma once

#include "expath/analysis/analysis.hpp"
#include "expath/functions/pattern.hpp"
#include "expath/shared_cache.hpp"
#include "goddag/store.hpp"

#include <goddag/query.hpp>

#include <map>
#include <memory>
#include <string>

namespace goddag::detail {

class XPathRegex;

/// What a language other than EXPath changes in its syntax.
struct Adaptation {
  /// A name that is neither built in nor defined is left to a Topology.
  bool any_axis = false;
  /// Is given each tree after its analysis; or null.
  void (*rewrite)(Expression&, const QueryOptions&) = nullptr;
};

/// A compiled query: all that holds for every document.
struct Program {
  Program(std::string_view expression, QueryOptions query_options, Adaptation language = {});
  /// The definition of one of another program's axes, or that program in other circumstances.
  Program(std::string_view expression, const Program& user, const Circumstances& circumstances);

  static const Program& of(const Query& query) { return *query.program_; }
  static Query as_query(std::shared_ptr<const Program> program) {
    return Query{std::move(program)};
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset,
                         std::string code = {}) const {
    throw QueryError{message, text, offset, std::move(code)};
  }

  Vocabulary vocabulary() const { return {options, adaptation.any_axis}; }

  /// This program; or, if the variables or the lack of a context do not fit what its analysis
  /// assumed, another of the same text.
  std::shared_ptr<const Program> fitted_to(const Environment& environment,
                                           const Store& store) const;

  std::string text;
  /// Empty in a definition, whose `options` are those of the whole.
  QueryOptions own_options;
  const QueryOptions& options;
  Adaptation adaptation;
  /// The program that has the definitions: this one, unless it is a definition or a variant.
  const Program& whole;
  Expression syntax;
  Findings findings;
  /// Of the axes that are expressions. None depends on itself.
  std::map<std::string, std::unique_ptr<Program>> definitions;
  SharedCache<std::string, Pattern> patterns;
  /// By flags and pattern.
  SharedCache<std::string, XPathRegex> regexes;
  SharedCache<Circumstances, Program> variants;
};

}  // namespace goddag::detail
