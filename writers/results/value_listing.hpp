#pragma once

#include "writers/results/listing.hpp"

namespace goddag::detail {

/// For a scalar, or a sequence that is not just nodes of one document.
ListingPtr value_listing(const Result& result, const WriteOptions& options);

/// The columns of CSV and TSV where no result has nodes.
inline std::vector<std::string> value_headings() {
  return {"type", "value"};
}

}  // namespace goddag::detail
