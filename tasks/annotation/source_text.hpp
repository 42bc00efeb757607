// Where the nodes and characters of a parsed file are written in its source.
//
// The parser does not tell, so the source is scanned once more beside the tree. It is known to be
// well-formed. What an entity stands for is learnt by having the parser read a small document with
// the same prolog.
#pragma once

#include "goddag/assembly.hpp"
#include "goddag/tree_builder.hpp"
#include "tasks/annotation/source_bytes.hpp"

#include <optional>

namespace goddag::detail {

class SourceText {
 public:
  /// Throws InputError unless the source is what the tree was read from, with these options.
  SourceText(const SourceBytes& source, const Tree& file, const Hierarchy& hierarchy,
             const LoadOptions& reading);

  // These give an offset in the source, or none if that would be within an entity, a CDATA section
  // or an included file.
  /// Just before the character at this offset of the tree's text.
  std::optional<std::size_t> before_character(Offset offset) const;
  /// Just after the character that ends at this offset.
  std::optional<std::size_t> after_character(Offset end) const;
  std::optional<std::size_t> before_element(NodeId element) const;
  std::optional<std::size_t> after_element(NodeId element) const;

  /// Whether its tags are in the source itself.
  bool has_own_tags(NodeId element) const { return !elements_[element].is_opaque; }

 private:
  friend class SourceScanner;

  /// Text of the tree and how it is written.
  struct Segment {
    Slice text;
    std::size_t start;
    std::size_t end;
    /// It is written otherwise than it reads, and so cannot be cut.
    bool is_opaque;
  };

  const Segment& segment_at(Offset offset) const;

  const Tree& file_;
  /// In order, and none has an empty text.
  std::vector<Segment> segments_;
  /// By row. For an element from an entity, that of the entity's reference.
  std::vector<Segment> elements_;
};

}  // namespace goddag::detail
