#include "parsers/repeated_ids.hpp"

#include "goddag/id_index.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

namespace goddag::detail {

void warn_of_repeated_ids(const NodeTable& nodes, Nodes id_attributes, const std::string& path,
                          std::vector<Warning>& warnings) {
  const IdIndex index{nodes, id_attributes};
  WarningGroups found;
  for (const NodeId repeat : index.repeats()) {
    found.add("repeat", [&]() -> Warning {
      const std::string_view id = nodes.attribute_value(repeat);
      const NodeId first = index.find(id);
      return {{path, nodes.line[repeat], nodes.column[repeat]},
              fmt::format("{} {} is repeated; id() finds the first, at line {}, column {}",
                          nodes.name(repeat).qualified, in_quotes(id), nodes.line[first],
                          nodes.column[first])};
    });
  }
  std::move(found).move_to(warnings);
}

}  // namespace goddag::detail
