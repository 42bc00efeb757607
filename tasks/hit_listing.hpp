#pragma once

#include "writers/results/listing.hpp"

namespace goddag::detail {

/// What search() gave. For people, each hit is a line with its place, its citation and its context.
/// The result has at least one hit.
ListingPtr hit_listing(const Result& hits, const WriteOptions& options,
                       const Environment& environment);

/// The options with a first column `cite`, if the format is not for people.
WriteOptions with_citation_column(WriteOptions options);

}  // namespace goddag::detail
