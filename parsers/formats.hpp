// The input formats, by name and by extension. The command, Python and profiles all ask here.
#pragma once

#include <goddag/graph.hpp>
#include <goddag/load.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// What a format's files are loaded as.
enum class Holds : std::uint8_t { text = 1, speech = 2, text_or_speech = 3, graph = 4 };

/// In the order in which help gives them.
std::vector<std::string_view> format_names(Holds holds);

// These throw UsageError for an unknown name. A format may be called by its extension too.
InputFormat format_named(std::string_view name, Holds holds = Holds::text_or_speech);
graph::FileFormat graph_format_named(std::string_view name);

/// Never by_extension.
InputFormat format_of(const Source& source, const LoadOptions& options);
/// by_extension if the extension does not tell.
graph::FileFormat graph_format_of(const std::string& path);

/// Whether its extension is that of any format that can be loaded.
bool has_input_extension(const std::string& path);

/// Whether a search of a folder takes a file with this path for a document of its own.
bool is_whole_document(const std::string& path);

}  // namespace goddag::detail
