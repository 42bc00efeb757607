// The one table in which the results of all languages reach the formats.
//
// A listing is rows, which may be grouped into paths. Each kind of listing says what one of its
// rows is in each format. What goes round the rows is written once for each format, in formats.cpp:
// the type, the count, the labels of the document and the expression, the times, the paths and the
// user's columns.
//
//   NodeListing    a collection, paths, or nodes in any order; what XML-QL has constructed
//   ValueListing   a scalar, or any other sequence
//   CellListing    the rows of an arc query, and in tabular formats a sequence of maps
//   graph_listing  vertices, edges and properties
#pragma once

#include "writers/record.hpp"
#include "writers/sink.hpp"

#include <goddag/write.hpp>

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace goddag::detail {

class Listing {
 public:
  using Row = std::uint32_t;

  /// Both must outlive it.
  Listing(const Result& of, const WriteOptions& with);
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;
  virtual ~Listing() = default;

  const Result& result;
  const WriteOptions& options;
  const std::string document_name;

  virtual Row size() const = 0;
  /// As JSON and XML name it, unless it has paths.
  virtual std::string_view type() const = 0;
  /// Whether it is one string, number or boolean, which needs no list round it.
  virtual bool is_scalar() const { return false; }

  /// The names of its own columns in CSV and TSV, and a row's cells for them.
  virtual std::vector<std::string> headings() const = 0;
  virtual void add_cells(Record& record, Row row) const = 0;
  /// Calls `add` with each piece of the row's line in the format `text`.
  virtual void add_texts(const std::function<void(std::string_view)>& add, Row row) const = 0;
  /// The fields that follow the type. By default those are `count` and `items`.
  virtual void write_json_fields(Sink& out) const;
  virtual void write_json_row(Sink& out, Row row) const = 0;
  virtual void write_xml_row(Sink& out, Row row) const = 0;
  /// The formats `table` and `kwic`, which each kind lays out in its own way.
  virtual void display(Sink& out) const = 0;

  /// The value of one of the user's columns; null if this kind has none.
  virtual const Value* cell(Row, std::size_t) const { return nullptr; }
  /// For each path, the row after its last.
  const std::vector<Row>& path_ends() const { return path_ends_; }
  /// Calls `visit(first, end)` with the rows of each path; or if there are no paths, of each row.
  template <typename Visit>
  void for_each_entry(Visit visit) const {
    Row first = 0;
    for (const Row end : path_ends_) visit(std::exchange(first, end), end);
    for (Row row = 0; !options.paths && row < size(); ++row) visit(row, row + 1);
  }
  std::size_t entry_count() const { return options.paths ? path_ends_.size() : size(); }

  /// What tells a result from the others in one output, each part followed by the separator.
  std::string labels(std::string_view separator) const;
  // The user's columns of a row, for the three methods above that need them.
  void write_json_columns(Sink& out, Row row) const;
  void write_xml_columns(Sink& out, Row row) const;
  /// "name=value"
  std::string shown_cell(Row row, std::size_t column) const;

 protected:
  std::vector<Row> path_ends_;
};

using ListingPtr = std::unique_ptr<const Listing>;

/// Of the kind that the result needs. It evaluates the columns, and so throws as a query does.
ListingPtr listing_of(const Document& document, const Result& result, const WriteOptions& options,
                      const Environment& environment);
/// The same for a result on a graph.
ListingPtr graph_listing_of(const Document& graph, const Result& result,
                            const WriteOptions& options, const Environment& environment);

/// With its line end. It is empty in all formats but CSV and TSV, and if there are no headings.
std::string header_line(const std::vector<std::string>& headings, const WriteOptions& options);

/// Less the header.
void write_listing(std::ostream& out, const Listing& listing);
/// As the only result of an output, with all that goes before and after it.
void write_alone(std::ostream& out, const Listing& listing);

}  // namespace goddag::detail
