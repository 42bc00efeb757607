// The commands that may write files: extract, export, view and index.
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

/// With --each, a folder of outputs might hold, or come to hold, another document's input.
void keep_apart(const Inputs& inputs, const std::string& output) {
  const auto parts = [](const std::string& path) {
    const fs::path whole = fs::weakly_canonical(fs::absolute(path)) / "";
    return whole.string();
  };
  for (const std::string& file : inputs.files) {
    const std::string input = parts(source_of(file).path());
    if (input.starts_with(parts(output)) || parts(output).starts_with(input)) {
      throw UsageError{"with --each, the output folder must lie apart from the input " + file};
    }
  }
}

void prepare_to_write(const Inputs& inputs, const std::optional<std::string>& output) {
  if (!output) return;
  if (inputs.each) keep_apart(inputs, *output);
  clean_up_on_signals();
}

/// With --each, a document's output goes beneath the folder by the document's own path.
fs::path output_for(const Job& job, const std::string& output, std::string_view extension = {}) {
  fs::path path = output;
  if (job.name.empty()) return path;
  for (const fs::path& part : fs::path{job.name}.lexically_normal().relative_path()) {
    path /= part == ".." ? "__" : part;
  }
  return path += extension;
}

}  // namespace

Status extract_command(Words words) {
  const auto arguments = parse_extract(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  const Query query{arguments->expression, arguments->bindings.options};
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const Collection nodes = query.select(job.document, environment_for(job, arguments->bindings));
    if (nodes.empty()) print_hints(job, query);
    if (arguments->output) {
      extract_files(output_for(job, *arguments->output, ".d"), nodes, arguments->from);
    } else {
      for (const Node node : nodes) job.out << extract(node, arguments->from) << '\n';
    }
  });
}

Status export_command(Words words) {
  static constexpr std::array extensions{".d", ".xml", ".xml", ".json", ".jsonld", ".dot"};
  const auto arguments = parse_export(words);
  if (!arguments) return done;
  prepare_to_write(arguments->inputs, arguments->output);
  return for_each_document(arguments->inputs, [&](const Job& job) {
    const ExportOptions& options = arguments->options;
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
    ViewOptions options{.title = arguments->title};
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
