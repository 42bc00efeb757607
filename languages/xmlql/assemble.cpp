#include "languages/xmlql/assemble.hpp"

#include "expath/warn.hpp"
#include "goddag/tree_builder.hpp"

#include <goddag/load.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace goddag::detail::ql {
namespace {

class Assembler {
 public:
  Assembler(std::size_t limit, const Environment& environment)
      : budget_{limit}, environment_{environment} {}

  Document run(const ResultNode& top, std::string_view name, bool on_lines) && {
    find_cycles(top, 0);
    tree_.open(tree_.name(NodeKind::element, name));
    for (const ResultNode* child : top.children) {
      if (on_lines && child->kind == NodeKind::text && trim(child->text).empty()) continue;
      if (on_lines) tree_.text("\n");
      add(*child);
    }
    if (on_lines && !top.children.empty()) tree_.text("\n");
    tree_.close();
    Tree tree = std::move(tree_).finish();
    Hierarchy hierarchy{.name = "result"};
    for (const auto& [element, attribute] : idrefs_)
      hierarchy.idrefs.push_back({std::string{element}, std::string{attribute}});
    Assembly assembly{std::move(tree.text)};
    assembly.add(std::move(hierarchy), std::move(tree.nodes));
    return std::move(assembly).finish();
  }

 private:
  using Type = ResultNode::Attribute::Type;

  static void check_depth(std::size_t depth) {
    if (depth < Limits{}.depth) return;
    throw LimitError{fmt::format("the result nests deeper than the limit of {}", Limits{}.depth)};
  }

  /// Goes the way that add() will, for an ID has to be known before what refers to it is met.
  void find_cycles(const ResultNode& node, std::size_t depth) {
    check_depth(depth);
    budget_.construct(1 + node.attributes.size(), node.text.size() + node.name.qualified.size());
    for (const ResultNode::Attribute& each : node.attributes)
      budget_.construct(each.targets == nullptr ? 0 : each.targets->size(), each.value.size());
    if (node.shared != nullptr && !open_.insert(&node).second) {
      node.shared->identity.is_referred_to = true;
      return;
    }
    for (const ResultNode* child : node.children) find_cycles(*child, depth + 1);
    if (node.shared != nullptr) open_.erase(&node);
  }

  void add(const ResultNode& node) {
    switch (node.kind) {
      case NodeKind::text: return tree_.text(node.text);
      case NodeKind::comment: return tree_.comment(node.text);
      case NodeKind::element: return add_element(node);
      default: return tree_.instruction(tree_.name(node.kind, node.name.qualified), node.text);
    }
  }

  void add_element(const ResultNode& node) {
    const std::size_t outer = scope_.size();
    const bool is_within_itself = node.shared != nullptr && !open_.insert(&node).second;
    start_tag(node, is_within_itself);
    if (!is_within_itself) {
      for (const ResultNode* child : node.children) add(*child);
      if (node.shared != nullptr) open_.erase(&node);
    }
    tree_.close();
    scope_.resize(outer);
  }

  [[gnu::noinline]] void start_tag(const ResultNode& node, bool only_refers) {
    const std::size_t outer = scope_.size();
    tree_.open(tree_.name(NodeKind::element, node.name.qualified, node.name.uri));
    for (const ResultNode::Attribute& each : node.attributes) {
      if (each.type == Type::declaration) bind(each.name.qualified, each.value);
    }
    bind(prefix_of(node.name), node.name.uri);
    const auto write = [&](XmlName name, std::string_view value, Type type) {
      if (type == Type::idref) idrefs_.emplace(node.name.qualified, name.qualified);
      tree_.attribute(attribute_name(name, prefix_of(node.name), outer), value, type == Type::id);
    };
    if (only_refers) return write({"IDREF"}, id_of(node.shared->identity), Type::idref);
    const bool shows_id = node.shared != nullptr && node.shared->identity.is_referred_to &&
                          shown_.insert(&node.shared->identity).second;
    if (shows_id)
      write({node.shared->id_name.qualified, node.shared->id_name.uri},
            id_of(node.shared->identity), Type::id);
    for (const auto& [name, value, type, targets] : node.attributes) {
      if (type == Type::declaration ||
          (shows_id && name.qualified == node.shared->id_name.qualified))
        continue;
      std::string ids;
      if (targets != nullptr) {
        for (const Identity* target : *targets)
          ids.append(ids.empty() ? "" : " ").append(id_of(*target));
      }
      write(name, targets == nullptr ? value : ids, type);
    }
  }

  const std::string& id_of(const Identity& identity) {
    std::string& id = ids_[&identity];
    if (!id.empty()) return id;
    const std::string stem = as_ncname(identity.function);
    const std::size_t number = ++counts_[stem];
    if (identity.element == nullptr && dangling_.insert(identity.function).second)
      warn(
          environment_,
          fmt::format("an attribute refers by {}() to an element that is never constructed", stem));
    return id = fmt::format("{}-{}", stem, number);
  }

  static std::string_view prefix_of(XmlName name) {
    const std::size_t colon = name.qualified.find(':');
    return name.qualified.substr(0, colon == std::string_view::npos ? 0 : colon);
  }

  std::string_view uri_of(std::string_view prefix) const {
    const auto found = std::find_if(scope_.rbegin(), scope_.rend(),
                                    [&](const auto& each) { return each.first == prefix; });
    return found == scope_.rend() ? "" : found->second;
  }

  void bind(std::string_view prefix, std::string_view uri) {
    if (uri_of(prefix) == uri) return;
    scope_.emplace_back(prefix, uri);
    tree_.declare(prefix, uri);
  }

  /// A tag from the data may use an attribute's prefix for another namespace.
  NameId attribute_name(XmlName name, std::string_view tags_prefix, std::size_t outer) {
    if (name.uri.empty()) return tree_.name(NodeKind::attribute, name.qualified);
    std::string prefix{prefix_of(name)};
    const auto is_taken = [&] {
      return prefix == tags_prefix ||
             std::ranges::any_of(std::span{scope_}.subspan(outer),
                                 [&](const auto& each) { return each.first == prefix; });
    };
    while (uri_of(prefix) != name.uri && is_taken()) prefix += '_';
    bind(prefix, name.uri);
    return tree_.name(NodeKind::attribute, fmt::format("{}:{}", prefix, name.local()), name.uri);
  }

  Budget budget_;
  const Environment& environment_;
  TreeBuilder tree_;
  std::vector<std::pair<std::string, std::string_view>> scope_{{"xml", xml_namespace}};
  std::unordered_set<const ResultNode*> open_;
  std::unordered_set<const Identity*> shown_;
  std::unordered_map<const Identity*, std::string> ids_;
  std::map<std::string, std::size_t> counts_;
  std::set<std::string_view> dangling_;
  std::set<std::pair<std::string_view, std::string_view>> idrefs_;
};

}  // namespace

Document assemble(const ResultNode& top, std::string_view name, bool on_lines, std::size_t limit,
                  const Environment& environment) {
  return Assembler{limit, environment}.run(top, name, on_lines);
}

}  // namespace goddag::detail::ql
