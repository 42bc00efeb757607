#pragma once

#include "goddag/column.hpp"
#include "goddag/snapshot/snapshot.hpp"

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace goddag::detail {

/// The bytes of an input. A regular file is read as it is asked for; anything else is held whole.
/// Throws InputError, and LimitError for having to hold more than `limit` bytes.
class Bytes {
 public:
  static Bytes of_file(const std::string& path, std::size_t limit);
  static Bytes of_stream(std::FILE* stream, const std::string& path, std::size_t limit);
  static Bytes of_memory(std::shared_ptr<const std::string> bytes, const std::string& path);

  std::size_t size() const { return size_; }
  /// Throws LimitError.
  void check_size(std::size_t limit) const;
  bool is_snapshot();
  /// All of them at once, and for a regular file without reading it.
  MappedBytes map() &&;
  /// Makes map() map files themselves, which is quicker than copying their parts. This is for a
  /// program that ends soon and handles SIGBUS, and must come before it starts a thread.
  static void map_files_directly();

  /// Fewer than `count` only at the end. The view lasts until the next call.
  std::string_view read(std::size_t offset, std::size_t count);

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  class FileCopy;

  Bytes(std::string path, std::size_t size) : path_{std::move(path)}, size_{size} {}

  std::string path_;
  std::size_t size_;
  std::unique_ptr<std::FILE, Close> file_;
  std::shared_ptr<const std::string> memory_;
  /// The last stretch read from file_, or all of a stream.
  Text buffer_;
};

}  // namespace goddag::detail
