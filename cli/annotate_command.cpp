#include "cli/commands.hpp"
#include "cli/guards.hpp"
#include "cli/loading_options.hpp"
#include "writers/display.hpp"

#include <goddag/annotate.hpp>

#include <fmt/format.h>

#include <iostream>

namespace goddag::cli {
namespace {

struct AnnotateArguments {
  Inputs inputs;
  Bindings bindings;
  std::string selection;
  std::string name;
  std::vector<ResultColumn> attributes;
  AnnotateOptions options;
  std::string output;
  bool in_place = false;
};

std::optional<AnnotateArguments> parse_annotate(Words words) {
  AnnotateArguments given;
  std::vector<std::pair<std::string, std::string>> attributes;
  Parser parser{
      "annotate",
      "Writes the ranges of nodes into the first file as elements, and changes nothing else.",
      "--select EXPR -o OUT FILE...",
      "  goddag annotate --edition --match 'placeName=Old Harbour' --select //placeName -o new.xml "
      "book.xml\n"
      "  goddag annotate --edition --select //sentence --as s --in-place book.xml\n"
      "  goddag annotate --select //dmg --as damage --attribute agent=@agent -o new.xml words.xml "
      "damage.xml\n"};
  parser.option("--select", "EXPR", "The nodes, of any hierarchy", text_into(given.selection));
  parser.option("--as", "NAME", "The new elements' name; by default that of each node",
                text_into(given.name));
  parser.option(
      "--attribute", "NAME=EXPR", "Add an attribute, evaluated at each node",
      [&](Text text) { attributes.push_back(split_at_equals("--attribute", "NAME=EXPR", text)); });
  parser.flag("--standoff", given.options.standoff, "Write anchors and a standOff instead");
  parser.option("-o,--output", "OUT", "The new file, or - to print it; with --each, a folder",
                text_into(given.output));
  parser.flag("--in-place", given.in_place, "Replace the first file");
  add_bindings(parser, given.bindings);
  add_language(parser, given.bindings);
  if (!parse_with_loading(parser, words, given.inputs, given.bindings.options)) return std::nullopt;
  load_sources_alike(given.bindings, given.inputs);
  if (given.selection.empty()) throw UsageError{"annotate needs --select and an expression"};
  if (given.in_place == !given.output.empty())
    throw UsageError{"annotate needs either -o and the new file's name, or --in-place"};
  if (given.inputs.each && given.output == "-")
    throw UsageError{"with --each, annotate needs -o and a folder, or --in-place"};
  for (const auto& [name, expression] : attributes)
    given.attributes.push_back({name, Query{expression, given.bindings.options}});
  if (!given.inputs.each && !given.inputs.files.empty() && given.inputs.files.front() == "-") {
    if (given.in_place) throw UsageError{"standard input cannot be replaced; use -o"};
    // It is needed twice.
    const Source input = Source::memory({std::istreambuf_iterator<char>{std::cin}, {}}, "stdin");
    given.options.source = input;
    given.inputs.load = [input, options = given.inputs.options](std::vector<Source> sources) {
      sources.front() = input;
      return load(sources, options);
    };
  }
  return given;
}

}  // namespace

Status annotate_command(Words words) {
  const auto arguments = parse_annotate(words);
  if (!arguments) return done;
  const Query query{arguments->selection, arguments->bindings.options};
  if (arguments->in_place) clean_up_on_signals();
  if (!arguments->in_place && arguments->output != "-")
    prepare_to_write(arguments->inputs, arguments->output);
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const std::string& first = job.sources.front().path();
    if (arguments->in_place && is_snapshot(job.sources.front()))
      throw UsageError{"a snapshot cannot be annotated in place", {first}};
    const Environment environment = environment_for(job, arguments->bindings);
    const Collection nodes = query.select(job.document, environment);
    if (nodes.empty()) print_hints(job, query);
    const Annotated annotated = annotate(
        job.document, ranges_of(nodes, arguments->name, arguments->attributes, environment),
        arguments->options);
    if (arguments->output == "-") {
      job.out << annotated.bytes;
    } else if (!arguments->in_place || annotated.written > 0) {
      save_annotated(
          arguments->in_place ? std::filesystem::path{first} : output_for(job, arguments->output),
          job.document, annotated, arguments->in_place);
    }
    job.messages << detail::printable(first) << ": " << detail::counted(annotated.written, "range")
                 << " written"
                 << (annotated.split == 0 ? "" : fmt::format(", {} in pieces", annotated.split))
                 << (annotated.passed_over == 0
                         ? ""
                         : fmt::format("; {} there already", annotated.passed_over))
                 << '\n';
  });
}

}  // namespace goddag::cli
