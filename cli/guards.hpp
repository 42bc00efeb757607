// What keeps a command from harming files, and from crashing when others change them.
#pragma once

#include "cli/documents.hpp"

#include <cstdint>
#include <filesystem>

namespace goddag::cli {

enum class Product : std::uint8_t { snapshot, page };

/// Throws OutputError if there is a file that seems to be a document to load, and not an earlier
/// product of this kind. `index -o *.xml` makes the first XML file the output.
void refuse_to_replace_source(const std::filesystem::path& output, const Document& document,
                              Product product);

/// If there is an output, has signals clean up. With --each it throws UsageError unless that folder
/// lies apart from the inputs.
void prepare_to_write(const Inputs& inputs, const std::optional<std::string>& output);

/// With --each, a document's output goes beneath the folder by the document's own path.
std::filesystem::path output_for(const Job& job, const std::string& output,
                                 std::string_view extension = {});

/// From now on SIGINT, SIGTERM and SIGHUP remove temporary files before they end the program. It
/// must have no other thread yet.
void clean_up_on_signals();

/// For a command that writes no file and ends with its answer: snapshots are mapped, not copied,
/// and the bus error from one that is cut short meanwhile becomes a message and exit status 1.
void map_snapshots_directly();

}  // namespace goddag::cli
