#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/query_text.hpp"
#include "goddag/spelling.hpp"
#include "parsers/formats.hpp"

#include <goddag/arcs.hpp>

#include <algorithm>
#include <iostream>

namespace goddag::cli {
namespace {

struct ArcsArguments {
  QueryText query;
  std::vector<Source> sources;
  InputFormat format = InputFormat::by_extension;
  Environment environment;
  std::size_t max_rows = arcs::Query::default_max_rows;
  WriteOptions output;
  bool explain = false;
  bool strict = false;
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
  add_timeout(parser, given.environment);
  parser.option("--max-rows", "N", "Give up if a join has more rows (5000000)",
                number_into(given.max_rows, "--max-rows", 1'000'000'000));
  parser.group("Output");
  add_formats_without_context(parser, given.output);
  parser.flag("--explain", given.explain, "Print the plan to standard error");
  parser.group("Reading");
  parser.option("--input-format", "FORMAT",
                detail::one_or_another(detail::format_names(detail::Holds::speech)),
                [&](Text name) { given.format = format_named(name, detail::Holds::speech); });
  parser.flag("--strict", given.strict, "Exit with status 1 if loading gives any warning");
  auto operands = parser.parse(words);
  if (!operands) return std::nullopt;
  given.query.take_from(*operands);
  if (operands->empty()) throw UsageError{"a query and a file are needed"};
  for (Text file : *operands) given.sources.push_back(source_of(file));
  return given;
}

Status answer_arcs(ArcsArguments& given) {
  const arcs::Query query{given.query.text()};
  const arcs::Graph graph{given.sources, given.format};
  for (const Warning& warning : graph.warnings()) std::cerr << to_string(warning) << '\n';
  given.environment.on_warning = [](const Warning& warning) {
    std::cerr << "goddag: " << to_string(warning) << '\n';
  };
  if (given.explain) given.environment.on_plan = [](Text plan) { std::cerr << plan; };
  given.output.colour = wants_colour();
  const arcs::Table table = query.evaluate(graph, given.environment, given.max_rows);
  arcs::write(std::cout, table, given.output);
  if (table.rows.empty()) {
    std::cout.flush();
    for (Text hint : query.hints(graph)) std::cerr << "goddag: hint: " << hint << '\n';
  }
  return given.strict && !graph.warnings().empty() ? failed : done;
}

}  // namespace

Status arcs_command(Words words) {
  std::optional<ArcsArguments> given = parse_arcs(words);
  return given ? given->query.placing_errors([&] { return answer_arcs(*given); }) : done;
}

}  // namespace goddag::cli
