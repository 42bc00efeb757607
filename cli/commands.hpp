#pragma once

#include "cli/documents.hpp"

namespace goddag::cli {

// Each takes the words after its name.
Status query_command(Words words);
Status search_command(Words words);
Status check_command(Words words);
Status annotate_command(Words words);
Status info_command(Words words);
Status extract_command(Words words);
Status export_command(Words words);
Status view_command(Words words);
Status index_command(Words words);
Status profile_command(Words words);
Status shell_command(Words words);
Status graph_command(Words words);
Status arcs_command(Words words);
Status xmlql_command(Words words);

}  // namespace goddag::cli
