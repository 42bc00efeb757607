// Writes the rows of a table as XML.
#pragma once

#include "goddag/node_table.hpp"
#include "writers/sink.hpp"

#include <string_view>
#include <vector>

namespace goddag::detail {

/// Character data. A character that XML cannot hold becomes U+FFFD.
struct XmlText {
  std::string_view text;
};
Sink& operator<<(Sink& out, XmlText text);

/// ` name="value"`
struct XmlAttribute {
  std::string_view name;
  std::string_view value;
};
Sink& operator<<(Sink& out, XmlAttribute attribute);

/// ` xmlns:prefix="uri"`
struct XmlDeclaration {
  std::string_view prefix;
  std::string_view uri;
};
Sink& operator<<(Sink& out, XmlDeclaration declaration);

/// The first byte of a character that XML cannot hold, or npos.
std::size_t find_non_xml_character(std::string_view text);

/// Writes rows one at a time, in order, and the end tags that fall between them.
class TreeWriter {
 public:
  TreeWriter(Sink& out, const NodeTable& nodes, std::string_view text)
      : out_{out}, nodes_{nodes}, text_{text} {}

  /// The row is neither the root nor an attribute.
  void add(NodeId row);
  /// As add(), for a part of a text node.
  void add_text(NodeId row, std::string_view part);
  /// A row and all within it.
  void add_subtree(NodeId row);
  void finish() { close_up_to(no_node); }

  // For markup that is no row of the table.
  /// Closes the innermost open element while this is true of it.
  template <typename IsDone>
  void close_while(IsDone is_done) {
    while (!open_.empty() && is_done(open_.back())) close_innermost();
  }
  /// Closes those that are not this element or round it, but never the outermost.
  void return_to(NodeId element);
  /// What is written to the result lies in the innermost open element.
  Sink& begin_other_markup();
  /// The URI of a prefix there; empty if it has none.
  std::string_view uri_bound_to(std::string_view prefix) const;

 private:
  void close_innermost();
  void close_up_to(NodeId row);
  void begin_content(NodeId row);

  Sink& out_;
  const NodeTable& nodes_;
  std::string_view text_;
  NodeVector open_;
  bool in_start_tag_ = false;
};

}  // namespace goddag::detail
