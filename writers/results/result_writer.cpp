#include "expath/planner.hpp"
#include "goddag/utf8.hpp"
#include "writers/results/node_listing.hpp"
#include "writers/results/value_listing.hpp"

#include <set>

namespace goddag {

using namespace detail;

ListingPtr detail::listing_of(const Document& document, const Result& result,
                              const WriteOptions& options, const Environment& environment) {
  const bool has_nodes = NodeListing::suits(result, options);
  if (!has_nodes || !result.value.boolean()) {
    // So that a wrong column is an error whatever the data.
    for (const ResultColumn& column : options.columns)
      check_query(column.query, document, environment);
  }
  if (!has_nodes) return value_listing(result, options);
  return std::make_unique<NodeListing>(document, result, options, environment);
}

ResultWriter::ResultWriter(WriteOptions options) : options_{std::move(options)} {
  std::set<std::string_view> names;
  for (const auto& [name, query] : options_.columns) {
    if (name.empty() || find_invalid_utf8(name) != std::string::npos) {
      throw UsageError{"a column needs a name in UTF-8"};
    }
    if (!names.insert(name).second) throw UsageError{"two columns are named '" + name + "'"};
  }
}

void ResultWriter::begin(std::ostream& out) const {
  if (options_.format == Format::xml) out << "<results>\n";
  if (options_.own_headers) return;
  out << header_line(options_.scalars_only ? value_headings() : NodeListing::headings_for(options_),
                     options_);
}

void ResultWriter::write(std::ostream& out, const Document& document, const Result& result,
                         const Environment& environment) const {
  const ListingPtr listing = listing_of(document, result, options_, environment);
  if (options_.own_headers) out << header_line(listing->headings(), options_);
  write_listing(out, *listing);
}

void ResultWriter::end(std::ostream& out) const {
  if (options_.format == Format::xml) out << "</results>\n";
}

}  // namespace goddag
