#pragma once

#include "expath/evaluation.hpp"
#include "goddag/tree_builder.hpp"

namespace goddag::detail {

/// A document that a function makes, with its elements in the namespace of the functions.
class NewDocument {
 public:
  /// It throws LimitError if the document grows too large.
  void open(std::string_view name);
  void attribute(std::string_view name, std::string_view value) {
    tree_.attribute(tree_.name(NodeKind::attribute, name), value);
  }
  void text(std::string_view characters);
  void close() { tree_.close(); }

  /// Returns its root.
  Item finish(const Evaluation& evaluation) && { return adopt_tree(std::move(tree_), evaluation); }

  /// For any other tree.
  static Item adopt_tree(TreeBuilder tree, const Evaluation& evaluation);

 private:
  TreeBuilder tree_;
};

}  // namespace goddag::detail
