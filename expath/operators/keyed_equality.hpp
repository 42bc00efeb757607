// A condition `key = probe` in a loop, where the key depends on the item that is tested and the
// probe on the loop's variable: `//persName[@ref = '#' || $p/@xml:id]`.
//
// Asked item by item, it compares like any other condition. But whoever filters the same items turn
// after turn can have them indexed by key, once, and then get those that pass with one lookup. A
// join of n items with m is then linear, not n × m.
#pragma once

#include "expath/operators/general_comparison.hpp"

#include <functional>

namespace goddag::detail {

class KeyedEquality final : public GeneralComparison {
 public:
  /// Makes the item with this index the one that is tested, and returns the focus for that.
  using Enter = std::function<Focus(std::size_t)>;

  /// `key_changes` watches the key's variables, other than one that stands for the tested item.
  KeyedEquality(Site site, OperatorPtr key, OperatorPtr probe, Changes key_changes);

  // These give what passes, in order, and are valid until the next call. They give none if the
  // caller must test each item after all, as when a key raises an error. Until forget() is called,
  // they must be given the same items.
  std::optional<Nodes> among(Nodes nodes);
  /// The indexes of those among so many items. The probe is evaluated at `focus`.
  std::optional<std::span<const std::uint32_t>> among(std::size_t count, const Enter& enter,
                                                      Focus focus);

  void forget();

 private:
  /// Each item's entry is its node; or if there are no nodes, its index.
  std::optional<Nodes> look_up(std::size_t count, const Enter& enter, Nodes nodes, Focus focus);
  /// Adds those of one item, and returns how many it has.
  std::size_t add_keys(KeyIndex& index, Focus focus, KeyIndex::Entry entry);
  std::optional<Nodes> entries_for(const Sequence& probes);

  Changes key_changes_;
  std::optional<KeyIndex> index_;
  bool has_declined_ = false;
};

}  // namespace goddag::detail
