#include "parsers/graph/readers.hpp"

#include "goddag/utf8.hpp"
#include "parsers/formats.hpp"

namespace goddag::detail::property_graph {
namespace {

graph::FileFormat format_of(Input& input) {
  const graph::FileFormat told = graph_format_of(input.path());
  if (told != graph::FileFormat::by_extension) return told;
  const std::string_view head = trim(input.read(0, std::size_t{1} << 16));
  if (extension_of(input.path()) == ".xml" || head.starts_with("<?") || head.starts_with("<!") ||
      head.starts_with("<graphml") || head.starts_with("<rdf:RDF")) {
    return graph::FileFormat::graphml;
  }
  return has_csv_header(head) ? graph::FileFormat::csv : graph::FileFormat::turtle;
}

}  // namespace

Draft read_graph(const std::vector<Source>& sources, const graph::Options& options) {
  if (sources.empty()) throw UsageError{"a graph needs at least one file"};
  Draft draft;
  std::optional<CsvHeader> csv_header;
  RdfState rdf;
  for (const Source& source : sources) {
    Input input{source, options.limits};
    draft.files.push_back(input.path());
    const graph::FileFormat format =
        options.format == graph::FileFormat::by_extension ? format_of(input) : options.format;
    // RDF may have no triples, and a table no rows. But a failed export must not pass for either.
    const bool is_told = options.format != graph::FileFormat::by_extension ||
                         graph_format_of(input.path()) != graph::FileFormat::by_extension;
    if (!is_told || format == graph::FileFormat::graphml ||
        (format == graph::FileFormat::csv && !csv_header))
      input.require_content();
    for (Warning& warning : std::exchange(input.warnings(), {}))
      draft.warnings.push_back(std::move(warning));
    switch (format) {
      case graph::FileFormat::graphml: read_graphml(input, options.limits, draft); break;
      case graph::FileFormat::csv: read_csv(input, csv_header, draft); break;
      default: read_rdf(input, Input::is_file(source), format, options.limits, rdf, draft);
    }
  }
  draft.connect();
  if (rdf.files > 0) {
    draft.prefixes.emplace("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    draft.prefixes.emplace("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
  }
  return draft;
}

}  // namespace goddag::detail::property_graph
