// Where the variables that a query binds have their values, and how operators notice new ones.
//
// An operator keeps what it has worked out for as long as that holds. In
//
//   for $sp in //sp return $sp/l[. = $sp/preceding::l]
//
// `$sp/preceding::l` and the hash table of its values hold for one turn of the loop. So each slot
// counts how often it has been bound, and an operator compares those counts with the last it saw.
#pragma once

#include "expath/syntax/expression.hpp"
#include "expath/values/sequence.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace goddag::detail {

struct Slot {
  void bind(Sequence next) {
    value = std::move(next);
    ++bindings;
  }
  void bind(const Item& next) {
    value.assign(next);
    ++bindings;
  }
  /// For a value that is often the same as the last, which then does not count as a change.
  void rebind(Sequence next) {
    if (!next.is_copy_of(value)) bind(std::move(next));
  }

  Sequence value;
  std::uint64_t bindings = 0;
};

/// The slots of a query, or of one call of a function. They do not move.
using Frame = std::map<SlotId, Slot>;

/// Watches some slots. By default it watches none.
class Changes {
 public:
  void watch(const Slot& slot) { slots_.push_back(&slot); }
  void watch(const Changes& others) {
    for (const Slot* slot : others.slots_) {
      if (std::ranges::count(slots_, slot) == 0) watch(*slot);
    }
  }

  /// Whether any has been bound since this was last asked.
  bool have_happened() {
    if (slots_.empty()) return false;
    std::uint64_t total = 0;
    for (const Slot* slot : slots_) total += slot->bindings;
    return std::exchange(seen_, total) != total;
  }

  /// For a plan.
  std::string label(const std::string& done) const {
    return slots_.empty() ? done : done + " for each binding";
  }

 private:
  std::vector<const Slot*> slots_;
  std::uint64_t seen_ = 0;
};

}  // namespace goddag::detail
