// Ways of reading a file's tree that policies and lifting share.
#pragma once

#include "goddag/node_table.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// Calls `enter` and `leave` for every row, root and attributes too, in the order of the tags.
template <typename Enter, typename Leave>
void walk(const NodeTable& nodes, Enter enter, Leave leave) {
  NodeId current = no_node;
  for (NodeId row = 0; row < nodes.size(); ++row) {
    for (; current != nodes.parent[row]; current = nodes.parent[current]) leave(current);
    enter(row);
    current = row;
  }
  for (; current != no_node; current = nodes.parent[current]) leave(current);
}

/// Recognizes a table's elements by local name, in any namespace, without comparing strings.
class ElementSet {
 public:
  ElementSet(const NodeTable& nodes, const std::vector<std::string>& local_names);

  /// Whether the table has no such element.
  bool empty() const { return empty_; }
  bool contains(Label label) const { return members_[label.name()] != 0; }
  /// The rows of all such elements.
  NodeVector rows(const NodeTable& nodes) const;

 private:
  std::vector<char> members_;
  bool empty_ = true;
};

/// Names as they are written.
using AttributeNames = std::initializer_list<std::string_view>;

bool has_attribute_named(const NodeTable& nodes, AttributeNames names);
NodeVector attributes_named(const NodeTable& nodes, AttributeNames names);
/// The elements that have any of these attributes.
NodeVector elements_with(const NodeTable& nodes, AttributeNames names);

inline std::string_view without_hash(std::string_view pointer) {
  return pointer.substr(pointer.starts_with('#') ? 1 : 0);
}

/// Whether a pointer is TEI's #range() or #string-range().
bool is_range_pointer(std::string_view pointer);

/// The value of an attribute, less whitespace at either end; empty if there is no such attribute.
std::string_view attribute_of(const NodeTable& nodes, NodeId element, std::string_view name);

inline bool has_attribute(const NodeTable& nodes, NodeId element, std::string_view name) {
  return nodes.find_attribute(element, name) != no_node;
}

/// Its xml:id, or else its id.
std::string_view id_of(const NodeTable& nodes, NodeId element);

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Whether the row is an element with this local name.
inline bool is_named(const NodeTable& nodes, NodeId row, std::string_view name) {
  return nodes.label[row].is_element() && nodes.name(row).local() == name;
}

NodeVector child_elements(const NodeTable& nodes, NodeId parent);
/// The nearest with one of these local names, or no_node.
NodeId nearest_ancestor(const NodeTable& nodes, NodeId row,
                        std::initializer_list<std::string_view> names);
/// The TEI that a row lies in, which in a teiCorpus is one of many; else the document element.
NodeId enclosing_document(const NodeTable& nodes, NodeId row);

// Kinds of element that several rules ask about.

/// div type="edition"
bool is_edition_division(const NodeTable& nodes, NodeId row);
bool is_inline_note(const NodeTable& nodes, NodeId row);
/// del or add; or, as documentary transcripts have them, a mod that is struck out or erased, and
/// the under and over of an overwriting.
bool is_revision(const NodeTable& nodes, NodeId row);
/// Whether part, next or prev says that the element is a piece of a larger one.
bool is_fragment(const NodeTable& nodes, NodeId element);
/// The g that EEBO has where a word was divided at the end of a line, with a hyphen or without.
bool is_line_end_hyphen(const NodeTable& nodes, NodeId glyph);

}  // namespace goddag::detail
