// The command line, parsed.
#pragma once

#include "cli/shared_options.hpp"

#include <goddag/export.hpp>
#include <goddag/load.hpp>
#include <goddag/query.hpp>
#include <goddag/write.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace goddag::cli {

/// What every command that loads is told.
struct Inputs {
  std::vector<std::string> files;
  LoadOptions options;
  bool each = false;
  /// Documents at a time; 0 for as many as there are cores.
  std::size_t jobs = 0;
  bool strict = false;
  /// If set, it is called in place of load().
  std::function<Document(const std::vector<Source>&)> load;
};

struct QueryArguments {
  Inputs inputs;
  Bindings bindings;
  std::string expression;
  std::optional<std::string> expression_file;
  std::optional<std::string> context;
  /// Names and expressions.
  std::vector<std::pair<std::string, std::string>> columns;
  WriteOptions output;
  PathOptions paths;
  bool explain = false;
  bool timing = false;
  bool total = false;
  /// Expressions.
  std::vector<std::string> count_by;
};

struct InfoArguments {
  Inputs inputs;
  Format format = Format::table;
};

struct ExportArguments {
  Inputs inputs;
  ExportOptions options;
  std::optional<std::string> output;
};

struct ViewArguments {
  Inputs inputs;
  Bindings bindings;
  std::vector<std::string> expressions;
  std::string title;
  bool lanes = false;
  std::optional<std::string> output;
  bool force = false;
};

struct IndexArguments {
  Inputs inputs;
  std::string output;
  bool force = false;
};

struct ShellArguments {
  Inputs inputs;
  Bindings bindings;
  WriteOptions output;
  /// Nodes shown at a time; 0 for all.
  std::size_t limit = 0;
};

/// Takes the first of the operands out.
std::string take_expression(std::vector<std::string>& operands);
/// Has doc() load its files with the options that the document is loaded with.
void load_sources_alike(Bindings& bindings, const Inputs& inputs);

/// --format, --column and those that go with them.
void add_node_output(Parser& parser, QueryArguments& query, bool has_kwic);
/// The options of `query` that `graph` has too. The formats end before kwic unless `has_kwic`.
void add_query_options(Parser& parser, QueryArguments& query, bool has_kwic);
/// Once the operands are in `query.inputs.files`: takes the expression out, and checks the options.
void finish_query_options(QueryArguments& query);

// These give nothing if help was asked for, and has been printed. They throw UsageError.
std::optional<QueryArguments> parse_query(Words words);
std::optional<InfoArguments> parse_info(Words words);
std::optional<ExportArguments> parse_export(Words words);
std::optional<ViewArguments> parse_view(Words words);
std::optional<IndexArguments> parse_index(Words words);
std::optional<ShellArguments> parse_shell(Words words);

}  // namespace goddag::cli
