#include "goddag/access.hpp"

#include <array>
#include <numeric>

namespace goddag {

using detail::Access;
using detail::NodeId;

std::string_view to_string(NodeKind kind) noexcept {
  static constexpr std::array<std::string_view, 8> names{
      "root", "element", "attribute", "namespace", "text", "comment", "processing-instruction",
      "leaf"};
  return names[static_cast<std::size_t>(kind)];
}

NodeKind Node::kind() const {
  return store_->kind(id_);
}

std::string_view Node::name() const {
  return store_->qualified_name(id_);
}

std::string_view Node::local_name() const {
  return store_->local_name(id_);
}

std::string_view Node::namespace_uri() const {
  return store_->namespace_uri(id_);
}

std::string_view Node::text() const {
  return store_->string_value(id_);
}

std::size_t Node::start() const {
  return store_->code_points_before(store_->start(id_));
}

std::size_t Node::end() const {
  return store_->code_points_before(store_->end(id_));
}

std::string_view Node::hierarchy() const {
  const detail::SetId set = store_->set_of(id_);
  if (set == store_->shared_set()) return {};
  return store_->hierarchies()[set].name;
}

Place Node::place() const {
  const detail::SetId set = store_->set_of(id_);
  if (set == store_->shared_set()) return {};
  return store_->hierarchies()[set].place_of(store_->nodes(), store_->owner(id_));
}

std::optional<Node> Node::parent() const {
  if (id_ == detail::root_id || detail::is_leaf(id_)) return std::nullopt;
  return Node{store_, detail::is_row(id_) ? store_->nodes().parent[id_] : store_->owner(id_)};
}

Collection Node::children() const {
  if (!detail::is_row(id_)) return {};
  const detail::NodeTable& nodes = store_->nodes();
  detail::NodeVector ids;
  for (NodeId row = nodes.first_child(id_); row < nodes.after[id_]; row = nodes.after[row]) {
    ids.push_back(row);
  }
  return Access::collection(*store_, ids);
}

Collection Node::attributes() const {
  if (kind() != NodeKind::element) return {};
  detail::NodeVector ids(store_->nodes().first_child(id_) - id_ - 1);
  std::iota(ids.begin(), ids.end(), id_ + 1);
  return Access::collection(*store_, ids);
}

std::optional<std::string_view> Node::attribute(std::string_view name) const {
  if (kind() != NodeKind::element) return std::nullopt;
  const NodeId row = store_->nodes().find_attribute(id_, name);
  if (row == detail::no_node) return std::nullopt;
  return store_->nodes().attribute_value(row);
}

Document Node::document() const {
  return Access::document(store_->shared_from_this());
}

std::string_view Document::text() const {
  return store_->text();
}

Node Document::root() const noexcept {
  return Access::node(*store_, detail::root_id);
}

std::vector<std::string> Document::hierarchies() const {
  std::vector<std::string> names;
  for (const detail::Hierarchy& hierarchy : store_->hierarchies()) names.push_back(hierarchy.name);
  return names;
}

bool Document::ignores_whitespace() const noexcept {
  return store_->ignores_whitespace();
}

const std::vector<Warning>& Document::warnings() const noexcept {
  return store_->warnings();
}

}  // namespace goddag
