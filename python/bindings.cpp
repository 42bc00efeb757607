#include "python/bindings.hpp"

#include "goddag/access.hpp"
#include "goddag/utf8.hpp"

#include <goddag/version.hpp>

#include <chrono>
#include <stdexcept>
#include <thread>
#include <utility>

namespace goddag::python {
namespace {

py::object owned(PyObject* made) {
  if (made == nullptr) throw py::error_already_set{};
  return py::reinterpret_steal<py::object>(made);
}

/// Once Python is exiting, it ends any other thread that wants the GIL by unwinding its stack. That
/// would drop references without the GIL, and abort at a destructor or a `catch (...)`. So the
/// thread sleeps here until the process ends, as Python itself has it do from 3.14.
template <typename Result, typename... Parameters>
Result or_sleep(Result (*function)(Parameters...), std::type_identity_t<Parameters>... arguments) {
  struct Sleeper {
    bool unwinding = true;
    ~Sleeper() {
      if (!unwinding) return;
      for (;;) std::this_thread::sleep_for(std::chrono::hours{1});
    }
  } sleeper;
  if constexpr (std::is_void_v<Result>) {
    function(arguments...);
    sleeper.unwinding = false;
  } else {
    const Result result = function(arguments...);
    sleeper.unwinding = false;
    return result;
  }
}

/// While this thread is without the GIL. PyGILState_Ensure() cannot find it after Python's exit.
thread_local PyThreadState* released_state = nullptr;

void retake_gil() {
  or_sleep(PyEval_RestoreThread, std::exchange(released_state, nullptr));
}

py::object call_package(const char* module, const char* name, const py::tuple& arguments) {
  return call_python(owned(or_sleep(PyImport_ImportModule, module)).attr(name), arguments);
}

[[noreturn]] void refuse(py::handle given, const std::string& wanted) {
  throw py::type_error{"expected " + wanted + ", not " + Py_TYPE(given.ptr())->tp_name};
}

py::object make_report(const char* type, std::string_view whole, std::string_view message,
                       const Place& place) {
  const auto known = [](std::size_t count) {
    return count == 0 ? py::object{py::none{}} : py::int_{count};
  };
  return call_package("goddag._errors", type,
                      py::make_tuple(to_str(whole), to_str(message), to_path(place.file),
                                     known(place.line), known(place.column)));
}

const char* type_of(const Error& error) {
  if (dynamic_cast<const InputError*>(&error) != nullptr) return "InputError";
  if (dynamic_cast<const OutputError*>(&error) != nullptr) return "OutputError";
  if (dynamic_cast<const LimitError*>(&error) != nullptr) return "LimitError";
  if (dynamic_cast<const UsageError*>(&error) != nullptr) return "UsageError";
  if (dynamic_cast<const QueryError*>(&error) != nullptr) return "QueryError";
  return "Error";
}

void raise(const Error& error) {
  const py::object made = make_report(type_of(error), error.what(), error.message(), error.place());
  if (const auto* wrong = dynamic_cast<const QueryError*>(&error)) {
    const std::string_view expression = wrong->expression();
    made.attr("expression") = to_str(expression);
    made.attr("offset") = detail::count_code_points(expression.substr(0, wrong->offset()));
    made.attr("code") = to_optional_str(wrong->code());
  }
  PyErr_SetObject(py::type::handle_of(made).ptr(), made.ptr());
}

}  // namespace

HeldDocument::HeldDocument(const Document& document) : Document{document} {
  // Never destroyed, since a document may outlive the statics.
  static auto& memos = *new std::unordered_map<const detail::Store*, std::weak_ptr<DocumentMemo>>;
  const detail::Store* const store = &detail::Access::store(document);
  memo_ = memos[store].lock();
  if (memo_) return;
  memo_.reset(new DocumentMemo, [store](const DocumentMemo* memo) {
    memos.erase(store);
    delete memo;
  });
  memos[store] = memo_;
}

py::object call_python(py::handle callable, const py::tuple& arguments) {
  return owned(or_sleep(PyObject_CallObject, callable.ptr(), arguments.ptr()));
}

bool truth_of(py::handle value) {
  const int truth = or_sleep(PyObject_IsTrue, value.ptr());
  if (truth < 0) throw py::error_already_set{};
  return truth != 0;
}

ReleasedGil::ReleasedGil() {
  released_state = PyEval_SaveThread();
}

ReleasedGil::~ReleasedGil() {
  retake_gil();
}

RetakenGil::RetakenGil() {
  if (released_state != nullptr) {
    retake_gil();
    return;
  }
  // Sleeping would hang the exit, if it is the exiting thread that waits for this one.
  if (Py_IsInitialized() == 0) throw std::runtime_error{"Python is exiting"};
  ensured_ = or_sleep(PyGILState_Ensure);
}

RetakenGil::~RetakenGil() {
  if (ensured_) {
    or_sleep(PyGILState_Release, *ensured_);
  } else {
    released_state = PyEval_SaveThread();
  }
}

std::string_view text_of(py::handle text) {
  if (!py::isinstance<py::str>(text)) refuse(text, "a str");
  Py_ssize_t size = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) throw py::error_already_set{};
  return {bytes, static_cast<std::size_t>(size)};
}

std::filesystem::path path_of(py::handle path) {
  PyObject* bytes = nullptr;
  if (or_sleep(PyUnicode_FSConverter, path.ptr(), &bytes) == 0) throw py::error_already_set{};
  return std::string{py::reinterpret_steal<py::bytes>(bytes)};
}

Node context_of(py::handle context) {
  if (py::isinstance<HeldDocument>(context)) return context.cast<const HeldDocument&>().root();
  if (!py::isinstance<HeldNode>(context)) refuse(context, "a Document or a Node");
  return context.cast<const HeldNode&>().node;
}

CompiledQuery query_of(py::handle query) {
  if (py::isinstance<py::str>(query)) return {Query{text_of(query)}};
  if (!py::isinstance<CompiledQuery>(query)) refuse(query, "a str or a Query");
  return query.cast<const CompiledQuery&>();
}

namespace {

/// A list is a sequence at the top, but an array within a list or a dict.
Value nested_value_of(py::handle value, bool is_exact, std::size_t depth) {
  constexpr std::size_t deepest = 1000;
  if (depth > deepest) throw py::value_error{"the value nests too deeply, or holds itself"};
  if (py::isinstance<py::str>(value)) return text_of(value);
  if (py::isinstance<py::bool_>(value)) return value.cast<bool>();
  if (py::isinstance<py::float_>(value) || (!is_exact && py::isinstance<py::int_>(value)))
    return owned(or_sleep(PyNumber_Float, value.ptr())).cast<double>();
  if (py::isinstance<HeldNode>(value)) return value.cast<const HeldNode&>().node;
  if (py::isinstance<HeldCollection>(value)) return value.cast<const HeldCollection&>().nodes;
  if (py::isinstance<HeldDocument>(value)) return value.cast<const HeldDocument&>().root();
  if (value.is_none() && depth > 0) return Value::sequence({});
  const py::object atomic =
      call_package("goddag._values", "as_atomic", py::make_tuple(value, is_exact));
  if (!atomic.is_none())
    return Value::atomic(text_of(atomic[py::int_{0}]), text_of(atomic[py::int_{1}]));
  if (py::isinstance<py::dict>(value)) {
    std::vector<std::pair<Value, Value>> entries;
    for (const auto [key, held] : value.cast<py::dict>())
      entries.emplace_back(nested_value_of(key, is_exact, depth + 1),
                           nested_value_of(held, is_exact, depth + 1));
    return Value::map(entries);
  }
  if (PyObject* const iterator = or_sleep(PyObject_GetIter, value.ptr())) {
    // The list keeps alive what a generator gives.
    const py::object members = owned(or_sleep(PySequence_List, owned(iterator).ptr()));
    std::vector<Node> nodes;
    for (const py::handle member : members) {
      if (py::isinstance<HeldNode>(member)) nodes.push_back(member.cast<const HeldNode&>().node);
    }
    if (depth == 0 && nodes.size() == py::len(members)) return Collection{nodes};
    std::vector<Value> parts;
    for (const py::handle member : members)
      parts.push_back(nested_value_of(member, is_exact, depth + 1));
    return depth == 0 ? Value::sequence(parts) : Value::array(parts);
  }
  PyErr_Clear();
  if (PyNumber_Check(value.ptr()) == 0)
    refuse(value, "a str, bool, number, date, Node, Collection, list or dict");
  // NumPy's booleans pass for numbers, which a predicate would take for positions.
  if (std::string_view{Py_TYPE(value.ptr())->tp_name}.starts_with("numpy.bool")) {
    return value.cast<bool>();
  }
  return owned(or_sleep(PyNumber_Float, value.ptr())).cast<double>();
}

/// Within a list or a dict, one node is a Node, and no item is None.
py::object member_to_python(const Value& value, const Document& document) {
  if (value.item_type() == "node") return to_python(value.nodes()[0]);
  if (value.is_sequence() && value.item_type().empty() && !value.boolean()) return py::none{};
  return to_python(value, document);
}

py::list list_of_members(const std::vector<Value>& members, const Document& document) {
  py::list list;
  for (const Value& member : members) list.append(member_to_python(member, document));
  return list;
}

}  // namespace

Value value_of(py::handle value, bool is_exact) {
  return nested_value_of(value, is_exact, 0);
}

py::list items_to_python(const Value& value, const Document& document) {
  return list_of_members(value.items(), document);
}

py::str to_str(std::string_view text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

py::list to_list(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(to_str(text));
  return list;
}

py::object to_optional_str(std::string_view text) {
  return text.empty() ? py::object{py::none{}} : to_str(text);
}

py::object to_path(std::string_view path) {
  if (path.empty()) return py::none{};
  return owned(PyUnicode_DecodeFSDefaultAndSize(path.data(), std::ssize(path)));
}

py::object to_python(Node node) {
  return py::cast(HeldNode{node.document(), node});
}

py::object to_python(const Value& value, const Document& document) {
  if (value.type() == Type::collection)
    return py::cast(
        HeldCollection{value.boolean() ? value.nodes()[0].document() : document, value.nodes()});
  const std::string_view type = value.item_type();
  if (type == "xs:boolean") return py::bool_{value.boolean()};
  if (type == "xs:double" || type == "xs:float") return py::float_{value.number()};
  if (value.type() == Type::string && !value.is_sequence()) return to_str(value.string());
  if (type.empty()) return items_to_python(value, document);
  if (type == "array") return list_of_members(value.members(), document);
  if (type != "map")
    return call_package("goddag._values", "from_atomic",
                        py::make_tuple(to_str(type), to_str(value.string())));
  py::dict entries;
  for (const auto& [key, held] : value.entries())
    entries[to_python(key, document)] = member_to_python(held, document);
  return py::object{std::move(entries)};
}

py::object to_python(const Warning& warning) {
  return make_report("GoddagWarning", Error{warning.message, warning.place}.what(), warning.message,
                     warning.place);
}

void translate_errors() {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const Error& error) {
      raise(error);
    }
  });
}

Evaluation::Evaluation(const py::dict& variables, const CompiledQuery& query)
    : Evaluation{variables, query.timeout, query.is_xpath31} {
  environment_.sources = query.sources;
}

Evaluation::Evaluation(const py::dict& variables, std::optional<double> timeout, bool is_exact) {
  for (const auto [name, value] : variables) {
    environment_.variables.emplace(text_of(name), value_of(value, is_exact));
  }
  if (timeout) environment_.time_limit = std::chrono::duration<double>{*timeout};
  environment_.on_warning = [this](const Warning& warning) { warnings_.push_back(warning); };
  environment_.on_hint = [this](const std::string& hint) { hint_ = hint; };
  environment_.cancelled = [this] { return is_interrupted(); };
}

/// The exception is kept for later, since this may be called from within ICU.
bool Evaluation::is_interrupted() {
  if (interruption_) return true;
  const RetakenGil gil;
  try {
    if (or_sleep(PyErr_CheckSignals) != 0) throw py::error_already_set{};
    return truth_of(call_package("goddag._threads", "is_cancelled", py::tuple{}));
  } catch (const py::error_already_set&) {
    interruption_ = std::current_exception();
    return true;
  }
}

void Evaluation::finish() {
  if (interruption_) std::rethrow_exception(interruption_);
  for (const Warning& warning : std::exchange(warnings_, {})) {
    call_package("goddag._threads", "warn", py::make_tuple(to_python(warning)));
  }
  if (!hint_.empty())
    call_package("goddag._errors", "log_hint", py::make_tuple(to_str(std::exchange(hint_, {}))));
}

}  // namespace goddag::python

PYBIND11_MODULE(_core, module) {
  using namespace goddag::python;
  // The stubs have the signatures, in Python's terms.
  py::options options;
  options.disable_function_signatures();
  module.attr("version") = to_str(goddag::version());
  translate_errors();
  bind_nodes(module);
  bind_queries(module);
  bind_paths(module);
  bind_files(module);
  bind_tasks(module);
  bind_graphs(module);
  bind_arcs(module);
  bind_xmlql(module);
}
