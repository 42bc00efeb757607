#include "writers/output_files.hpp"

#include <goddag/error.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <mutex>
#include <set>

namespace goddag::detail {
namespace {

namespace fs = std::filesystem;

/// The program's temporary files. The lock is held while one is made, renamed or removed.
struct Temporaries {
  std::mutex mutex;
  std::set<fs::path> paths;
  unsigned serial = 0;
};

Temporaries& temporaries() {
  // Never destroyed, since a signal may come while the program exits.
  static auto* const all = new Temporaries;
  return *all;
}

[[noreturn]] void fail(const fs::path& path,
                       std::error_code error = {errno, std::generic_category()}) {
  throw OutputError{"the file cannot be written: " + error.message(), {path.string()}};
}

void write_to(const fs::path& file, const fs::path& shown,
              const std::function<void(std::ostream&)>& write) {
  // Opened for reading too, a temporary file that was abandoned is not made again.
  std::ofstream out{file, file == shown ? std::ios::binary : std::ios::binary | std::ios::in};
  if (!out) fail(shown);
  write(out);
  out.close();
  if (!out) fail(shown);
}

/// `flush` is fsync or syncfs.
void flush_to_disk(const fs::path& file, const fs::path& shown, int (*flush)(int)) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  const int error = descriptor < 0 || flush(descriptor) != 0 ? errno : 0;
  if (descriptor >= 0) close(descriptor);
  if (error != 0 && error != EINVAL) fail(shown, {error, std::generic_category()});
}

/// Renaming would replace it all the same. The bits count too, as root may write to anything.
bool is_read_only(const fs::path& path) {
  using enum fs::perms;
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  return fs::exists(status) &&
         ((status.permissions() & (owner_write | group_write | others_write)) == none ||
          (access(path.c_str(), W_OK) != 0 && errno == EACCES));
}

}  // namespace

fs::path target_of(const fs::path& path) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) fail(path, error);
  return target;
}

void refuse_to_replace_input(const fs::path& path, const std::vector<std::string>& inputs) {
  std::error_code ignored;
  const fs::path target = target_of(path);
  for (const std::string& input : inputs) {
    if (fs::equivalent(input, target, ignored))
      throw OutputError{"this file is an input, and is not written over", {path.string()}};
  }
}

void abandon_output_files() {
  temporaries().mutex.lock();
  for (const fs::path& path : temporaries().paths) unlink(path.c_str());
}

OutputFiles::~OutputFiles() {
  const std::scoped_lock lock{temporaries().mutex};
  for (const Pending& file : pending_) {
    unlink(file.temporary.c_str());
    temporaries().paths.erase(file.temporary);
  }
}

void OutputFiles::create_temporary(const fs::path& path) {
  std::error_code error;
  const fs::path target = target_of(path);
  fs::create_directories(target.parent_path(), error);
  if (error) fail(path, error);
  const std::scoped_lock lock{temporaries().mutex};
  while (true) {
    const fs::path temporary = target.parent_path() / (".goddag-" + std::to_string(getpid()) + '-' +
                                                       std::to_string(temporaries().serial++));
    const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno == EEXIST) continue;
    if (descriptor < 0) fail(path);
    close(descriptor);
    pending_.push_back({temporary, target});
    temporaries().paths.insert(temporary);
    return;
  }
}

void OutputFiles::add(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status) || !path.has_filename())
    fail(path, std::make_error_code(std::errc::is_a_directory));
  paths_.push_back(path);
  if (fs::is_other(status)) return write_to(path, path, write);
  create_temporary(path);
  const auto& [temporary, target] = pending_.back();
  refuse_to_replace_input(path, inputs_);
  if (is_read_only(target))
    throw OutputError{"this file is read-only, and is not written over", {path.string()}};
  write_to(temporary, path, write);
  if (fs::exists(status)) fs::permissions(temporary, status.permissions(), ignored);
}

void OutputFiles::flush_temporaries() const {
#ifdef __linux__
  constexpr std::size_t most_one_by_one = 32;
  if (pending_.size() > most_one_by_one)
    return flush_to_disk(pending_[0].temporary, pending_[0].target, syncfs);
#endif
  for (const auto& [temporary, target] : pending_) flush_to_disk(temporary, target, fsync);
}

std::vector<fs::path> OutputFiles::commit() {
  flush_temporaries();
  {
    const std::scoped_lock lock{temporaries().mutex};
    for (const auto& [temporary, target] : pending_) {
      if (rename(temporary.c_str(), target.c_str()) != 0) fail(target);
      temporaries().paths.erase(temporary);
    }
  }
  if (!pending_.empty()) flush_to_disk(pending_[0].target.parent_path(), pending_[0].target, fsync);
  pending_.clear();
  return std::move(paths_);
}

}  // namespace goddag::detail
