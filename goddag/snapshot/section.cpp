#include "goddag/snapshot/section.hpp"

#include "goddag/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::snapshot {
namespace {

// These have no branch in their loops, so that they are vectorized.

template <typename IsWrong>
bool none_wrong(std::size_t first, std::size_t end, IsWrong is_wrong) {
  std::uint32_t faults = 0;
  auto row = static_cast<std::uint32_t>(first);
  for (std::size_t at = first; at < end; ++at, ++row)
    faults |= -static_cast<std::uint32_t>(is_wrong(at, row));
  return faults == 0;
}

bool keeps_to(Bounds bounds, const std::uint32_t* words, std::size_t first, std::size_t end) {
  const auto most = static_cast<std::uint32_t>(std::min<std::uint64_t>(bounds.below - 1, no_node));
  const std::size_t second = std::max<std::size_t>(first, 1);
  switch (bounds.order) {
    case Bounds::Order::rising:
      return words[end - 1] <= most && none_wrong(second, end, [=](std::size_t at, NodeId) {
               return words[at] <= words[at - 1];
             });
    case Bounds::Order::before_row:
      return (first > 0 || words[root_id] == no_node) &&
             none_wrong(second, end, [=](std::size_t at, NodeId row) { return words[at] >= row; });
    case Bounds::Order::after_row:
      return none_wrong(first, end, [=](std::size_t at, NodeId row) {
        return words[at] - row - 1 >= most - row;
      });
    case Bounds::Order::any: break;
  }
  return most == no_node ||
         none_wrong(first, end, [=](std::size_t at, NodeId) { return words[at] > most; });
}

}  // namespace

std::string_view File::fetched(std::string_view part) const {
  if (mapped.fetch) mapped.fetch(part);
  return part;
}

void File::refuse(std::string_view fault) const {
  throw InputError{
      fmt::format("the snapshot is damaged: {}; make it anew with goddag index", fault), {path}};
}

Section::Section(std::shared_ptr<const File> file, std::string_view bytes,
                 std::string_view checksums, Bounds bounds)
    : file_{std::move(file)},
      bytes_{bytes},
      checksums_{checksums},
      bounds_{bounds},
      is_checked_(checksums.size() / sizeof(std::uint64_t)),
      unchecked_{is_checked_.size()} {}

const void* Section::checked() const {
  constexpr std::size_t chunks_per_thread = 24;
  in_parallel(is_checked_.size(),
              std::min({core_count(), unchecked_ / chunks_per_thread, std::size_t{8}}),
              [this](std::size_t chunk) {
                if (!is_checked_[chunk]) check_chunk(chunk);
              });
  return address();
}

bool Section::check_at(std::size_t byte) const {
  const std::size_t chunk = byte / chunk_bytes;
  if (chunk >= is_checked_.size()) file_->refuse("it refers to a row that it does not have");
  if (!is_checked_[chunk]) check_chunk(chunk);
  return unchecked_ < is_checked_.size() / 2 || unchecked_ == 0;
}

// A chunk that is in use must not be fetched again, as the file may have changed by then.
void Section::check_chunk(std::size_t chunk) const {
  const std::scoped_lock lock{locks_[chunk % locks_.size()]};
  if (is_checked_[chunk]) return;
  const std::size_t start = chunk * chunk_bytes;
  const std::string_view bytes = bytes_.substr(start, chunk_bytes);
  std::uint64_t expected = 0;
  std::memcpy(&expected, &checksums_[chunk * sizeof expected], sizeof expected);
  const bool is_intact =
      checksum_of(file_->fetched({bytes.data(), padded(bytes.size())})) == expected;
  if (!is_intact || !keeps_to(bounds_, static_cast<const std::uint32_t*>(address()), start / 4,
                              (start + bytes.size()) / 4)) {
    file_->refuse(fmt::format("the part at byte {} {}", bytes.data() - file_->mapped.bytes.data(),
                              is_intact ? "has a value out of bounds" : "has been altered"));
  }
  is_checked_[chunk] = true;
  --unchecked_;
}

}  // namespace goddag::detail::snapshot
