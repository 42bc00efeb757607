#include "expath/functions/new_document.hpp"

#include "expath/prefixes.hpp"

namespace goddag::detail {

void NewDocument::open(std::string_view name) {
  // It is held to the limit of a string that takes about as much memory.
  constexpr std::size_t bytes_per_row = 16;
  check_string_size(bytes_per_row * tree_.rows());
  checkpoint();
  tree_.open(tree_.name(NodeKind::element, name, function_namespace));
  if (tree_.depth() == 1) tree_.declare("", function_namespace);
}

void NewDocument::text(std::string_view characters) {
  if (!characters.empty()) tree_.text(characters);
}

Item NewDocument::adopt_tree(TreeBuilder tree, const Evaluation& evaluation) {
  Tree made = std::move(tree).finish();
  Hierarchy hierarchy{.name = "result",
                      .default_namespace = std::string{default_namespace(made.nodes)}};
  Assembly assembly{std::move(made.text)};
  assembly.add(std::move(hierarchy), std::move(made.nodes));
  return evaluation.session().adopt(std::move(assembly).finish());
}

}  // namespace goddag::detail
