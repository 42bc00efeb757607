// What the formats of results are given.
#pragma once

#include "goddag/store.hpp"
#include "writers/sink.hpp"

#include <goddag/write.hpp>

#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace goddag::detail {

/// A result with its columns evaluated and its nodes sorted into sets.
class Listing {
 public:
  /// A node's place in the result: in document order, or path after path.
  using Index = std::uint32_t;

  Listing(const Document& document, const Result& of, const WriteOptions& with,
          const Environment& environment);

  const Store& store;
  const Result& result;
  const WriteOptions& options;
  const std::string document_name;

  bool is_collection() const { return options.paths || result.value.type() == Type::collection; }
  Index size() const { return static_cast<Index>(ids_.size()); }
  NodeId id(Index index) const { return ids_[index]; }
  Node node(Index index) const;
  const Value& cell(Index index, std::size_t column) const;
  /// For each path, the index after its last node.
  const std::vector<Index>& path_ends() const { return path_ends_; }
  /// Calls `visit(first, end)` with the indexes of each path.
  template <typename Visit>
  void for_each_path(Visit visit) const {
    Index first = 0;
    for (const Index end : path_ends_) visit(std::exchange(first, end), end);
  }
  /// The indexes of each set's nodes, by SetId.
  std::vector<std::vector<Index>> sets() const;

  /// Where a node was read: an empty path and line 0 if it is from no file.
  std::string_view path(Index index) const;
  std::uint32_t line(Index index) const;
  /// Whether that is a file which its hierarchy's own includes.
  bool is_included(Index index) const { return included_file(index) != nullptr; }

 private:
  Collection list_paths();
  /// Null for a node that is not from an included file.
  const IncludedFile* included_file(Index index) const;

  Nodes ids_;
  NodeVector path_nodes_;
  std::vector<Index> path_ends_;
  /// For the nodes of paths, which may repeat, their rows in cells_.
  std::unordered_map<NodeId, Index> cell_rows_;
  std::vector<std::vector<Value>> cells_;
  /// By SetId: the hierarchy's own file, and then those that it includes.
  std::vector<std::vector<std::string>> paths_;
};

void write_table(Sink& out, const Listing& listing);
void write_text(Sink& out, const Listing& listing);
void write_kwic(Sink& out, const Listing& listing);
void write_json(Sink& out, const Listing& listing);
void write_xml(Sink& out, const Listing& listing);
void write_delimited(Sink& out, const Listing& listing);
void write_delimited_header(Sink& out, const WriteOptions& options);

}  // namespace goddag::detail
