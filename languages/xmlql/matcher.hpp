// Matches one pattern, whatever is bound outside it.
#pragma once

#include "expath/operators/operator.hpp"
#include "languages/xmlql/constraint.hpp"
#include "languages/xmlql/navigator.hpp"

#include <memory>
#include <vector>

namespace goddag::detail::ql {

class Join;

/// What matching works with.
struct Tools {
  const Script& script;
  const Definition& definition;
  Values& values;
  Navigator& navigator;
  Budget& budget;
  Formulas& formulas;
  Comparer comparer{script, definition, values, formulas};
};

class Matcher {
 public:
  /// Takes those of the predicates that use only the pattern's variables.
  Matcher(const Pattern& pattern, std::vector<const Predicate*>& predicates, const Tools& tools);
  ~Matcher();

  /// The columns of its tables.
  const Variables& variables() const { return variables_; }

  /// A row for each match beneath a node, in order; but if it has no variables, one will do unless
  /// `all` are asked for.
  void match(Bound from, bool all, Table& out);

  void explain(Outline& outline, const std::string& how) const;

 private:
  bool has_texts(Bound node);
  /// Returns false if the variable has another value from this same tag.
  bool bind(Variable variable, Bound value);
  void match_attributes(std::size_t index, Bound node, Table& out);

  const Pattern& pattern_;
  const Tools& tools_;
  Variables variables_;
  /// Over the children, with the start tag's variables bound.
  std::unique_ptr<Join> children_;
  Slots slots_;
  Variables bound_;
  std::vector<Edge> edges_;
};

}  // namespace goddag::detail::ql
