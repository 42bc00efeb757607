#pragma once

#include "goddag/snapshot/layout.hpp"
#include "goddag/snapshot/snapshot.hpp"

#include <array>
#include <atomic>
#include <mutex>
#include <vector>

namespace goddag::detail::snapshot {

struct File {
  MappedBytes mapped;
  std::string path;

  /// Both throw InputError.
  std::string_view fetched(std::string_view part) const;
  [[noreturn]] void refuse(std::string_view fault) const;
};

/// A column's bytes in a snapshot. Each chunk is checked when it is first read.
class Section final : public BorrowedMemory {
 public:
  Section(std::shared_ptr<const File> file, std::string_view bytes, std::string_view checksums,
          Bounds bounds);

  const void* address() const override { return bytes_.data(); }
  const void* checked() const override;
  bool check_at(std::size_t byte) const override;

 private:
  void check_chunk(std::size_t chunk) const;

  std::shared_ptr<const File> file_;
  std::string_view bytes_;
  std::string_view checksums_;
  Bounds bounds_;
  mutable std::vector<std::atomic<bool>> is_checked_;
  /// A chunk has the lock of its number, modulo theirs.
  mutable std::array<std::mutex, 8> locks_;
  mutable std::atomic<std::size_t> unchecked_;
};

}  // namespace goddag::detail::snapshot
