#include "goddag/store.hpp"

#include "goddag/parallel.hpp"

#include <algorithm>
#include <atomic>

namespace goddag::detail {
namespace {

std::atomic<std::uint64_t> stores_made = 0;

}  // namespace

Store::Store(Contents contents)
    : serial_{++stores_made},
      contents_{std::move(contents)},
      interval_index_{*this},
      name_index_{contents_.nodes, take_name_lists()},
      ids_(contents_.hierarchies.size()) {}

std::vector<NameList> Store::take_name_lists() {
  if (!contents_.name_lists.empty()) return std::move(contents_.name_lists);
  // Within one hierarchy nothing overlaps, so keys would seldom repay their memory.
  if (hierarchies().size() == 1) return list_names(nodes());
  constexpr NodeId rows_worth_a_thread = 1 << 18;
  const std::size_t threads = nodes().size() < rows_worth_a_thread ? 1 : core_count();
  std::vector<NameList> lists;
  in_parallel(2, threads, [&](std::size_t task) {
    task == 0 ? void(lists = list_names(nodes())) : void(interval_index_.of_rows());
  });
  interval_index_.add_keys(lists, threads);
  return lists;
}

const Leaves& Store::leaves() const {
  return leaves_.get([&] { return Leaves{nodes()}; });
}

const NamespaceNodes& Store::namespace_nodes() const {
  return namespace_nodes_.get([&] { return NamespaceNodes{nodes()}; });
}

const IdIndex& Store::ids(SetId hierarchy) const {
  const Hierarchy& rows = hierarchies()[hierarchy];
  return ids_[hierarchy].get([&] { return IdIndex{nodes(), rows.first_row, rows.end_row}; });
}

std::string_view Store::virtual_string_value(NodeId id) const {
  if (is_namespace(id)) return namespace_nodes().binding(id).uri;
  return text().substr(start(id), end(id) - start(id));
}

std::string_view Store::qualified_name(NodeId id) const {
  if (is_row(id)) return nodes().name(id).qualified;
  return is_leaf(id) ? std::string_view{} : namespace_nodes().binding(id).prefix;
}

std::string_view Store::local_name(NodeId id) const {
  return is_row(id) ? nodes().name(id).local() : qualified_name(id);
}

std::string_view Store::namespace_uri(NodeId id) const {
  return is_row(id) ? std::string_view{nodes().name(id).uri} : std::string_view{};
}

Offset Store::start(NodeId id) const {
  return is_leaf(id) ? leaves().start(id) : nodes().start[owner(id)];
}

Offset Store::end(NodeId id) const {
  return is_leaf(id) ? leaves().end(id) : nodes().end[owner(id)];
}

const Rank& Store::code_points() const {
  return code_points_.get([&] { return Rank::of_code_points(text()); });
}

std::size_t Store::code_points_before(Offset offset) const {
  return code_points().before(offset);
}

std::size_t Store::counted_by_rank(std::string_view part) const {
  const auto start = static_cast<Offset>(part.data() - text().data());
  return code_points().before(static_cast<Offset>(start + part.size())) -
         code_points().before(start);
}

std::size_t Store::skipped_by_rank(std::string_view part, std::size_t from,
                                   std::size_t count) const {
  if (count >= counted_by_rank(part.substr(from))) return part.size();
  const auto start = static_cast<Offset>(part.data() - text().data());
  const Offset passed = code_points().before(static_cast<Offset>(start + from));
  return code_points().select(static_cast<Offset>(passed + count)) - start;
}

bool Store::has_lifted() const {
  return std::ranges::any_of(hierarchies(), [](const Hierarchy& each) {
    return each.derivation != Derivation::none && each.derivation != Derivation::computed;
  });
}

SetId Store::set_of(NodeId id) const {
  if (id == root_id || is_leaf(id)) return shared_set();
  const NodeId row = is_row(id) ? id : owner(id);
  const auto found = std::ranges::upper_bound(hierarchies(), row, {}, &Hierarchy::end_row);
  return static_cast<SetId>(found - hierarchies().begin());
}

SetId Store::find_hierarchy(std::string_view name) const {
  const auto found = std::ranges::find(hierarchies(), name, &Hierarchy::name);
  return static_cast<SetId>(found - hierarchies().begin());
}

NodeId Store::parent_of_leaf(NodeId leaf, SetId hierarchy) const {
  NameId name = hierarchies()[hierarchy].first_name;
  while (nodes().names[name].kind != NodeKind::text) ++name;
  const Offset offset = leaves().start(leaf);
  // Text nodes do not nest, so their ends are sorted too.
  return *std::ranges::partition_point(name_index_.named(name),
                                       [&](NodeId row) { return nodes().end[row] <= offset; });
}

}  // namespace goddag::detail
