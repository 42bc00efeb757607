// The files of a schema, seen as one tree.
#pragma once

#include <goddag/check.hpp>

#include <map>
#include <string>
#include <vector>

namespace goddag::detail::schematron {

inline constexpr std::string_view schematron_namespace = "http://purl.oclc.org/dsdl/schematron";
inline constexpr std::string_view xslt_namespace = "http://www.w3.org/1999/XSL/Transform";

/// Whether it is Schematron's element of this name.
inline bool is_schematron(Node node, std::string_view name) {
  return node.kind() == NodeKind::element && node.namespace_uri() == schematron_namespace &&
         node.local_name() == name;
}

/// Throws UsageError with the element's place.
[[noreturn]] void refuse(Node element, const std::string& message);
/// Refuses an element that lacks it.
std::string required(Node element, std::string_view attribute);

/// Nodes are valid while it lives.
class RuleFiles {
 public:
  RuleFiles(const Source& first, const RulesOptions& options);

  Node top() const { return top_; }
  /// Those in the namespaces of Schematron and XSLT, with what each include leads to in its place.
  std::vector<Node> children_of(Node parent);
  /// The element that `href` leads to.
  Node follow(Node reference);

 private:
  Node load_top(const Source& source);

  std::vector<std::filesystem::path> allowed_;
  std::map<std::string, Document> files_;
  Node top_;
};

}  // namespace goddag::detail::schematron
