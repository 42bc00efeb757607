#include "cli/arguments.hpp"

#include "cli/console.hpp"
#include "cli/loading_options.hpp"
#include "goddag/utf8.hpp"

#include <unistd.h>

#include <algorithm>

namespace goddag::cli {
namespace {

constexpr const char* force_help = "Replace OUT even if it looks like a source document";

/// For a command whose only expressions are those of the loading options.
bool parse_without_expression(Parser& parser, Words words, Inputs& inputs) {
  QueryOptions prefixes;
  add_names(parser, prefixes);
  return parse_with_loading(parser, words, inputs, prefixes);
}

}  // namespace

std::string take_expression(std::vector<std::string>& operands) {
  if (operands.empty()) throw UsageError{"an expression and a file are needed"};
  std::string expression = std::move(operands.front());
  operands.erase(operands.begin());
  return expression;
}

void load_sources_alike(Bindings& bindings, const Inputs& inputs) {
  bindings.environment.load_source = [options = inputs.options](const std::filesystem::path& path) {
    return load(path, options);
  };
}

void add_node_output(Parser& parser, QueryArguments& query, bool has_kwic) {
  parser.group("Output");
  if (has_kwic) {
    parser.option("--format", "FORMAT", "table (the default), text, json, tsv, csv, xml or kwic",
                  choice_into(query.output.format, "--format", format_names));
    parser.option("--width", "N", "Characters of context on each side in kwic (30)",
                  number_into(query.output.kwic_width, "--width", 1000));
    add_guard(parser, query.output);
  } else {
    add_formats_without_context(parser, query.output);
  }
  parser.option("--column", "NAME=EXPR", "Add a column, evaluated at each node", [&](Text text) {
    query.columns.push_back(split_at_equals("--column", "NAME=EXPR", text));
  });
}

void add_query_options(Parser& parser, QueryArguments& query, bool has_kwic) {
  parser.option("-f,--file", "FILE", "Take expressions from this file, one a line, instead of EXPR",
                text_into(query.expression_file));
  parser.option("--context", "EXPR", "Start at the first node that this selects",
                text_into(query.context));
  add_bindings(parser, query.bindings);
  add_language(parser, query.bindings);
  add_node_output(parser, query, has_kwic);
  parser.option("--count-by", "EXPR", "Count the nodes by this key; may be repeated",
                [&](Text key) { query.count_by.push_back(key); });
  add_paths(parser, query.output, query.paths);
  parser.flag("--explain", query.explain, "Print the plan to standard error");
  add_timing(parser, query.timing);
  parser.group("Many documents");
  parser.flag("--total", query.total,
              "Print only the sum of the numbers, or of the counts of nodes");
}

void finish_query_options(QueryArguments& query) {
  check_paths(query.output, query.paths);
  if (!query.count_by.empty() && (query.output.paths || !query.columns.empty()))
    throw UsageError{"--count-by goes with neither --paths nor --column"};
  if (query.expression_file == "-" && std::ranges::count(query.inputs.files, "-") > 0) {
    throw UsageError{"standard input can be read only once"};
  }
  if (!query.expression_file) query.expression = take_expression(query.inputs.files);
}

std::optional<QueryArguments> parse_query(Words words) {
  QueryArguments query;
  Parser parser{
      "query", "Evaluates an EXPath expression on the document that the files make.",
      "EXPR FILE...",
      "  goddag query '//w[overlapping::line]' words.xml lines.xml\n"
      "  goddag query --edition --format kwic '//word[overlapping::line]' edition.xml\n"
      "  goddag query --lift --format csv --column 'on=xancestor::line/@n' //gap edition.xml\n"
      "  goddag query '//sp ! map { \"who\": @who, \"lines\": count(l) }' play.xml\n"
      "  goddag query --each 'count(//w)' corpus/\n"};
  add_query_options(parser, query, true);
  if (!parse_with_loading(parser, words, query.inputs, query.bindings.options)) return std::nullopt;
  finish_query_options(query);
  load_sources_alike(query.bindings, query.inputs);
  return query;
}

std::optional<InfoArguments> parse_info(Words words) {
  InfoArguments info;
  Parser parser{"info", "Lists the hierarchies, their elements, and which names overlap which.",
                "FILE...",
                "  goddag info words.xml lines.xml\n"
                "  goddag info --lift --aside note edition.xml\n"};
  parser.option("--format", "FORMAT", "table (the default) or json",
                choice_into(info.format, "--format", {"table", "", "json"}));
  info.inputs.options.verify = true;
  if (!parse_without_expression(parser, words, info.inputs)) return std::nullopt;
  return info;
}

std::optional<ExportArguments> parse_export(Words words) {
  ExportArguments result;
  ExportOptions& options = result.options;
  Parser parser{"export", "Writes the document in another representation.", "FILE...",
                "  goddag export --to milestones --primary words words.xml lines.xml\n"
                "  goddag export --lift --to standoff -o edition.json edition.xml\n"
                "  goddag export --to xml -o hierarchies/ poem.lmnl\n"};
  parser.option("--to", "TARGET",
                "xml (the default), milestones, fragments, standoff, annotations or dot",
                choice_into(options.format, "--to",
                            {"xml", "milestones", "fragments", "standoff", "annotations", "dot"}));
  parser.option("--primary", "NAME", "The hierarchy that is the tree; by default the first",
                text_into(options.primary));
  parser.option("--only", "NAMES", "Write only these hierarchies, with commas between them",
                [&](Text names) {
                  detail::for_each_part(names, ',', [&](std::string_view name) {
                    options.only.emplace_back(detail::trim(name));
                  });
                });
  parser.option("--text-iri", "IRI", "What annotations call the shared text",
                text_into(options.source));
  parser.option("-o,--output", "PATH", "A file; for xml a folder, with a file for each hierarchy",
                text_into(result.output));
  if (!parse_without_expression(parser, words, result.inputs)) return std::nullopt;
  if (result.output == "-") result.output.reset();
  return result;
}

std::optional<ViewArguments> parse_view(Words words) {
  ViewArguments view;
  Parser parser{
      "view", "Writes one HTML page for reading the text, with its hierarchies on demand.",
      "-o OUT FILE...",
      "  goddag view -o poem.html words.xml lines.xml\n"
      "  goddag view --lift --query '//p[overlapping::page]' -o edition.html edition.xml\n"
      "  goddag view --lift --each -o pages/ corpus/\n"};
  parser.option("-o,--output", "OUT", "The page; with --each, a folder for them",
                text_into(view.output));
  parser.flag("--force", view.force, force_help);
  parser.option("--query", "EXPR", "Mark the nodes that this selects; may be repeated",
                [&](Text expression) { view.expressions.push_back(expression); });
  parser.option("--title", "TEXT", "The page's title; by default the files' names",
                text_into(view.title));
  parser.flag("--lanes", view.lanes, "Open with the lanes of all hierarchies");
  add_bindings(parser, view.bindings);
  add_language(parser, view.bindings);
  if (!parse_with_loading(parser, words, view.inputs, view.bindings.options)) return std::nullopt;
  load_sources_alike(view.bindings, view.inputs);
  if (!view.output && is_terminal(STDOUT_FILENO)) {
    throw UsageError{"view needs -o and the page's name, or -o - to print it"};
  }
  if (view.output == "-") view.output.reset();
  if (view.inputs.each && !view.output) throw UsageError{"with --each, view needs -o and a folder"};
  return view;
}

std::optional<IndexArguments> parse_index(Words words) {
  IndexArguments index;
  Parser parser{"index", "Writes a snapshot, which is then taken in place of the files.",
                "-o OUT FILE...",
                "  goddag index --lift -o edition.goddag edition.xml\n"
                "  goddag index --lift --each -o snapshots/ corpus/\n"};
  parser.option("-o,--output", "OUT", "The snapshot; with --each, a folder for them",
                text_into(index.output));
  parser.flag("--force", index.force, force_help);
  if (!parse_without_expression(parser, words, index.inputs)) return std::nullopt;
  if (index.output.empty() || index.output == "-")
    throw UsageError{"index needs -o and the snapshot's name"};
  return index;
}

std::optional<ShellArguments> parse_shell(Words words) {
  ShellArguments shell{.output{.format = Format::kwic},
                       .limit = isatty(STDIN_FILENO) != 0 ? 20U : 0U};
  Parser parser{"shell", "Loads a document once, and answers what is typed at a prompt.", "FILE...",
                "  goddag shell words.xml lines.xml\n"
                "  goddag shell --lift --timeout 10 edition.xml\n"};
  parser.option("--format", "FORMAT", "kwic (the default), table, text, json, tsv, csv or xml",
                choice_into(shell.output.format, "--format", format_names));
  parser.option("--width", "N", "Characters of context on each side in kwic (30)",
                number_into(shell.output.kwic_width, "--width", 1000));
  parser.option("--limit", "N", "Nodes shown at a time, or all (20 at a terminal)",
                limit_into(shell.limit, "--limit"));
  add_bindings(parser, shell.bindings);
  add_language(parser, shell.bindings);
  if (!parse_with_loading(parser, words, shell.inputs, shell.bindings.options)) return std::nullopt;
  load_sources_alike(shell.bindings, shell.inputs);
  if (shell.inputs.each)
    throw UsageError{"the shell works on one document, and so not with --each"};
  for (Text file : shell.inputs.files) {
    if (file == "-" || file.ends_with("=-"))
      throw UsageError{"the shell reads expressions from standard input, so it needs files"};
  }
  return shell;
}

}  // namespace goddag::cli
