#include "writers/results/node_listing.hpp"

#include "expath/axes/node_buffer.hpp"
#include "expath/held_sequence.hpp"
#include "goddag/access.hpp"
#include "writers/json.hpp"
#include "writers/piece.hpp"
#include "writers/xml.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

/// That of the result's nodes, which doc() may have taken from another document.
const Store& store_of(const Document& queried, const Result& result, const WriteOptions& options) {
  const HeldSequence* const held = options.paths ? nullptr : HeldSequence::of(result.value);
  return held != nullptr ? held->items[0].store() : Access::store(queried);
}

}  // namespace

bool NodeListing::suits(const Result& result, const WriteOptions& options) {
  if (options.paths || result.value.type() == Type::collection) return true;
  if (!result.value.is_sequence() || options.scalars_only) return false;
  const Sequence& items = HeldSequence::of(result.value)->items;
  return !items.empty() && std::all_of(items.begin(), items.end(), [&](const Item& item) {
    return item.is_node() && &item.store() == &items[0].store();
  });
}

std::vector<std::string> NodeListing::headings_for(const WriteOptions& options) {
  std::vector<std::string> names{"hierarchy", "kind", "name", "start",
                                 "end",       "file", "line", "text"};
  for (const ResultColumn& column : options.columns) names.push_back(column.name);
  return names;
}

NodeListing::NodeListing(const Document& document, const Result& of, const WriteOptions& with,
                         const Environment& environment)
    : Listing{of, with}, store{store_of(document, of, with)} {
  if (options.scalars_only) throw UsageError{"a collection cannot be written with scalars_only"};
  const Collection nodes = is_collection() ? result.value.nodes() : list_in_given_order();
  if (const CollectionData* data = Access::data(nodes); data != nullptr && is_collection()) {
    if (&data->store() != &store) throw UsageError{"the result is of another document"};
    ids_ = data->in_document_order();
  }
  for (const ResultColumn& column : options.columns) {
    cells_.push_back(column.query.evaluate_each(nodes, environment));
    hint_at_several_nodes(column.query, cells_.back(), environment);
  }
}

void hint_at_several_nodes(const Query& query, const std::vector<Value>& values,
                           const Environment& environment) {
  const auto has_several = [](const Value& value) {
    return value.type() == Type::collection && value.nodes().size() > 1;
  };
  if (!environment.on_hint || std::ranges::none_of(values, has_several)) return;
  environment.on_hint(
      fmt::format("{0} gives several nodes in places, and only the first is taken; "
                  "string-join({0}, ' ') gives all",
                  query.expression()));
}

Collection NodeListing::list_in_given_order() {
  if (!options.paths) {
    for (const Item item : HeldSequence::of(result.value)->items) given_order_.push_back(item.id());
  }
  for (const Path& path : options.paths ? std::span{result.paths} : std::span<const Path>{}) {
    if (path.empty()) throw UsageError{"an empty path cannot be written"};
    for (const Node each : path) {
      if (&Access::store(each) != &store) throw UsageError{"the result is of another document"};
      given_order_.push_back(Access::id(each));
    }
    path_ends_.push_back(static_cast<Row>(given_order_.size()));
  }
  ids_ = given_order_;
  if (options.columns.empty()) return {};
  NodeBuffer distinct;
  distinct.add_each(ids_);
  Collection nodes = Access::collection(store, distinct.finish());
  for (const Node each : nodes) cell_rows_.emplace(Access::id(each), cell_rows_.size());
  return nodes;
}

const Value* NodeListing::cell(Row row, std::size_t column) const {
  return &cells_[column][cell_rows_.empty() ? row : cell_rows_.at(id(row))];
}

Node NodeListing::node(Row row) const {
  return Access::node(store, id(row));
}

std::vector<std::vector<Listing::Row>> NodeListing::sets() const {
  std::vector<std::vector<Row>> rows(store.shared_set() + 1);
  for (Row row = 0; row < size(); ++row) rows[store.set_of(id(row))].push_back(row);
  return rows;
}

void NodeListing::add_cells(Record& record, Row row) const {
  add_node_cells(record, node(row));
}

void NodeListing::add_texts(const std::function<void(std::string_view)>& add, Row row) const {
  add(store.string_value(id(row)));
}

void NodeListing::write_json_fields(Sink& out) const {
  if (is_collection()) {
    const auto rows = sets();
    out << R"(,"count":)" << size() << R"(,"sets":[)";
    for (SetId set = 0; set < rows.size(); ++set) {
      out << (set == 0 ? "" : ",") << R"({"hierarchy":)";
      set == store.shared_set() ? out << "null" : out << Json{store.hierarchies()[set].name};
      out << R"(,"nodes":[)";
      Comma comma;
      for (const Row row : rows[set]) write_json_row(out << comma(), row);
      out << "]}";
    }
    out << ']';
  } else {
    Listing::write_json_fields(out);
  }
  out << R"(,"text":)" << Json{result.value.string()};
}

void NodeListing::write_json_row(Sink& out, Row row) const {
  const bool is_item = !options.paths && !is_collection();
  write_json_node(out << (is_item ? R"({"type":"node",)" : "{"), node(row), !is_collection());
  write_json_columns(out, row);
  out << '}';
}

void NodeListing::write_xml_row(Sink& out, Row row) const {
  write_xml_node(out, node(row));
  write_xml_columns(out, row);
}

NodeSource::NodeSource(Node node) {
  const Store& store = Access::store(node);
  const SetId set = store.set_of(Access::id(node));
  if (set == store.shared_set()) return;
  const Hierarchy& hierarchy = store.hierarchies()[set];
  line = store.nodes().line[store.owner(Access::id(node))];
  const IncludedFile* const included = file_with(line, hierarchy.included);
  is_included = included != nullptr;
  if (is_included) line -= included->lines_before;
  if (line != 0) file = as_utf8(is_included ? included->path : hierarchy.path);
}

void write_json_node(Sink& out, Node node, bool with_hierarchy) {
  out << R"("kind":")" << to_string(node.kind()) << R"(","name":)" << Json{node.name()}
      << R"(,"start":)" << node.start() << R"(,"end":)" << node.end() << R"(,"text":)"
      << Json{node.text()};
  if (node.kind() == NodeKind::element)
    write_json_attributes(out, Access::store(node).nodes(), Access::id(node));
  if (with_hierarchy) {
    out << R"(,"hierarchy":)";
    node.hierarchy().empty() ? out << "null" : out << Json{node.hierarchy()};
  }
  const NodeSource source{node};
  if (source.is_included) out << R"(,"file":)" << Json{source.file};
  if (source.line != 0) out << R"(,"line":)" << source.line;
}

void write_xml_node(Sink& out, Node node) {
  out << "<node" << XmlAttribute{"kind", to_string(node.kind())};
  if (!node.hierarchy().empty()) out << XmlAttribute{"hierarchy", node.hierarchy()};
  if (!node.name().empty()) out << XmlAttribute{"name", node.name()};
  out << " start=\"" << node.start() << "\" end=\"" << node.end() << '"';
  const NodeSource source{node};
  if (source.is_included) out << XmlAttribute{"file", source.file};
  if (source.line != 0) out << " line=\"" << source.line << '"';
  out << '>';
  if (is_row(Access::id(node)) && node.kind() != NodeKind::attribute) {
    write_subtree(out, Access::store(node), Access::id(node));
  } else {
    out << XmlText{node.text()};
  }
  out << "</node>";
}

void add_node_cells(Record& record, Node node) {
  const NodeSource source{node};
  record << node.hierarchy() << to_string(node.kind()) << node.name()
         << std::to_string(node.start()) << std::to_string(node.end()) << source.file
         << (source.line == 0 ? "" : std::to_string(source.line)) << node.text();
}

}  // namespace goddag::detail
