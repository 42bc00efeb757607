// A graph as rows of a document, and the arrays by which steps move between them.
//
// An arc is a way over an edge: a directed edge has one and an undirected edge two. The rows are
// the vertices as they were read, then the arcs by their tails, and last the arcs again, walked
// backwards, by their heads. Only an edge's own row is followed by its properties. So the moves
// from a sorted set of vertices read each array from front to back.
#pragma once

#include "expath/walks/hop.hpp"
#include "goddag/lazy.hpp"
#include "parsers/graph/draft.hpp"

#include <goddag/graph.hpp>

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace goddag::detail::property_graph {

using Kind = graph::Item::Kind;

/// What many rows have in common, so that a test is a set of tags.
struct Tag {
  Kind kind;
  /// The labels, or the key of a property.
  std::vector<Index> symbols = {};
  Field field = {};
};

/// The arcs that leave each vertex, or those that enter it. Vertices are numbered from 0.
struct Side {
  Nodes rows_at(Index vertex) const { return at(rows, vertex); }
  /// The vertices at their other ends.
  std::span<const Index> far_from(Index vertex) const { return at(far, vertex); }

  std::vector<Index> first;
  NodeVector rows;
  std::vector<Index> far;
  /// By row: a vertex's own number, or the vertex to which a move this way from an edge leads.
  std::vector<Index> vertex_of;

 private:
  Nodes at(Nodes all, Index vertex) const {
    return all.subspan(first[vertex], first[vertex + 1] - first[vertex]);
  }
};

class Network final : public Topology {
 public:
  /// Throws UsageError if the document is no graph.
  static const Network& of(const Store& store);

  HopPtr hop(const StepSyntax& step, const Evaluation& evaluation) const override;
  OperatorPtr test(const StepSyntax& step, const Evaluation& evaluation) const override;
  NodeId find(std::string_view id) const override;
  NodeId representative(NodeId id) const override { return originals[id]; }
  OperatorPtr by_position(OperatorPtr rows, OperatorPtr predicate,
                          const Store& store) const override;
  double number(NodeId id, const Store& store) const override;
  OperatorPtr compare(Expression::Kind relation, Comparand left, Comparand right,
                      const Evaluation& evaluation) const override;

  const Tag& tag(NodeId row) const { return tags[tag_of[row]]; }

  // By row.
  std::vector<Kind> kinds;
  std::vector<Index> tag_of;
  NodeVector originals;
  std::vector<Index> file_of;

  NodeVector vertex_rows;
  /// For child and for parent.
  Side down;
  Side up;
  /// Beside down.far, so that a move along a label reads nothing by row.
  std::vector<Index> arc_tags;

  std::vector<Tag> tags;
  Interner symbols;
  /// The symbols as results show them: an IRI with a prefix, if one fits.
  std::vector<std::string> shown;
  Prefixes prefixes;
  /// As in the draft.
  std::vector<std::string> bases;
  std::vector<std::string> files;
  /// Of the document that owns this.
  const NodeTable* nodes = nullptr;

 private:
  Lazy<std::unordered_map<std::string_view, NodeId>> ids_;
};

/// The axis_name of a step on the self axis that leads from the root to every vertex instead.
inline constexpr std::string_view any_vertex = "any vertex";

/// Throws LimitError.
Document lay_out(Draft draft);

}  // namespace goddag::detail::property_graph
