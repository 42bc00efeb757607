#include <goddag/graph.hpp>

#include "goddag/access.hpp"
#include "languages/graph/names.hpp"
#include "languages/graph/rpq.hpp"
#include "parsers/graph/readers.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace goddag::detail::property_graph {
namespace {

const Network& network_of(Node node) {
  return Network::of(Access::store(node));
}

graph::PropertyValue value_at(const Network& graph, NodeId row) {
  const std::string_view text = graph.nodes->attribute_value(row);
  const ValueType type = graph.tag(row).field.type;
  if (type == ValueType::boolean) return text == "true";
  if (std::int64_t whole = 0;
      type == ValueType::integer &&
      std::from_chars(text.data(), text.data() + text.size(), whole).ec == std::errc{}) {
    return whole;
  }
  if (type != ValueType::real) return text;
  const double number = parse_number(text);
  return std::isfinite(number) ? graph::PropertyValue{number} : text;
}

std::optional<graph::Item> end_of_edge(Node node, Side Network::*side) {
  const Network& graph = network_of(node);
  const NodeId row = Access::id(node);
  if (graph.kinds[row] != Kind::edge) return std::nullopt;
  return graph::Item{
      Access::node(Access::store(node), graph.vertex_rows[(graph.*side).vertex_of[row]])};
}

/// lang() asks for the tag of a literal, since there is no xml:lang.
QueryOptions with_language_tags(QueryOptions options) {
  const auto is_in_language = [](Node context, const std::vector<Value>& arguments) {
    const std::string tag = std::string{graph::Item{context}.language()} + '-';
    return Value{tag.size() > 1 && tag.starts_with(to_ascii_lower(arguments[0].string()) + '-')};
  };
  options.functions.emplace("lang", Function{Type::boolean, {Type::string}, is_in_language});
  return options;
}

/// From the root, a walk along an edge label begins at any vertex. Where it may end there, or is
/// tested there, that takes a step of its own.
void begin_at_vertices(Expression& expression, const QueryOptions& options) {
  for (Expression& operand : expression.operands) begin_at_vertices(operand, options);
  for (StepSyntax& step : expression.steps) {
    for (Expression& predicate : step.predicates) begin_at_vertices(predicate, options);
  }
  if (expression.steps.empty()) return;
  const StepSyntax& first = expression.steps.front();
  if (first.axis != Axis::named || options.axes.contains(first.axis_name) || !first.repetition ||
      !(first.repetition->counts.has(0) || first.repetition->positions.has(0)))
    return;
  expression.steps.insert(
      expression.steps.begin(),
      {.axis = Axis::self, .axis_name = std::string{any_vertex}, .offset = first.offset});
}

Query compile(std::string_view expression, QueryOptions options) {
  return Program::as_query(std::make_shared<Program>(
      expression, with_language_tags(std::move(options)), Adaptation{true, begin_at_vertices}));
}

}  // namespace
}  // namespace goddag::detail::property_graph

namespace goddag::graph {

using detail::Access;
using detail::property_graph::network_of;

std::string_view to_string(Item::Kind kind) noexcept {
  constexpr std::array<std::string_view, 4> names{"root", "vertex", "edge", "property"};
  return names[static_cast<std::size_t>(kind)];
}

Item::Item(Node node) : node_{node} {
  const auto& graph = network_of(node);
  if (!detail::is_row(Access::id(node))) throw UsageError{"this node is not of a graph"};
  node_ = Access::node(Access::store(node), graph.representative(Access::id(node)));
}

Item::Kind Item::kind() const {
  return network_of(node_).kinds[Access::id(node_)];
}

std::string_view Item::id() const {
  const detail::Store& store = Access::store(node_);
  return store.string_value(store.owner(Access::id(node_)));
}

std::string_view Item::label() const {
  const auto& graph = network_of(node_);
  const auto& symbols = graph.tag(Access::id(node_)).symbols;
  return symbols.empty() ? std::string_view{} : graph.shown[symbols[0]];
}

std::vector<std::string_view> Item::labels() const {
  const auto& graph = network_of(node_);
  std::vector<std::string_view> all;
  for (const auto symbol : graph.tag(Access::id(node_)).symbols)
    all.emplace_back(graph.shown[symbol]);
  return all;
}

std::vector<Property> Item::properties() const {
  std::vector<Property> all;
  if (kind() == Kind::root) return all;
  const auto& graph = network_of(node_);
  std::map<detail::property_graph::Index, std::size_t> places;
  for (auto row = Access::id(node_) + 1; row < graph.nodes->after[Access::id(node_)]; ++row) {
    const detail::property_graph::Field& field = graph.tag(row).field;
    const auto [place, is_new] = places.emplace(field.key, all.size());
    if (is_new) all.push_back({graph.shown[field.key], {}, false});
    all[place->second].values.push_back(detail::property_graph::value_at(graph, row));
    all[place->second].is_list = field.is_listed || !is_new;
  }
  return all;
}

std::optional<Item> Item::source() const {
  return detail::property_graph::end_of_edge(node_, &detail::property_graph::Network::up);
}

std::optional<Item> Item::target() const {
  return detail::property_graph::end_of_edge(node_, &detail::property_graph::Network::down);
}

std::optional<PropertyValue> Item::value() const {
  if (kind() != Kind::property) return std::nullopt;
  return detail::property_graph::value_at(network_of(node_), Access::id(node_));
}

std::string_view Item::language() const {
  const auto& graph = network_of(node_);
  const auto symbol = graph.tag(Access::id(node_)).field.language;
  return symbol == detail::property_graph::none ? std::string_view{} : graph.symbols[symbol];
}

Place Item::place() const {
  if (kind() == Kind::root) return {};
  const auto& graph = network_of(node_);
  const auto row = Access::id(node_);
  return {graph.files[graph.file_of[row]], graph.nodes->line[row], graph.nodes->column[row]};
}

Graph::Graph(const std::vector<Source>& sources, const Options& options)
    : document_{
          detail::property_graph::lay_out(detail::property_graph::read_graph(sources, options))} {}

Query::Query(std::string_view expression, QueryOptions options)
    : query_{detail::property_graph::compile(expression, std::move(options))} {}

Value Query::evaluate(const Graph& graph, const Environment& environment) const {
  return query_.evaluate(graph.root().node(), environment);
}

std::vector<Item> Query::select(const Graph& graph, const Environment& environment) const {
  const Collection nodes = query_.select(graph.root().node(), environment);
  std::vector<Item> items;
  items.reserve(nodes.size());
  for (const Node node : nodes) items.emplace_back(node);
  return items;
}

Paths Query::paths(const Graph& graph, const Environment& environment,
                   const PathOptions& options) const {
  return {query_, graph.root().node(), environment, options};
}

std::vector<std::string> Query::hints(const Graph& graph) const {
  return detail::property_graph::hints_for(network_of(graph.root().node()),
                                           detail::Program::of(query_));
}

std::string Query::rpq(const Environment& environment) const {
  return detail::property_graph::conjunction_of(detail::Program::of(query_), environment);
}

}  // namespace goddag::graph
