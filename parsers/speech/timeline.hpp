// Tiers over one set of nodes: an annotation graph, as Bird and Liberman define it.
//
// Precedence is kept as Bird, Buneman and Tan propose. Each node has the latest time before it and
// the earliest after it, and only the pairs of untimed nodes that these leave open are stored.
#pragma once

#include "parsers/speech/reachability.hpp"
#include "parsers/speech/recording.hpp"

#include <vector>

namespace goddag::detail::speech {

struct Anchor {
  /// Both are its time, if it has one. They are infinite where no timed node bounds it.
  double ante;
  double post;
  Index slot = none;

  bool is_timed() const { return slot == none; }
};

class Timeline {
 public:
  /// Milliseconds become seconds where the recordings' units differ, or if that is asked for.
  /// Throws InputError for an annotation that ends before it starts.
  explicit Timeline(std::vector<Recording> recordings, bool wants_seconds = false);

  /// Whether any of its files names a unit of time.
  bool has_unit() const { return has_unit_; }
  /// The annotations that are no gaps, by their starts, the longer first.
  const std::vector<Tier>& tiers() const { return tiers_; }
  /// No node comes after one that it precedes.
  const std::vector<Anchor>& nodes() const { return nodes_; }
  /// A node's time, or else the name of its slot.
  std::string name_of(Index node) const;
  /// Whether one node is the other, or is known to come before it.
  bool is_at_or_before(Index first, Index second) const;
  const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  void gather(std::vector<Recording> recordings, bool wants_seconds);
  std::vector<Anchor> bound_slots();
  void number_nodes(const std::vector<Anchor>& slots);
  Place place_of_slot(Index slot) const;

  std::vector<Tier> tiers_;
  std::vector<Slot> slots_;
  /// The first slot of each recording, and its path.
  std::vector<std::pair<Index, std::string>> files_;
  std::vector<Anchor> nodes_;
  Reachability among_slots_;
  std::vector<Warning> warnings_;
  bool has_unit_ = false;
};

}  // namespace goddag::detail::speech
