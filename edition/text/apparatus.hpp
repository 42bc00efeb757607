// Reads a critical apparatus: its lemmata, or the text of one witness.
#pragma once

#include "edition/text/lemmata.hpp"
#include "edition/text/marking.hpp"
#include "edition/text/witness.hpp"

#include <map>

namespace goddag::detail {

/// The lem and rdg elements of an app, those of its groups among them.
NodeVector readings_of(const NodeTable& nodes, NodeId app);

class Apparatus {
 public:
  /// With an empty siglum, the lemmata are read.
  Apparatus(Marking& marking, std::string_view siglum)
      : marking_{marking},
        nodes_{marking.nodes},
        witness_{marking.file, siglum},
        finder_{marking} {}

  /// Leaves at most one reading of each app, and none where the base text has the lemma.
  void choose_readings();
  /// Sets the witness's lacunae aside, and puts its readings in the places of lemmata in the base
  /// text. Comes after all other marks, as it copies what those leave of a reading.
  void apply_witness();

 private:
  /// An app whose lemma is in the base text.
  struct Linked {
    std::optional<Lemma> lemma;
    /// The witness's; no_node if it has the lemma.
    NodeId reading;
  };

  NodeId choose(const NodeVector& readings, bool has_base_text) const;
  void mark_entry(NodeId app);
  bool applies(NodeId marker) const;
  std::vector<RowRange> find_lacunae();

  Marking& marking_;
  const NodeTable& nodes_;
  Witness witness_;
  LemmaFinder finder_;
  /// The readings and groups that list the witness.
  NodeVector listing_;
  std::map<NodeId, Linked> linked_;
};

}  // namespace goddag::detail
