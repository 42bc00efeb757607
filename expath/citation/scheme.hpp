// A way of citing one document: levels of units, such as books, chapters and sections.
#pragma once

#include "expath/axes/stretch.hpp"

#include <span>
#include <string>
#include <vector>

namespace goddag::detail {

class CitationScheme {
 public:
  struct Unit {
    Stretch stretch;
    /// Its own part of a reference, such as "3".
    std::string label;
    /// With those of the units round it: "2.3".
    std::string reference = {};
  };
  /// In order. Those of one level do not overlap, as a rule.
  using Level = std::vector<Unit>;

  explicit CitationScheme(const Store& store) : store_{&store} {}

  bool empty() const { return levels_.empty(); }
  const std::vector<Level>& levels() const { return levels_; }

  /// The innermost unit that a stretch begins in; null if there is none.
  const Unit* unit_round(const Stretch& stretch) const;
  /// The units may come in any order. Each is cut off where the unit round it ends. Nothing is
  /// added if there are none.
  void add_level(Level units);
  /// The same, where a reference is that of the unit round it, the delimiter and the label.
  void add_level(Level units, std::string_view delimiter);

  /// Empty if the stretch lies in no unit.
  std::string cite(const Stretch& stretch) const;
  /// What "2.3", "2.3-3.1" or "2.3-5" refers to: several stretches if the references repeat.
  std::vector<Stretch> find(std::string_view reference) const;
  /// A few references that would stand beside this one in a sorted list.
  std::vector<std::string_view> nearest_to(std::string_view reference) const;

 private:
  const Unit* unit_at(Offset offset, FileId file, Tick tick) const;
  std::vector<Stretch> units_named(std::string_view reference) const;
  std::vector<Stretch> range_between(std::string_view first, std::string_view last) const;

  const Store* store_;
  std::vector<Level> levels_;
};

/// The stretch of each element, in their order. An empty one is taken for a marker, which runs to
/// the next of them or to the end of the text.
std::vector<Stretch> stretches_from(const Store& store, std::span<const NodeId> elements);

/// Those with any of these local names that are not set aside, in the order of their starts.
NodeVector elements_named(const Store& store, std::initializer_list<std::string_view> names);
/// Trimmed; empty if there is no such attribute.
std::string value_of_attribute(const Store& store, NodeId element, std::string_view name);

// Each is empty if the document does not have it. They throw Error for a faulty declaration.
CitationScheme canonical_scheme(const Store& store);
CitationScheme page_scheme(const Store& store);
/// From the expression that the document was loaded with.
CitationScheme own_scheme(const Store& store);

}  // namespace goddag::detail
