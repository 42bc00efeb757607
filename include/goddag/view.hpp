// Shows a document as one HTML page, which needs no other file and no network.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

namespace goddag {

/// Nodes that the page marks and steps through, such as a query's result.
struct Marks {
  std::string label;
  Collection nodes;
};

struct ViewOptions {
  /// By default the names of the document's files.
  std::string title = {};
  std::vector<Marks> marks = {};
  /// The page opens with the lanes of all hierarchies, and with the file's own line ends.
  bool lanes = false;
};

/// Writes UTF-8. Throws UsageError for marks of another document. The caller checks the stream.
GODDAG_API void write_view(std::ostream& out, const Document& document,
                           const ViewOptions& options = {});

/// The same to a file, whole or not at all, and never over one that the document was read from.
/// Throws OutputError.
GODDAG_API void save_view(const std::filesystem::path& path, const Document& document,
                          const ViewOptions& options = {});

}  // namespace goddag
