#include "writers/json.hpp"
#include "writers/results/results.hpp"

namespace goddag::detail {
namespace {

void write_node(Sink& out, const Listing& listing, Listing::Index index) {
  const Node node = listing.node(index);
  out << R"({"kind":")" << to_string(node.kind()) << R"(","name":)" << Json{node.name()}
      << R"(,"start":)" << node.start() << R"(,"end":)" << node.end() << R"(,"text":)"
      << Json{node.text()};
  if (node.kind() == NodeKind::element) {
    write_json_attributes(out, listing.store.nodes(), listing.id(index));
  }
  if (listing.options.paths) {
    out << R"(,"hierarchy":)";
    node.hierarchy().empty() ? out << "null" : out << Json{node.hierarchy()};
  }
  if (listing.is_included(index)) out << R"(,"file":)" << Json{listing.path(index)};
  if (listing.line(index) != 0) out << R"(,"line":)" << listing.line(index);
  if (const auto& columns = listing.options.columns; !columns.empty()) {
    Comma comma;
    out << R"(,"columns":{)";
    for (std::size_t column = 0; column < columns.size(); ++column) {
      out << comma() << Json{columns[column].name} << ':';
      write_json_scalar(out, listing.cell(index, column));
    }
    out << '}';
  }
  out << '}';
}

void write_sets(Sink& out, const Listing& listing) {
  const auto sets = listing.sets();
  out << R"(,"count":)" << listing.size() << R"(,"sets":[)";
  for (SetId set = 0; set < sets.size(); ++set) {
    out << (set == 0 ? "" : ",") << R"({"hierarchy":)";
    if (set == listing.store.shared_set()) {
      out << "null";
    } else {
      out << Json{listing.store.hierarchies()[set].name};
    }
    out << R"(,"nodes":[)";
    Comma comma;
    for (const Listing::Index index : sets[set]) write_node(out << comma(), listing, index);
    out << "]}";
  }
  out << ']';
}

void write_json_paths(Sink& out, const Listing& listing) {
  out << R"({"type":"paths","count":)" << listing.path_ends().size() << R"(,"paths":[)";
  listing.for_each_path([&](Listing::Index first, Listing::Index end) {
    out << (first == 0 ? "[" : ",[");
    for (auto index = first; index < end; ++index)
      write_node(out << (index == first ? "" : ","), listing, index);
    out << ']';
  });
  out << ']';
}

void write_json_value(Sink& out, const Listing& listing) {
  const Value& value = listing.result.value;
  out << R"({"type":")" << to_string(value.type()) << '"';
  if (listing.is_collection()) {
    write_sets(out, listing);
  } else {
    write_json_scalar(out << R"(,"value":)", value);
  }
  out << R"(,"text":)" << Json{value.string()};
}

}  // namespace

void write_json(Sink& out, const Listing& listing) {
  const Result& result = listing.result;
  (listing.options.paths ? write_json_paths : write_json_value)(out, listing);
  if (listing.options.name_documents) out << R"(,"document":)" << Json{listing.document_name};
  if (listing.options.name_expressions) out << R"(,"expression":)" << Json{result.expression};
  if (result.seconds) write_json_number(out << R"(,"seconds":)", *result.seconds);
  if (result.load_seconds) write_json_number(out << R"(,"load_seconds":)", *result.load_seconds);
  out << "}\n";
}

}  // namespace goddag::detail
