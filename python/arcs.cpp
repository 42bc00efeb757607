// Annotation graphs. goddag.arcs wraps them.
#include "parsers/formats.hpp"
#include "python/sources.hpp"

#include <goddag/arcs.hpp>

namespace goddag::python {

template <>
inline constexpr bool is_bound<arcs::Graph> = true;

namespace {

arcs::Graph load_arcs(const py::list& described, const std::string& format,
                      const py::dict& given_limits) {
  const std::vector<Source> sources = sources_of(described);
  const Limits limits = limits_of(given_limits);
  return without_gil([&] {
    return arcs::Graph{sources,
                       format.empty() ? InputFormat::by_extension
                                      : detail::format_named(format, detail::Holds::speech),
                       limits};
  });
}

py::object object_of(const arcs::Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return to_str(*text);
  if (const auto* number = std::get_if<double>(&cell)) return py::float_{*number};
  return py::none{};
}

py::tuple query_arcs(const arcs::Graph& graph, const py::object& text, const py::object& timeout,
                     std::size_t max_rows) {
  const arcs::Query query{text_of(text)};
  Evaluation evaluation{py::dict{},
                        timeout.is_none() ? std::nullopt : std::optional{timeout.cast<double>()}};
  const arcs::Table table = evaluation.run(
      [&](const Environment& with) { return query.evaluate(graph, with, max_rows); });
  py::list rows;
  for (const auto& row : table.rows) {
    py::tuple cells(row.size());
    for (std::size_t at = 0; at < row.size(); ++at) cells[at] = object_of(row[at]);
    rows.append(std::move(cells));
  }
  return py::make_tuple(to_list(table.columns), std::move(rows));
}

}  // namespace

void bind_arcs(py::module_& module) {
  using arcs::Graph;
  bind_class<Graph>(module, "ArcGraph")
      .def(py::init(&load_arcs))
      .def("size", [](const Graph& self) { return self.size(); })
      .def("timelines", [](const Graph& self) { return to_list(self.timelines()); })
      .def("types", [](const Graph& self) { return to_list(self.types()); })
      .def("query", &query_arcs)
      .def("hints",
           [](const Graph& self, const py::object& text) {
             return to_list(arcs::Query{text_of(text)}.hints(self));
           })
      .def("warnings", [](const Graph& self) {
        py::list warnings;
        for (const Warning& warning : self.warnings()) warnings.append(to_python(warning));
        return warnings;
      });
}

}  // namespace goddag::python
