#include "edition/lifting/milestones.hpp"

#include "edition/markup.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {

Milestones::Milestones(FileAsRead& file) : nodes_{file.nodes()} {
  const ElementSet milestones{nodes_, {"milestone"}};
  if (milestones.empty()) return;
  for (const NodeId row : attributes_named(nodes_, {"spanTo", "corresp"})) {
    const NodeId element = nodes_.parent[row];
    const std::string_view value = trim(nodes_.attribute_value(row));
    if (nodes_.name(row).qualified == "spanTo") {
      ends_.push_back(file.find(value));
    } else if (milestones.contains(nodes_.label[element]) &&
               value.find_first_of(whitespace) != value.npos) {
      listing_units_.insert(attribute_of(nodes_, element, "unit"));
    }
  }
  std::ranges::sort(ends_);
}

bool Milestones::lists_its_targets(NodeId milestone) const {
  const std::string_view unit = attribute_of(nodes_, milestone, "unit");
  return has_attribute(nodes_, milestone, "corresp") &&
         (unit.empty() || listing_units_.contains(unit));
}

Milestones::Use Milestones::use_of(NodeId milestone) const {
  for (const std::string_view name : {"spanTo", "sID", "eID", "sid", "eid"}) {
    if (has_attribute(nodes_, milestone, name)) return Use::marks_span;
  }
  if (lists_its_targets(milestone)) return Use::marks_span;
  return std::ranges::binary_search(ends_, milestone) ? Use::ends_something : Use::begins_unit;
}

}  // namespace goddag::detail
