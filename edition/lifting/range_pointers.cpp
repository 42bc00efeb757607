#include "edition/lifting/range_pointers.hpp"

#include "goddag/access.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>
#include <charconv>

namespace goddag::detail {
namespace {

constexpr std::string_view malformed_pointer = "is not a well-formed pointer, and is not lifted";

/// The pieces between separators that lie in no brackets and no quotes, trimmed.
std::vector<std::string_view> split_outside_brackets(std::string_view list,
                                                     std::string_view separators) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  char quote = '\0';
  for (std::size_t at = 0; at < list.size(); ++at) {
    const char byte = list[at];
    if (quote != '\0') {
      quote = byte == quote ? '\0' : quote;
    } else if (byte == '\'' || byte == '"') {
      quote = byte;
    } else if (depth == 0 && separators.find(byte) != separators.npos) {
      pieces.push_back(trim(list.substr(start, at - start)));
      start = at + 1;
    } else {
      depth += int{byte == '(' || byte == '['} - int{byte == ')' || byte == ']'};
    }
  }
  pieces.push_back(trim(list.substr(start)));
  return pieces;
}

/// The arguments, if the text is a call of this scheme; else none.
std::vector<std::string_view> arguments_of(std::string_view call, std::string_view scheme) {
  if (!call.starts_with(scheme) || !call.substr(scheme.size()).starts_with('(') ||
      !call.ends_with(')'))
    return {};
  return split_outside_brackets(call.substr(scheme.size() + 1, call.size() - scheme.size() - 2),
                                ",");
}

std::optional<std::int64_t> integer_in(std::string_view digits) {
  std::int32_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
  return number;
}

}  // namespace

std::vector<std::string_view> split_pointers(std::string_view list) {
  std::vector<std::string_view> pointers;
  if (list.find('(') == list.npos) {
    for_each_token(list, [&](std::string_view pointer) { pointers.push_back(pointer); });
    return pointers;
  }
  pointers = split_outside_brackets(list, whitespace);
  std::erase(pointers, "");
  return pointers;
}

NodeId RangePointers::node_named(std::string_view argument) {
  if (argument.size() > 2 && (argument.front() == '\'' || argument.front() == '"'))
    argument = argument.substr(1, argument.size() - 2);
  NodeId row = lifting_.source.find(argument);
  if (row == no_node && !is_ncname(without_hash(argument))) {
    const auto [known, is_new] = selected_.try_emplace(argument, no_node);
    const auto began = std::chrono::steady_clock::now();
    try {
      const auto node =
          is_new ? Query{argument}.first(lifting_.source.document(), {.time_limit = time_left_})
                 : std::nullopt;
      if (node && (node->kind() == NodeKind::element || node->kind() == NodeKind::text))
        known->second = Access::id(*node);
    } catch (const QueryError&) {
      selected_.erase(known);
      throw Fault{"has a part of a kind that is not understood, and is not lifted"};
    }
    time_left_ -= std::chrono::steady_clock::now() - began;
    row = known->second;
  }
  if (row == no_node) throw Fault{"points to nothing in the file, and is not lifted"};
  return row;
}

std::int64_t RangePointers::position_of(NodeId row) {
  if (!code_points_) {
    code_points_ = Rank::of_code_points(lifting_.source.text());
    for (NodeId each = 0; each < nodes_.size(); ++each) {
      if (nodes_.label[each].is_text()) texts_.push_back(each);
    }
  }
  return code_points_->before(nodes_.start[row]);
}

// A start lies in the text node of the character after it, and an end in that of the one before.
Point RangePointers::point_at(std::int64_t position, bool is_end) {
  const Offset size = nodes_.end[root_id];
  const Offset length = code_points_->before(size);
  if (position < 0 || position > length || texts_.empty())
    throw Fault{"reaches outside the text, and is not lifted"};
  const Offset offset =
      position == length ? size : code_points_->select(static_cast<Offset>(position));
  const auto text = std::ranges::partition_point(texts_.begin(), texts_.end() - 1, [&](NodeId row) {
    return nodes_.end[row] < offset + (is_end ? 0 : 1);
  });
  return lifting_.file.within(*text, offset);
}

Point RangePointers::edge_named(std::string_view argument, bool is_end) {
  const Transcript& file = lifting_.file;
  if (const auto left = arguments_of(argument, "left"); left.size() == 1)
    return file.start(node_named(left[0]));
  if (const auto right = arguments_of(argument, "right"); right.size() == 1)
    return file.end(node_named(right[0]));
  if (const auto index = arguments_of(argument, "string-index"); index.size() == 2) {
    const auto offset = integer_in(index[1]);
    if (!offset) throw Fault{malformed_pointer};
    return point_at(position_of(node_named(index[0])) + *offset, is_end);
  }
  const NodeId row = node_named(argument);
  return is_end ? file.end(row) : file.start(row);
}

bool RangePointers::follow(NodeId element, std::string_view attribute, std::string_view pointer,
                           std::vector<PointRange>& stretches) {
  const auto add = [&](Point start, Point end) {
    if (std::pair{end.offset, end.tick} < std::pair{start.offset, start.tick})
      throw Fault{"ends before it starts, and is not lifted"};
    stretches.push_back({start, end, element});
  };
  try {
    const auto edges = arguments_of(pointer, "#range");
    const auto counts = arguments_of(pointer, "#string-range");
    if (edges.empty() ? counts.size() < 3 || counts.size() % 2 == 0 : edges.size() % 2 == 1)
      throw Fault{malformed_pointer};
    for (std::size_t at = 0; at < edges.size(); at += 2) {
      const Point start = edge_named(edges[at], false);
      add(start, edge_named(edges[at + 1], true));
    }
    for (std::size_t at = 1; at < counts.size(); at += 2) {
      const auto offset = integer_in(counts[at]);
      const auto length = integer_in(counts[at + 1]);
      if (!offset || !length) throw Fault{malformed_pointer};
      const std::int64_t position = position_of(node_named(counts[0])) + *offset;
      add(point_at(position, false), point_at(position + *length, *length != 0));
    }
    return true;
  } catch (const Fault& fault) {
    lifting_.source.warn(element, attribute, fault.words, pointer);
    return false;
  }
}

}  // namespace goddag::detail
