// Follows the paths of patterns through a document, taken as a graph whose edges are child elements
// and references.
#pragma once

#include "languages/xmlql/bound.hpp"
#include "languages/xmlql/budget.hpp"

#include <goddag/xmlql.hpp>

namespace goddag::detail::ql {

struct Edge {
  NodeId target;
  /// The row whose name is the label: the target, or the attribute that refers to it.
  NodeId label;
  /// Among the child elements, if the target is one.
  std::uint32_t index = 0;
};

class Navigator {
 public:
  Navigator(const Script& script, const XmlqlOptions& options, Budget& budget)
      : script_{script}, options_{options}, budget_{budget} {}

  /// Where the pattern's path leads from a node, in document order; but for one step, references
  /// come first and as they are written.
  void follow(const Pattern& pattern, InputDocument& input, NodeId from, std::vector<Edge>& out);

  /// By NameId. Throws QueryError for an unknown prefix.
  const std::vector<bool>& passing(const NameTest& test, InputDocument& input) const;

 private:
  template <typename Visit>
  void for_each_edge(const NameTest& test, InputDocument& input, NodeId from, Visit visit);
  /// Each once, in any order.
  NodeVector ends_of(const Route& route, InputDocument& input, NodeId from);
  /// Returns false unless the route is `*.name`, and the index has the answer.
  bool look_up(const Route& route, InputDocument& input, NodeId from, NodeVector& ends) const;

  const Script& script_;
  const XmlqlOptions& options_;
  Budget& budget_;
};

}  // namespace goddag::detail::ql
