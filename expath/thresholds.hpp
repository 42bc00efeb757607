// The sizes at which the engine changes from one strategy to another.
//
// None affects a result, only how soon it comes: after changing one, run scripts/bench. A ratio of
// N means "when one list is more than N times as long as the other".
#pragma once

#include <cstddef>

namespace goddag::detail::threshold {

// Joins on XPath's axes.

/// From this ratio on, the longer list is searched from each node of the shorter, and not read
/// through. Testing one row in a pass is cheap, but a search is only a few probes.
inline constexpr std::size_t tree_search_ratio = 4;
/// The same for a semi-join on a sibling axis. It is higher, as each search may gather a family.
inline constexpr std::size_t sibling_search_ratio = 16;
/// The descendant join interpolates from this ratio on: subtrees then begin cache lines apart in
/// the list, and galloping from one to the next would wait for each line.
inline constexpr std::size_t descendant_interpolation_ratio = 32;
/// The children of a subtree with so many rows are remembered, as scanning for them again costs
/// more than storing them.
inline constexpr std::size_t large_family = 256;
/// Likewise the result of a search for children that skipped so many subtrees, each by a search.
inline constexpr std::size_t costly_skips = 32;
/// A step gives up joining small contexts once its scans for children or siblings add up to so many
/// passes over its candidates. By then it is probably going over the same families again.
inline constexpr std::size_t rescans = 2;

// Joins on the extended axes.

/// Index search in place of a plane sweep: a search costs about as much as sweeping a dozen nodes.
inline constexpr std::size_t range_search_ratio = 12;
/// The flat merge interpolates from this ratio on. Below it, the next place is mostly among the 128
/// values that advance_to() covers without galloping.
inline constexpr std::size_t flat_interpolation_ratio = 64;
/// Interpolation search guesses so many places at a time: enough for their reads from memory to
/// overlap, yet over a stretch short enough to be evenly filled.
inline constexpr std::size_t interpolation_batch = 32;
/// Rows far apart are each a cache miss, so a loop asks for them this many members before use.
inline constexpr std::size_t prefetch_distance = 8;

// A step and its predicates.

/// A predicate that is a plain join goes before the others if the step has this many times as many
/// candidates as the join's list. It is then both cheap and likely to leave few nodes.
inline constexpr std::size_t selective_join_ratio = 4;
/// In ordering those, the list of a join such as `[xancestor::dmg]` counts this many times over,
/// since one of its members may let many nodes pass.
inline constexpr std::size_t fan_out_weight = 4;
/// "Filter first" is taken once the predicates have been tried on one part in so many of the
/// candidates. A loop that ends just then has paid five times the least; a long one, hardly more.
inline constexpr std::size_t filter_first_divisor = 4;
/// "Look up" is used in a turn of a loop if it finds at most so many nodes for each that a turn
/// without it had to test. Searching among more, from a small context, would cost more than
/// testing.
inline constexpr std::size_t lookup_ratio = 8;
/// "Prune context" reads the list of nodes that must be touched, so it is tried only if that has at
/// most so many for each context node, and at most one part in so many of the candidates. A longer
/// list would cost more than the step, and spare few nodes.
inline constexpr std::size_t prune_list_per_context_node = 2;
inline constexpr std::size_t prune_list_divisor = 8;
/// A pruned context is used only if at most one part in so many is left. The whole context may
/// reach an unbroken stretch of a name list, whose ready keys are worth more than a small saving.
inline constexpr std::size_t prune_gain = 4;
/// The first batch of "stop early": little is wasted if its first node passes, and the fixed cost
/// of calling the predicates is still shared.
inline constexpr std::size_t first_batch = 16;
/// A semi-join such as `[following::w[1][@n]]` stores what each context node selects, if that is at
/// most so many nodes a set. More would take memory out of proportion to the context.
inline constexpr std::size_t few_positions = 4;

// Comparing values.

/// A collection's values are hashed only when both they and the lookups are more than this. Fewer
/// are compared one by one sooner than a table is built.
inline constexpr std::size_t few_values = 8;
/// A long sequence is hashed when it is searched for the second time. Once would not repay that,
/// and one that comes twice mostly comes in every turn of a loop.
inline constexpr std::size_t probes_before_hashing = 2;
/// A value join keeps a search, with its cursors and links, only for a group of more nodes than
/// this. Most groups are tiny, and a search for each would outweigh them in memory.
inline constexpr std::size_t small_group = 8;

// Walks.

/// A backward search takes so many rounds as joins before it lists all moves. Axes that reach far
/// finish within them; along the others, a join for each of many rounds would be quadratic.
inline constexpr std::size_t backward_joins = 6;
/// The search for paths works out a walk's dead ends beforehand only if it may have more moves than
/// this. A short walk cannot stray far enough to repay that.
inline constexpr std::size_t short_walk = 3;

// Gathering results.

/// A stretch of so many nodes is noted by its bounds. A shorter one is copied, which costs less
/// than sorting and merging it among the others.
inline constexpr std::size_t long_run = 32;
/// More ids than this are sorted through a bitmap, if that needs fewer than so many bits for each.
/// Otherwise clearing and reading the bitmap costs more than comparing them.
inline constexpr std::size_t bitmap_sort_size = 64;
inline constexpr std::size_t bitmap_sort_bits_per_id = 512;

}  // namespace goddag::detail::threshold
