#include "edition/text/edits.hpp"

#include "expath/axes/search.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {

EditedText::Round::Round(std::vector<Slice> cuts, const std::vector<Insertion>& insertions)
    : cuts_{std::move(cuts)} {
  removed_.reserve(cuts_.size() + 1);
  for (const Slice cut : cuts_) removed_.push_back(removed_.back() + cut.end - cut.start);
  std::size_t total = 0;
  for (const auto& [at, text, source] : insertions) {
    total += text.size();
    added_.push_back({{after_cuts(at.offset), at.tick}, checked_offset(total), source});
  }
}

Offset EditedText::Round::look_up(Offset offset) const {
  next_cut_ =
      seek(cuts_.size(), next_cut_, [&](std::size_t at) { return cuts_[at].end <= offset; });
  near_ = {next_cut_ == 0 ? 0 : cuts_[next_cut_ - 1].end,
           next_cut_ == cuts_.size() ? max_offset : cuts_[next_cut_].start};
  removed_before_near_ = removed_[next_cut_];
  return std::min(offset, near_.end) - removed_before_near_;
}

Offset EditedText::Round::after_insertions(Point point) const {
  next_added_ = seek(added_.size(), next_added_, [&](std::size_t index) {
    const Point at = added_[index].at;
    return std::pair{at.offset, at.tick} < std::pair{point.offset, point.tick};
  });
  return point.offset + (next_added_ == 0 ? 0 : added_[next_added_ - 1].total);
}

Offset EditedText::Round::map_back(Offset offset) const {
  Offset uninserted = offset;
  Offset before = 0;
  for (const Added& each : added_) {
    if (each.at.offset + before > offset) break;
    uninserted = std::max(each.at.offset + each.total, offset) - each.total;
    before = each.total;
  }
  for (const Slice cut : cuts_) {
    if (cut.start > uninserted) break;
    uninserted += cut.end - cut.start;
  }
  return uninserted;
}

void EditedText::apply(Edits edits, std::string_view as_read) {
  if (edits.cuts.empty() && edits.insertions.empty() && !edits.flattens_whitespace) return;
  const std::string_view old = text(as_read);
  const Round& round = rounds_.emplace_back(std::move(edits.cuts), edits.insertions);
  Text made;
  made.reserve(
      checked_offset(old.size() + (round.added().empty() ? 0 : round.added().back().total)));
  std::size_t next = 0;
  Offset kept = 0;
  const auto keep = [&](std::string_view stretch) {
    for (; next < round.added().size() && round.added()[next].at.offset <= kept + stretch.size();
         ++next) {
      const Offset length = round.added()[next].at.offset - kept;
      made.append(stretch.substr(0, length));
      made.append(edits.insertions[next].text);
      stretch.remove_prefix(length);
      kept += length;
    }
    made.append(stretch);
    kept += static_cast<Offset>(stretch.size());
  };
  Offset from = 0;
  for (const Slice cut : round.cuts()) {
    keep(old.substr(from, cut.start - from));
    from = cut.end;
  }
  keep(old.substr(from));
  if (edits.flattens_whitespace) {
    for (char& byte : made) byte = is_whitespace(byte) ? ' ' : byte;
  }
  text_ = std::move(made);
}

Offset EditedText::offset_as_read(Offset offset) const {
  for (auto round = rounds_.rbegin(); round != rounds_.rend(); ++round)
    offset = round->map_back(offset);
  return offset;
}

std::size_t EditedText::count_insertions() const {
  std::size_t count = 0;
  for (const Round& round : rounds_) count += round.added().size();
  return count;
}

std::optional<NodeId> EditedText::insertion_at(Tick tick) const {
  for (const Round& round : rounds_) {
    const auto found = std::ranges::lower_bound(round.added(), tick, {},
                                                [](const auto& each) { return each.at.tick; });
    if (found != round.added().end() && found->at.tick == tick) return found->source;
  }
  return std::nullopt;
}

}  // namespace goddag::detail
