// Options that several commands take.
#pragma once

#include "cli/parser.hpp"

#include <goddag/write.hpp>

namespace goddag::cli {

/// What expressions are compiled and evaluated with.
struct Bindings {
  QueryOptions options;
  Environment environment;
};

/// --ns and --axis.
void add_names(Parser& parser, QueryOptions& options);
/// Those, --var and --timeout.
void add_bindings(Parser& parser, Bindings& bindings);
/// --xpath and --source.
void add_language(Parser& parser, Bindings& bindings);
void add_variables(Parser& parser, Environment& environment);
void add_timing(Parser& parser, bool& timing);
void add_timeout(Parser& parser, Environment& environment);
/// --paths, --longest and --max-paths. Once all is parsed, check_paths() refuses the wrong mix.
void add_paths(Parser& parser, WriteOptions& output, PathOptions& paths);
void check_paths(const WriteOptions& output, const PathOptions& paths);

void add_guard(Parser& parser, WriteOptions& output);
/// That, and --format with all but kwic.
void add_formats_without_context(Parser& parser, WriteOptions& output);

/// The name and the path of --source. A path alone is its own name.
std::pair<std::string, std::string> split_source(Text text);

/// In the order of Format.
extern const std::vector<std::string_view> format_names;

/// A number of nodes, or "all" for 0.
Take limit_into(std::size_t& target, Text option);

}  // namespace goddag::cli
