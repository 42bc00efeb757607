#include "writers/marker_pairs.hpp"

#include "edition/lifting/pairs.hpp"
#include "edition/markup.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>

namespace goddag::detail {
namespace {

struct MarkerSide {
  /// What is left of the word without its "start" or "end".
  std::string stem;
  bool is_end;
};

std::optional<MarkerSide> side_named_by(std::string_view word) {
  const std::string lower = to_ascii_lower(word);
  for (const std::string_view side : {"start", "begin", "end"}) {
    if (!lower.ends_with(side)) continue;
    std::string_view stem = word.substr(0, word.size() - side.size());
    stem = stem.substr(0, stem.find_last_not_of("-_.") + 1);
    return MarkerSide{std::string{stem}, side == "end"};
  }
  return std::nullopt;
}

/// The markers of one stem. Each array has the starts and then the ends.
struct MarkerCandidate {
  std::array<NodeVector, 2> rows;
  std::array<std::string, 2> paths;
};

/// The attribute whose values are distinct among the starts, and the same among the ends.
NodeId pairing_attribute(const NodeTable& nodes, const MarkerCandidate& markers) {
  const NodeId first = markers.rows[0].front();
  for (NodeId attribute = first + 1; attribute < nodes.after[first]; ++attribute) {
    std::array<std::set<std::string_view>, 2> values;
    for (const std::size_t side : {0, 1}) {
      for (const NodeId row : markers.rows[side])
        values[side].insert(attribute_of(nodes, row, nodes.name(attribute).qualified));
    }
    if (values[0] == values[1] && values[0].size() == markers.rows[0].size()) return attribute;
  }
  return no_node;
}

}  // namespace

std::vector<MarkerPair> find_marker_pairs(const NodeTable& nodes) {
  std::map<std::string, MarkerCandidate> by_stem;
  for (NodeId row = 0; row < nodes.size(); ++row) {
    if (!nodes.label[row].is_element() || nodes.has_children(row) || is_one_of_a_pair(nodes, row))
      continue;
    const Name& name = nodes.name(row);
    // These belong to the apparatus.
    if (is_one_of(name.local(), {"lacunaStart", "lacunaEnd", "witStart", "witEnd"})) continue;
    std::string path = "//" + name.qualified;
    std::optional<MarkerSide> side = side_named_by(name.local());
    for (const std::string_view attribute : {"type", "subtype"}) {
      const std::string_view value = attribute_of(nodes, row, attribute);
      if (side || !is_ncname(value) || !(side = side_named_by(value))) continue;
      path += fmt::format("[@{} = '{}']", attribute, value);
    }
    if (!side) continue;
    MarkerCandidate& markers =
        by_stem[side->stem.empty() ? std::string{name.local()} + "-range" : side->stem];
    const std::size_t index = side->is_end ? 1 : 0;
    if (markers.paths[index].empty()) markers.paths[index] = path;
    if (markers.paths[index] == path) markers.rows[index].push_back(row);
  }
  std::vector<MarkerPair> pairs;
  for (const auto& [stem, markers] : by_stem) {
    const auto& [starts, ends] = markers.rows;
    if (starts.empty() || ends.empty()) continue;
    const NodeId key = pairing_attribute(nodes, markers);
    MarkerPair pair{stem,
                    markers.paths[0],
                    markers.paths[1],
                    key == no_node ? "" : '@' + nodes.name(key).qualified,
                    {},
                    std::min(starts.size(), ends.size())};
    for (const NodeId row : {starts.front(), ends.front(), key}) {
      if (row != no_node && !nodes.name(row).prefix().empty() &&
          nodes.name(row).uri != xml_namespace)
        pair.prefixes.emplace(nodes.name(row).prefix(), nodes.name(row).uri);
    }
    pairs.push_back(std::move(pair));
  }
  return pairs;
}

}  // namespace goddag::detail
