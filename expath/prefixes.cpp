#include "expath/prefixes.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

namespace goddag::detail {

std::string_view resolve_prefix(std::string_view prefix,
                                const std::map<std::string, std::string>& given, const Store& store,
                                const std::string& query, std::size_t offset) {
  std::vector<Binding> bound{{"xml", xml_namespace}};
  for (const auto& [name, uri] : given) bound.push_back({name, uri});
  for (const auto& [name, uri] : store.contents().namespaces) bound.push_back({name, uri});
  const NodeTable& nodes = store.nodes();
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    for (const Declaration& made : nodes.declared_on(document_element(nodes, hierarchy.first_row)))
      bound.push_back({nodes.value(made.prefix), nodes.value(made.uri)});
  }
  bound.push_back({"tei", tei_namespace});
  std::vector<std::string_view> known;
  for (const auto& [name, uri] : bound) {
    if (name == prefix) return uri;
    known.push_back(name);
  }
  const std::string meant = did_you_mean(prefix, known);
  throw QueryError{
      fmt::format(
          "unknown prefix '{}'{}", prefix,
          meant.empty() ? fmt::format("; bind it with {} {}=URI", flag::ns, prefix) : meant),
      query, offset};
}

}  // namespace goddag::detail
