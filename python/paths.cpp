// Paths, and extending them.
#include "python/bindings.hpp"

#include <goddag/paths.hpp>

#include <memory>
#include <mutex>

namespace goddag::python {
namespace {

py::tuple to_tuple(const Path& path) {
  py::tuple nodes(path.size());
  for (std::size_t index = 0; index < path.size(); ++index) nodes[index] = to_python(path[index]);
  return nodes;
}

class PathIterator {
 public:
  PathIterator(const CompiledQuery& query, const py::object& at, const py::dict& variables,
               bool longest, std::size_t limit)
      : callables{query.callables},
        evaluation_{variables, query},
        paths_{evaluation_.run([&, context = context_of(at)](const Environment& with) {
          return Paths{query.query, context, with, {longest, limit}};
        })} {}

  py::tuple next() {
    const std::unique_lock lock{mutex_, std::try_to_lock};
    if (!lock) throw py::value_error{"these paths are already being searched"};
    const auto path = evaluation_.run([this](const Environment&) { return paths_.next(); });
    if (!path) throw py::stop_iteration{};
    return to_tuple(*path);
  }

  /// The query's, which the search calls.
  py::object callables;

 private:
  Evaluation evaluation_;
  Paths paths_;
  std::mutex mutex_;
};

py::list extend_paths(const py::list& given, const py::object& axis, const py::object& counts,
                      const CompiledQuery& condition, const py::object& where,
                      const py::dict& variables, bool longest, std::size_t limit) {
  std::vector<Path> paths;
  for (const py::handle nodes : given) {
    Path& path = paths.emplace_back();
    for (const py::handle node : nodes) path.push_back(context_of(node));
  }
  const std::array parts{text_of(axis), text_of(counts), text_of(where)};
  const auto extended = Evaluation{variables, condition}.run([&](const Environment& with) {
    return extend(paths, parts[0], parts[1], condition.query, parts[2], with, {longest, limit});
  });
  py::list found;
  for (const Path& path : extended) found.append(to_tuple(path));
  return found;
}

}  // namespace

template <>
inline constexpr bool is_bound<PathIterator> = true;

void bind_paths(py::module_& module) {
  bind_class<PathIterator>(module, "Paths", with_callables<PathIterator>())
      .def(py::init<const CompiledQuery&, const py::object&, const py::dict&, bool, std::size_t>())
      .def("__iter__", [](const py::object& self) { return self; })
      .def("__next__", &PathIterator::next);
  module.def("extend", &extend_paths);
}

}  // namespace goddag::python
