#pragma once

#include "cli/arguments.hpp"

namespace goddag::cli {

/// Adds the options of every command that loads, parses the words, and puts the operands in
/// `inputs`. Returns false if help was asked for. Expressions among the options are compiled with
/// `query_options` as those are once all is parsed.
bool parse_with_loading(Parser& parser, Words words, Inputs& inputs, QueryOptions& query_options);

/// The same, where XML and plain text are read as with --edition unless there is a profile.
bool parse_as_editions(Parser& parser, Words words, Inputs& inputs, QueryOptions& query_options);

/// The same with only the options that say how a file is parsed.
bool parse_with_reading(Parser& parser, Words words, Inputs& inputs);

/// --each and --jobs, which parse_with_loading() adds itself.
void add_many_documents(Parser& parser, Inputs& inputs);

}  // namespace goddag::cli
