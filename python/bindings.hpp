// What the files of the extension share: Python's view of nodes, conversions, and the GIL.
#pragma once

#include <goddag/document.hpp>
#include <goddag/query.hpp>

#include <pybind11/pybind11.h>

#include <exception>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <vector>

namespace goddag::python {

namespace py = pybind11;

/// What is too costly to work out again at each use of a document. The GIL guards it.
struct DocumentMemo {
  using ByParent = std::unordered_map<std::uint32_t, Collection>;

  py::object text;
  /// Only of parents that have many children.
  ByParent children, child_elements;
  /// For tests, which cannot rely on a clock.
  std::size_t children_listed = 0;
};

/// A document with the memo that all of Python's views of it share. Made and dropped with the GIL.
class HeldDocument : public Document {
 public:
  HeldDocument(const Document& document);

  DocumentMemo& memo() const { return *memo_; }

 private:
  std::shared_ptr<DocumentMemo> memo_;
};

/// A node that keeps its document alive.
struct HeldNode {
  HeldDocument document;
  Node node;
};

/// Nodes that keep their document alive, even if there are none.
struct HeldCollection {
  HeldDocument document;
  Collection nodes;
};

/// The base of goddag.Query.
struct CompiledQuery {
  Query query;
  std::optional<double> timeout = {};
  /// A list of the functions and axes that are Python's. The query only borrows them, since the
  /// collector could not see its references, so whatever keeps the query must keep this too.
  py::object callables = {};
  std::map<std::string, std::filesystem::path> sources = {};
  bool is_xpath31 = false;
};

/// True of every class that Python sees. An instance is then checked before each use.
template <typename T>
inline constexpr bool is_bound =
    std::is_same_v<T, HeldDocument> || std::is_same_v<T, HeldNode> ||
    std::is_same_v<T, HeldCollection> || std::is_same_v<T, CompiledQuery>;

}  // namespace goddag::python

/// Refuses an instance that only __new__ has made, for which pybind11 would give raw memory.
template <typename T>
class pybind11::detail::type_caster<T, std::enable_if_t<goddag::python::is_bound<T>>>
    : public type_caster_base<T> {
 public:
  bool load(handle given, bool convert) {
    if (!given || PyObject_TypeCheck(given.ptr(), this->typeinfo->type) == 0) return false;
    auto* const object = reinterpret_cast<instance*>(given.ptr());
    if (!object->get_value_and_holder(this->typeinfo).holder_constructed()) {
      throw type_error{std::string{"this "} + Py_TYPE(given.ptr())->tp_name +
                       " was never initialized"};
    }
    return type_caster_base<T>::load(given, convert);
  }
};

namespace goddag::python {

template <typename T, typename... Extra>
py::class_<T> bind_class(py::module_& module, const char* name, const Extra&... extra) {
  static_assert(is_bound<T>);
  return py::class_<T>(module, name, extra...);
}

/// Shows the collector the member `callables` of a class. That list breaks any cycle itself.
template <typename T>
py::custom_type_setup with_callables() {
  return py::custom_type_setup{[](PyHeapTypeObject* made) {
    PyTypeObject& type = made->ht_type;
    type.tp_flags |= Py_TPFLAGS_HAVE_GC;
    type.tp_traverse = [](PyObject* self, visitproc visit, void* arg) {
      Py_VISIT(Py_TYPE(self));
      // A cast may allocate or throw, and the instance may be only half made.
      const auto* object = reinterpret_cast<py::detail::instance*>(self);
      if (object->simple_layout && object->simple_holder_constructed) {
        Py_VISIT(static_cast<const T*>(object->simple_value_holder[0])->callables.ptr());
      }
      return 0;
    };
    // pybind11 2.10 leaves an instance tracked while it destroys it.
    type.tp_dealloc = [](PyObject* self) {
      PyObject_GC_UnTrack(self);
      py::detail::pybind11_object_dealloc(self);
    };
  }};
}

/// A view of a str, valid while that lives. Anything else is a TypeError.
std::string_view text_of(py::handle text);
/// From str, bytes or os.PathLike.
std::filesystem::path path_of(py::handle path);
/// From a Document or a Node.
Node context_of(py::handle context);
/// From a str or a goddag.Query.
CompiledQuery query_of(py::handle query);
/// From any of the values that python.md lists. An int or a Decimal is a double unless `is_exact`.
Value value_of(py::handle value, bool is_exact = false);

/// Bytes that are not UTF-8, as a path within a message may have, become lone surrogates.
py::str to_str(std::string_view text);
py::list to_list(const std::vector<std::string>& texts);
/// None for the empty string.
py::object to_optional_str(std::string_view text);
/// As os.fsdecode; None for the empty path.
py::object to_path(std::string_view path);
py::object to_python(Node node);
py::object to_python(const Value& value, const Document& document);
/// Whatever the value's type, and however many items it has.
py::list items_to_python(const Value& value, const Document& document);
py::object to_python(const Warning& warning);

/// Has the library's exceptions raised as those of the package.
void translate_errors();

/// Calls what may run Python code. If Python exits meanwhile, this thread sleeps for good.
py::object call_python(py::handle callable, const py::tuple& arguments);
/// As bool(value), and with the same care.
bool truth_of(py::handle value);

/// If Python has exited by the end of this object's life, the thread sleeps for good.
class ReleasedGil {
 public:
  ReleasedGil();
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil();
};

/// For what the library calls back, on any thread. It does not return once Python has exited.
class RetakenGil {
 public:
  RetakenGil();
  RetakenGil(const RetakenGil&) = delete;
  RetakenGil& operator=(const RetakenGil&) = delete;
  ~RetakenGil();

 private:
  /// Only on a thread that has not released the GIL, such as one of the library's own.
  std::optional<PyGILState_STATE> ensured_;
};

/// The work must touch no Python object unless it takes the GIL again.
template <typename Work>
auto without_gil(Work work) {
  const ReleasedGil release;
  return work();
}

/// Runs a query of any language without the GIL, such that Ctrl-C ends it and its warnings become
/// Python's.
class Evaluation {
 public:
  Evaluation(const py::dict& variables, std::optional<double> timeout, bool is_exact = false);
  Evaluation(const py::dict& variables, const CompiledQuery& query);
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;

  /// Gives what `work(environment)` does.
  template <typename Work>
  auto run(Work work) {
    try {
      auto result = without_gil([&] { return work(environment_); });
      finish();
      return result;
    } catch (const Cancelled&) {
      finish();
      throw;
    }
  }

 private:
  bool is_interrupted();
  void finish();

  Environment environment_;
  std::vector<Warning> warnings_;
  std::string hint_;
  std::exception_ptr interruption_;
};

void bind_nodes(py::module_& module);
void bind_queries(py::module_& module);
void bind_paths(py::module_& module);
void bind_files(py::module_& module);
void bind_tasks(py::module_& module);
void bind_graphs(py::module_& module);
void bind_arcs(py::module_& module);
void bind_xmlql(py::module_& module);

}  // namespace goddag::python
