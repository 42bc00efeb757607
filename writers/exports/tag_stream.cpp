#include "writers/exports/tag_stream.hpp"

#include "expath/axes/relation.hpp"

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

/// A tag, with what decides its order among those of other hierarchies at its offset.
struct Ranked {
  Tag tag;
  Tick tick;
  /// 0 up to the last end of something that is not empty, 2 from the first such start on, else 1.
  int phase = 1;
  /// Of that end or start: the shorter element ends first, and the longer starts first.
  Offset weight = 0;
};

struct Queue {
  FileId file;
  std::vector<Ranked> tags = {};
  std::size_t next = 0;
  /// The merged indexes of the start tags that are open.
  std::vector<std::uint32_t> open = {};

  const Ranked& head() const { return tags[next]; }
  bool has_tag_at(Offset offset) const { return next < tags.size() && head().tag.offset == offset; }
};

void assign_phases(const NodeTable& nodes, std::vector<Ranked>& tags) {
  const auto spread = [&](auto first, auto last, Tag::Kind kind, int phase,
                          const Column<Offset>& other_side) {
    for (auto leader = last; first != last; ++first) {
      const NodeId row = first->tag.row;
      if (first->tag.kind == kind && nodes.start[row] < nodes.end[row]) leader = first;
      if (leader == last || leader->tag.offset != first->tag.offset) continue;
      first->phase = phase;
      first->weight = ~other_side[leader->tag.row];
    }
  };
  spread(tags.begin(), tags.end(), Tag::Kind::start, 2, nodes.end);
  spread(tags.rbegin(), tags.rend(), Tag::Kind::end, 0, nodes.start);
}

Queue queue_of(const Store& store, SetId set, bool is_primary) {
  const NodeTable& nodes = store.nodes();
  const Hierarchy& hierarchy = store.hierarchies()[set];
  const ExtentList extents = ExtentList::of_any_node(store, set);
  Queue queue{hierarchy.file};
  NodeVector open;
  const auto close_up_to = [&](NodeId row) {
    for (; !open.empty() && nodes.after[open.back()] <= row; open.pop_back()) {
      queue.tags.push_back(
          {{nodes.end[open.back()], open.back(), Tag::Kind::end, is_primary, hierarchy.is_layer},
           extents.close(open.back())});
    }
  };
  const NodeId top = document_element(nodes, hierarchy.first_row);
  for (NodeId row = is_primary || hierarchy.is_layer ? top + 1 : top; row < nodes.after[top];) {
    close_up_to(row);
    const Label label = nodes.label[row];
    if (label.has_own_text() || label.is_element()) {
      const Tag::Kind kind = label.has_own_text() ? Tag::Kind::whole : Tag::Kind::start;
      queue.tags.push_back(
          {{nodes.start[row], row, kind, is_primary, hierarchy.is_layer}, extents.open(row)});
      if (kind == Tag::Kind::start) open.push_back(row);
    }
    row = label.has_own_text() ? nodes.after[row] : row + 1;
  }
  close_up_to(no_node);
  assign_phases(nodes, queue.tags);
  return queue;
}

/// What is lifted lies outside the element that it starts or ends with.
int rank_at_one_place(const Tag& tag) {
  if (tag.kind == Tag::Kind::end) return tag.is_of_layer ? 1 : 0;
  return tag.is_of_layer ? 2 : 3;
}

/// Of two that tie, `b` is the earlier hierarchy, whose elements go outside.
bool precedes(const Queue& a, const Queue& b) {
  const Ranked& x = a.head();
  const Ranked& y = b.head();
  if (same_file(a.file, b.file)) {
    const std::pair one{x.tick, rank_at_one_place(x.tag)};
    const std::pair other{y.tick, rank_at_one_place(y.tag)};
    if (one != other) return one < other;
  }
  if (x.phase != y.phase) return x.phase < y.phase;
  return x.weight != y.weight ? x.weight < y.weight : x.phase == 0;
}

void take_head(Queue& queue, std::vector<Tag>& merged) {
  Tag tag = queue.tags[queue.next++].tag;
  const auto index = static_cast<std::uint32_t>(merged.size());
  if (tag.kind == Tag::Kind::start) queue.open.push_back(index);
  if (tag.kind == Tag::Kind::end) {
    merged[tag.partner = queue.open.back()].partner = index;
    queue.open.pop_back();
  }
  merged.push_back(tag);
}

}  // namespace

std::vector<Tag> merge_tags(const Store& store, SetId primary, const std::vector<SetId>& others) {
  std::vector<Queue> queues;
  queues.push_back(queue_of(store, primary, true));
  for (const SetId set : others) queues.push_back(queue_of(store, set, false));
  // By the offsets of their next tags.
  std::map<Offset, std::vector<Queue*>> waiting;
  const auto wait = [&](Queue& queue) {
    if (queue.next < queue.tags.size()) waiting[queue.head().tag.offset].push_back(&queue);
  };
  std::ranges::for_each(queues, wait);

  const NodeId top = document_element(store.nodes(), store.hierarchies()[primary].first_row);
  std::vector<Tag> merged{{0, top, Tag::Kind::start, true, false}};
  while (!waiting.empty()) {
    auto due = waiting.extract(waiting.begin());
    std::vector<Queue*>& ready = due.mapped();
    std::ranges::sort(ready);
    while (!ready.empty()) {
      const auto first =
          std::ranges::min_element(ready, [](Queue* a, Queue* b) { return precedes(*a, *b); });
      take_head(**first, merged);
      if ((*first)->has_tag_at(due.key())) continue;
      wait(**first);
      ready.erase(first);
    }
  }
  merged.front().partner = static_cast<std::uint32_t>(merged.size());
  merged.push_back({store.end(root_id), top, Tag::Kind::end, true, false});
  return merged;
}

}  // namespace goddag::detail
