#include "goddag/snapshot/section.hpp"
#include "goddag/snapshot/snapshot.hpp"
#include "goddag/snapshot/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace goddag::detail {
namespace {

using namespace snapshot;

template <typename T>
T copy_of(std::string_view bytes) {
  T value;
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

class Reader {
 public:
  Reader(std::shared_ptr<const File> file, bool check_all)
      : file_{std::move(file)}, check_all_{check_all} {
    const std::string_view bytes = file_->mapped.bytes;
    if (bytes.size() >= sizeof(Header))
      check(copy_of<Header>(file_->fetched(bytes.substr(0, sizeof(Header)))));
    if (bytes.size() < sizeof(Header) + sizeof(Footer) ||
        !file_->fetched(bytes.substr(bytes.size() - sizeof(Footer))).ends_with(snapshot_magic)) {
      file_->refuse("it is cut short, or its end has been altered");
    }
    const std::size_t end = bytes.size() - sizeof(Footer);
    const auto footer = copy_of<Footer>(bytes.substr(end));
    require(footer.directory_offset <= end && footer.directory_offset % alignment == 0);
    sections_ = bytes.substr(0, footer.directory_offset);
    rest_ = file_->fetched(bytes.substr(sections_.size(), end - sections_.size()));
    if (checksum_of(rest_) != footer.directory_checksum)
      file_->refuse("its directory has been altered");
  }

  template <typename... Fields>
  void operator()(Fields&... fields) {
    (get(fields), ...);
  }

  template <typename Items>
  void size(Items& items) {
    const std::uint64_t count = number();
    require(count <= rest_.size() / sizeof count);
    items.resize(count);
  }

  template <typename T>
  void section(Column<T>& column, Bounds bounds = {}) {
    const std::uint64_t offset = number();
    const std::uint64_t count = number();
    if (count == 0) return;
    require(offset % alignment == 0 && offset <= sections_.size() && count <= max_offset &&
            count <= (sections_.size() - offset) / sizeof(T));
    const std::string_view bytes = sections_.substr(offset, count * sizeof(T));
    const std::size_t chunks = (bytes.size() + chunk_bytes - 1) / chunk_bytes;
    const auto borrowed =
        std::make_shared<const Section>(file_, bytes, take(chunks * sizeof(std::uint64_t)), bounds);
    if (check_all_) borrowed->checked();
    column = {borrowed, count};
  }

  template <typename Part, typename Transfer>
  void optional(std::shared_ptr<const Part>& part, Transfer transfer) {
    if (number() == 0) return;
    Part made;
    transfer(made);
    check(made);
    part = std::make_shared<const Part>(std::move(made));
  }

  std::uint32_t version() const { return version_; }

  void check(const Contents& contents) const {
    const NodeTable& nodes = contents.nodes;
    check(nodes);
    require(rest_.empty() && !contents.hierarchies.empty() &&
            contents.name_lists.size() == nodes.names.size());
    for (const auto& [rows, starts, ends, nests, has_empty] : contents.name_lists) {
      require(starts.size() == ends.size() && (starts.empty() || starts.size() == rows.size()));
    }
    NodeId row = root_id + 1;
    NameId name = 0;
    for (const Hierarchy& each : contents.hierarchies) {
      require(each.first_row == row && each.first_name == name && each.end_row > row &&
              each.end_name > name && each.derivation <= Derivation::computed &&
              each.medium <= Medium::xml);
      row = each.end_row;
      name = each.end_name;
    }
    require(row == nodes.size() && name == nodes.names.size());
  }

 private:
  void require(bool holds) const {
    if (!holds) file_->refuse("its directory does not fit its sections");
  }

  void check(const Header& header) {
    if (header.byte_order == __builtin_bswap32(byte_order)) {
      throw InputError{"the snapshot was made on a machine with another byte order", {file_->path}};
    }
    if (header.byte_order != byte_order || header.version == 0)
      file_->refuse("its header has been altered");
    if (header.version <= snapshot::version) {
      version_ = header.version;
      if (header.zeros != Header{}.zeros) file_->refuse("its header has been altered");
      return;
    }
    throw InputError{
        fmt::format("the snapshot has format version {}, and this goddag reads only up to {}",
                    header.version, snapshot::version),
        {file_->path}};
  }

  void check(const UndoLog& undo_log) const { check(undo_log.originals); }
  void check(const Tree& tree) const { check(tree.nodes); }

  void check(const NodeTable& nodes) const {
    const std::size_t rows = nodes.label.size();
    require(rows > 0 && rows < first_leaf_id);
    for (const auto* column :
         {&nodes.parent, &nodes.after, &nodes.start, &nodes.end, &nodes.line, &nodes.column}) {
      require(column->size() == rows);
    }
    require(nodes.open.size() == nodes.close.size() &&
            (nodes.open.empty() || nodes.open.size() == rows));
    for (const Name& name : nodes.names) require(name.kind < NodeKind::leaf);
  }

  std::string_view take(std::uint64_t length) {
    require(length <= rest_.size());
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }

  std::uint64_t number() { return copy_of<std::uint64_t>(take(sizeof(std::uint64_t))); }
  void get(std::string& text) { text = take(number()); }
  template <typename Number>
  void get(Number& value) {
    value = static_cast<Number>(number());
  }

  std::shared_ptr<const File> file_;
  bool check_all_;
  std::uint32_t version_ = 0;
  /// The file up to its directory, and what is left of that.
  std::string_view sections_;
  std::string_view rest_;
};

}  // namespace

Contents read_snapshot(const MappedBytes& file, const std::string& path, bool check_all) {
  Reader reader{std::make_shared<const File>(File{file, path}), check_all};
  Contents contents;
  transfer_contents(reader, contents, contents.name_lists, contents.sources);
  reader.check(contents);
  locate_stamps(contents.sources, path);
  if (reader.version() == 1) {
    // It did not say so, but speech has tiers, which are set aside whole.
    const Hierarchy& first = contents.hierarchies.front();
    contents.is_speech = first.provenance == "tier" &&
                         std::as_const(contents.nodes).label[first.first_row].has_own_text();
  }
  return contents;
}

}  // namespace goddag::detail
