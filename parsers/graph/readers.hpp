// The formats of graphs. All of these throw InputError or LimitError.
#pragma once

#include "parsers/graph/csv_records.hpp"
#include "parsers/graph/draft.hpp"
#include "parsers/input.hpp"

#include <goddag/graph.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace goddag::detail::property_graph {

/// Reads the sources as one graph, in which every edge has its vertices.
Draft read_graph(const std::vector<Source>& sources, const graph::Options& options);

void read_graphml(Input& input, const Limits& limits, Draft& draft);

/// Whether the first line names a column as :ID, :START_ID, :END_ID or :LABEL.
bool has_csv_header(std::string_view text);
struct CsvHeader {
  std::vector<Cell> cells;
  char separator;
};
/// A header that has a file to itself is carried on to the files after it that have none.
void read_csv(Input& input, std::optional<CsvHeader>& carried, Draft& draft);

/// What the RDF files of one graph share.
struct RdfState {
  Interner triples;
  std::size_t files = 0;
};
void read_rdf(Input& input, bool is_file, graph::FileFormat format, const Limits& limits,
              RdfState& state, Draft& draft);

}  // namespace goddag::detail::property_graph
