// GraphML, with the ways in which TinkerPop, Neo4j, Gephi, NetworkX and yEd write labels.
#include "goddag/utf8.hpp"
#include "parsers/graph/readers.hpp"
#include "parsers/xml_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace goddag::detail::property_graph {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(const Tree& tree, Draft& draft, std::size_t allowance)
      : nodes_{tree.nodes},
        text_{view(tree.text)},
        top_{document_element(nodes_)},
        draft_{draft},
        allowance_{allowance} {}

  void read() {
    if (nodes_.name(top_).local() != "graphml") {
      fail(top_, fmt::format("this is not GraphML: its document element is '{}', not 'graphml'",
                             nodes_.name(top_).qualified));
    }
    for_each_child(top_, "key", [this](NodeId row) { declare(row); });
    // Nested graphs are met in passing, since the rows are in preorder.
    for (NodeId row = top_ + 1; row < nodes_.after[top_];) {
      const std::string_view name = name_of(row);
      if (name == "node") add_vertex(row);
      if (name == "edge") add_edge(row);
      if (name == "hyperedge") fail(row, "a hyperedge cannot be an edge of a property graph");
      if (name == "locator") fail(row, "a locator points to another file, which is not read");
      row = name == "graph" || name == "node" || name == "edge" ? row + 1 : nodes_.after[row];
    }
  }

 private:
  struct Key {
    Field field;
    /// yEd's drawing instructions.
    bool is_foreign = false;
  };
  struct Datum {
    Field field;
    std::string_view text;
    NodeId row;
  };
  /// What is declared for vertices, or for edges.
  struct Domain {
    std::map<std::string_view, Key> keys;
    std::vector<Datum> defaults;
  };

  Origin origin(NodeId row) const { return {nodes_.line[row], nodes_.column[row]}; }
  [[noreturn]] void fail(NodeId row, const std::string& message) const {
    throw InputError{message, draft_.place(origin(row))};
  }

  /// Empty unless the row is an element of GraphML.
  std::string_view name_of(NodeId row) const {
    const Name& name = nodes_.name(row);
    const bool is_ours = name.uri.empty() || name.uri == nodes_.name(top_).uri;
    return name.kind == NodeKind::element && is_ours ? name.local() : "";
  }

  template <typename Visit>
  void for_each_child(NodeId parent, std::string_view name, Visit visit) const {
    for (NodeId row = parent + 1; row < nodes_.after[parent]; row = nodes_.after[row]) {
      if (name_of(row) == name) visit(row);
    }
  }

  std::string_view attribute(NodeId row, std::string_view name) const {
    const NodeId found = nodes_.find_attribute(row, name);
    return found == no_node ? "" : nodes_.attribute_value(found);
  }

  std::string_view required(NodeId row, std::string_view name) const {
    const std::string_view value = attribute(row, name);
    if (value.empty()) fail(row, fmt::format("this {} has no {}", name_of(row), name));
    return value;
  }

  void declare(NodeId row) {
    const std::string_view id = required(row, "id");
    const std::string_view name = attribute(row, "attr.name");
    Key key{{draft_.symbols.add(name.empty() ? id : name)}, !attribute(row, "yfiles.type").empty()};
    if (attribute(row, "attr.list").empty())
      key.field.type = type_named(to_ascii_lower(attribute(row, "attr.type")));
    const std::string_view meant_for = attribute(row, "for");
    for (const bool is_edge : {false, true}) {
      if (!meant_for.empty() && meant_for != "all" && meant_for != (is_edge ? "edge" : "node"))
        continue;
      Domain& domain = domains_[is_edge ? 1 : 0];
      if (domain.keys.emplace(id, key).first->second.field.key != key.field.key)
        fail(row, fmt::format("the key id '{}' is repeated", id));
      for_each_child(row, "default", [&](NodeId value) {
        if (!key.is_foreign)
          domain.defaults.push_back({key.field, nodes_.string_value(value, text_), value});
      });
    }
  }

  Key key_of(NodeId data, bool is_edge) {
    const std::string_view id = required(data, "key");
    for (const bool of_edges : {is_edge, !is_edge}) {
      const auto& keys = domains_[of_edges ? 1 : 0].keys;
      if (const auto found = keys.find(id); found != keys.end()) return found->second;
    }
    if (!id.starts_with("label")) {
      draft_.warn(origin(data),
                  fmt::format("the key '{}' is not declared; its values are read as text", id));
    }
    return {{draft_.symbols.add(id)}};
  }

  void add_vertex(NodeId row) {
    describe(draft_.add_vertex(draft_.handle(required(row, "id")), origin(row)), row, false);
  }

  bool is_directed(NodeId edge) const {
    const std::string own = to_ascii_lower(trim(attribute(edge, "directed")));
    if (own.empty()) return trim(attribute(nodes_.parent[edge], "edgedefault")) != "undirected";
    if (own == "true" || own == "1") return true;
    if (own == "false" || own == "0") return false;
    fail(edge, fmt::format("directed must be true or false, not '{}'", own));
  }

  void add_edge(NodeId row) {
    const Index source = draft_.handle(required(row, "source"));
    const Index target = draft_.handle(required(row, "target"));
    describe(draft_.add_edge(attribute(row, "id"), source, target, origin(row), is_directed(row)),
             row, true);
  }

  /// The text that yEd draws on a vertex or edge.
  std::string_view caption_in(NodeId data) const {
    for (NodeId row = data + 1; row < nodes_.after[data]; ++row) {
      const std::string_view name = nodes_.name(row).local();
      if (!nodes_.label[row].is_element() || (name != "NodeLabel" && name != "EdgeLabel")) continue;
      const std::string_view text = trim(nodes_.string_value(row, text_));
      if (!text.empty()) return text;
    }
    return {};
  }

  void gather_attributes(NodeId element) {
    static constexpr std::array<std::string_view, 7> structural{
        "id", "source", "target", "directed", "sourceport", "targetport", "label"};
    for (NodeId row = element + 1, end = nodes_.first_child(element); row < end; ++row) {
      const std::string_view name = nodes_.name(row).qualified;
      if (std::ranges::count(structural, name) > 0 || !nodes_.name(row).uri.empty() ||
          name.starts_with("parse.") || name.starts_with("yfiles.")) {
        continue;
      }
      data_.push_back({{draft_.symbols.add(name)}, nodes_.attribute_value(row), element});
    }
  }

  void gather_defaults(const Domain& domain) {
    if (domain.defaults.empty()) return;
    std::set<Index> given;
    for (const Datum& datum : data_) given.insert(datum.field.key);
    for (const Datum& datum : domain.defaults) {
      if (!given.insert(datum.field.key).second) continue;
      const std::size_t bytes = datum.text.size() + 4;
      if (bytes > allowance_)
        throw LimitError{"the defaults of keys add more than the limit on what a file expands to",
                         draft_.place(origin(datum.row))};
      allowance_ -= bytes;
      data_.push_back(datum);
    }
  }

  /// Turns the data of one key into labels, and returns whether there were any.
  bool take_labels(Index entry, std::string_view name) {
    const Index key = draft_.symbols.find(name);
    const std::size_t before = draft_.labels.size();
    std::erase_if(data_, [&](const Datum& datum) {
      if (datum.field.key != key) return false;
      if (name != "labels") return draft_.add_label(entry, datum.text), true;
      // Neo4j writes ":Person:Actor".
      if (!datum.text.starts_with(':')) return false;
      for_each_part(datum.text, ':', [&](std::string_view part) { draft_.add_label(entry, part); });
      return true;
    });
    return draft_.labels.size() > before;
  }

  void describe(Index entry, NodeId element, bool is_edge) {
    data_.clear();
    std::string_view caption;
    gather_attributes(element);
    for_each_child(element, "data", [&](NodeId row) {
      const Key key = key_of(row, is_edge);
      if (!key.is_foreign) data_.push_back({key.field, nodes_.string_value(row, text_), row});
      if (key.is_foreign && caption.empty()) caption = caption_in(row);
    });
    gather_defaults(domains_[is_edge ? 1 : 0]);

    const bool is_labelled = take_labels(entry, is_edge ? "labelE" : "labelV") ||
                             take_labels(entry, "labels") || take_labels(entry, "label");
    const std::string_view own = attribute(element, "label");
    draft_.add_label(entry, is_labelled || !own.empty() ? own : caption);
    for (const auto& [field, text, row] : data_) {
      if (field.type == ValueType::string || !trim(text).empty())
        draft_.add_property(entry, field, text, origin(row));
    }
  }

  const NodeTable& nodes_;
  std::string_view text_;
  NodeId top_;
  Draft& draft_;
  /// The bytes that defaults may yet add.
  std::size_t allowance_;
  std::array<Domain, 2> domains_;
  std::vector<Datum> data_;
};

}  // namespace

void read_graphml(Input& input, const Limits& limits, Draft& draft) {
  const ParsedFile file = read_xml(input, nullptr, limits);
  draft.warnings.insert(draft.warnings.end(), file.warnings.begin(), file.warnings.end());
  GraphmlReader{file.tree, draft, 4 * input.size() + limits.entity_bytes}.read();
}

}  // namespace goddag::detail::property_graph
