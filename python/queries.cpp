// EXPath: compiling, evaluating, and calling Python's functions from a query.
#include "python/bindings.hpp"

namespace goddag::python {
namespace {

Type type_named(py::handle name) {
  for (const Type type : {Type::collection, Type::boolean, Type::number}) {
    if (to_string(type) == text_of(name)) return type;
  }
  return Type::string;
}

AxisFunction axis_function_of(py::handle callable, py::list& callables) {
  callables.append(callable);
  return [callable](Node from) {
    const RetakenGil gil;
    const py::object reached = call_python(callable, py::make_tuple(to_python(from)));
    return reached.is_none() ? Collection{} : value_of(reached).nodes();
  };
}

/// From a callable, the name of its result's type and those of its parameters' types.
Function function_of(const py::tuple& described, py::list& callables) {
  const py::handle callable = described[0].ptr();
  callables.append(callable);
  Function function{.result = type_named(described[1])};
  for (const py::handle name : described[2]) function.parameters.push_back(type_named(name));
  function.call = [callable](Node context, const std::vector<Value>& arguments) {
    const RetakenGil gil;
    py::list values;
    for (const Value& argument : arguments) values.append(to_python(argument, context.document()));
    return value_of(call_python(callable, py::tuple{values}));
  };
  return function;
}

CompiledQuery compile(const py::object& expression, const py::dict& namespaces,
                      const py::dict& functions, const py::dict& axes, bool strict_namespaces,
                      const py::object& timeout, bool is_xpath31, const py::dict& sources) {
  QueryOptions options{.strict_namespaces = strict_namespaces, .xpath31 = is_xpath31};
  py::list callables;
  for (const auto [prefix, uri] : namespaces) {
    options.namespaces.emplace(text_of(prefix), text_of(uri));
  }
  for (const auto [name, described] : functions) {
    options.functions.emplace(text_of(name), function_of(described.cast<py::tuple>(), callables));
  }
  for (const auto [name, definition] : axes) {
    auto& axis = options.axes[std::string{text_of(name)}];
    if (PyCallable_Check(definition.ptr()) != 0) {
      axis = axis_function_of(definition, callables);
    } else {
      axis = std::string{text_of(definition)};
    }
  }
  CompiledQuery compiled{Query{text_of(expression), std::move(options)}, std::nullopt, callables};
  if (!timeout.is_none()) compiled.timeout = timeout.cast<double>();
  for (const auto [name, path] : sources) compiled.sources.emplace(text_of(name), path_of(path));
  compiled.is_xpath31 = is_xpath31;
  return compiled;
}

template <bool AsItems>
py::object evaluate(const py::object& query, const py::object& at, const py::dict& variables) {
  const CompiledQuery compiled = query_of(query);
  const Node context =
      at.is_none() && compiled.is_xpath31 ? Context::none().node() : context_of(at);
  const Value value = Evaluation{variables, compiled}.run(
      [&](const Environment& with) { return compiled.query.evaluate(context, with); });
  if constexpr (AsItems) return items_to_python(value, context.document());
  return to_python(value, context.document());
}

py::object select_nodes(const py::object& query, const py::object& at, const py::dict& variables) {
  const CompiledQuery compiled = query_of(query);
  const Node context = context_of(at);
  const Collection nodes = Evaluation{variables, compiled}.run(
      [&](const Environment& with) { return compiled.query.select(context, with); });
  return to_python(nodes, context.document());
}

py::object first(const CompiledQuery& self, const py::object& at, const py::dict& variables) {
  const Node context = context_of(at);
  const auto node = Evaluation{variables, self}.run(
      [&](const Environment& with) { return self.query.first(context, with); });
  return node ? to_python(*node) : py::none{};
}

bool any(const CompiledQuery& self, const py::object& at, const py::dict& variables) {
  const Node context = context_of(at);
  return Evaluation{variables, self}.run(
      [&](const Environment& with) { return self.query.any(context, with); });
}

py::str explain(const CompiledQuery& self, const py::object& at, const py::dict& variables) {
  const Node context = context_of(at);
  return to_str(Evaluation{variables, self}.run([&](Environment with) {
    std::string plan;
    with.on_plan = [&](const std::string& text) { plan = text; };
    self.query.evaluate(context, with);
    return plan;
  }));
}

/// With `as_cells`, a collection gives its string.
py::list evaluate_each(const CompiledQuery& self, const HeldCollection& contexts,
                       const py::dict& variables, bool as_cells) {
  const auto values = Evaluation{variables, self}.run([&](const Environment& with) {
    // So that a wrong query is an error whatever the data.
    if (contexts.nodes.empty()) self.query.any(contexts.document, with);
    return self.query.evaluate_each(contexts.nodes, with);
  });
  py::list results;
  for (const Value& value : values) {
    const bool flatten = as_cells && value.type() == Type::collection;
    results.append(to_python(flatten ? Value{value.string()} : value, contexts.document));
  }
  return results;
}

py::list hints(const CompiledQuery& self, const HeldDocument& document) {
  return to_list(self.query.hints(document));
}

}  // namespace

void bind_queries(py::module_& module) {
  bind_class<CompiledQuery>(module, "CompiledQuery", with_callables<CompiledQuery>())
      .def(py::init(&compile));
  module.def("evaluate", &evaluate<false>)
      .def("items", &evaluate<true>)
      .def("select", &select_nodes)
      .def("evaluate_each", &evaluate_each)
      .def("first", &first)
      .def("any", &any)
      .def("explain", &explain)
      .def("hints", &hints)
      .def("result_type", [](const CompiledQuery& compiled) {
        const auto type = compiled.query.type();
        return to_optional_str(type ? to_string(*type) : "");
      });
}

}  // namespace goddag::python
