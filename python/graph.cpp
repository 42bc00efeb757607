// Property graphs. The package wraps their nodes in items, and evaluates as it does on documents.
#include "parsers/formats.hpp"
#include "python/sources.hpp"

#include "expath/program.hpp"

#include <goddag/graph.hpp>

namespace goddag::python {
namespace {

graph::Graph load_graph(const py::list& described, const std::string& format,
                        const py::dict& limits) {
  const std::vector<Source> sources = sources_of(described);
  const graph::Options options{
      format.empty() ? graph::FileFormat::by_extension : detail::graph_format_named(format),
      limits_of(limits)};
  return without_gil([&] { return graph::Graph{sources, options}; });
}

struct HeldGraphQuery {
  graph::Query query;
  /// Those of its model.
  py::object callables;
};

/// The options of `model`, and axes that may use edge labels, which a Query would refuse.
HeldGraphQuery compile_for_graphs(const py::object& expression, const CompiledQuery& model,
                                  const py::dict& axes) {
  QueryOptions options = detail::Program::of(model.query).options;
  for (const auto [name, definition] : axes)
    options.axes[std::string{text_of(name)}] = std::string{text_of(definition)};
  return {graph::Query{text_of(expression), std::move(options)}, model.callables};
}

py::object typed(const graph::PropertyValue& value) {
  return std::visit([](auto held) { return py::cast(held); }, value);
}

py::dict properties_of(graph::Item item) {
  py::dict all;
  for (const auto& [name, values, is_list] : item.properties()) {
    py::list list;
    for (const graph::PropertyValue& value : values) list.append(typed(value));
    all[to_str(name)] = is_list ? py::object{list} : list[0];
  }
  return all;
}

py::dict fields_of(const HeldNode& held) {
  const graph::Item item{held.node};
  const auto end = [](std::optional<graph::Item> vertex) {
    return vertex ? to_python(vertex->node()) : py::none{};
  };
  py::list labels;
  for (const std::string_view label : item.labels()) labels.append(to_str(label));
  const auto value = item.value();
  const Place place = item.place();
  py::dict fields;
  fields["node"] = to_python(item.node());
  fields["kind"] = to_str(to_string(item.kind()));
  fields["id"] = to_str(item.id());
  fields["labels"] = py::tuple{labels};
  fields["properties"] = properties_of(item);
  fields["source"] = end(item.source());
  fields["target"] = end(item.target());
  fields["value"] = value ? typed(*value) : py::none{};
  fields["language"] = to_optional_str(item.language());
  fields["file"] = to_path(place.file);
  fields["line"] = place.line == 0 ? py::object{py::none{}} : py::int_{place.line};
  return fields;
}

}  // namespace

template <>
inline constexpr bool is_bound<graph::Graph> = true;
template <>
inline constexpr bool is_bound<HeldGraphQuery> = true;

void bind_graphs(py::module_& module) {
  bind_class<graph::Graph>(module, "Graph")
      .def(py::init(&load_graph))
      .def("document",
           [](const graph::Graph& self) { return HeldDocument{self.root().node().document()}; });
  bind_class<HeldGraphQuery>(module, "GraphQuery", with_callables<HeldGraphQuery>())
      .def(py::init(&compile_for_graphs))
      .def("compiled",
           [](const HeldGraphQuery& self, const CompiledQuery& model) {
             return CompiledQuery{self.query.query(), model.timeout, self.callables, model.sources,
                                  model.is_xpath31};
           })
      .def("hints", [](const HeldGraphQuery& self,
                       const graph::Graph& graph) { return to_list(self.query.hints(graph)); })
      .def("rpq", [](const HeldGraphQuery& self) {
        return to_str(Evaluation{py::dict{}, std::nullopt}.run(
            [&](const Environment& with) { return self.query.rpq(with); }));
      });
  module.def("graph_item", &fields_of);
}

}  // namespace goddag::python
