#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/loading_options.hpp"
#include "cli/query_text.hpp"
#include "languages/xmlql/evaluator.hpp"
#include "languages/xmlql/parser.hpp"

#include <goddag/xmlql.hpp>

#include <algorithm>
#include <atomic>
#include <iostream>

namespace goddag::cli {
namespace {

struct XmlqlArguments {
  Inputs inputs;
  Bindings bindings;
  QueryText query;
  XmlqlOptions options;
  /// None for the XML as it is constructed.
  std::optional<Format> format;
  WriteOptions output;
  bool explain = false;
  bool timing = false;
};

std::optional<XmlqlArguments> parse_xmlql(Words words) {
  XmlqlArguments given;
  XmlqlOptions& options = given.options;
  Parser parser{"xmlql",
                "Matches patterns, joins them and constructs XML. The files are the source db.",
                "QUERY [FILE...]",
                "  goddag xmlql 'WHERE <book><title>$t</></> IN \"bib.xml\" CONSTRUCT <t>$t</>'\n"
                "  goddag xmlql --root index -f damaged.xmlql words.xml lines.xml damage.xml\n"};
  given.query.add_option(parser);
  parser.option("--source", "NAME=PATH", "Read this file for a source or DTD that the query names",
                [&](Text text) {
                  split_at_equals("--source", "NAME=PATH", text);
                  const auto [name, path] = split_source(text);
                  options.files[name] = path;
                });
  parser.flag("--unordered", options.unordered,
              "Take documents as sets, where equal values count once");
  parser.option("--max-values", "N", "Give up past so many bound values or new nodes (10000000)",
                number_into(options.max_values, "--max-values", 1'000'000'000));
  add_bindings(parser, given.bindings);
  parser.group("Output");
  parser.option("--root", "NAME", "Put an element round the result", text_into(options.root));
  parser.option("--format", "FORMAT",
                "List what is constructed as table, text, json, tsv, csv or xml", [&](Text name) {
                  choice_into(given.format.emplace(), "--format",
                              {format_names.begin(), format_names.end() - 1})(name);
                });
  std::vector<std::pair<std::string, std::string>> columns;
  parser.option(
      "--column", "NAME=EXPR", "With --format, add a column, evaluated at each node",
      [&](Text text) { columns.push_back(split_at_equals("--column", "NAME=EXPR", text)); });
  add_guard(parser, given.output);
  add_timing(parser, given.timing);
  parser.flag("--explain", given.explain, "Print the plan to standard error");
  if (!parse_with_loading(parser, words, given.inputs, given.bindings.options)) return std::nullopt;
  given.query.take_from(given.inputs.files);
  if (!columns.empty() && !given.format) throw UsageError{"--column goes with --format"};
  for (const auto& [name, expression] : columns)
    given.output.columns.push_back({name, Query{expression, given.bindings.options}});
  given.output.format = given.format.value_or(Format::text);
  given.output.colour = wants_colour();
  given.output.name_documents = given.inputs.each;
  given.output.own_headers = true;
  options.loading = given.inputs.options;
  options.namespaces = given.bindings.options.namespaces;
  options.strict_namespaces = given.bindings.options.strict_namespaces;
  return given;
}

/// Returns whether a file that it read gave a warning.
bool answer_task(const XmlqlArguments& given, const XmlqlOptions& options, const Task& task) {
  bool has_warned = false;
  Environment environment = environment_for(task, given.bindings);
  environment.on_warning = [&, print = environment.on_warning](const Warning& warning) {
    print(warning);
    has_warned = has_warned || !warning.place.file.empty();
  };
  if (given.explain) environment.on_plan = [&](Text plan) { task.messages << plan; };
  std::string text;
  std::optional<Document> constructed;
  const double seconds = seconds_for([&] {
    given.format
        ? void(constructed = detail::ql::evaluate(given.query.text(), options, environment))
        : void(text = xmlql(given.query.text(), options, environment));
  });
  if (given.timing) task.report_time("evaluation", seconds);
  task.out << text;
  if (!constructed) return has_warned;
  // The line ends between the items are no part of the result.
  const Result result{
      .value = Query{"/*/node()[self::* or normalize-space()]"}.select(*constructed),
      .document_name = task.name};
  const detail::ListingPtr listing =
      detail::listing_of(*constructed, result, given.output, environment);
  given.inputs.each ? task.print(*listing) : detail::write_alone(task.out, *listing);
  return has_warned;
}

Status answer_xmlql(const XmlqlArguments& given) {
  // So that a slip is reported once, and before anything is loaded.
  detail::ql::parse(given.query.text(), given.options, given.bindings.environment);
  if (given.inputs.files.empty() && !given.inputs.each) {
    Headers headers;
    return answer_task(given, given.options, {{}, "", 0, std::cout, std::cerr, headers}) &&
                   given.inputs.strict
               ? failed
               : done;
  }
  std::atomic<bool> has_warned = false;
  const ResultWriter frame{given.output};
  if (given.inputs.each) frame.begin(std::cout);
  const Status status = for_each_document(given.inputs, [&](const Job& job) {
    if (given.timing) job.report_time("loading", job.load_seconds);
    XmlqlOptions options = given.options;
    options.documents.emplace("db", job.document);
    given.query.placing_errors([&] {
      if (answer_task(given, options, job)) has_warned = true;
      return done;
    });
  });
  if (given.inputs.each) frame.end(std::cout);
  return std::max(status, given.inputs.strict && has_warned ? failed : done);
}

}  // namespace

Status xmlql_command(Words words) {
  const std::optional<XmlqlArguments> given = parse_xmlql(words);
  return given ? given->query.placing_errors([&] { return answer_xmlql(*given); }) : done;
}

}  // namespace goddag::cli
