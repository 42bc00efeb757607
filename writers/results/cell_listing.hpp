#pragma once

#include "writers/results/listing.hpp"

#include <goddag/arcs.hpp>

namespace goddag::detail {

/// Rows of cells under names.
class CellListing final : public Listing {
 public:
  /// The table must outlive it, unless it is moved in.
  CellListing(const arcs::Table& table, const Result& of, const WriteOptions& with);
  CellListing(arcs::Table&& table, const Result& of, const WriteOptions& with)
      : Listing{of, with}, own_{std::move(table)}, table_{own_} {}

  Row size() const override { return static_cast<Row>(table_.rows.size()); }
  std::string_view type() const override { return "table"; }
  std::vector<std::string> headings() const override { return table_.columns; }
  void add_cells(Record& record, Row row) const override;
  void add_texts(const std::function<void(std::string_view)>& add, Row row) const override;
  void write_json_fields(Sink& out) const override;
  void write_json_row(Sink& out, Row row) const override;
  void write_xml_row(Sink& out, Row row) const override;
  void display(Sink& out) const override;

 private:
  arcs::Table own_;
  const arcs::Table& table_;
};

}  // namespace goddag::detail
