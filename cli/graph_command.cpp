#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "expath/hints.hpp"
#include "goddag/spelling.hpp"
#include "parsers/formats.hpp"

#include <goddag/builder.hpp>
#include <goddag/graph.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace goddag::cli {
namespace {

struct GraphArguments {
  std::string expression;
  std::vector<Source> sources;
  graph::Options reading;
  Bindings bindings;
  WriteOptions output;
  PathOptions paths;
  bool rpq = false;
  bool explain = false;
  bool timing = false;
  bool strict = false;
};

std::optional<GraphArguments> parse_graph(Words words) {
  GraphArguments graph;
  std::vector<std::pair<std::string, std::string>> columns;
  Parser parser{"graph", "Evaluates EXPath on the property graph or RDF that the files make.",
                "EXPR FILE...",
                "  goddag graph 'Person/WROTE/Letter[@year < 1820]' letters.graphml\n"
                "  goddag graph --format csv 'Person[.//Place]' vertices.csv edges.csv\n"
                "  goddag graph 'id(\"ex:mary\")/foaf:knows{1..3}::*/@foaf:name' circle.ttl\n"
                "  goddag graph --rpq 'Place/../Letter'\n"};
  add_bindings(parser, graph.bindings);
  parser.group("Output");
  add_formats_without_context(parser, graph.output);
  parser.option("--column", "NAME=EXPR", "Add a column, evaluated at each item", [&](Text text) {
    columns.push_back(split_at_equals("--column", "NAME=EXPR", text));
  });
  add_paths(parser, graph.output, graph.paths);
  parser.flag("--rpq", graph.rpq, "Print the query as regular path queries, and read no file");
  parser.flag("--explain", graph.explain, "Print the plan to standard error");
  parser.flag("--timing", graph.timing, "Report the times of loading and evaluation");
  parser.group("Reading");
  parser.option("--input-format", "FORMAT",
                detail::one_or_another(detail::format_names(detail::Holds::graph)),
                [&](Text name) { graph.reading.format = detail::graph_format_named(name); });
  parser.flag("--strict", graph.strict, "Exit with status 1 if loading gives any warning");

  const auto operands = parser.parse(words);
  if (!operands) return std::nullopt;
  check_paths(graph.output, graph.paths);
  if (operands->empty()) throw UsageError{"an expression and a file are needed"};
  if (graph.rpq && (graph.output.paths || !columns.empty()))
    throw UsageError{"--rpq goes with neither --paths nor --column"};
  graph.expression = operands->front();
  const std::span files = std::span{*operands}.subspan(1);
  if (files.empty() && !graph.rpq) throw UsageError{"a file is needed, or - for standard input"};
  if (std::ranges::count(files, "-") > 1) throw UsageError{"standard input can be read only once"};
  for (Text file : files) graph.sources.push_back(source_of(file));
  for (const auto& [name, expression] : columns)
    graph.output.columns.push_back(
        {name, graph::Query{expression, graph.bindings.options}.query()});
  graph.output.colour = wants_colour();
  graph.bindings.environment.on_warning = [](const Warning& warning) {
    std::cerr << "goddag: " << to_string(warning) << '\n';
  };
  return graph;
}

void print_rpq(const graph::Query& query, const GraphArguments& arguments) {
  const Result result{query.rpq(arguments.bindings.environment)};
  const ResultWriter writer{{.format = arguments.output.format, .scalars_only = true}};
  writer.begin(std::cout);
  // The writer needs a document only for nodes.
  writer.write(std::cout, Builder{""}.add_ranges("none", {}).build(), result);
  writer.end(std::cout);
}

Result evaluate_on(const graph::Graph& graph, const graph::Query& query,
                   const GraphArguments& arguments) {
  Environment environment = arguments.bindings.environment;
  if (arguments.explain) environment.on_plan = [](Text plan) { std::cerr << plan; };
  if (!arguments.output.paths) return {query.evaluate(graph, environment)};
  Result result{.paths = query.paths(graph, environment, arguments.paths).rest()};
  result.value = result.paths.size();
  return result;
}

}  // namespace

Status graph_command(Words words) {
  const auto arguments = parse_graph(words);
  if (!arguments) return done;
  const graph::Query query{arguments->expression, arguments->bindings.options};
  for (Text doubt : detail::doubts_about(query.query()))
    std::cerr << "goddag: hint: " << doubt << '\n';
  if (arguments->rpq) return print_rpq(query, *arguments), done;

  std::unique_ptr<graph::Graph> graph;
  const double load_seconds = seconds_for(
      [&] { graph = std::make_unique<graph::Graph>(arguments->sources, arguments->reading); });
  for (const Warning& warning : graph->warnings()) std::cerr << to_string(warning) << '\n';
  Result result;
  const double seconds = seconds_for([&] { result = evaluate_on(*graph, query, *arguments); });
  if (arguments->timing) {
    std::cerr << fmt::format("loading: {:.3f} ms\nevaluation: {:.3f} ms\n", load_seconds * 1000,
                             seconds * 1000);
    result.seconds = seconds;
    result.load_seconds = load_seconds;
  }
  graph::write(std::cout, *graph, result, arguments->output, arguments->bindings.environment);
  std::cout.flush();
  if (!result.value.boolean()) {
    for (Text hint : query.hints(*graph)) std::cerr << "goddag: hint: " << hint << '\n';
  }
  return arguments->strict && !graph->warnings().empty() ? failed : done;
}

}  // namespace goddag::cli
