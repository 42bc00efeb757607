// Predicates, and the indexes by which a join finds the rows that can satisfy them.
#pragma once

#include "expath/axes/axis_search.hpp"
#include "expath/operators/key_index.hpp"
#include "languages/xmlql/formulas.hpp"
#include "languages/xmlql/values.hpp"

#include <optional>
#include <vector>

namespace goddag::detail::ql {

/// Says what values are equal, among the variables of one function.
class Comparer {
 public:
  Comparer(const Script& script, const Definition& definition, Values& values, Formulas& formulas)
      : script_{script}, definition_{definition}, values_{values}, formulas_{formulas} {}

  bool holds(const Predicate& predicate, const Slots& slots) const;

  /// For a variable that several patterns bind.
  Key join_key(Variable variable, Bound value) const;
  /// For one side of `=`, where neither is a constant.
  Key equality_key(const Predicate& predicate, const Term& side, Bound value) const;
  /// For GROUP-BY, a Skolem function or the unordered model.
  Key group_key(const Term& term, const Slots& slots) const;

  /// Throws QueryError unless the value is a node of this input.
  void check_for_axis(const Term& side, Bound value, const InputDocument* input) const;

 private:
  /// The texts of a term, of which a formula may have any number.
  std::vector<std::string> texts_of(const Term& term, const Slots& slots) const;
  bool compares(const Predicate& predicate, const Term& right, const Slots& slots) const;
  bool relates(const Predicate& predicate, const Slots& slots) const;

  const Script& script_;
  const Definition& definition_;
  Values& values_;
  Formulas& formulas_;
};

/// Rows by a key of theirs, in the engine's index.
class RowsByKey {
 public:
  explicit RowsByKey(const std::vector<Key>& keys);

  void find(Key key, std::vector<std::uint32_t>& rows);

 private:
  KeyIndex index_;
};

/// Rows by a node of theirs, through the document's interval index.
class RangeIndex {
 public:
  RangeIndex(const Store& store, Axis axis, const NodeVector& nodes);

  /// Those whose node is on the axis from this one.
  void find(NodeId from, std::vector<std::uint32_t>& rows);

 private:
  NodeVector nodes_;
  RowsByKey rows_;
  AxisSearch search_;
};

/// The extended axis that leads back.
Axis opposite(Axis axis);

}  // namespace goddag::detail::ql
