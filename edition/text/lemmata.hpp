// An apparatus that is linked to a base text: by pointers to both ends of each lemma, or by a
// reference to its line. TEI calls these double end-point attachment and location-referenced.
#pragma once

#include "edition/text/marking.hpp"

#include <optional>

namespace goddag::detail {

/// The words of the base text that an app is about.
struct Lemma {
  RowRange rows;
  /// Only if it was found by its wording, and so may begin and end within text nodes.
  std::optional<Slice> characters = {};
};

/// The element at whose end the lemma of an app with @from ends, or the app if it ends where that
/// starts. `from` is the element that it starts with. Warns, and gives no_node, if @to is wrong.
NodeId end_of_lemma(FileAsRead& file, NodeId app, NodeId from, std::string_view outcome);

class LemmaFinder {
 public:
  explicit LemmaFinder(Marking& marking) : marking_{marking}, nodes_{marking.nodes} {}

  /// Whether the base text has the app's lemma, so that none of its readings is a part of that.
  bool is_linked_to_base_text(NodeId app, const NodeVector& readings);
  // These warn if they find none; but the first not for an app without @from.
  std::optional<Lemma> lemma_by_pointers(NodeId app);
  std::optional<Lemma> lemma_by_location(NodeId app);

 private:
  bool is_location_referenced();
  NodeId find_location(NodeId app);

  Marking& marking_;
  const NodeTable& nodes_;
  std::optional<bool> is_location_referenced_;
  /// The elements of the base text by their @n.
  std::optional<std::multimap<std::string_view, NodeId>> numbered_;
};

/// A witness's reading for a lemma.
struct Variant {
  NodeId app;
  Lemma lemma;
  NodeId reading;
};

/// Sets each lemma aside, and inserts the text of its reading there. Of two lemmata that overlap,
/// the later stays as it is, with a warning.
void put_in_place(Marking& marking, std::vector<Variant> variants);

}  // namespace goddag::detail
