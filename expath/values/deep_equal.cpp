#include "expath/values/collation.hpp"
#include "expath/values/compare.hpp"
#include "expath/values/map.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

class DeepComparison {
 public:
  explicit DeepComparison(const Collation* collation) : collation_{collation} {}

  bool sequences(const Sequence& a, const Sequence& b) const {
    if (a.size() != b.size()) return false;
    checkpoint();
    std::size_t index = 0;
    return std::all_of(a.begin(), a.end(),
                       [&](const Item& item) { return items(item, b[index++]); });
  }

 private:
  bool items(const Item& a, const Item& b) const {
    if (a.type() == ItemType::function || b.type() == ItemType::function)
      throw_failure("FOTY0015", "functions cannot be compared");
    if (is_atomic(a.type()) && is_atomic(b.type())) return are_same_value(a, b, collation_);
    if (a.type() != b.type()) return false;
    if (a.is_node()) return subtrees(a, b);
    if (a.type() == ItemType::array) {
      return std::ranges::equal(a.as_array(), b.as_array(),
                                [this](const auto& x, const auto& y) { return sequences(x, y); });
    }
    bool are_equal = a.as_map().size() == b.as_map().size();
    a.as_map().for_each([&](const Item& key, const Sequence& value) {
      const Sequence* const other = b.as_map().find(key);
      are_equal = are_equal && other != nullptr && sequences(value, *other);
    });
    return are_equal;
  }

  /// Less attributes and children.
  bool nodes(const Store& ours, NodeId a, const Store& theirs, NodeId b) const {
    const NodeKind kind = ours.kind(a);
    if (kind != theirs.kind(b) || ours.local_name(a) != theirs.local_name(b) ||
        ours.namespace_uri(a) != theirs.namespace_uri(b)) {
      return false;
    }
    return kind == NodeKind::element || kind == NodeKind::root ||
           are_same_value(Item::view(ours.string_value(a)), Item::view(theirs.string_value(b)),
                          collation_);
  }

  bool attributes(const Store& ours, NodeId a, const Store& theirs, NodeId b) const {
    const NodeId end = theirs.nodes().first_child(b);
    if (ours.nodes().first_child(a) - a != end - b) return false;
    for (NodeId own = a + 1; own < a + (end - b); ++own) {
      NodeId other = b + 1;
      while (other < end && !nodes(ours, own, theirs, other)) ++other;
      if (other == end) return false;
    }
    return true;
  }

  /// The next element or text node after this row, or the end.
  static NodeId next_content(const NodeTable& table, NodeId row, NodeId end) {
    ++row;
    while (row < end && !table.label[row].is_element() && !table.label[row].is_text()) ++row;
    return row;
  }

  /// Goes through both in preorder, without recursion. The trees have the same shape if the parents
  /// of each pair of rows are a pair too.
  bool subtrees(const Item& a, const Item& b) const {
    const Store& ours = a.store();
    const Store& theirs = b.store();
    if (!is_row(a.id()) || !is_row(b.id())) return nodes(ours, a.id(), theirs, b.id());
    const NodeId our_end = ours.nodes().after[a.id()];
    const NodeId their_end = theirs.nodes().after[b.id()];
    std::vector<std::pair<NodeId, NodeId>> open;
    NodeId own = a.id();
    NodeId other = b.id();
    while (own < our_end && other < their_end) {
      if (!nodes(ours, own, theirs, other) || !attributes(ours, own, theirs, other)) return false;
      while (!open.empty() && open.back().first != ours.nodes().parent[own]) open.pop_back();
      if (!open.empty() && open.back().second != theirs.nodes().parent[other]) return false;
      open.emplace_back(own, other);
      own = next_content(ours.nodes(), own, our_end);
      other = next_content(theirs.nodes(), other, their_end);
    }
    return own >= our_end && other >= their_end;
  }

  const Collation* collation_;
};

}  // namespace

bool are_deep_equal(const Sequence& a, const Sequence& b, const Collation* collation) {
  return DeepComparison{collation}.sequences(a, b);
}

}  // namespace goddag::detail
