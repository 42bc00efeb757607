#pragma once

#include "expath/axes/node_buffer.hpp"
#include "expath/evaluation.hpp"

#include <optional>
#include <vector>

namespace goddag::detail {

/// For each hierarchy, whether a list such as "a, b" names it. Throws QueryError at `offset`.
std::vector<bool> hierarchies_named(std::string_view list, std::size_t offset,
                                    const Evaluation& evaluation);

/// A node test, resolved to the names of one document.
class NodeTest {
 public:
  /// Throws QueryError for an unknown prefix or hierarchy.
  NodeTest(const TestSyntax& syntax, NodeKind principal, const Evaluation& evaluation);

  /// The nodes that pass, of the kinds that the axis can give; but no namespace nodes.
  Nodes candidates();

  /// Whether a node of any kind passes, were the axis to give it.
  bool passes(NodeId id) const;
  bool passes_row(NodeId row) const { return passing_[store_.nodes().label[row].name()] != 0; }

  /// Whether the test is node(). No other passes the root, or passes a context node that is not
  /// among the candidates, such as an attribute on the self axis.
  bool is_any_kind() const { return syntax_.kind == TestSyntax::Kind::node; }
  /// The number of candidates that are rows.
  std::size_t count() const { return count_; }
  bool has_candidates() const { return !names_.empty(); }

 private:
  bool passes_name(const Name& name, const Hierarchy& hierarchy) const;
  Nodes gather_candidates();

  const Store& store_;
  const TestSyntax& syntax_;
  NodeKind principal_;
  bool strict_;
  std::optional<std::string_view> uri_;
  std::vector<bool> hierarchies_;
  /// For each NameId, 1 if rows of that name pass.
  std::vector<std::uint8_t> passing_;
  /// The names of the candidates.
  std::vector<NameId> names_;
  std::size_t count_ = 0;
  std::optional<Nodes> candidates_;
  NodeBuffer buffer_;
};

}  // namespace goddag::detail
