#include "cli/commands.hpp"
#include "cli/loading_options.hpp"
#include "cli/query_runner.hpp"
#include "expath/hints.hpp"
#include "goddag/access.hpp"
#include "goddag/spelling.hpp"
#include "languages/graph/names.hpp"
#include "parsers/formats.hpp"

#include <goddag/graph.hpp>

#include <iostream>

namespace goddag::cli {
namespace {

struct GraphArguments {
  QueryArguments query;
  bool rpq = false;
};

std::optional<GraphArguments> parse_graph(Words words) {
  GraphArguments given;
  QueryArguments& query = given.query;
  graph::Options reading;
  Parser parser{"graph", "Evaluates EXPath on the property graph or RDF that the files make.",
                "EXPR FILE...",
                "  goddag graph 'Person/WROTE/Letter[@year < 1820]' letters.graphml\n"
                "  goddag graph --format csv 'Person[.//Place]' vertices.csv edges.csv\n"
                "  goddag graph 'id(\"ex:mary\")/foaf:knows{1..3}::*/@foaf:name' circle.ttl\n"
                "  goddag graph --rpq 'Place/../Letter'\n"};
  add_query_options(parser, query, false);
  add_many_documents(parser, query.inputs);
  parser.group("Output");
  parser.flag("--rpq", given.rpq, "Print the query as regular path queries, and read no file");
  parser.group("Reading");
  parser.option("--input-format", "FORMAT",
                detail::one_or_another(detail::format_names(detail::Holds::graph)),
                [&](Text name) { reading.format = detail::graph_format_named(name); });
  parser.flag("--strict", query.inputs.strict, "Exit with status 1 if loading gives any warning");

  auto operands = parser.parse(words);
  if (!operands) return std::nullopt;
  query.inputs.files = std::move(*operands);
  finish_query_options(query);
  if (given.rpq && (query.output.paths || !query.columns.empty() || query.expression_file))
    throw UsageError{"--rpq goes with neither --paths nor --column nor -f"};
  query.inputs.load = [reading](const std::vector<Source>& sources) {
    return graph::Graph{sources, reading}.root().node().document();
  };
  return given;
}

void print_rpq(const QueryArguments& arguments) {
  const graph::Query query{arguments.expression, arguments.bindings.options};
  for (Text doubt : detail::doubts_about(query.query()))
    std::cerr << "goddag: hint: " << doubt << '\n';
  Environment environment = arguments.bindings.environment;
  environment.on_warning = [](const Warning& warning) {
    std::cerr << "goddag: " << to_string(warning) << '\n';
  };
  const Result result{query.rpq(environment)};
  const WriteOptions options{.format = arguments.output.format, .scalars_only = true};
  detail::write_alone(std::cout,
                      *detail::listing_of(Context::none().node().document(), result, options, {}));
}

Query compile_for_graph(std::string_view expression, const QueryOptions& options) {
  return graph::Query{expression, options}.query();
}

std::vector<std::string> hints_on_graph(const Query& query, const Document& graph) {
  namespace own = detail::property_graph;
  return own::hints_for(
      dynamic_cast<const own::Network&>(*detail::Access::store(graph).contents().topology),
      detail::Program::of(query));
}

}  // namespace

Status graph_command(Words words) {
  const auto arguments = parse_graph(words);
  if (!arguments) return done;
  if (arguments->rpq) return print_rpq(arguments->query), done;
  return answer_queries(arguments->query,
                        {compile_for_graph, hints_on_graph, detail::graph_listing_of, false});
}

}  // namespace goddag::cli
