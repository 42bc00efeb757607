// From a row's line and column to a place in a file.
//
// A tree that was put together from several files has a single run of line numbers, as a compiler's
// source map does. If the file itself has 40 lines and includes a.xml, then line 43 of the tree is
// line 3 of a.xml. So a row needs no column for its file, and nor does what is lifted from it.
#pragma once

#include <goddag/error.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>

namespace goddag::detail {

struct IncludedFile {
  std::string path;
  /// What has been added to the numbers of its lines.
  std::uint32_t lines_before;
};

/// The file that has this line of the tree; null if that is the including file. `included` is in
/// the order of `lines_before`.
inline const IncludedFile* file_with(std::uint32_t line, std::span<const IncludedFile> included) {
  const auto next = std::ranges::lower_bound(included, line, {}, &IncludedFile::lines_before);
  return next == included.begin() ? nullptr : &*std::prev(next);
}

inline Place place_in(const std::string& path, std::span<const IncludedFile> included,
                      std::uint32_t line, std::uint32_t column) {
  const IncludedFile* const file = file_with(line, included);
  if (file == nullptr) return {path, line, column};
  return {file->path, line - file->lines_before, column};
}

}  // namespace goddag::detail
