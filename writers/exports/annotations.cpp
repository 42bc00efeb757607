// An annotation page of the W3C's Web Annotation Data Model.
#include "goddag/utf8.hpp"
#include "writers/exports/exports.hpp"
#include "writers/json.hpp"

namespace goddag::detail {
namespace {

constexpr std::size_t quoted_context = 32;

std::string_view text_before(std::string_view text, std::size_t end) {
  std::size_t start = end;
  for (std::size_t count = 0; start > 0 && count < quoted_context;)
    count += is_lead_byte(text[--start]) ? 1 : 0;
  return text.substr(start, end - start);
}

void write_body(Sink& out, std::string_view purpose, std::string_view label,
                std::string_view value) {
  out << R"({"type":"TextualBody","purpose":")" << purpose << R"(","label":)" << Json{label}
      << R"(,"value":)" << Json{value} << '}';
}

void write_annotation(Sink& out, const Store& store, NodeId row, std::string_view source) {
  const NodeTable& nodes = store.nodes();
  out << R"({"id":)"
      << Json{std::string{source} + (source.find('#') == source.npos ? '#' : '-') + "annotation-" +
              std::to_string(row)}
      << R"(,"type":"Annotation","motivation":"tagging","body":[)";
  write_body(out, "tagging", "element", nodes.name(row).qualified);
  write_body(out << ',', "classifying", "hierarchy", store.hierarchies()[store.set_of(row)].name);
  for (NodeId each = row + 1, end = nodes.first_child(row); each < end; ++each) {
    write_body(out << ',', "describing", nodes.name(each).qualified, nodes.attribute_value(each));
  }
  const std::string_view rest = store.text().substr(nodes.end[row]);
  out << R"(],"target":{"type":"SpecificResource","source":)" << Json{source}
      << R"(,"selector":[{"type":"TextPositionSelector","start":)"
      << store.code_points_before(nodes.start[row]) << R"(,"end":)"
      << store.code_points_before(nodes.end[row]) << R"(},{"type":"TextQuoteSelector","exact":)"
      << Json{store.string_value(row)} << R"(,"prefix":)"
      << Json{text_before(store.text(), nodes.start[row])} << R"(,"suffix":)"
      << Json{rest.substr(0, skip_code_points(rest, 0, quoted_context))} << "}]}}";
}

}  // namespace

void write_annotations(Sink& out, const Store& store, std::string_view source,
                       const ChosenSets& chosen) {
  const NodeTable& nodes = store.nodes();
  out << R"({"@context":"http://www.w3.org/ns/anno.jsonld","type":"AnnotationPage","id":)"
      << Json{std::string{source} +
              (source.find('#') == source.npos ? "#annotations" : "-annotations")}
      << R"(,"items":[)";
  Comma comma;
  for (const NodeId row : store.name_index().elements()) {
    const bool is_layer =
        nodes.parent[row] == root_id && store.hierarchies()[store.set_of(row)].is_layer;
    if (!is_layer && !nodes.label[row].has_own_text() &&
        std::ranges::binary_search(chosen, store.set_of(row)))
      write_annotation(out << comma() << '\n', store, row, source);
  }
  out << "]}\n";
}

}  // namespace goddag::detail
