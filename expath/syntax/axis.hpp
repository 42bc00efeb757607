#pragma once

#include <goddag/document.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace goddag::detail {

enum class Axis : std::uint8_t {
  self,
  child,
  attribute,
  namespace_nodes,
  parent,
  descendant,
  descendant_or_self,
  ancestor,
  ancestor_or_self,
  following,
  preceding,
  following_sibling,
  preceding_sibling,
  // The extended axes, which compare ranges and reach every hierarchy.
  xdescendant,
  xdescendant_or_self,
  xancestor,
  xancestor_or_self,
  xfollowing,
  xpreceding,
  following_overlapping,
  preceding_overlapping,
  overlapping,
  intersecting,
  // Those that only a hop can take.
  next,
  previous,
  idref,
  /// One that the query's options or a topology define.
  named,
};

constexpr bool is_extended(Axis axis) {
  return axis >= Axis::xdescendant && axis <= Axis::intersecting;
}

/// Whether positions count backwards through the document.
constexpr bool is_reverse(Axis axis) {
  using enum Axis;
  return axis == parent || axis == ancestor || axis == ancestor_or_self || axis == preceding ||
         axis == preceding_sibling || axis == xancestor || axis == xancestor_or_self ||
         axis == xpreceding || axis == preceding_overlapping;
}

constexpr bool includes_self(Axis axis) {
  using enum Axis;
  return axis == self || axis == descendant_or_self || axis == ancestor_or_self ||
         axis == xdescendant_or_self || axis == xancestor_or_self;
}

/// Whether it may reach much of the document from any node.
constexpr bool reaches_far(Axis axis) {
  using enum Axis;
  return axis == following || axis == preceding || axis == following_sibling ||
         axis == preceding_sibling || axis == xfollowing || axis == xpreceding;
}

/// Whether all that it reaches lies within the range of the node that it starts from.
constexpr bool leads_inwards(Axis axis) {
  using enum Axis;
  return axis == child || axis == descendant || axis == descendant_or_self || axis == xdescendant ||
         axis == xdescendant_or_self;
}

/// Whether it may reach what the node lies in, and so lead to one node from very many.
constexpr bool leads_outwards(Axis axis) {
  using enum Axis;
  return axis == parent || axis == ancestor || axis == ancestor_or_self || axis == xancestor ||
         axis == xancestor_or_self || axis == intersecting;
}

constexpr bool may_reach_root(Axis axis) {
  return includes_self(axis) || leads_outwards(axis);
}

/// The kind of node that a name test selects on an axis.
constexpr NodeKind principal_kind(Axis axis) {
  if (axis == Axis::attribute) return NodeKind::attribute;
  return axis == Axis::namespace_nodes ? NodeKind::namespace_node : NodeKind::element;
}

/// In the order of the enumeration, less Axis::named.
const std::vector<std::string_view>& axis_names();
std::string_view to_string(Axis axis);
std::optional<Axis> find_axis(std::string_view name);

}  // namespace goddag::detail
