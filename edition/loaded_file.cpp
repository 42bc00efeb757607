#include "edition/loaded_file.hpp"

#include "parsers/align_tags.hpp"

#include <algorithm>

namespace goddag::detail {

void LoadedFile::edit(Mending mending, std::string_view as_read) {
  const std::size_t round = edited_.rounds();
  edited_.apply(std::move(mending.edits), as_read);
  joins_.insert(joins_.end(), mending.joins.begin(), mending.joins.end());
  for (JoinedBreak& join : joins_) join.at.offset = edited_.offset_of(join.at, round);
  std::ranges::stable_sort(joins_, {}, [](const JoinedBreak& join) { return join.at.offset; });
}

void LoadedFile::align_joins(std::span<const Difference> differences) {
  if (joins_.empty()) return;
  std::vector<Offset> offsets;
  offsets.reserve(joins_.size());
  for (const JoinedBreak& join : joins_) offsets.push_back(join.at.offset);
  offsets = aligned_offsets(differences, std::move(offsets), static_cast<Offset>(text().size()));
  for (std::size_t index = 0; index < joins_.size(); ++index)
    joins_[index].at.offset = offsets[index];
}

}  // namespace goddag::detail
