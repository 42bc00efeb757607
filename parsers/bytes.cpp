#include "parsers/bytes.hpp"

#include <goddag/error.hpp>

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <span>
#include <utility>

namespace goddag::detail {
namespace {

bool maps_directly = false;

/// strerror() would follow the locale.
std::string in_words(int error) {
  switch (error) {
    case ENOENT:
    case ENOTDIR: return "there is no such file";
    case EISDIR: return "this is a folder, not a file";
    case EACCES:
    case EPERM: return "permission to read the file is denied";
    case ENAMETOOLONG: return "the file's name is too long";
    case ELOOP: return "the path leads through too many symbolic links";
    case EMFILE:
    case ENFILE: return "too many files are open";
    default: return "the file cannot be read (system error " + std::to_string(error) + ")";
  }
}

[[noreturn]] void fail(int error, const std::string& path) {
  throw InputError{in_words(error), {path}};
}

void read_exactly(std::FILE* file, std::size_t offset, std::span<char> into,
                  const std::string& path) {
  for (std::size_t done = 0; done < into.size();) {
    const ssize_t got = pread(fileno(file), into.data() + done, into.size() - done,
                              static_cast<off_t>(offset + done));
    if (got == 0) throw InputError{"the file grew shorter while it was being read", {path}};
    if (got < 0 && errno != EINTR) fail(errno, path);
    if (got > 0) done += static_cast<std::size_t>(got);
  }
}

}  // namespace

/// Room for a whole file, whose parts are read in as they are needed. Mapping the file itself would
/// spare the copying, but then whoever wrote into it would change what has been checked, and
/// whoever shortened it would end this process with a bus error.
class Bytes::FileCopy {
 public:
  FileCopy(std::unique_ptr<std::FILE, Close> file, std::size_t size, std::string path)
      : file_{std::move(file)},
        path_{std::move(path)},
        size_{size},
        start_{static_cast<char*>(mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0))} {
    if (start_ == MAP_FAILED) throw std::bad_alloc{};
  }
  FileCopy(const FileCopy&) = delete;
  FileCopy& operator=(const FileCopy&) = delete;
  ~FileCopy() { munmap(start_, size_); }

  std::string_view bytes() const { return {start_, size_}; }

  /// Not if it is small, or if the process has used half of the descriptors that it may.
  bool is_worth_keeping_open() const {
    constexpr std::size_t small = std::size_t{256} << 10;
    return size_ > small && fileno(file_.get()) < sysconf(_SC_OPEN_MAX) / 2;
  }
  void close() { file_.reset(); }

  void fetch(std::string_view part) {
    const auto offset = static_cast<std::size_t>(part.data() - start_);
#ifdef MADV_POPULATE_WRITE
    // One call for all the pages costs half as much as a fault for each.
    const std::size_t lead = offset % sysconf(_SC_PAGESIZE);
    madvise(start_ + offset - lead, lead + part.size(), MADV_POPULATE_WRITE);
#endif
    read_exactly(file_.get(), offset, {start_ + offset, part.size()}, path_);
  }

 private:
  std::unique_ptr<std::FILE, Close> file_;
  std::string path_;
  std::size_t size_;
  char* start_;
};

void Bytes::check_size(std::size_t limit) const {
  if (size_ <= limit) return;
  throw LimitError{"the input is larger than the limit of " + std::to_string(limit) + " bytes",
                   {path_}};
}

bool Bytes::is_snapshot() {
  return read(0, snapshot_magic.size()) == snapshot_magic;
}

void Bytes::map_files_directly() {
  maps_directly = true;
}

MappedBytes Bytes::map() && {
  if (memory_) buffer_.append(*memory_);
  if (!file_) {
    const auto owner = std::make_shared<const Text>(std::move(buffer_));
    return {view(*owner), owner};
  }
  if (maps_directly) {
    void* const start = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, fileno(file_.get()), 0);
    if (start == MAP_FAILED) fail(errno, path_);
    return {{static_cast<const char*>(start), size_},
            {start, [size = size_](void* at) { munmap(at, size); }}};
  }
  const auto copy = std::make_shared<FileCopy>(std::move(file_), size_, path_);
  const std::string_view whole = copy->bytes();
  if (!copy->is_worth_keeping_open()) {
    copy->fetch(whole);
    copy->close();
    return {whole, copy};
  }
  return {whole, copy, [file = copy.get()](std::string_view part) { file->fetch(part); }};
}

Bytes Bytes::of_file(const std::string& path, std::size_t limit) {
  if (path.empty()) throw InputError{"the file's name is empty"};
  if (path.find('\0') != std::string::npos) fail(ENOENT, path);
  std::unique_ptr<std::FILE, Close> file{std::fopen(path.c_str(), "rbe")};
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) fail(errno, path);
  if (S_ISDIR(status.st_mode)) fail(EISDIR, path);
  // Some file systems give no size for a file that has content.
  if (!S_ISREG(status.st_mode) || status.st_size == 0) return of_stream(file.get(), path, limit);
  Bytes bytes{path, static_cast<std::size_t>(status.st_size)};
  bytes.file_ = std::move(file);
  return bytes;
}

Bytes Bytes::of_stream(std::FILE* stream, const std::string& path, std::size_t limit) {
  std::string block(std::size_t{1} << 16, '\0');
  Text all;
  while (all.size() <= limit && std::feof(stream) == 0) {
    all.append({block.data(), std::fread(block.data(), 1, block.size(), stream)});
    if (std::ferror(stream) == 0) continue;
    if (errno != EINTR) fail(errno, path);
    std::clearerr(stream);
  }
  Bytes bytes{path, all.size()};
  bytes.check_size(limit);
  bytes.buffer_ = std::move(all);
  return bytes;
}

Bytes Bytes::of_memory(std::shared_ptr<const std::string> bytes, const std::string& path) {
  Bytes result{path, bytes->size()};
  result.memory_ = std::move(bytes);
  return result;
}

std::string_view Bytes::read(std::size_t offset, std::size_t count) {
  if (!file_) return (memory_ ? std::string_view{*memory_} : view(buffer_)).substr(offset, count);
  buffer_.resize(std::min(count, size_ - offset));
  read_exactly(file_.get(), offset, {buffer_.data(), buffer_.size()}, path_);
  return view(buffer_);
}

}  // namespace goddag::detail
