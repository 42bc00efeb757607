#include "goddag/snapshot/sources.hpp"

#include "goddag/snapshot/layout.hpp"

#include <chrono>
#include <fstream>
#include <optional>

namespace goddag::detail {
namespace {

namespace fs = std::filesystem;

std::optional<SourceStamp> stamp_of(const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) return std::nullopt;
  const auto modified = fs::last_write_time(path, error).time_since_epoch();
  return SourceStamp{path, size, static_cast<std::int64_t>(modified / std::chrono::nanoseconds{1})};
}

/// The checksum of its chunks' checksums, so that the file is never held whole.
std::uint64_t checksum_of_file(const std::string& path) {
  std::ifstream in{path, std::ios::binary};
  std::string chunk(snapshot::chunk_bytes, '\0');
  std::vector<std::uint64_t> checksums;
  while (in.read(chunk.data(), std::ssize(chunk)).gcount() > 0)
    checksums.push_back(
        snapshot::checksum_of({chunk.data(), static_cast<std::size_t>(in.gcount())}));
  return snapshot::checksum_of(
      {reinterpret_cast<const char*>(checksums.data()), checksums.size() * sizeof checksums[0]});
}

bool is_untouched(const SourceStamp& then, const SourceStamp& now) {
  return now.size == then.size && now.modified == then.modified;
}

/// With links resolved, so that `..` in a path from here leads where it seems to.
fs::path folder_of(const fs::path& file) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(file, ignored), ignored).parent_path();
}

}  // namespace

std::vector<SourceStamp> stamps_of(const std::vector<std::string>& absolute_paths) {
  std::vector<SourceStamp> stamps;
  for (const std::string& path : absolute_paths) {
    if (auto stamp = stamp_of(path)) stamps.push_back(std::move(*stamp));
  }
  return stamps;
}

std::vector<SourceStamp> stamps_to_store(std::vector<SourceStamp> stamps,
                                         const fs::path& snapshot) {
  const fs::path folder = folder_of(snapshot);
  for (SourceStamp& stamp : stamps) {
    const auto now = stamp_of(stamp.path);
    if (stamp.checksum == 0 && now && is_untouched(stamp, *now))
      stamp.checksum = checksum_of_file(stamp.path);
    std::error_code ignored;
    stamp.path = fs::weakly_canonical(stamp.path, ignored).lexically_proximate(folder);
  }
  return stamps;
}

void locate_stamps(std::vector<SourceStamp>& stamps, const fs::path& snapshot) {
  const fs::path folder = folder_of(snapshot);
  for (SourceStamp& stamp : stamps) stamp.path = (folder / stamp.path).lexically_normal();
}

bool has_changed(const SourceStamp& stamp) {
  const auto now = stamp_of(stamp.path);
  if (!now || is_untouched(stamp, *now)) return false;
  return now->size != stamp.size || checksum_of_file(stamp.path) != stamp.checksum;
}

}  // namespace goddag::detail
