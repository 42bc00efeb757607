// Has EXPath work out the formulas of conditions.
#pragma once

#include "expath/evaluation.hpp"
#include "expath/operators/operator.hpp"
#include "languages/xmlql/values.hpp"

#include <map>

namespace goddag::detail::ql {

/// Each is planned once. An element that ELEMENT_AS binds is a node there, and any other value is
/// its trimmed text, untyped. Both methods throw QueryError, at the formula's place in the query.
class Formulas {
 public:
  Formulas(const Script& script, const Environment& environment, Values& values)
      : script_{script}, environment_{environment}, values_{values} {}

  bool is_true(const Formula& formula, const Slots& slots);
  /// The string of each item.
  std::vector<std::string> texts(const Formula& formula, const Slots& slots);

 private:
  struct Planned {
    Planned(const Formula& formula, const Environment& environment);

    Evaluation evaluation;
    OperatorPtr plan;
    detail::Item function;
  };

  template <typename Use>
  auto evaluate(const Formula& formula, const Slots& slots, Use use);

  const Script& script_;
  const Environment& environment_;
  Values& values_;
  std::map<const Formula*, Planned> planned_;
};

}  // namespace goddag::detail::ql
