#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/loading_options.hpp"
#include "tasks/hit_listing.hpp"
#include "tasks/phrase.hpp"

#include <goddag/search.hpp>

#include <atomic>
#include <filesystem>
#include <iostream>

namespace goddag::cli {
namespace {

struct SearchArguments {
  QueryArguments query;
  SearchOptions options;
  bool count = false;
};

std::optional<SearchArguments> parse_search(Words words) {
  SearchArguments search;
  QueryArguments& query = search.query;
  SearchOptions& options = search.options;
  std::optional<std::string> within;
  Parser parser{"search",
                "Finds a phrase across tags, lines, pages and hyphens, and cites each hit.\n"
                "Each file, also beneath a folder, is read as with --edition, unless it is a "
                "snapshot\nor there is a --profile.",
                "PHRASE FILE...",
                "  goddag search 'lone and level' edition.xml\n"
                "  goddag search --fold -w --count liebe corpus/\n"
                "  goddag search --regex --format csv --column 'who=xancestor::sp/@who' "
                "'to(day|night)' play.xml\n"};
  parser.flag("-i,--ignore-case", options.ignore_case, "Ignore case");
  parser.flag("--fold", options.fold,
              "Ignore case, diacritics, the long s and the shape of quotes");
  parser.flag("-w,--word", options.whole_words, "Find only whole words");
  parser.flag("--regex", options.regex, "The phrase is a pattern, in Java's syntax");
  parser.option("--within", "EXPR", "Keep the hits within the nodes that this selects",
                text_into(within));
  parser.flag("--notes", options.notes, "Search notes, and all other text that is set aside");
  add_bindings(parser, query.bindings);
  add_language(parser, query.bindings);
  add_node_output(parser, query, true);
  parser.flag("--count", search.count, "Print only how many hits each file has");
  if (!parse_as_editions(parser, words, query.inputs, query.bindings.options)) return std::nullopt;
  if (query.inputs.files.empty()) throw UsageError{"a phrase and a file are needed"};
  query.expression = take_expression(query.inputs.files);
  load_sources_alike(query.bindings, query.inputs);
  if (within) options.within.emplace(*within, query.bindings.options);
  for (const auto& [name, expression] : query.columns)
    query.output.columns.push_back({name, Query{expression, query.bindings.options}});
  query.inputs.each = true;
  return search;
}

}  // namespace

Status search_command(Words words) {
  const auto arguments = parse_search(words);
  if (!arguments) return done;
  const QueryArguments& query = arguments->query;
  const SearchOptions& options = arguments->options;
  // A wrong phrase is reported once, and before any file is read.
  const detail::Phrase tried{query.expression, options};
  std::error_code ignored;
  const bool is_one_file = query.inputs.files.size() == 1 &&
                           !std::filesystem::is_directory(query.inputs.files[0], ignored);
  WriteOptions output = arguments->count
                            ? WriteOptions{.format = query.output.format, .scalars_only = true}
                            : detail::with_citation_column(query.output);
  output.name_documents = !is_one_file;
  output.colour = wants_colour();
  const ResultWriter writer{output};
  writer.begin(std::cout);
  std::atomic<bool> has_hits = false;
  const Status status = for_each_document(query.inputs, [&](const Job& job) {
    const Environment environment = environment_for(job, query.bindings);
    const Collection hits = search(job.document, query.expression, options, environment);
    if (!hits.empty()) has_hits = true;
    if (arguments->count && (is_one_file || !hits.empty()))
      writer.write(job.out, job.document, {.value = hits.size(), .document_name = job.name});
    if (arguments->count || hits.empty()) return;
    job.print(
        *detail::hit_listing({.value = hits, .document_name = job.name}, output, environment));
  });
  writer.end(std::cout);
  if (!has_hits && status == done && !options.fold && !options.notes)
    std::cerr << "goddag: hint: nothing was found; --fold ignores case and accents, and --notes "
                 "searches notes too\n";
  return status;
}

}  // namespace goddag::cli
