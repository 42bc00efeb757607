// Writes ranges of the shared text into the file that a document was first read from.
#pragma once

#include <goddag/api.hpp>
#include <goddag/builder.hpp>
#include <goddag/load.hpp>
#include <goddag/write.hpp>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag {

struct AnnotateOptions {
  /// Anchors in the text and spans in a standOff, in place of elements round the text.
  bool standoff = false;
  /// The file, if it is not at the path that it was loaded from.
  std::optional<Source> source = {};
};

struct Annotated {
  /// The file's own bytes, with the new tags among them.
  std::string bytes;
  /// How many ranges were written, and how many of those in several pieces.
  std::size_t written = 0;
  std::size_t split = 0;
  /// Those that an element of their name has already.
  std::size_t passed_over = 0;
};

/// The ranges of nodes, under a name or else under their own. An attribute whose query gives
/// nothing is left out. Throws UsageError for a node that has no name, or whose text is set aside.
GODDAG_API std::vector<Range> ranges_of(const Collection& nodes, std::string_view name = {},
                                        const std::vector<ResultColumn>& attributes = {},
                                        const Environment& environment = {});

/// Ranges may cross the file's elements and one another. Throws InputError if the file is not XML
/// or has changed, UsageError for a wrong range, and OutputError, which names the ranges, if any
/// has an edge where no tag can go.
GODDAG_API Annotated annotate(const Document& document, const std::vector<Range>& ranges,
                              const AnnotateOptions& options = {});

/// Whole or not at all. It replaces a file that the document was read from only if `in_place`.
/// Throws OutputError.
GODDAG_API void save_annotated(const std::filesystem::path& path, const Document& document,
                               const Annotated& annotated, bool in_place = false);

}  // namespace goddag
