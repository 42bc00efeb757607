#include "tasks/reading_map.hpp"

#include "expath/axes/stretch.hpp"
#include "goddag/undo_log.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// The length of the character at the start, if loading may have taken it out; else 0.
std::size_t removable_length(std::string_view text) {
  if (is_whitespace(text.front())) return 1;
  for (const std::string_view hyphen : {"-", "=", "\u00AD", "\u2010", "¬", "⸗"}) {
    if (text.starts_with(hyphen)) return hyphen.size();
  }
  return 0;
}

}  // namespace

ReadingMap::ReadingMap(const Store& store) : store_{store} {
  const NodeTable& nodes = store.nodes();
  const Hierarchy& first = store.hierarchies().front();
  NodeVector in_file(first.end_row);
  file_ = detail::as_read(nodes, store.text(), first, &in_file);
  const NodeTable& read = file_.nodes;
  for (NodeId row = 0; row < read.size(); ++row) {
    if (read.label[row].is_text()) texts_.push_back(row);
  }
  for (NodeId row = first.first_row; row < first.end_row; ++row) {
    if (!nodes.label[row].is_text()) continue;
    const NodeId parent = nodes.parent[row];
    NodeId end = row + 1;
    while (end < nodes.after[parent] && nodes.label[end].is_text()) ++end;
    NodeId before = row - 1;
    while (before != parent && nodes.parent[before] != parent) before = nodes.parent[before];
    const bool is_first = before == parent || nodes.label[before].is_attribute();
    match(row, end,
          {is_first ? read.start[in_file[parent]] : read.end[in_file[before]],
           end == nodes.after[parent] ? read.end[in_file[parent]] : read.start[in_file[end]]});
    row = end - 1;
  }
}

void ReadingMap::match(NodeId first, NodeId end, Slice as_read) {
  const std::size_t known = matches_.size();
  bool is_found = true;
  for (NodeId row = first; row < end && is_found; ++row) is_found = match_row(row, as_read);
  // Letters of a reading that was put in may have matched by chance.
  if (!is_found) matches_.resize(known);
}

bool ReadingMap::match_row(NodeId row, Slice& rest) {
  const std::string_view own = store_.string_value(row);
  const bool is_aside = store_.nodes().label[row].has_own_text();
  std::optional<Offset> first_matched;
  for (std::size_t at = 0; at < own.size();) {
    const std::string_view ahead = text().substr(rest.start, rest.end - rest.start);
    const std::string_view wanted = own.substr(at);
    auto length = static_cast<Offset>(std::ranges::mismatch(wanted, ahead).in1 - wanted.begin());
    while (length > 0 && length < wanted.size() && !is_lead_byte(wanted[length])) --length;
    if (length == 0 && !ahead.empty() && is_whitespace(wanted[0]) && is_whitespace(ahead[0]))
      length = 1;
    if (length > 0) {
      if (!first_matched && !trim(wanted.substr(0, length)).empty()) first_matched = rest.start;
      if (!is_aside)
        matches_.push_back({store_.start(row) + static_cast<Offset>(at), rest.start, length});
      at += length;
      rest.start += length;
    } else if (const std::size_t removed = ahead.empty() ? 0 : removable_length(ahead);
               is_whitespace(wanted[0]) &&
               (removed == 0 || trim(wanted).starts_with(ahead.substr(0, removed)))) {
      ++at;
    } else if (removed > 0) {
      rest.start += static_cast<Offset>(removed);
    } else {
      return false;
    }
  }
  // Blanks and hyphens at the edges may be those of a neighbouring text node, which is not aside.
  if (is_aside && first_matched)
    aside_.push_back(without_blanks(text(), {*first_matched, rest.start}));
  return true;
}

std::optional<Offset> ReadingMap::as_read(Offset shared) const {
  const auto next = std::ranges::upper_bound(matches_, shared, {}, &Match::shared);
  if (next == matches_.begin()) return std::nullopt;
  const Match& last = *std::prev(next);
  if (shared - last.shared >= last.length) return std::nullopt;
  return last.as_read + (shared - last.shared);
}

bool ReadingMap::has_text_aside(Slice range) const {
  const auto first = std::ranges::upper_bound(aside_, range.start, {}, &Slice::end);
  return first != aside_.end() && first->start < range.end;
}

NodeId ReadingMap::text_at(Offset as_read) const {
  return *std::partition_point(texts_.begin(), texts_.end() - 1,
                               [&](NodeId row) { return file_.nodes.end[row] <= as_read; });
}

Origin ReadingMap::origin_of(Offset shared) const {
  if (matches_.empty()) return {};
  // What loading put in is placed at the text that follows it.
  const auto next =
      std::partition_point(matches_.begin(), matches_.end() - 1,
                           [&](const Match& each) { return each.shared + each.length <= shared; });
  const Offset offset = as_read(shared).value_or(next->as_read);
  const NodeTable& read = file_.nodes;
  const NodeId row = text_at(offset);
  if (read.line[row] == 0) return {};
  if (counted_to_ > offset || counted_to_ <= read.start[row]) {
    counted_to_ = read.start[row];
    counted_ = {read.line[row], read.column[row]};
  }
  for (; counted_to_ < offset; ++counted_to_) {
    const char byte = text()[counted_to_];
    counted_ = byte == '\n' ? Origin{counted_.line + 1, 1}
                            : Origin{counted_.line, counted_.column + (is_lead_byte(byte) ? 1 : 0)};
  }
  return counted_;
}

}  // namespace goddag::detail
