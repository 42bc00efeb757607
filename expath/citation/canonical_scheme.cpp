// The references that a document declares, or that its format has.
#include "expath/citation/scheme.hpp"
#include "expath/functions/pattern.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"

#include <goddag/query.hpp>

#include <algorithm>
#include <charconv>

namespace goddag::detail {
namespace {

using Level = CitationScheme::Level;

/// One level, as TEI's citeStructure declares it.
struct Structure {
  Query match;
  Query use;
  std::string delimiter;
  std::vector<Structure> within = {};
};

/// Evaluates the expressions of a header, which may come from anyone.
class StructureReader {
 public:
  explicit StructureReader(const Store& store) : store_{store} {}

  CitationScheme read(const std::vector<Structure>& structures) && {
    for (const Structure& each : structures) add(each, Access::node(store_, root_id), "", 0);
    CitationScheme scheme{store_};
    for (Level& level : levels_) scheme.add_level(std::move(level));
    return scheme;
  }

 private:
  void add(const Structure& structure, Node from, const std::string& before, std::size_t depth) {
    constexpr std::size_t units_per_node = 4;
    const Environment limited{.time_limit = deadline_ - std::chrono::steady_clock::now()};
    const Collection matched = structure.match.select(from, limited);
    // Lifting makes copies of what has fragments or markers.
    std::vector<Node> nodes;
    NodeVector rows;
    for (const Node node : matched) {
      if (node.kind() != NodeKind::element || store_.nodes().label[Access::id(node)].has_own_text())
        continue;
      nodes.push_back(node);
      rows.push_back(Access::id(node));
    }
    if ((count_ += rows.size()) > units_per_node * store_.nodes().size())
      throw LimitError{"the header declares far more references than the file has nodes"};
    const std::vector<Value> labels = structure.use.evaluate_each(Collection{nodes}, limited);
    const std::vector<Stretch> stretches = stretches_from(store_, rows);
    levels_.resize(std::max(levels_.size(), depth + 1));
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const std::string label{trim(labels[index].string())};
      if (label.empty()) continue;
      const std::string reference = (before + structure.delimiter).append(label);
      levels_[depth].push_back({stretches[index], label, reference});
      for (const Structure& inner : structure.within)
        add(inner, nodes[index], reference, depth + 1);
    }
  }

  const Store& store_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + std::chrono::seconds{60};
  std::vector<Level> levels_;
  std::size_t count_ = 0;
};

std::vector<Node> children_named(Node parent, std::initializer_list<std::string_view> names) {
  std::vector<Node> found;
  for (const Node child : parent.children()) {
    if (child.kind() == NodeKind::element && std::ranges::count(names, child.local_name()) > 0)
      found.push_back(child);
  }
  return found;
}

std::vector<Structure> cite_structures(Node parent) {
  std::vector<Structure> all;
  for (const Node each : children_named(parent, {"citeStructure"})) {
    try {
      all.push_back({Query{each.attribute("match").value_or("")},
                     Query{each.attribute("use").value_or("")},
                     std::string{each.attribute("delim").value_or("")}});
    } catch (const QueryError& error) {
      throw InputError{error.what(), each.place()};
    }
    all.back().within = cite_structures(each);
  }
  return all;
}

/// What stands between the groups of a matchPattern: the "." of `(\w+)\.(\w+)`.
std::vector<std::string> delimiters_in(std::string_view pattern) {
  std::vector<std::string> between(1);
  int depth = 0;
  for (const char byte : pattern) {
    if (byte == '(' && depth++ == 0) between.emplace_back();
    if (byte == ')') --depth;
    if (depth == 0 && std::string_view{"()\\^$[]"}.find(byte) == std::string_view::npos)
      between.back() += byte;
  }
  return between;
}

/// A cRefPattern leads from a reference to a node. This turns it round: in
/// `#xpath(//div[@n='$1']//seg[@n='$2'])` the levels are `//div[@n]` and `.//seg[@n]`, each with
/// the label `@n`. There are none if the pattern is of another kind.
std::vector<Structure> inverted_pattern(Node declaration) {
  std::string path{trim(declaration.attribute("replacementPattern").value_or(""))};
  std::erase(path, '\\');
  if (!path.starts_with("#xpath(")) return {};
  path.erase(0, path.find('(') + 1);
  const std::vector<std::string> delimiters =
      delimiters_in(declaration.attribute("matchPattern").value_or(""));
  static const auto test =
      std::make_shared<const Pattern>(R"((@[\w:.-]+)\s*=\s*['"]?\$\d['"]?([^\]]*\]))");
  std::vector<Structure> levels;
  std::size_t done = 0;
  Matcher{test}.for_each_match(path, [&](std::span<const Capture> found) {
    std::string match = (done == 0 ? "" : ".") + path.substr(done, found[1].end - done);
    levels.push_back({Query{match.append(found[2].in(path))}, Query{found[1].in(path)},
                      levels.size() < delimiters.size() ? delimiters[levels.size()] : "."});
    done = found[0].end;
  });
  for (; levels.size() > 1; levels.pop_back())
    levels[levels.size() - 2].within.push_back(std::move(levels.back()));
  return levels;
}

CitationScheme from_patterns(const Store& store, Node declarations) {
  CitationScheme deepest{store};
  for (const Node each : children_named(declarations, {"cRefPattern"})) {
    CitationScheme scheme = StructureReader{store}.read(inverted_pattern(each));
    if (scheme.levels().size() > deepest.levels().size()) deepest = std::move(scheme);
  }
  return deepest;
}

/// Elements without the attribute only end the marker before them.
Level labelled_units(const Store& store, const NodeVector& rows, std::string_view attribute) {
  Level units;
  for (const Stretch& stretch : stretches_from(store, rows))
    units.push_back({stretch, value_of_attribute(store, rows[units.size()], attribute)});
  std::erase_if(units, [](const CitationScheme::Unit& unit) { return unit.label.empty(); });
  return units;
}

/// Editions often number only every fifth verse.
Level verse_lines(const Store& store) {
  const NodeVector rows = elements_named(store, {"l"});
  Level lines;
  unsigned long number = 0;
  for (const NodeId row : rows) {
    std::string label = value_of_attribute(store, row, "n");
    const std::string part = value_of_attribute(store, row, "part");
    if (!lines.empty() && label.empty() && part != "M" && part != "F") ++number;
    if (label.empty()) label = std::to_string(number = std::max(number, 1UL));
    std::from_chars(label.data(), label.data() + label.size(), number);
    lines.push_back({stretch_of(store, row), std::move(label)});
  }
  return lines;
}

Level units_of_state(const Store& store, const std::string& unit) {
  NodeVector rows = elements_named(store, {"div", "div1", "div2", "div3", "div4", "div5", "div6",
                                           "div7", "milestone", "seg", "lg", "ab", "p"});
  std::erase_if(rows, [&](NodeId row) {
    return store.hierarchies()[store.set_of(row)].is_layer ||
           std::ranges::none_of(std::array{"type", "subtype", "unit"}, [&](const char* name) {
             return to_ascii_lower(value_of_attribute(store, row, name)) == unit;
           });
  });
  // A division is surer than a milestone that repeats it.
  const auto is_milestone = [&](NodeId row) { return store.local_name(row) == "milestone"; };
  if (!std::ranges::all_of(rows, is_milestone)) std::erase_if(rows, is_milestone);
  if (!rows.empty()) return labelled_units(store, rows, "n");
  if (unit == "page") return labelled_units(store, elements_named(store, {"pb"}), "n");
  if (unit != "line") return {};
  Level lines = verse_lines(store);
  return lines.empty() ? labelled_units(store, elements_named(store, {"lb"}), "n") : lines;
}

/// A unit that the text does not mark, such as the work as a whole, is left out.
CitationScheme from_states(const Store& store, Node declarations) {
  CitationScheme scheme{store};
  std::string_view delimiter;
  for (const Node state : children_named(declarations, {"refState", "state"})) {
    const std::string unit = to_ascii_lower(trim(state.attribute("unit").value_or("")));
    Level units = unit.empty() ? Level{} : units_of_state(store, unit);
    if (units.empty()) continue;
    scheme.add_level(std::move(units),
                     std::exchange(delimiter, state.attribute("delim").value_or(".")));
  }
  return scheme;
}

CitationScheme osis_scheme(const Store& store) {
  CitationScheme scheme{store};
  for (const std::string_view name : {"div", "chapter", "verse"}) {
    NodeVector rows = elements_named(store, {name});
    if (name == "div")
      std::erase_if(rows,
                    [&](NodeId row) { return value_of_attribute(store, row, "type") != "book"; });
    Level units;
    // One element may stand for several verses. It is cited by the first, which therefore goes
    // last.
    for (const CitationScheme::Unit& unit : labelled_units(store, rows, "osisID")) {
      const auto first = std::ssize(units);
      for_each_token(unit.label, [&](std::string_view id) {
        units.insert(units.begin() + first,
                     {unit.stretch, std::string{id.substr(id.rfind('.') + 1)}, std::string{id}});
      });
    }
    scheme.add_level(std::move(units));
  }
  return scheme;
}

CitationScheme usx_scheme(const Store& store, Node top) {
  CitationScheme scheme{store};
  for (const Node book : children_named(top, {"book"})) {
    const std::string code{book.attribute("code").value_or("")};
    if (scheme.empty() && !code.empty())
      scheme.add_level({{stretch_of(store, Access::id(top)), code}}, "");
  }
  scheme.add_level(labelled_units(store, elements_named(store, {"chapter"}), "number"), " ");
  scheme.add_level(labelled_units(store, elements_named(store, {"verse"}), "number"), ":");
  return scheme;
}

}  // namespace

CitationScheme canonical_scheme(const Store& store) {
  const Node top = Access::node(store, document_element(store.nodes()));
  if (top.local_name() == "osis") return osis_scheme(store);
  if (top.local_name() == "usx") return usx_scheme(store, top);
  static const Query declarations{
      "//*:teiHeader//*:refsDecl[@default = 'true'], //*:teiHeader//*:refsDecl"};
  const std::vector<Value> all = declarations.evaluate(top).items();
  const auto from_structures = [](const Store& of, Node each) {
    return StructureReader{of}.read(cite_structures(each));
  };
  for (const auto read : {+from_structures, from_patterns, from_states}) {
    for (const Value& each : all) {
      const Node declaration = each.nodes()[0];
      try {
        if (CitationScheme scheme = read(store, declaration); !scheme.empty()) return scheme;
      } catch (const QueryError& error) {
        throw InputError{error.what(), declaration.place()};
      }
    }
  }
  return CitationScheme{store};
}

CitationScheme own_scheme(const Store& store) {
  CitationScheme scheme{store};
  const std::string start = std::string{flag::cite} + ' ';
  const std::vector<ShapingOption>& options = store.contents().options;
  const auto option = std::ranges::find_if(
      options, [&](const ShapingOption& each) { return each.spelling.starts_with(start); });
  if (option == options.end()) return scheme;
  static const Query written{"//leaf()[normalize-space()]"};
  const Collection leaves = written.select(Access::node(store, root_id));
  const std::vector<Value> references =
      Query{option->spelling.substr(start.size())}.evaluate_each(leaves);
  // Neighbours with the same reference make one unit.
  Level units;
  auto reference = references.begin();
  for (const Node leaf : leaves) {
    const std::string text{trim((reference++)->string())};
    const Stretch stretch = stretch_of(store, Access::id(leaf));
    if (units.empty() || units.back().reference != text) units.push_back({stretch, text, text});
    units.back().stretch.end = stretch.end;
  }
  std::erase_if(units, [](const CitationScheme::Unit& unit) { return unit.reference.empty(); });
  scheme.add_level(std::move(units));
  return scheme;
}

}  // namespace goddag::detail
