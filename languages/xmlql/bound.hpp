// What variables are bound to.
#pragma once

#include "goddag/access.hpp"
#include "goddag/id_references.hpp"
#include "languages/xmlql/syntax.hpp"

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace goddag::detail::ql {

/// Stands for a value: two are equal if the values are.
using Key = std::uint32_t;

/// A document that patterns are matched in: a file, `db` or a function's result. With it is kept
/// what one evaluation has learnt of it.
struct InputDocument {
  InputDocument(Document of, std::size_t place)
      : document{std::move(of)}, store{Access::store(document)}, references{store}, number{place} {}

  Document document;
  const Store& store;
  IdReferences references;
  /// Sources are ordered by it.
  std::size_t number;
  /// By NameId, for each name in the query that was tried here.
  std::unordered_map<const NameTest*, std::vector<bool>> names = {};
  /// Of the contents of elements that have children.
  std::unordered_map<NodeId, Key> keys = {};
};

struct Bound {
  enum class Kind : std::uint8_t {
    /// Of an element, of a text node, or for the root that of the document elements.
    content,
    element,
    /// The name of an element, or of the attribute that refers to it.
    tag,
    attribute,
    /// One name in an IDREFS attribute, which begins at the byte `number`.
    token,
    /// `number` is the element's place among its siblings.
    index,
  };

  InputDocument* input = nullptr;
  NodeId row = root_id;
  std::uint32_t number = 0;
  Kind kind = Kind::content;

  bool is_node() const { return kind <= Kind::element; }
  friend bool operator==(const Bound&, const Bound&) = default;
};

/// By Variable.
using Slots = std::vector<Bound>;

/// Rows with a value for each of some variables.
class Table {
 public:
  void reset(std::size_t width) {
    width_ = width;
    rows_ = 0;
    cells_.clear();
  }
  void add(const Variables& columns, const Slots& slots) {
    for (const Variable each : columns) cells_.push_back(slots[each]);
    ++rows_;
  }
  void load(std::size_t index, const Variables& columns, Slots& slots) const {
    for (std::size_t column = 0; column < width_; ++column)
      slots[columns[column]] = row(index)[column];
  }

  std::size_t size() const { return rows_; }
  /// As the limit counts them.
  std::size_t values() const { return std::max(cells_.size(), rows_); }
  std::span<const Bound> row(std::size_t index) const {
    return {cells_.data() + index * width_, width_};
  }

 private:
  std::size_t width_ = 0;
  std::size_t rows_ = 0;
  std::vector<Bound> cells_;
};

/// Calls `visit` with each child of an element. For the root, with those of every document element.
template <typename Visit>
void for_each_child(const Store& store, NodeId parent, Visit&& visit) {
  const NodeTable& nodes = store.nodes();
  const auto within = [&](NodeId element) {
    for (NodeId row = nodes.first_child(element); row < nodes.after[element];
         row = nodes.after[row])
      visit(row);
  };
  if (parent != root_id) return within(parent);
  for (const Hierarchy& each : store.hierarchies()) within(document_element(nodes, each.first_row));
}

}  // namespace goddag::detail::ql
