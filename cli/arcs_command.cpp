#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/loading_options.hpp"
#include "cli/query_text.hpp"
#include "goddag/spelling.hpp"
#include "parsers/formats.hpp"
#include "writers/results/cell_listing.hpp"

#include <goddag/arcs.hpp>

#include <iostream>

namespace goddag::cli {
namespace {

struct ArcsArguments {
  QueryText query;
  Inputs inputs;
  InputFormat format = InputFormat::by_extension;
  Bindings bindings;
  std::size_t max_rows = arcs::Query::default_max_rows;
  WriteOptions output;
  bool explain = false;
  bool timing = false;
};

std::optional<ArcsArguments> parse_arcs(Words words) {
  ArcsArguments given;
  Parser parser{
      "arcs", "Queries the annotation graph of TextGrid, EAF or TIMIT-style files, or of folders.",
      "QUERY FILE...",
      "  goddag arcs 'select ans(L) where [label: L] <- db/word' talk.TextGrid\n"
      "  goddag arcs 'select ans(L) where X.[:L].Y <- db/wrd, X.[]*.[:k].Y <- db/phn' corpus/\n"
      "  goddag arcs --format csv -f pauses.txt interview.eaf\n"};
  given.query.add_option(parser);
  add_variables(parser, given.bindings.environment);
  add_timeout(parser, given.bindings.environment);
  parser.option("--max-rows", "N", "Give up if a join has more rows (5000000)",
                number_into(given.max_rows, "--max-rows", 1'000'000'000));
  parser.group("Output");
  add_formats_without_context(parser, given.output);
  parser.flag("--explain", given.explain, "Print the plan to standard error");
  add_timing(parser, given.timing);
  add_many_documents(parser, given.inputs);
  parser.group("Reading");
  parser.option("--input-format", "FORMAT",
                detail::one_or_another(detail::format_names(detail::Holds::speech)),
                [&](Text name) { given.format = format_named(name, detail::Holds::speech); });
  parser.flag("--strict", given.inputs.strict, "Exit with status 1 if loading gives any warning");
  auto operands = parser.parse(words);
  if (!operands) return std::nullopt;
  given.query.take_from(*operands);
  if (operands->empty()) throw UsageError{"a query and a file are needed"};
  given.inputs.files = std::move(*operands);
  given.output.colour = wants_colour();
  given.output.name_documents = given.inputs.each;
  given.output.own_headers = true;
  return given;
}

Status answer_arcs(const ArcsArguments& given, const arcs::Query& query, const Task& task) {
  std::optional<arcs::Graph> graph;
  const double load_seconds = seconds_for([&] { graph.emplace(task.sources, given.format); });
  for (const Warning& warning : graph->warnings()) task.messages << to_string(warning) << '\n';
  Environment environment = environment_for(task, given.bindings);
  if (given.explain) environment.on_plan = [&](Text plan) { task.messages << plan; };
  arcs::Table table;
  const double seconds =
      seconds_for([&] { table = query.evaluate(*graph, environment, given.max_rows); });
  Result result{.document_name = task.name};
  if (given.timing) task.report_times(result, load_seconds, seconds);
  const detail::CellListing listing{table, result, given.output};
  given.inputs.each ? task.print(listing) : detail::write_alone(task.out, listing);
  if (table.rows.empty() && !given.inputs.each) {
    task.out.flush();
    for (Text hint : query.hints(*graph)) task.messages << "goddag: hint: " << hint << '\n';
  }
  return given.inputs.strict && !graph->warnings().empty() ? failed : done;
}

Status answer_all_arcs(const ArcsArguments& given) {
  const arcs::Query query{given.query.text(), given.bindings.environment.variables};
  const ResultWriter frame{given.output};
  if (given.inputs.each) frame.begin(std::cout);
  const Status status = for_each_task(given.inputs, [&](const Task& task) {
    return given.query.placing_errors([&] { return answer_arcs(given, query, task); });
  });
  if (given.inputs.each) frame.end(std::cout);
  return status;
}

}  // namespace

Status arcs_command(Words words) {
  std::optional<ArcsArguments> given = parse_arcs(words);
  return given ? given->query.placing_errors([&] { return answer_all_arcs(*given); }) : done;
}

}  // namespace goddag::cli
