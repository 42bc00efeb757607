#include "expath/values/sequence.hpp"

#include "goddag/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace goddag::detail {

struct Sequence::NodeList {
  MeteredVector<NodeId> ids;
  /// Empty if the ids are in document order as they are.
  MeteredVector<NodeId> ordered;
};

Sequence::Sequence(MeteredVector<Item> items) : size_{items.size()} {
  for (const Item& item : items) depth_ = std::max(depth_, item.depth());
  if (size_ == 1) head_ = std::move(items.front());
  if (size_ <= 1) return;
  form_ = Form::items;
  data_ = items.data();
  head_.shared_ = make_metered<MeteredVector<Item>>(std::move(items));
}

Sequence Sequence::range(std::int64_t first, std::size_t size) {
  Sequence made{Item::integer(first)};
  made.size_ = size;
  if (size > 1) made.form_ = Form::range;
  return made;
}

Sequence Sequence::of_nodes(const Store& store, Nodes ids) {
  if (ids.empty()) return {};
  Sequence made{Item::node(store, ids.front())};
  if (ids.size() == 1) return made;
  count_work(ids.size());
  auto list = make_metered<NodeList>();
  list->ids.assign(ids.begin(), ids.end());
  if (!is_in_document_order(store, ids)) {
    const NodeVector ordered = in_document_order(store, ids);
    list->ordered.assign(ordered.begin(), ordered.end());
  }
  made.form_ = Form::nodes;
  made.size_ = ids.size();
  made.data_ = (list->ordered.empty() ? list->ids : list->ordered).data();
  made.head_.shared_ = std::move(list);
  return made;
}

Sequence Sequence::slice(std::size_t first, std::size_t count) const {
  count = std::min(count, size_ - std::min(first, size_));
  if (count == 0) return {};
  if (count == 1) return (*this)[first];
  if (form_ == Form::range) return range((*this)[first].as_integer(), count);
  Sequence part = *this;
  part.size_ = count;
  part.data_ = static_cast<const char*>(data_) +
               first * (form_ == Form::nodes ? sizeof(NodeId) : sizeof(Item));
  return part;
}

std::optional<Nodes> Sequence::ready_ids(const Store& store) const {
  if (form_ != Form::nodes || &head_.store() != &store) return std::nullopt;
  const NodeList& list = head_.shared<NodeList>();
  if (list.ordered.empty()) return Nodes{static_cast<const NodeId*>(data_), size_};
  if (size_ == list.ids.size()) return Nodes{list.ids};
  return std::nullopt;
}

bool Sequence::is_copy_of(const Sequence& other) const {
  if (size_ != other.size_ || data_ != other.data_) return false;
  const Item& theirs = other.head_;
  return empty() ||
         (head_.type_ == theirs.type_ && head_.small_ == theirs.small_ &&
          head_.shared_ == theirs.shared_ &&
          std::bit_cast<std::uint64_t>(head_.word_) == std::bit_cast<std::uint64_t>(theirs.word_));
}

void Sequence::refuse_visit() const {
  exceed_limit(fmt::format("a range of {} items is past the limit of {} that can be gone through",
                           size_, most_visited));
}

SequenceBuilder::SequenceBuilder(Drain drain) : drain_{std::move(drain)} {}

void SequenceBuilder::add(const Sequence& more) {
  if (more.size() == 1) return add(more.only());
  if (items_.capacity() == 0 && first_.empty()) {
    first_ = more;
    return;
  }
  more.all([this](const Item& item) { return add(item), true; });
}

void SequenceBuilder::reserve(std::size_t size) {
  if (size <= 1) return;
  items_.reserve(size);
  add(std::exchange(first_, {}));
}

void SequenceBuilder::flush() {
  std::exchange(first_, {}).all([this](const Item& item) { return drain_(item), true; });
  for (const Item& item : items_) drain_(item);
  items_.clear();
}

void SequenceBuilder::add_without_room(Item item) {
  constexpr std::size_t first_capacity = 8;
  constexpr std::size_t batch = 256;
  if (items_.capacity() == 0 && first_.empty()) return first_.assign(item);
  if (drain_ && items_.size() >= batch) flush();
  if (items_.capacity() == 0) reserve(first_capacity);
  items_.push_back(std::move(item));
}

}  // namespace goddag::detail
