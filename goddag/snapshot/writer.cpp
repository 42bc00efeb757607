#include "goddag/snapshot/layout.hpp"
#include "goddag/snapshot/snapshot.hpp"

#include <ostream>

namespace goddag::detail {
namespace {

using namespace snapshot;

template <typename T>
std::string_view bytes_of(const T* values, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

class Writer {
 public:
  explicit Writer(std::ostream& out) : out_{out} {
    Header header{{}, version(), byte_order, {}};
    snapshot_magic.copy(header.magic.data(), header.magic.size());
    write(bytes_of(&header));
  }

  template <typename... Fields>
  void operator()(const Fields&... fields) {
    (put(fields), ...);
  }

  template <typename Items>
  void size(const Items& items) {
    put(items.size());
  }

  template <typename T>
  void section(const Column<T>& column, Bounds = {}) {
    const std::string_view bytes = bytes_of(column.data(), column.size());
    (*this)(written_, column.size());
    std::string last;
    for (std::size_t at = 0; at < bytes.size(); at += chunk_bytes) {
      std::string_view chunk = bytes.substr(at, chunk_bytes);
      if (chunk.size() % alignment != 0)
        chunk = last.append(chunk).append(padded(chunk.size()) - chunk.size(), '\0');
      put(checksum_of(chunk));
    }
    // In one piece, which the kernel caches in large pages that are quick to map.
    write(bytes);
    write(std::string(padded(bytes.size()) - bytes.size(), '\0'));
  }

  template <typename Part, typename Transfer>
  void optional(const std::shared_ptr<const Part>& part, Transfer transfer) {
    put(part != nullptr);
    if (part) transfer(*part);
  }

  static std::uint32_t version() { return snapshot::version; }

  void finish() {
    Footer footer{written_, checksum_of(directory_), {}};
    snapshot_magic.copy(footer.magic.data(), footer.magic.size());
    write(directory_);
    write(bytes_of(&footer));
  }

 private:
  void write(std::string_view bytes) {
    out_.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    written_ += bytes.size();
  }

  void put(const std::string& text) {
    put(text.size());
    directory_ += text;
  }

  template <typename Number>
  void put(Number number) {
    const auto wide = static_cast<std::uint64_t>(number);
    directory_ += bytes_of(&wide);
  }

  std::ostream& out_;
  std::uint64_t written_ = 0;
  std::string directory_;
};

}  // namespace

void write_snapshot(std::ostream& out, const Store& store,
                    const std::vector<SourceStamp>& sources) {
  Writer writer{out};
  transfer_contents(writer, store.contents(), store.name_index().lists(), sources);
  writer.finish();
}

}  // namespace goddag::detail
