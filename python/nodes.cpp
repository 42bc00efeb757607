// Document, Node and Collection. The package adds the methods that are better written in Python.
#include "goddag/access.hpp"
#include "python/bindings.hpp"

#include <algorithm>
#include <functional>
#include <unordered_map>

namespace goddag::python {
namespace {

using detail::Access;

std::size_t hash_of(Node node) {
  return std::hash<const void*>{}(&Access::store(node)) * 31 + Access::id(node);
}

bool precedes(const HeldNode& left, const HeldNode& right) {
  if (left.document.root() != right.document.root()) {
    throw UsageError{"nodes of different documents have no order"};
  }
  return left.node != right.node && Collection{{left.node, right.node}}[0] == left.node;
}

/// "{uri}name", as ElementTree has it.
std::string tag_of(Node node) {
  const std::string uri{node.namespace_uri()};
  return (uri.empty() ? "" : '{' + uri + '}') + std::string{node.local_name()};
}

py::object line_of(const Place& place) {
  return place.line == 0 ? py::object{py::none{}} : py::int_{place.line};
}

py::object attribute_of(const HeldNode& self, const py::object& name, const py::object& otherwise) {
  const std::string_view wanted = text_of(name);
  if (const auto value = self.node.attribute(wanted)) return to_str(*value);
  if (!wanted.starts_with('{')) return otherwise;
  for (const Node attribute : self.node.attributes()) {
    if (tag_of(attribute) == wanted) return to_str(attribute.text());
  }
  return otherwise;
}

py::dict attributes_of(Node node) {
  py::dict values;
  for (const Node each : node.attributes()) values[to_str(each.name())] = to_str(each.text());
  return values;
}

/// A long list is kept, or indexing a node in a loop would take time in the square of its length.
HeldCollection children_of(const HeldNode& parent, bool only_elements) {
  constexpr std::size_t worth_keeping = 32;
  DocumentMemo& memo = parent.document.memo();
  DocumentMemo::ByParent& kept = only_elements ? memo.child_elements : memo.children;
  const auto found = kept.find(Access::id(parent.node));
  if (found != kept.end()) return {parent.document, found->second};

  Collection children = parent.node.children();
  const std::size_t count = children.size();
  memo.children_listed += count;
  if (only_elements) {
    std::vector<Node> elements;
    for (const Node child : children) {
      if (child.kind() == NodeKind::element) elements.push_back(child);
    }
    children = Collection{elements};
  }
  if (count >= worth_keeping) kept.emplace(Access::id(parent.node), children);
  return {parent.document, children};
}

/// Kept, or slicing it for each node would decode all of it each time.
py::object shared_text(const HeldDocument& document) {
  py::object& text = document.memo().text;
  if (!text) text = to_str(document.text());
  return text;
}

void bind_node(py::module_& module) {
  auto type = bind_class<HeldNode>(module, "Node", "A node, which keeps its document alive.");
  const auto property = [&](const char* name, py::object (*get)(Node), const char* about) {
    type.def_property_readonly(
        name, [get](const HeldNode& self) { return get(self.node); }, about);
  };
  using Object = py::object;
  property(
      "kind", [](Node node) -> Object { return to_str(to_string(node.kind())); },
      "'element', 'attribute', 'text', 'leaf' and so on.");
  property(
      "name", [](Node node) { return to_optional_str(node.name()); },
      "The name as written, with its prefix.");
  property(
      "local_name", [](Node node) { return to_optional_str(node.local_name()); },
      "The name less its prefix.");
  property(
      "namespace_uri", [](Node node) { return to_optional_str(node.namespace_uri()); },
      "The namespace of the name.");
  property(
      "tag", [](Node node) { return to_optional_str(tag_of(node)); },
      "The name as '{uri}name', or without braces if it is in no namespace.");
  property(
      "text", [](Node node) -> Object { return to_str(node.text()); },
      "XPath's string value: all the text within the node.");
  property(
      "start", [](Node node) -> Object { return py::int_{node.start()}; },
      "Where the node starts, as an index into Document.text.");
  property(
      "end", [](Node node) -> Object { return py::int_{node.end()}; }, "Where it ends.");
  property(
      "hierarchy", [](Node node) { return to_optional_str(node.hierarchy()); },
      "None for the root and the leaves, which all hierarchies share.");
  property(
      "file", [](Node node) { return to_path(node.place().file); },
      "The file that the node was read from.");
  property(
      "sourceline", [](Node node) { return line_of(node.place()); }, "Its line there, from 1.");
  property(
      "attrib", [](Node node) -> Object { return attributes_of(node); },
      "A new dict of the attributes, by their names as written.");
  property(
      "parent",
      [](Node node) -> Object {
        const auto parent = node.parent();
        return parent ? to_python(*parent) : py::none{};
      },
      "None for the root, and for a leaf, which has a parent in every hierarchy.");
  type.def_property_readonly(
      "children", [](const HeldNode& self) { return children_of(self, false); },
      "The child nodes of every kind. Iterating over a node gives only the elements.");
  property(
      "document", [](Node node) { return py::cast(HeldDocument{node.document()}); },
      "The document that the node belongs to.");
  type.def("get", &attribute_of, py::arg("name"), py::arg("default") = py::none{},
           "An attribute's value, by its name as written or as '{uri}name'.")
      .def(
          "__eq__", [](const HeldNode& self, const HeldNode& to) { return self.node == to.node; },
          py::is_operator{})
      .def("__lt__", &precedes, py::is_operator{})
      .def("__hash__", [](const HeldNode& self) { return hash_of(self.node); });
  module.def("child_elements", [](const HeldNode& parent) { return children_of(parent, true); });
  module.def("children_listed",
             [](const HeldDocument& document) { return document.memo().children_listed; });
}

py::object item_of(const HeldCollection& self, const py::object& index) {
  const py::ssize_t size = std::ssize(self.nodes);
  if (!py::isinstance<py::slice>(index)) {
    const py::ssize_t at = PyNumber_AsSsize_t(index.ptr(), PyExc_IndexError);
    if (at == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set{};
    if (at < -size || at >= size) throw py::index_error{"there is no node at this index"};
    return py::cast(HeldNode{self.document, self.nodes[at < 0 ? at + size : at]});
  }
  py::ssize_t start = 0, stop = 0, step = 0, count = 0;
  if (!py::slice{index}.compute(size, &start, &stop, &step, &count)) throw py::error_already_set{};
  std::vector<Node> nodes;
  nodes.reserve(count);
  for (py::ssize_t at = 0; at < count; ++at) nodes.push_back(self.nodes[start + at * step]);
  if (step > 0) return to_python(Collection{nodes}, self.document);
  py::list backwards;
  for (const Node node : nodes) backwards.append(to_python(node));
  return backwards;
}

bool contains(const HeldCollection& self, const py::object& item) {
  if (!py::isinstance<HeldNode>(item)) return false;
  const Node node = item.cast<const HeldNode&>().node;
  const detail::CollectionData* data = Access::data(self.nodes);
  return data != nullptr && &data->store() == &Access::store(node) &&
         std::ranges::binary_search(data->ids(), Access::id(node));
}

py::dict by_hierarchy(const HeldCollection& self) {
  py::dict sets;
  for (const std::string& name : self.document.hierarchies()) {
    sets[to_str(name)] = to_python(self.nodes.in(name), self.document);
  }
  const Collection shared = self.nodes.in({});
  if (!shared.empty()) sets[py::none{}] = to_python(shared, self.document);
  return sets;
}

/// The columns of the command's CSV, as lists.
py::dict node_columns(const HeldCollection& self) {
  // Few names and paths fill many rows, so the rows share them.
  std::unordered_map<std::string, py::object> names, paths;
  const auto shared = [](auto& made, std::string_view text, auto make) {
    py::object& object = made[std::string{text}];
    return object ? object : object = make(text);
  };
  py::list hierarchy, kind, name, start, end, file, line, text;
  for (const Node node : self.nodes) {
    const Place place = node.place();
    hierarchy.append(shared(names, node.hierarchy(), to_optional_str));
    kind.append(shared(names, to_string(node.kind()), to_optional_str));
    name.append(shared(names, node.name(), to_optional_str));
    start.append(node.start());
    end.append(node.end());
    file.append(shared(paths, place.file, to_path));
    line.append(line_of(place));
    text.append(to_str(node.text()));
  }
  using namespace py::literals;
  return py::dict("hierarchy"_a = hierarchy, "kind"_a = kind, "name"_a = name, "start"_a = start,
                  "end"_a = end, "file"_a = file, "line"_a = line, "text"_a = text);
}

void bind_collection(py::module_& module) {
  bind_class<HeldCollection>(module, "Collection", "A sequence of nodes in document order.")
      .def_property_readonly(
          "document", [](const HeldCollection& self) { return self.document; },
          "The document that was queried.")
      .def("by_hierarchy", &by_hierarchy,
           "The nodes of every hierarchy by its name, and under None the root and leaves, if any.")
      .def("__len__", [](const HeldCollection& self) { return self.nodes.size(); })
      .def("__getitem__", &item_of)
      .def("__contains__", &contains)
      .def("__iter__", [](const py::object& self) {
        return py::reinterpret_steal<py::object>(PySeqIter_New(self.ptr()));
      });
  module.def("node_columns", &node_columns);
}

void bind_document(py::module_& module) {
  auto type = bind_class<HeldDocument>(module, "Document", py::dynamic_attr{},
                                       "One text and the hierarchies over it.");
  const auto property = [&](const char* name, py::object (*get)(const HeldDocument&),
                            const char* about) { type.def_property_readonly(name, get, about); };
  using Object = py::object;
  property(
      "root", [](const HeldDocument& self) { return to_python(self.root()); },
      "XPath's root, whose children are the top-level nodes of every hierarchy.");
  property(
      "hierarchies", [](const HeldDocument& self) -> Object { return to_list(self.hierarchies()); },
      "The hierarchies' names, in order.");
  property(
      "warnings",
      [](const HeldDocument& self) -> Object {
        py::list warnings;
        for (const Warning& warning : self.warnings()) warnings.append(to_python(warning));
        return warnings;
      },
      "What was doubtful in the input.");
  property(
      "ignores_whitespace",
      [](const HeldDocument& self) -> Object { return py::bool_{self.ignores_whitespace()}; },
      "Whether the extended axes compare positions without counting whitespace.");
  property("text", &shared_text, "The shared text, into which nodes' offsets point.");
}

}  // namespace

void bind_nodes(py::module_& module) {
  bind_document(module);
  bind_node(module);
  bind_collection(module);
}

}  // namespace goddag::python
