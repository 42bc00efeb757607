#pragma once

#include <cstdint>
#include <string>

namespace goddag::detail {

/// The ways in which a step gets its nodes. Which is taken depends on the sizes of the sets.
enum class Strategy : std::uint8_t {
  /// One pass over both lists, for a tree axis.
  staircase_join,
  /// One pass over both lists, for an extended axis.
  plane_sweep,
  /// Two searches for each member of the shorter of two lists in which nothing nests.
  flat_merge,
  /// A search of the larger list for each node of the smaller.
  index_search,
  /// Following the links of the node table.
  navigation,
  /// The predicates were applied once to all nodes of the name, not to what each context reached.
  filter_first,
  /// The predicates were applied only until enough nodes had passed.
  stop_early,
  /// Context nodes were dropped because they touch nothing that a predicate asks for.
  prune_context,
  /// The nodes that pass a predicate were found by their keys in a hash table.
  look_up,
};

/// The strategies that one step has taken, for explaining a plan.
class Strategies {
 public:
  void note(Strategy strategy) { bits_ |= 1U << static_cast<unsigned>(strategy); }

  /// Their names, or "not needed".
  std::string to_string() const {
    std::string names;
    unsigned bit = 1;
    for (const char* name :
         {"staircase join", "plane sweep", "flat merge", "index search", "navigation",
          "filter first", "stop early", "prune context", "look up"}) {
      if ((bits_ & bit) != 0) names.append(names.empty() ? "" : ", ").append(name);
      bit <<= 1;
    }
    return names.empty() ? "not needed" : names;
  }

 private:
  unsigned bits_ = 0;
};

}  // namespace goddag::detail
