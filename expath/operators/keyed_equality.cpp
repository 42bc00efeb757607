#include "expath/operators/keyed_equality.hpp"

namespace goddag::detail {

KeyedEquality::KeyedEquality(Site site, OperatorPtr key, OperatorPtr probe, Changes key_changes)
    : GeneralComparison{site, Expression::Kind::equal, operators(std::move(key), std::move(probe)),
                        " (hash lookup)"},
      key_changes_{std::move(key_changes)} {}

void KeyedEquality::forget() {
  index_.reset();
  has_declined_ = false;
}

std::optional<Nodes> KeyedEquality::among(Nodes nodes) {
  return look_up(nodes.size(), [nodes](std::size_t index) { return Focus{nodes[index]}; }, nodes,
                 {root_id});
}

std::optional<std::span<const std::uint32_t>> KeyedEquality::among(std::size_t count,
                                                                   const Enter& enter,
                                                                   Focus focus) {
  return look_up(count, enter, {}, focus);
}

std::optional<Nodes> KeyedEquality::look_up(std::size_t count, const Enter& enter, Nodes nodes,
                                            Focus focus) {
  if (key_changes_.have_happened() && (index_ || has_declined_)) {
    // The keys may change in every turn, so this turn does without an index.
    forget();
    return std::nullopt;
  }
  constexpr std::uint32_t turns_between_checkpoints = 16;
  if (has_declined_ || count > Sequence::most_visited) return std::nullopt;
  try {
    if (!index_) {
      has_declined_ = true;
      KeyIndex index{site().context(), !is_of_values()};
      index.reserve(count);
      for (std::uint32_t at = 0; at < count; ++at) {
        if (at % turns_between_checkpoints == 0) checkpoint();
        const std::size_t keys = add_keys(index, enter(at), nodes.empty() ? at : nodes[at]);
        if (is_of_values() && keys > 1) return std::nullopt;
      }
      index_.emplace(std::move(index));
      has_declined_ = false;
    }
    return entries_for(atomized(operand(1).items(focus)));
  } catch (const QueryError&) {
    return std::nullopt;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::size_t KeyedEquality::add_keys(KeyIndex& index, Focus focus, KeyIndex::Entry entry) {
  if (operand(0).type() == Type::collection) {
    const Nodes nodes = operand(0).nodes(focus);
    for (const NodeId id : nodes)
      index.add(typed_value(Item::node(site().evaluation.store, id)), entry);
    return nodes.size();
  }
  const Sequence* const kept = operand(0).kept_items(focus);
  if (kept != nullptr && kept->size() == 1 && is_atomic(kept->only().type())) {
    index.add(kept->only(), entry);
    return 1;
  }
  const Sequence keys = atomized(operand(0).items(focus));
  for (Item key : keys) index.add(std::move(key), entry);
  return keys.size();
}

std::optional<Nodes> KeyedEquality::entries_for(const Sequence& probes) {
  if (probes.size() == 1) return index_->find(probes.only());
  // In the default mode, false() equals the empty sequence.
  if (is_of_values() ? probes.size() > 1 : probes.empty() && index_->has_booleans())
    return std::nullopt;
  buffer().clear();
  for (const Item probe : probes) {
    const std::optional<Nodes> found = index_->find(probe);
    if (!found) return std::nullopt;
    buffer().add(*found);
  }
  return buffer().finish();
}

}  // namespace goddag::detail
