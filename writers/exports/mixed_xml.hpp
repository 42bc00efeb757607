#pragma once

#include "edition/markup.hpp"
#include "goddag/store.hpp"
#include "writers/sink.hpp"

#include <goddag/builder.hpp>

#include <map>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace goddag::detail {

/// Writes the elements of several hierarchies into one XML file, with their namespaces declared
/// wherever they land and no xml:id twice. Elements in no namespace that join the primary hierarchy
/// take its default namespace.
class MixedXml {
 public:
  using Fields = std::vector<Attribute>;

  /// Writes all that precedes the document element, with `only` as an instruction to lifting
  /// unless it is empty.
  MixedXml(Sink& out, const Store& store, SetId primary, std::string_view only);

  /// An element's attributes. An xml:id that the file has already becomes a sameAs, and a break
  /// that was dehyphenated says break="no".
  Fields fields_of(NodeId element);
  /// Puts "original-" before these names, which lifting would else act on.
  static void disarm(Fields& fields, std::initializer_list<std::string_view> names);
  /// An identifier that nothing in the document has.
  std::string new_id(NodeId element);

  void open(NodeId element, const Fields& fields);
  void close();
  /// A node with all that is in it.
  void add_whole(NodeId row);
  /// The shared text up to an offset.
  void advance(Offset to);
  /// Writes what follows the document element.
  void finish();

 private:
  struct Open {
    NodeId row;
    std::vector<std::string_view> prefixes;
  };

  bool is_primary(NodeId row) const { return row >= primary_.first_row && row < primary_.end_row; }
  void note_identifiers();
  bool needs_marks() const;
  /// Whether it is a break that says nothing of the word which a hyphen joined there.
  bool was_dehyphenated(NodeId element) const;
  void mark(NodeId row);
  void add_outside(NodeId first, NodeId end);
  void bind(std::string_view prefix, std::string_view uri);
  void end_start_tag();

  Sink& out_;
  const Store& store_;
  const NodeTable& nodes_;
  const Hierarchy& primary_;
  NodeId top_;
  ElementSet breaks_;
  /// Whether what is set aside is marked as such.
  bool marks_;
  std::map<std::string_view, std::vector<std::string_view>> bindings_;
  std::vector<Open> open_;
  bool in_start_tag_ = false;
  Offset offset_ = 0;
  /// Every identifier in the document, and those of them that no further xml:id may be.
  std::unordered_set<std::string_view> identifiers_;
  std::unordered_set<std::string_view> taken_;
  std::map<std::string_view, std::size_t> serials_;
};

}  // namespace goddag::detail
