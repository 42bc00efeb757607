#include "cli/commands.hpp"
#include "cli/guards.hpp"
#include "cli/loading_options.hpp"

#include <ostream>

namespace goddag::cli {
namespace {

struct ExtractArguments {
  Inputs inputs;
  Bindings bindings;
  /// One of these two.
  std::optional<Query> query;
  std::optional<std::string> reference;
  ExtractOptions options;
  std::optional<std::string> output;
};

std::optional<ExtractArguments> parse_extract(Words words) {
  ExtractArguments extract;
  ExtractOptions& options = extract.options;
  std::optional<std::string> through;
  Parser parser{"extract",
                "Prints a hierarchy cut to the range of each node selected, as well-formed XML.",
                "EXPR FILE...",
                "  goddag extract --lift '//page[@n = 12]' edition.xml\n"
                "  goddag extract --lift -o pages/ //page edition.xml\n"
                "  goddag extract --ref 2.3-3.1 --with-header life.xml\n"
                "  goddag extract --from words //dmg words.xml damage.xml\n"};
  parser.option("--ref", "REFERENCE", "In place of EXPR, a citation such as 2.3 or 2.3-3.1",
                text_into(extract.reference));
  parser.option("--scheme", "NAME", "That of --ref: profile, canonical or pages",
                text_into(options.scheme));
  parser.option("--through", "EXPR", "Extend each range through the next node that this selects",
                text_into(through));
  parser.flag("--with-header", options.with_header,
              "Make each piece a whole document, with the header");
  parser.option("--from", "NAME", "The hierarchy to cut; by default the first",
                text_into(options.from));
  parser.option("-o,--output", "FOLDER", "Write a file for each node", text_into(extract.output));
  add_bindings(parser, extract.bindings);
  add_language(parser, extract.bindings);
  if (!parse_with_loading(parser, words, extract.inputs, extract.bindings.options))
    return std::nullopt;
  load_sources_alike(extract.bindings, extract.inputs);
  if (!options.scheme.empty() && !extract.reference) throw UsageError{"--scheme goes with --ref"};
  if (!extract.reference)
    extract.query.emplace(take_expression(extract.inputs.files), extract.bindings.options);
  if (through) options.through.emplace(*through, extract.bindings.options);
  if (extract.output == "-") extract.output.reset();
  return extract;
}

}  // namespace

Status extract_command(Words words) {
  const auto arguments = parse_extract(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const Environment environment = environment_for(job, arguments->bindings);
    const Collection nodes =
        arguments->query ? arguments->query->select(job.document, environment) : Collection{};
    if (arguments->query && nodes.empty()) print_hints(job, *arguments->query);
    const Passages passages =
        arguments->reference
            ? Passages{job.document, *arguments->reference, arguments->options, environment}
            : Passages{nodes, arguments->options, environment};
    if (arguments->output) return void(passages.save(output_for(job, *arguments->output, ".d")));
    for (std::size_t index = 0; index < passages.size(); ++index)
      job.out << passages[index] << '\n';
  });
}

}  // namespace goddag::cli
