// XML-QL.
#include "python/bindings.hpp"

#include <goddag/xmlql.hpp>

namespace goddag::python {
namespace {

py::str run_xmlql(const py::object& query, const py::dict& sources, const py::dict& variables,
                  const py::dict& namespaces, bool strict_namespaces, bool unordered,
                  const std::string& root, const py::object& may_read, std::size_t limit,
                  const py::object& timeout) {
  XmlqlOptions options{.strict_namespaces = strict_namespaces,
                       .unordered = unordered,
                       .root = root,
                       .max_values = limit};
  for (const auto [name, source] : sources) {
    if (py::isinstance<HeldDocument>(source)) {
      options.documents.emplace(text_of(name), source.cast<const HeldDocument&>());
    } else {
      options.files.emplace(text_of(name), path_of(source));
    }
  }
  for (const auto [prefix, uri] : namespaces)
    options.namespaces.emplace(text_of(prefix), text_of(uri));
  if (!may_read.is_none()) {
    options.may_read = [&](const std::filesystem::path& path) {
      const RetakenGil gil;
      return truth_of(call_python(may_read, py::make_tuple(to_path(path.native()))));
    };
  }
  Evaluation evaluation{variables,
                        timeout.is_none() ? std::nullopt : std::optional{timeout.cast<double>()}};
  return to_str(evaluation.run(
      [&, text = text_of(query)](const Environment& with) { return xmlql(text, options, with); }));
}

}  // namespace

void bind_xmlql(py::module_& module) {
  module.def("xmlql", &run_xmlql);
}

}  // namespace goddag::python
