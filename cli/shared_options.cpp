#include "cli/shared_options.hpp"

namespace goddag::cli {

void add_names(Parser& parser, QueryOptions& options) {
  parser.option("--ns", "PREFIX=URI", "Bind a namespace prefix", [&](Text text) {
    auto [prefix, uri] = split_at_equals("--ns", "PREFIX=URI", text);
    options.namespaces[prefix] = std::move(uri);
  });
  parser.option("--axis", "NAME=EXPR", "Define an axis by where one move leads", [&](Text text) {
    auto [name, expression] = split_at_equals("--axis", "NAME=EXPR", text);
    options.axes[name] = std::move(expression);
  });
}

void add_timeout(Parser& parser, Environment& environment) {
  parser.option("--timeout", "SECONDS", "Give up an evaluation that takes longer", [&](Text text) {
    const double seconds = Value{text}.number();
    if (!(seconds > 0)) throw UsageError{"--timeout takes a number of seconds, not '" + text + "'"};
    environment.time_limit.emplace(seconds);
  });
}

void add_variables(Parser& parser, Environment& environment) {
  parser.option("--var", "NAME=VALUE", "Bind a variable to a string", [&](Text text) {
    auto [name, value] = split_at_equals("--var", "NAME=VALUE", text);
    environment.variables[name.substr(name.starts_with('$') ? 1 : 0)] = std::move(value);
  });
}

void add_bindings(Parser& parser, Bindings& bindings) {
  add_variables(parser, bindings.environment);
  add_names(parser, bindings.options);
  add_timeout(parser, bindings.environment);
}

std::pair<std::string, std::string> split_source(Text text) {
  // An address may have a '=' of its own, and seldom a path.
  const std::size_t equals = text.rfind('=');
  if (equals == text.npos) return {text, text};
  split_at_equals("--source", "NAME=PATH", text);
  return {text.substr(0, equals), text.substr(equals + 1)};
}

void add_language(Parser& parser, Bindings& bindings) {
  parser.option("--xpath", "VERSION", "3.1 for standard XPath 3.1, with its type errors",
                [&](Text text) {
                  choose("--xpath", {"3.1"}, text);
                  bindings.options.xpath31 = true;
                });
  parser.option("--source", "[NAME=]PATH", "Let doc() and its like read this file or folder",
                [&](Text text) {
                  const auto [name, path] = split_source(text);
                  bindings.environment.sources[name] = path;
                });
}

void add_timing(Parser& parser, bool& timing) {
  parser.flag("--timing", timing, "Report the times of loading and evaluation");
}

void add_paths(Parser& parser, WriteOptions& output, PathOptions& paths) {
  parser.flag("--paths", output.paths, "Give the paths that the steps take, not their ends");
  parser.flag("--longest", paths.longest, "Leave out each path that is a part of another");
  parser.option("--max-paths", "N", "Give up if there are more paths (1000000)",
                number_into(paths.max_paths, "--max-paths", 100'000'000));
}

void check_paths(const WriteOptions& output, const PathOptions& paths) {
  if (output.paths || (!paths.longest && paths.max_paths == PathOptions{}.max_paths)) return;
  throw UsageError{"--longest and --max-paths go with --paths"};
}

const std::vector<std::string_view> format_names{"table", "text", "json", "tsv",
                                                 "csv",   "xml",  "kwic"};

Take limit_into(std::size_t& target, Text option) {
  return [&target, option](Text value) {
    target = value == "all" ? 0 : count_from(option, value, 1'000'000'000);
  };
}

void add_guard(Parser& parser, WriteOptions& output) {
  parser.flag("--no-formula-guard", output.guard_formulas,
              "In CSV and TSV, leave cells that look like formulas as they are", false);
}

void add_formats_without_context(Parser& parser, WriteOptions& output) {
  parser.option(
      "--format", "FORMAT", "table (the default), text, json, tsv, csv or xml",
      choice_into(output.format, "--format", {format_names.begin(), format_names.end() - 1}));
  add_guard(parser, output);
}

}  // namespace goddag::cli
