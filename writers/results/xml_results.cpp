#include "writers/piece.hpp"
#include "writers/results/results.hpp"
#include "writers/xml.hpp"

namespace goddag::detail {
namespace {

void write_xml_node(Sink& out, const Listing& listing, Listing::Index index) {
  const Node node = listing.node(index);
  const NodeId id = listing.id(index);
  out << "<node" << XmlAttribute{"kind", to_string(node.kind())};
  if (!node.hierarchy().empty()) out << XmlAttribute{"hierarchy", node.hierarchy()};
  if (!node.name().empty()) out << XmlAttribute{"name", node.name()};
  out << " start=\"" << node.start() << "\" end=\"" << node.end() << '"';
  if (listing.is_included(index)) out << XmlAttribute{"file", listing.path(index)};
  if (listing.line(index) != 0) out << " line=\"" << listing.line(index) << '"';
  out << '>';
  if (is_row(id) && node.kind() != NodeKind::attribute) {
    write_subtree(out, listing.store, id);
  } else {
    out << XmlText{node.text()};
  }
  out << "</node>";
  const auto& columns = listing.options.columns;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    out << "<column" << XmlAttribute{"name", columns[column].name} << '>'
        << XmlText{listing.cell(index, column).string()} << "</column>";
  }
  out << '\n';
}

}  // namespace

void write_xml(Sink& out, const Listing& listing) {
  const Result& result = listing.result;
  out << "<result"
      << XmlAttribute{"type", listing.options.paths ? "paths" : to_string(result.value.type())};
  if (listing.options.name_documents) out << XmlAttribute{"document", listing.document_name};
  if (listing.options.name_expressions) out << XmlAttribute{"expression", result.expression};
  if (result.seconds) out << XmlAttribute{"seconds", Value{*result.seconds}.string()};
  if (result.load_seconds)
    out << XmlAttribute{"load_seconds", Value{*result.load_seconds}.string()};
  if (listing.options.paths) {
    out << " count=\"" << listing.path_ends().size() << "\">\n";
    listing.for_each_path([&](Listing::Index first, Listing::Index end) {
      out << "<path>\n";
      for (auto index = first; index < end; ++index) write_xml_node(out, listing, index);
      out << "</path>\n";
    });
  } else if (listing.is_collection()) {
    out << " count=\"" << listing.size() << "\">\n";
    for (Listing::Index index = 0; index < listing.size(); ++index)
      write_xml_node(out, listing, index);
  } else {
    out << '>' << XmlText{result.value.string()};
  }
  out << "</result>\n";
}

}  // namespace goddag::detail
