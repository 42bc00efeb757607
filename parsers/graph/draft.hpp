// A graph as its files give it: in any order, with edges that name their vertices.
#pragma once

#include "goddag/interner.hpp"
#include "goddag/tree_builder.hpp"
#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail::property_graph {

using Index = Interner::Index;
inline constexpr Index none = Interner::none;

enum class ValueType : std::uint8_t {
  string,
  integer,
  real,
  boolean,
  /// An infinity or NaN, which XPath cannot spell.
  non_finite,
  /// With a time or without.
  date,
  time,
};

/// The type that GraphML, Neo4j and XML Schema mean by a name in lower case; string for all others.
ValueType type_named(std::string_view name);

/// All about a value but its text. The key, the language and the zone are symbols.
struct Field {
  Index key = none;
  ValueType type = ValueType::string;
  /// It is shown as a list even if it is the only one.
  bool is_listed = false;
  Index language = none;
  /// The time zone of values that have none.
  Index zone = none;

  bool operator==(const Field&) const = default;
};

/// Prefix to IRI.
using Prefixes = std::map<std::string, std::string, std::less<>>;

class Draft {
 public:
  /// A vertex or an edge.
  struct Entry {
    Index file;
    std::uint32_t line;
    std::uint32_t column;
    /// Of a vertex, its handle. Of an edge, an index into edge_ids. none if it has no id.
    Index id;
    /// Handles; none for a vertex.
    Index source = none;
    Index target = none;
    bool is_directed = true;

    bool is_edge() const { return source != none; }
  };
  struct Labelling {
    Index owner;
    Index label;
  };
  struct Property {
    Index owner;
    Field field;
    Slice text;
  };

  /// Stands for the vertex with an id, which may be yet to come. Each space has ids of its own.
  Index handle(std::string_view id, std::string_view space = {});
  /// For an id of several parts, which is shown as their concatenation. An edge may give that
  /// instead of the parts.
  Index handle(std::span<const std::string_view> parts, std::string_view space);
  std::string_view id_of(Index handle) const;
  /// none if it has not been added.
  Index entry_of(Index handle) const { return entry_of_[handle]; }

  // What is added is of the last of `files`. These two return its entry.
  /// Throws InputError if it was added before. Without a handle, no edge can have it.
  Index add_vertex(Index handle, Origin origin);
  /// The id may be empty.
  Index add_edge(std::string_view id, Index source, Index target, Origin origin,
                 bool is_directed = true);
  void add_label(Index owner, std::string_view label);
  /// A typed value is spelt so that EXPath reads it. One that is not of its type stays text.
  void add_property(Index owner, Field field, std::string_view text, Origin origin);

  Place place(Origin origin) const { return {files.back(), origin.line, origin.column}; }
  Place place(const Entry& entry) const { return {files[entry.file], entry.line, entry.column}; }
  /// Only the first with a message in each file is kept.
  void warn(Origin origin, const std::string& message);

  /// Throws InputError for an edge whose vertex never came, or could be either of two.
  void connect();

  std::vector<std::string> files;
  std::vector<Entry> entries;
  std::vector<Labelling> labels;
  std::vector<Property> properties;
  std::string values;
  /// Labels, keys, languages and zones. In RDF the first two are whole IRIs.
  Interner symbols;
  Interner edge_ids;
  Prefixes prefixes;
  /// The IRIs of the RDF files against which a relative IRI was resolved.
  std::vector<std::string> bases;
  std::vector<Warning> warnings;

 private:
  std::string described(Index handle) const;
  void connect_concatenations();
  bool is_first_of(const std::string& kind);

  /// The id, and after a zero byte any space; after another, the lengths of any parts.
  Interner handles_;
  std::vector<Index> entry_of_;
  /// The handles of ids that have several parts, each once.
  std::vector<Index> composites_;
  std::set<std::pair<std::size_t, std::string>> warned_;
};

}  // namespace goddag::detail::property_graph
