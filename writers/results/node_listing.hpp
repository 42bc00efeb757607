#pragma once

#include "goddag/store.hpp"
#include "writers/results/listing.hpp"

#include <unordered_map>

namespace goddag::detail {

/// Nodes of one document, with the user's columns evaluated.
class NodeListing : public Listing {
 public:
  /// Whether a result is paths, a collection, or a sequence of nodes of one document.
  static bool suits(const Result& result, const WriteOptions& options);
  /// With those of the user's columns.
  static std::vector<std::string> headings_for(const WriteOptions& options);

  NodeListing(const Document& document, const Result& of, const WriteOptions& with,
              const Environment& environment);

  const Store& store;

  NodeId id(Row row) const { return ids_[row]; }
  Node node(Row row) const;
  /// The rows of each set, by SetId.
  std::vector<std::vector<Row>> sets() const;

  Row size() const final { return static_cast<Row>(ids_.size()); }
  const Value* cell(Row row, std::size_t column) const final;
  std::string_view type() const override { return is_collection() ? "collection" : "sequence"; }
  std::vector<std::string> headings() const override { return headings_for(options); }
  void add_cells(Record& record, Row row) const override;
  void add_texts(const std::function<void(std::string_view)>& add, Row row) const final;
  void write_json_fields(Sink& out) const override;
  void write_json_row(Sink& out, Row row) const override;
  void write_xml_row(Sink& out, Row row) const override;
  void display(Sink& out) const override;

  bool is_collection() const { return !options.paths && !result.value.is_sequence(); }

 private:
  /// Returns the nodes at which columns are to be evaluated.
  Collection list_in_given_order();

  Nodes ids_;
  // For paths and sequences, whose nodes may repeat: those, and the index of each one's cells.
  NodeVector given_order_;
  std::unordered_map<NodeId, Row> cell_rows_;
  /// By column.
  std::vector<std::vector<Value>> cells_;
};

/// Gives a hint if any of a query's values has several nodes, of which only the first is shown.
void hint_at_several_nodes(const Query& query, const std::vector<Value>& values,
                           const Environment& environment);

/// Where a node was read.
struct NodeSource {
  explicit NodeSource(Node node);

  /// Empty, and the line 0, for a node that is from no file.
  std::string file;
  std::uint32_t line = 0;
  /// Whether the file is one that its hierarchy's own includes.
  bool is_included = false;
};

// For a node among other items too.
/// Less the braces.
void write_json_node(Sink& out, Node node, bool with_hierarchy);
void write_xml_node(Sink& out, Node node);
void add_node_cells(Record& record, Node node);

}  // namespace goddag::detail
