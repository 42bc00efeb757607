// One move along an axis. Other data models, such as graphs, use the engine by supplying these.
#pragma once

#include "expath/evaluation.hpp"
#include "expath/operators/comparison.hpp"
#include "expath/operators/operator.hpp"

#include <memory>
#include <string_view>

namespace goddag::detail {

/// Results are sorted. Each is valid until the same method is next called, and may be a view of an
/// argument. A hop is called with whole sets and with single nodes in turn, so a call must cost no
/// more than the nodes that it is given and reaches.
class Hop {
 public:
  Hop() = default;
  Hop(const Hop&) = delete;
  Hop& operator=(const Hop&) = delete;
  virtual ~Hop() = default;

  /// Every node, of whatever kind, that is on the axis from a node of the context.
  virtual Nodes from(Nodes context) = 0;
  /// The nodes of the context that have one of the targets on the axis. By default each is tried
  /// with from(), whose last result is then lost.
  virtual Nodes sources(Nodes context, Nodes targets);

  /// Adds a line for each operator that it uses.
  virtual void explain(Outline&) const {}

 private:
  NodeBuffer sources_;
};

using HopPtr = std::unique_ptr<Hop>;

/// What steps mean in a document whose rows stand for something other than trees. If its contents
/// have one, every step of a query is a hop and a test from here; predicates, functions, walks and
/// paths are the engine's. Threads share it, so only what it makes may have state.
class Topology {
 public:
  Topology() = default;
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;
  virtual ~Topology() = default;

  /// For any axis but those of QueryOptions::axes. Throws QueryError if it has no meaning.
  virtual HopPtr hop(const StepSyntax& step, const Evaluation& evaluation) const = 0;
  /// A boolean of the context node: whether it passes the step's test. Throws QueryError.
  virtual OperatorPtr test(const StepSyntax& step, const Evaluation& evaluation) const = 0;
  /// The node that id() finds, or no_node.
  virtual NodeId find(std::string_view id) const = 0;
  /// Where several rows stand for one thing, the one that is counted and given to the caller.
  virtual NodeId representative(NodeId id) const = 0;
  /// The rows at which a predicate holds, where all rows for one thing share a position.
  virtual OperatorPtr by_position(OperatorPtr rows, OperatorPtr predicate,
                                  const Store& store) const = 0;
  /// These two stand in for XPath's, since values may have types.
  virtual double number(NodeId id, const Store& store) const = 0;
  virtual OperatorPtr compare(Expression::Kind relation, Comparand left, Comparand right,
                              const Evaluation& evaluation) const = 0;
};

}  // namespace goddag::detail
