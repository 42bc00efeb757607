#include "expath/prefixes.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

std::vector<Binding> bindings_in_order(const std::map<std::string, std::string>* given,
                                       const Store* store) {
  std::vector<Binding> bound{{"xml", xml_namespace}};
  if (given != nullptr) {
    for (const auto& [name, uri] : *given) bound.push_back({name, uri});
  }
  if (store != nullptr) {
    for (const auto& [name, uri] : store->contents().namespaces) bound.push_back({name, uri});
    const NodeTable& nodes = store->nodes();
    for (const Hierarchy& each : store->hierarchies()) {
      for (const Declaration& made : nodes.declared_on(document_element(nodes, each.first_row)))
        bound.push_back({nodes.value(made.prefix), nodes.value(made.uri)});
    }
  }
  bound.insert(bound.end(), default_prefixes.begin(), default_prefixes.end());
  return bound;
}

}  // namespace

std::optional<std::string_view> find_prefix(std::string_view prefix,
                                            const std::map<std::string, std::string>* given,
                                            const Store* store) {
  for (const auto& [name, uri] : bindings_in_order(given, store)) {
    if (name == prefix) return uri;
  }
  return std::nullopt;
}

std::string_view resolve_prefix(std::string_view prefix,
                                const std::map<std::string, std::string>& given, const Store* store,
                                const std::string& query, std::size_t offset) {
  if (const auto uri = find_prefix(prefix, &given, store)) return *uri;
  std::vector<std::string_view> known;
  for (const Binding& each : bindings_in_order(&given, store)) known.push_back(each.prefix);
  const std::string meant = did_you_mean(prefix, known);
  throw QueryError{
      fmt::format(
          "unknown prefix '{}'{}", prefix,
          meant.empty() ? fmt::format("; bind it with {} {}=URI", flag::ns, prefix) : meant),
      query, offset, "XPST0081"};
}

}  // namespace goddag::detail
