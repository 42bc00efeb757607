#include "writers/xml.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace goddag::detail {
namespace {

/// A parser would turn a carriage return into a line feed, and in a value any such into a space.
std::string_view reference_for(char byte, bool in_value) {
  switch (byte) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '\r': return "&#13;";
    case '"': return in_value ? "&quot;" : "";
    case '\t': return in_value ? "&#9;" : "";
    case '\n': return in_value ? "&#10;" : "";
    default: return {};
  }
}

void write_escaped(Sink& out, std::string_view text, bool in_value) {
  while (true) {
    const std::size_t bad = find_non_xml_character(text);
    out.escaped(text.substr(0, bad), [=](char byte) { return reference_for(byte, in_value); });
    if (bad == text.npos) return;
    out << "\uFFFD";
    text.remove_prefix(bad + (text[bad] == '\xEF' ? 3 : 1));
  }
}

void write_declaration(Sink& out, const NodeTable& nodes, const Declaration& made) {
  out << XmlDeclaration{nodes.value(made.prefix), nodes.value(made.uri)};
}

/// Less the closing bracket.
void write_open_tag(Sink& out, const NodeTable& nodes, NodeId element) {
  out << '<' << nodes.name(element).qualified;
  for (const Declaration& made : nodes.declared_on(element)) write_declaration(out, nodes, made);
  for (NodeId row = element + 1, end = nodes.first_child(element); row < end; ++row) {
    out << XmlAttribute{nodes.name(row).qualified, nodes.attribute_value(row)};
  }
}

void write_inherited_declarations(Sink& out, const NodeTable& nodes, NodeId element) {
  std::set<std::string_view> bound;
  for (NodeId row = element; row != root_id; row = nodes.parent[row]) {
    for (const Declaration& made : nodes.declared_on(row)) {
      if (bound.insert(nodes.value(made.prefix)).second && row != element) {
        write_declaration(out, nodes, made);
      }
    }
  }
}

}  // namespace

std::size_t find_non_xml_character(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte < 0x20 && byte != '\t' && byte != '\n' && byte != '\r') return at;
    if (byte == 0xEF && (text.substr(at, 3) == "\uFFFE" || text.substr(at, 3) == "\uFFFF"))
      return at;
  }
  return text.npos;
}

Sink& operator<<(Sink& out, XmlText text) {
  write_escaped(out, text.text, false);
  return out;
}

Sink& operator<<(Sink& out, XmlAttribute attribute) {
  write_escaped(out << ' ' << attribute.name << "=\"", attribute.value, true);
  return out << '"';
}

Sink& operator<<(Sink& out, XmlDeclaration declaration) {
  const auto [prefix, uri] = declaration;
  return out << XmlAttribute{std::string{prefix.empty() ? "xmlns" : "xmlns:"}.append(prefix), uri};
}

void TreeWriter::close_innermost() {
  if (std::exchange(in_start_tag_, false)) {
    out_ << "/>";
  } else {
    out_ << "</" << nodes_.name(open_.back()).qualified << '>';
  }
  open_.pop_back();
}

void TreeWriter::close_up_to(NodeId row) {
  close_while([&](NodeId open) { return nodes_.after[open] <= row; });
}

void TreeWriter::return_to(NodeId element) {
  close_while([&](NodeId open) {
    return open != open_.front() && (open > element || nodes_.after[open] <= element);
  });
}

Sink& TreeWriter::begin_other_markup() {
  if (std::exchange(in_start_tag_, false)) out_ << '>';
  return out_;
}

std::string_view TreeWriter::uri_bound_to(std::string_view prefix) const {
  for (NodeId row = open_.back(); row != root_id; row = nodes_.parent[row]) {
    for (const Declaration& made : nodes_.declared_on(row)) {
      if (nodes_.value(made.prefix) == prefix) return nodes_.value(made.uri);
    }
  }
  return {};
}

void TreeWriter::begin_content(NodeId row) {
  close_up_to(row);
  begin_other_markup();
}

void TreeWriter::add_text(NodeId row, std::string_view part) {
  begin_content(row);
  out_ << XmlText{part};
}

void TreeWriter::add(NodeId row) {
  const Label label = nodes_.label[row];
  if (label.is_text()) return add_text(row, nodes_.string_value(row, text_));
  begin_content(row);
  if (label.is_element()) {
    write_open_tag(out_, nodes_, row);
    if (open_.empty()) write_inherited_declarations(out_, nodes_, row);
    open_.push_back(row);
    in_start_tag_ = true;
  } else if (label.kind() == NodeKind::comment) {
    out_ << "<!--" << nodes_.own_text(row) << "-->";
  } else {
    const std::string_view data = nodes_.own_text(row);
    out_ << "<?" << nodes_.name(row).qualified << (data.empty() ? "" : " ") << data << "?>";
  }
}

void TreeWriter::add_subtree(NodeId row) {
  for (NodeId each = row; each < nodes_.after[row]; ++each) {
    if (each != root_id && !nodes_.label[each].is_attribute()) add(each);
  }
}

}  // namespace goddag::detail
