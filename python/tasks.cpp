// Citing, searching, counting, checking and writing back. The package has checked the arguments.
#include "python/sources.hpp"

#include <goddag/goddag.hpp>

#include <sstream>

namespace goddag::python {

template <>
inline constexpr bool is_bound<Rules> = true;

namespace {

std::optional<Query> optional_query(const py::object& given) {
  return given.is_none() ? std::nullopt : std::optional{query_of(given).query};
}

py::str cite_node(const HeldNode& held, const py::object& scheme) {
  return to_str(without_gil([&, name = text_of(scheme)] { return cite(held.node, name); }));
}

py::object search_for(const HeldDocument& document, const py::object& phrase,
                      const py::tuple& flags, const py::object& within, const py::dict& variables) {
  const SearchOptions options{truth_of(flags[0]), truth_of(flags[1]), truth_of(flags[2]),
                              truth_of(flags[3]), truth_of(flags[4]), optional_query(within)};
  const std::string_view wanted = text_of(phrase);
  return to_python(Evaluation{variables, std::nullopt}.run([&](const Environment& with) {
    return search(document, wanted, options, with);
  }),
                   document);
}

py::list count_nodes(const HeldCollection& held, const py::list& given, const py::dict& variables) {
  std::vector<Query> keys;
  for (const py::handle key : given) keys.push_back(query_of(key).query);
  py::list rows;
  for (const Count& each : Evaluation{variables, std::nullopt}.run([&](const Environment& with) {
         return count_by(held.document, held.nodes, keys, with);
       }))
    rows.append(py::make_tuple(to_list(each.keys), each.count));
  return rows;
}

/// `what` is a collection or a reference.
py::list passages_of(const HeldDocument& document, const py::object& what,
                     const py::object& hierarchy, const py::object& through, bool with_header,
                     const py::object& scheme) {
  const ExtractOptions options{std::string{text_of(hierarchy)}, optional_query(through),
                               with_header, std::string{text_of(scheme)}};
  const Value wanted = value_of(what);
  return to_list(Evaluation{py::dict{}, std::nullopt}.run([&](const Environment& with) {
    const Passages passages = wanted.type() == Type::collection
                                  ? Passages{wanted.nodes(), options, with}
                                  : Passages{document, wanted.string(), options, with};
    std::vector<std::string> texts(passages.size());
    for (std::size_t index = 0; index < texts.size(); ++index) texts[index] = passages[index];
    return texts;
  }));
}

Rules read_rules(const py::tuple& source, const py::object& phase, const py::list& may_include) {
  RulesOptions options{std::string{text_of(phase)}};
  for (const py::handle path : may_include) options.may_include.push_back(path_of(path));
  return without_gil([&, file = source_of(source)] { return Rules{file, options}; });
}

Rules typed_rule(const py::object& context, const py::list& given) {
  std::vector<std::string> tests;
  for (const py::handle test : given) tests.emplace_back(text_of(test));
  return Rules::asserting(text_of(context), tests);
}

/// As JSON. `model` has the time limit and the sources.
py::str check_document(const Rules& rules, const HeldDocument& document, const CompiledQuery& model,
                       const py::dict& variables) {
  std::ostringstream out;
  write_findings(out, {{"", Evaluation{variables, model}.run([&](const Environment& with) {
                          return rules.check(document, with);
                        })}},
                 FindingsFormat::json);
  return to_str(out.view());
}

py::list ranges_of_nodes(const HeldCollection& held, const py::object& name,
                         const py::dict& given) {
  std::vector<ResultColumn> attributes;
  for (const auto [key, query] : given)
    attributes.push_back({std::string{text_of(key)}, query_of(query).query});
  const std::string_view element = text_of(name);
  py::list ranges;
  for (const Range& range : Evaluation{py::dict{}, std::nullopt}.run([&](const Environment& with) {
         return ranges_of(held.nodes, element, attributes, with);
       })) {
    py::dict values;
    for (const auto& [key, value] : range.attributes) values[to_str(key)] = to_str(value);
    ranges.append(py::make_tuple(to_str(range.name), range.start, range.end, values));
  }
  return ranges;
}

py::bytes annotate_file(const HeldDocument& document, const py::list& given, const py::object& path,
                        bool standoff, bool in_place, const py::object& source) {
  const std::vector<Range> ranges = ranges_from(given);
  const AnnotateOptions options{standoff, source.is_none()
                                              ? std::nullopt
                                              : std::optional{source_of(source.cast<py::tuple>())}};
  const auto to = path.is_none() ? std::nullopt : std::optional{path_of(path)};
  return without_gil([&] {
    const Annotated annotated = annotate(document, ranges, options);
    if (to) save_annotated(*to, document, annotated, in_place);
    return annotated.bytes;
  });
}

}  // namespace

void bind_tasks(py::module_& module) {
  bind_class<Rules>(module, "CompiledRules");
  module.def("cite", &cite_node)
      .def("search", &search_for)
      .def("count_by", &count_nodes)
      .def("passages", &passages_of)
      .def("read_rules", &read_rules)
      .def("typed_rule", &typed_rule)
      .def("check", &check_document)
      .def("ranges_of", &ranges_of_nodes)
      .def("annotate", &annotate_file);
}

}  // namespace goddag::python
