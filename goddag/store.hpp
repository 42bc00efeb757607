// The immutable document behind the public handles, and what can be asked of any node id.
#pragma once

#include "goddag/assembly.hpp"
#include "goddag/id_index.hpp"
#include "goddag/interval_index.hpp"
#include "goddag/lazy.hpp"
#include "goddag/leaves.hpp"
#include "goddag/name_index.hpp"
#include "goddag/namespace_nodes.hpp"
#include "goddag/rank.hpp"
#include "goddag/utf8.hpp"

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// Numbers the sets of a collection: the hierarchies in order, and then one for the shared nodes.
using SetId = std::uint32_t;

class Citations;

class Store : public std::enable_shared_from_this<Store> {
 public:
  explicit Store(Contents contents);

  /// Greater for a document that was made later. It orders the nodes of different documents.
  std::uint64_t serial() const { return serial_; }
  const Contents& contents() const { return contents_; }
  std::string_view text() const { return view(contents_.text); }
  const NodeTable& nodes() const { return contents_.nodes; }
  const std::vector<Hierarchy>& hierarchies() const { return contents_.hierarchies; }
  bool ignores_whitespace() const { return contents_.ignore_whitespace; }
  /// Whether any hierarchy was lifted.
  bool has_lifted() const;
  const std::vector<Warning>& warnings() const { return contents_.warnings; }

  const NameIndex& name_index() const { return name_index_; }
  const IntervalIndex& interval_index() const { return interval_index_; }
  // These are built when first asked for.
  const Leaves& leaves() const;
  const NamespaceNodes& namespace_nodes() const;
  const IdIndex& ids(SetId hierarchy) const;
  /// Only the place for them, as making them takes queries.
  const Lazy<std::shared_ptr<const Citations>>& citations() const { return citations_; }

  NodeKind kind(NodeId id) const {
    if (is_row(id)) return nodes().label[id].kind();
    return is_leaf(id) ? NodeKind::leaf : NodeKind::namespace_node;
  }

  /// The element of an attribute or namespace node; any other node itself.
  NodeId owner(NodeId id) const {
    if (is_row(id)) return nodes().label[id].is_attribute() ? nodes().parent[id] : id;
    return is_leaf(id) ? id : namespace_nodes().element(id);
  }

  std::string_view string_value(NodeId id) const {
    return is_row(id) ? nodes().string_value(id, text()) : virtual_string_value(id);
  }
  /// Whether a string is a view of the document's own, and so lasts as long as the document.
  bool holds(std::string_view string) const {
    return lies_in(contents_.text, string) || lies_in(nodes().values, string);
  }
  std::string_view qualified_name(NodeId id) const;
  std::string_view local_name(NodeId id) const;
  std::string_view namespace_uri(NodeId id) const;

  /// The node's range in the text, in bytes.
  Offset start(NodeId id) const;
  Offset end(NodeId id) const;
  /// The number of code points before an offset.
  std::size_t code_points_before(Offset offset) const;
  /// As count_code_points() and skip_code_points(), but in constant time within the shared text.
  std::size_t length_of(std::string_view string) const {
    return is_long_part_of_text(string) ? counted_by_rank(string) : count_code_points(string);
  }
  std::size_t skip(std::string_view string, std::size_t from, std::size_t count) const {
    const bool is_far = count >= long_string && is_long_part_of_text(string);
    return is_far ? skipped_by_rank(string, from, count) : skip_code_points(string, from, count);
  }

  SetId shared_set() const { return static_cast<SetId>(hierarchies().size()); }
  SetId set_of(NodeId id) const;
  /// shared_set() if there is no such hierarchy.
  SetId find_hierarchy(std::string_view name) const;

  /// The text node above a leaf in one hierarchy.
  NodeId parent_of_leaf(NodeId leaf, SetId hierarchy) const;

 private:
  static constexpr std::size_t long_string = 256;

  static bool lies_in(const Text& text, std::string_view string) {
    return !std::less{}(string.data(), text.address()) &&
           std::less{}(string.data(), text.address() + text.size());
  }
  bool is_long_part_of_text(std::string_view string) const {
    return string.size() >= long_string && lies_in(contents_.text, string);
  }
  const Rank& code_points() const;
  std::size_t counted_by_rank(std::string_view part) const;
  std::size_t skipped_by_rank(std::string_view part, std::size_t from, std::size_t count) const;
  std::vector<NameList> take_name_lists();
  std::string_view virtual_string_value(NodeId id) const;

  std::uint64_t serial_;
  Contents contents_;
  IntervalIndex interval_index_;
  NameIndex name_index_;
  Lazy<Leaves> leaves_;
  Lazy<NamespaceNodes> namespace_nodes_;
  Lazy<Rank> code_points_;
  std::vector<Lazy<IdIndex>> ids_;
  Lazy<std::shared_ptr<const Citations>> citations_;
};

}  // namespace goddag::detail
