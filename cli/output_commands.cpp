// The commands that write a whole document: export, view and index.
#include "cli/commands.hpp"
#include "cli/guards.hpp"

#include <goddag/snapshot.hpp>
#include <goddag/view.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <ostream>

namespace goddag::cli {
namespace {

namespace fs = std::filesystem;

}  // namespace

Status export_command(Words words) {
  static constexpr std::array extensions{".d", ".xml", ".xml", ".json", ".jsonld", ".dot"};
  const auto arguments = parse_export(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  return for_each_document(arguments->inputs, [&](const Job& job) {
    ExportOptions options = arguments->options;
    options.on_hint = environment_for(job, {}).on_hint;
    if (!arguments->output) return write_export(job.out, job.document, options);
    export_files(
        output_for(job, *arguments->output, extensions[static_cast<std::size_t>(options.format)]),
        job.document, options);
  });
}

Status view_command(Words words) {
  const auto arguments = parse_view(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  std::vector<Query> queries;
  for (const std::string& expression : arguments->expressions) {
    queries.emplace_back(expression, arguments->bindings.options);
  }
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const Environment environment = environment_for(job, arguments->bindings);
    ViewOptions options{.title = arguments->title, .lanes = arguments->lanes};
    for (const Query& query : queries) {
      options.marks.push_back({query.expression(), query.select(job.document, environment)});
      if (options.marks.back().nodes.empty()) print_hints(job, query);
    }
    if (!arguments->output) return write_view(job.out, job.document, options);
    const fs::path page = output_for(job, *arguments->output, ".html");
    if (!arguments->force) refuse_to_replace_source(page, job.document, Product::page);
    save_view(page, job.document, options);
  });
}

Status index_command(Words words) {
  const auto arguments = parse_index(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const fs::path snapshot = output_for(job, arguments->output, ".goddag");
    if (!arguments->force) refuse_to_replace_source(snapshot, job.document, Product::snapshot);
    save_snapshot(snapshot, job.document);
  });
}

}  // namespace goddag::cli
