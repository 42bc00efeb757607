// Property graphs and RDF, queried with EXPath. Graphs and queries may be shared between threads.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/load.hpp>
#include <goddag/paths.hpp>
#include <goddag/query.hpp>
#include <goddag/write.hpp>

#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace goddag::graph {

enum class FileFormat : std::uint8_t {
  /// By the extension (.graphml, .csv, .tsv, .ttl, .nt), or else by how the file begins.
  by_extension,
  graphml,
  /// In the layout of Neo4j's import tool.
  csv,
  turtle,
  ntriples,
};

struct Options {
  FileFormat format = FileFormat::by_extension;
  Limits limits = {};
};

/// As the file types it. A number that neither of these types can hold stays text.
using PropertyValue = std::variant<std::string_view, bool, std::int64_t, double>;

struct Property {
  std::string_view name;
  /// Never empty.
  std::vector<PropertyValue> values;
  /// It has several values, or its file declares an array.
  bool is_list;
};

/// A vertex, an edge, one value of a property, or the root above all vertices. It and its strings
/// are valid while the graph is.
class GODDAG_API Item {
 public:
  enum class Kind : std::uint8_t { root, vertex, edge, property };

  /// From a node of a Value or a Path, or one that a function is given. Throws UsageError if it is
  /// not of a graph.
  explicit Item(Node node);
  /// For variables, and for what functions return.
  Node node() const noexcept { return node_; }

  Kind kind() const;
  /// Of a property, its owner's. Empty for the root.
  std::string_view id() const;
  /// The first label, or a property's name; empty if there is none.
  std::string_view label() const;
  std::vector<std::string_view> labels() const;
  std::vector<Property> properties() const;
  /// The ends of an edge; none for all else.
  std::optional<Item> source() const;
  std::optional<Item> target() const;
  /// None unless it is a property.
  std::optional<PropertyValue> value() const;
  /// The language tag of an RDF literal, in lower case; empty if there is none.
  std::string_view language() const;
  /// Where it, or a property's owner, was read.
  Place place() const;

  friend bool operator==(const Item&, const Item&) = default;

 private:
  Node node_;
};

/// "root", "vertex", "edge" or "property".
GODDAG_API std::string_view to_string(Item::Kind kind) noexcept;

/// Copies are cheap.
class GODDAG_API Graph {
 public:
  /// Reads the sources as one graph. Throws InputError or LimitError, and UsageError if there are
  /// none.
  explicit Graph(const std::vector<Source>& sources, const Options& options = {});
  explicit Graph(std::initializer_list<Source> sources, const Options& options = {})
      : Graph{std::vector<Source>(sources), options} {}

  /// Where queries start.
  Item root() const { return Item{document_.root()}; }
  const std::vector<Warning>& warnings() const noexcept { return document_.warnings(); }

 private:
  Document document_;
};

/// Items that keep their graph alive. A plain vector that is copied from them does not.
class Items : public std::vector<Item> {
 public:
  Items(std::vector<Item> items, Graph graph)
      : std::vector<Item>(std::move(items)), graph_{std::move(graph)} {}
  using std::vector<Item>::operator=;

 private:
  Graph graph_;
};

/// Evaluation throws as that of goddag::Query does, and QueryError for an axis that the graph does
/// not have.
class GODDAG_API Query {
 public:
  /// Throws QueryError if the expression is wrong whatever the graph.
  explicit Query(std::string_view expression, QueryOptions options = {});

  Value evaluate(const Graph& graph, const Environment& environment = {}) const;
  /// Vertices as they were read, then edges by their sources. Throws QueryError for a query that
  /// gives another type.
  std::vector<Item> select(const Graph& graph, const Environment& environment = {}) const;
  /// The same for a temporary graph, which the items would else outlive.
  Items select(const Graph&& graph, const Environment& environment = {}) const {
    return {select(graph, environment), graph};
  }
  Paths paths(const Graph& graph, const Environment& environment = {},
              const PathOptions& options = {}) const;
  /// Why a result may be empty: a sentence for each name that the graph does not have.
  std::vector<std::string> hints(const Graph& graph) const;

  /// The conjunction of regular path queries, by the attribute grammar of Junkkari, Svensk and
  /// Nummenmaa. Throws QueryError for what that does not cover, and warns if it means less.
  std::string rpq(const Environment& environment = {}) const;

  /// For a ResultColumn, for extend(), and to evaluate it at the node of an item.
  const goddag::Query& query() const noexcept { return query_; }

 private:
  goddag::Query query_;
};

/// Writes one result whole, as `goddag graph` does. Throws UsageError for the format kwic.
GODDAG_API void write(std::ostream& out, const Graph& graph, const Result& result,
                      const WriteOptions& options = {}, const Environment& environment = {});

}  // namespace goddag::graph
