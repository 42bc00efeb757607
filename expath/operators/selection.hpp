// Positional predicates. A collection has a set of nodes for each hierarchy, and positions count
// within each set: `xancestor::*[1]` gives the innermost element of every hierarchy.
#pragma once

#include "expath/axes/reached.hpp"
#include "expath/operators/operator.hpp"
#include "expath/slots.hpp"
#include "expath/syntax/expression.hpp"

#include <span>
#include <vector>

namespace goddag::detail {

/// `position() comparison value`, where the value depends on at most last().
struct PositionBound {
  Expression::Kind comparison;
  OperatorPtr value;
};

/// The positions that bounds allow, counted from 0: [first, end).
struct Window {
  std::size_t first;
  std::size_t end;
};

/// In a set of so many items.
Window window_of(std::span<const PositionBound> bounds, std::size_t size);

class KeyedEquality;

/// A run of predicates of which the first and the last are positional. Bounds that the first puts
/// on the position are applied by arithmetic, so the nodes outside them are never looked at.
class Selection {
 public:
  struct Parts {
    std::vector<PositionBound> bounds;
    /// The rest of the first predicate; may be null.
    OperatorPtr remainder;
    /// Whether the first predicate asks for last().
    bool uses_size = false;
    /// Whether it is last() and nothing else.
    bool is_last = false;
    /// The predicates after the first, up to the last positional one.
    Operators later;
    /// Of the variables in the bounds.
    Changes changes = {};

    void explain(Outline& outline) const;
  };

  explicit Selection(Parts parts) : parts_{std::move(parts)} {}

  /// How many nodes at the head of each set can matter.
  std::size_t limit();

  /// For `[3]` the first three nodes, for `[last()]` the last, in the direction of the axis. None
  /// if nodes anywhere in a set may pass.
  std::optional<Ends> ends();

  /// Adds the nodes that pass. If the root was reached, it counts as the first node of each set in
  /// document order, or as a set of its own if there are no others.
  void select(const Reached& reached, bool reverse, NodeBuffer& out);

  void explain(Outline& outline) const { parts_.explain(outline); }

 private:
  Window window(std::size_t size);
  void select_in_set(std::span<const Reached::Run> runs, bool root, bool reverse, NodeBuffer& out);
  void keep_passing(Operator& predicate, std::size_t skipped, std::size_t size);

  Parts parts_;
  std::optional<Window> fixed_window_;
  /// The nodes still in the running, in the direction of the axis.
  NodeVector sequence_;
};

/// Applies predicates that are not positional, each to the whole set that the one before left.
Nodes filter_through(const Operators& predicates, Nodes list);

/// The predicates of a step or of a bracketed expression.
struct Predicates {
  /// Those before the first positional one.
  Operators leading;
  std::optional<Selection> selection;
  /// Those after the last positional one.
  Operators trailing;
  /// Of the variables in the leading ones.
  Changes changes = {};
  /// One of the leading ones that can look its nodes up; or null.
  KeyedEquality* keyed = nullptr;

  bool empty() const { return leading.empty() && !selection; }
  void explain(Outline& outline) const;
};

}  // namespace goddag::detail
