// Answers EXPath queries on documents or graphs, for `query` and `graph`.
#pragma once

#include "cli/documents.hpp"

namespace goddag::cli {

/// What differs between a document and a graph.
struct DataModel {
  Query (*compile)(std::string_view expression, const QueryOptions& options);
  std::vector<std::string> (*hints)(const Query& query, const Document& document);
  decltype(&detail::listing_of) listing;
  /// Whether the columns of CSV are the same for all nodes, and so are known beforehand.
  bool has_fixed_columns;
};

Status answer_queries(const QueryArguments& arguments, const DataModel& model);

}  // namespace goddag::cli
