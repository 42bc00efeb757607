// XPath 3.1's functions on nodes, which may be of any document.
#include "expath/axes/node_buffer.hpp"
#include "expath/citation/citations.hpp"
#include "expath/functions/arguments.hpp"
#include "expath/prefixes.hpp"
#include "expath/values/compare.hpp"
#include "goddag/access.hpp"
#include "goddag/id_references.hpp"
#include "goddag/iri.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>
#include <unordered_map>

namespace goddag::detail {
namespace {

/// no_node for the root. A leaf has a parent in each hierarchy, and this is the first.
NodeId parent_in(const Store& store, NodeId id) {
  if (is_row(id)) return store.nodes().parent[id];
  return is_leaf(id) ? store.parent_of_leaf(id, 0) : store.owner(id);
}

Sequence data(Arguments& given) {
  return atomized(given[0]);
}

template <std::string_view (Store::*Part)(NodeId) const, ItemType Result>
Sequence part_of_name(Arguments& given) {
  return Item::view(given.has(0) ? (given.item(0).store().*Part)(given.item(0).id()) : "", Result);
}

Sequence node_name(Arguments& given) {
  const Store& store = given.item(0).store();
  const NodeId id = given.item(0).id();
  const std::string_view name = store.qualified_name(id);
  const std::string_view local = store.local_name(id);
  if (name.empty()) return {};
  const std::size_t prefix = name.size() == local.size() ? 0 : name.size() - local.size() - 1;
  return Item::of({std::string{name.substr(0, prefix)}, std::string{store.namespace_uri(id)},
                   std::string{local}});
}

Sequence nilled(Arguments& given) {
  const Item& node = given.item(0);
  return node.store().kind(node.id()) == NodeKind::element ? Item::boolean(false) : Sequence{};
}

Item root_of(Arguments& given) {
  return Item::node(given.item(0).store(), root_id);
}

Sequence has_children(Arguments& given) {
  return Item::boolean(given.has(0) && is_row(given.item(0).id()) &&
                       given.item(0).store().nodes().has_children(given.item(0).id()));
}

Sequence generate_id(Arguments& given) {
  if (!given.has(0)) return Item{};
  // Documents are numbered within the evaluation, so that a run gives the same ids as the last.
  const Item& node = given.item(0);
  const Documents& known = *given.evaluation().session().documents;
  const auto found = std::ranges::find(known, &node.store(),
                                       [](const Document& each) { return &Access::store(each); });
  return Item::string(fmt::format("d{}n{}", found - known.begin(), node.id()));
}

Sequence language_of_node(Arguments& given) {
  return Item::boolean(has_language(given.item(1).store(), given.item(1).id(), given.text(0)));
}

/// Empty for a node that comes from no file.
std::string file_uri_of(const Store& store, NodeId id) {
  const SetId set = store.set_of(id);
  const std::string& path = store.hierarchies()[set == store.shared_set() ? 0 : set].path;
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) ? file_iri(path) : "";
}

Sequence uri_unless_empty(const std::string& uri) {
  return uri.empty() ? Sequence{} : Item::string(uri, ItemType::any_uri);
}

Sequence document_uri(Arguments& given) {
  return uri_unless_empty(
      given.item(0).id() == root_id ? file_uri_of(given.item(0).store(), root_id) : "");
}

Sequence base_uri(Arguments& given) {
  const Store& store = given.item(0).store();
  if (is_namespace(given.item(0).id())) return {};
  std::vector<std::string_view> bases;
  for (NodeId id = given.item(0).id(); id != root_id; id = parent_in(store, id)) {
    const NodeId attribute = is_row(id) ? store.nodes().find_attribute(id, "xml:base") : no_node;
    if (attribute != no_node) bases.push_back(store.string_value(attribute));
  }
  std::string uri = file_uri_of(store, given.item(0).id());
  for (; !bases.empty(); bases.pop_back())
    uri = uri.empty() ? std::string{bases.back()} : resolve_iri(bases.back(), uri);
  return uri_unless_empty(uri);
}

/// The positions of nodes among their siblings of the same kind and name. A family is counted once,
/// or the paths of all words of a book would take quadratic time.
class SiblingPositions {
 public:
  std::uint32_t of(const Store& store, NodeId row) {
    std::unordered_map<NodeId, std::uint32_t>& known = by_document_[&store];
    if (const auto found = known.find(row); found != known.end()) return found->second;
    const NodeTable& nodes = store.nodes();
    const NodeId parent = nodes.parent[row];
    std::map<std::tuple<NodeKind, std::string_view, std::string_view>, std::uint32_t> counts;
    for (NodeId child = nodes.first_child(parent); child < nodes.after[parent];
         child = nodes.after[child])
      known[child] =
          ++counts[{store.kind(child), store.namespace_uri(child), store.local_name(child)}];
    return known[row];
  }

 private:
  std::map<const Store*, std::unordered_map<NodeId, std::uint32_t>> by_document_;
};

std::string step_in_path(const Store& store, NodeId id, SiblingPositions& positions) {
  const std::string_view local = store.local_name(id);
  const std::string_view uri = store.namespace_uri(id);
  switch (store.kind(id)) {
    case NodeKind::attribute:
      return uri.empty() ? fmt::format("/@{}", local) : fmt::format("/@Q{{{}}}{}", uri, local);
    case NodeKind::namespace_node:
      return local.empty()
                 ? fmt::format("/namespace::*[Q{{{}}}local-name()=\"\"]", function_namespace)
                 : fmt::format("/namespace::{}", local);
    case NodeKind::leaf:
      return fmt::format("/leaf()[start()={}]", store.code_points_before(store.start(id)));
    case NodeKind::element:
      return fmt::format("/Q{{{}}}{}[{}]", uri, local, positions.of(store, id));
    default:
      return fmt::format("/{}({})[{}]", to_string(store.kind(id)), local, positions.of(store, id));
  }
}

Item path_to(Arguments& given) {
  const Store& store = given.item(0).store();
  std::string path;
  for (NodeId id = given.item(0).id(); id != root_id; id = parent_in(store, id))
    path.insert(0, step_in_path(store, id, given.state<SiblingPositions>()));
  return Item::string(path.empty() ? "/" : path);
}

using NodeSet = std::set<std::pair<const Store*, NodeId>>;

Sequence innermost(Arguments& given) {
  NodeSet ancestors;
  for (const Item node : given[0]) {
    NodeId id = parent_in(node.store(), node.id());
    while (id != no_node && ancestors.emplace(&node.store(), id).second)
      id = parent_in(node.store(), id);
  }
  return transformed(sorted_nodes(given[0]), [&](const Item& node) {
    return ancestors.contains({&node.store(), node.id()}) ? Sequence{} : node;
  });
}

Sequence outermost(Arguments& given) {
  NodeSet all;
  for (const Item node : given[0]) all.emplace(&node.store(), node.id());
  return transformed(sorted_nodes(given[0]), [&](const Item& node) {
    NodeId id = parent_in(node.store(), node.id());
    while (id != no_node && !all.contains({&node.store(), id})) id = parent_in(node.store(), id);
    return id == no_node ? node : Sequence{};
  });
}

Sequence elements_with_ids(Arguments& given) {
  const Store& store = given.item(1).store();
  NodeBuffer found;
  for (const Item list : given[0]) {
    for_each_token(list.text(), [&](std::string_view id) {
      for (SetId set = 0; set < store.shared_set(); ++set) {
        if (const NodeId element = store.ids(set).find(id); element != no_node) found.add(element);
      }
    });
  }
  return Sequence::of_nodes(store, found.finish());
}

Sequence references_to(Arguments& given) {
  const Store& store = given.item(1).store();
  std::set<std::string, std::less<>> ids;
  for (const Item id : given[0]) ids.emplace(trim(id.text()));
  const IdReferences references{store};
  NodeBuffer found;
  for_each_watched(store.name_index().attributes(), [&](NodeId attribute) {
    if (!references.is_declared(attribute)) return;
    for_each_token(store.string_value(attribute), [&](std::string_view id) {
      if (ids.contains(id)) found.add(attribute);
    });
  });
  return Sequence::of_nodes(store, found.finish());
}

Sequence citation(Arguments& given) {
  if (!given.has(0)) return Item::view("");
  const Store& store = given.item(0).store();
  std::optional<Warning> doubt;
  try {
    const CitationScheme& scheme = Citations::of(store).scheme(given.text(1), &doubt);
    const auto& on_warning = given.evaluation().environment.on_warning;
    if (doubt && on_warning && !std::exchange(given.state<bool>(), true)) on_warning(*doubt);
    return Item::string(scheme.cite(stretch_of(store, given.item(0).id())));
  } catch (const UsageError& error) {
    throw_failure("", error.message());
  }
}

}  // namespace

std::span<const BuiltIn> accessor_functions() {
  constexpr std::string_view node = "; node()?";
  constexpr unsigned of_context = trait::defaults_to_context;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"data", "; item()*", "xs:anyAtomicType*", data, of_context},
      {"name", node, "xs:string", part_of_name<&Store::qualified_name, ItemType::string>,
       of_context},
      {"local-name", node, "xs:string", part_of_name<&Store::local_name, ItemType::string>,
       of_context},
      {"namespace-uri", node, "xs:anyURI", part_of_name<&Store::namespace_uri, ItemType::any_uri>,
       of_context},
      {"node-name", node, "xs:QName?", unless_empty<node_name>, of_context},
      {"nilled", node, "xs:boolean?", unless_empty<nilled>, of_context},
      {"root", node, "node()?", unless_empty<root_of>, of_context},
      {"has-children", node, "xs:boolean", has_children, of_context},
      {"generate-id", node, "xs:string", generate_id, of_context},
      {"document-uri", node, "xs:anyURI?", unless_empty<document_uri>, of_context},
      {"base-uri", node, "xs:anyURI?", unless_empty<base_uri>, of_context},
      {"path", node, "xs:string?", unless_empty<path_to>, of_context},
      {"lang", "xs:string?; node()", "xs:boolean", language_of_node, of_context},
      {"cite", "; node()?, xs:string", "xs:string", citation, of_context},
      {"innermost", "node()*", "node()*", innermost},
      {"outermost", "node()*", "node()*", outermost},
      {"id", "xs:string*; node()", "element()*", elements_with_ids, of_context},
      {"element-with-id", "xs:string*; node()", "element()*", elements_with_ids, of_context},
      {"idref", "xs:string*; node()", "node()*", references_to, of_context},
  });
  return all;
}

}  // namespace goddag::detail
