// A document as a file whose columns are used as they are, not parsed. docs/snapshots.md has the
// format.
#pragma once

#include "goddag/store.hpp"

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr std::string_view snapshot_magic = "\x89GODDAG\n";

/// Bytes, aligned for any number, and what keeps them where they are.
struct MappedBytes {
  std::string_view bytes;
  std::shared_ptr<const void> owner;
  /// If set, a part of the bytes is there only once this has been called with it. Throws
  /// InputError.
  std::function<void(std::string_view part)> fetch = {};
};

/// `sources` are written in place of the document's own.
void write_snapshot(std::ostream& out, const Store& store, const std::vector<SourceStamp>& sources);

/// Throws InputError if the header or the directory is unsound. Each column does so when it is
/// first read, or at once with `check_all`.
Contents read_snapshot(const MappedBytes& file, const std::string& path, bool check_all);

}  // namespace goddag::detail
