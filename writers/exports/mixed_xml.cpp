#include "writers/exports/mixed_xml.hpp"

#include "edition/instructions.hpp"
#include "edition/text/policy.hpp"
#include "goddag/utf8.hpp"
#include "writers/exports/exports.hpp"
#include "writers/xml.hpp"

#include <algorithm>
#include <utility>

namespace goddag::detail {

MixedXml::MixedXml(Sink& out, const Store& store, SetId primary, std::string_view only)
    : out_{out},
      store_{store},
      nodes_{store.nodes()},
      primary_{store.hierarchies()[primary]},
      top_{document_element(nodes_, primary_.first_row)},
      breaks_{nodes_, {"lb", "cb", "pb", "gb", "milestone"}},
      marks_{needs_marks()} {
  note_identifiers();
  out_ << xml_declaration_line;
  add_outside(primary_.first_row, top_);
  for (const std::string_view data : {only, marks_ ? instruction::marked_asides : ""}) {
    if (!data.empty()) out_ << "<?" << instruction::lift << ' ' << data << "?>\n";
  }
}

// Whether lifting on its own would make another text of the file than the shared one.
bool MixedXml::needs_marks() const {
  const ElementSet headers = headers_in(nodes_);
  const std::string_view text = store_.text();
  for (NodeId row = root_id + 1; row < nodes_.size(); ++row) {
    const Label label = nodes_.label[row];
    if (label.is_text() && label.has_own_text() && !nodes_.label[nodes_.parent[row]].has_own_text())
      return true;
    if (!label.is_element()) continue;
    if (nodes_.is_set_aside(row) ? !headers.contains(label)
                                 : headers.contains(label) && !label.has_own_text())
      return true;
    if (!breaks_.contains(label) || label.has_own_text() ||
        (attribute_of(nodes_, row, "break") != "no" && !was_dehyphenated(row)))
      continue;
    const Offset at = nodes_.start[row];
    if ((at > 0 && is_whitespace(text[at - 1])) || (at < text.size() && is_whitespace(text[at])))
      return true;
  }
  return false;
}

bool MixedXml::was_dehyphenated(NodeId element) const {
  return breaks_.contains(nodes_.label[element]) && !nodes_.label[element].has_own_text() &&
         !is_named(nodes_, element, "milestone") && !has_attribute(nodes_, element, "break") &&
         std::ranges::binary_search(store_.contents().dehyphenated, nodes_.start[element]);
}

void MixedXml::mark(NodeId row) {
  const Label label = nodes_.label[row];
  const bool is_aside = label.is_element()
                            ? nodes_.is_set_aside(row)
                            : label.is_text() && !nodes_.label[nodes_.parent[row]].has_own_text();
  if (marks_ && is_aside) out_ << "<?" << instruction::aside << "?>";
}

void MixedXml::disarm(Fields& fields, std::initializer_list<std::string_view> names) {
  for (auto& [name, value] : fields) {
    if (std::ranges::count(names, name) == 0 || (name == "part" && value == "N")) continue;
    std::string other = "original-" + name;
    while (std::ranges::count(fields, other, &Attribute::name) > 0) other += '_';
    name = other;
  }
}

void MixedXml::note_identifiers() {
  for (const NodeId row : attributes_named(nodes_, {"xml:id", "id", "sID", "eID", "sid", "eid"})) {
    const std::string_view value = trim(nodes_.attribute_value(row));
    const std::string_view name = nodes_.name(row).qualified;
    identifiers_.insert(value);
    if (name == "id" || (name == "xml:id" && is_primary(row))) taken_.insert(value);
  }
}

void MixedXml::add_outside(NodeId first, NodeId end) {
  for (NodeId row = first; row < end; ++row) {
    if (nodes_.name(row).qualified.starts_with(instruction::family)) continue;
    add_whole(row);
    out_ << '\n';
  }
}

MixedXml::Fields MixedXml::fields_of(NodeId element) {
  Fields fields;
  for (NodeId row = element + 1, end = nodes_.first_child(element); row < end; ++row) {
    const Name& name = nodes_.name(row);
    const std::string_view value = nodes_.attribute_value(row);
    if (name.qualified != "xml:id" || is_primary(row) || taken_.insert(trim(value)).second) {
      fields.push_back({name.qualified, std::string{value}});
    } else if (nodes_.find_attribute(element, "sameAs") == no_node) {
      fields.push_back({"sameAs", std::string{"#"}.append(value)});
    }
  }
  if (was_dehyphenated(element)) fields.push_back({"break", "no"});
  return fields;
}

// The number after the last hyphen keeps the identifiers of different names apart.
std::string MixedXml::new_id(NodeId element) {
  const std::string_view name = nodes_.name(element).local();
  while (true) {
    std::string id = std::string{name} + '-' + std::to_string(++serials_[name]);
    if (!identifiers_.contains(id)) return id;
  }
}

void MixedXml::bind(std::string_view prefix, std::string_view uri) {
  std::vector<std::string_view>& bound = bindings_[prefix];
  if (prefix == "xml" || uri == (bound.empty() ? "" : bound.back())) return;
  bound.push_back(uri);
  open_.back().prefixes.push_back(prefix);
  out_ << XmlDeclaration{prefix, uri};
}

void MixedXml::end_start_tag() {
  if (std::exchange(in_start_tag_, false)) out_ << '>';
}

void MixedXml::open(NodeId element, const Fields& fields) {
  end_start_tag();
  mark(element);
  const Name& name = nodes_.name(element);
  const bool adopts = name.uri.empty() && (primary_.is_layer || !is_primary(element));
  out_ << '<' << name.qualified;
  open_.push_back({element, {}});
  bind(name.prefix(), adopts ? primary_.default_namespace : name.uri);
  for (const Declaration& made : nodes_.declared_on(element)) {
    if (nodes_.value(made.prefix) != name.prefix())
      bind(nodes_.value(made.prefix), nodes_.value(made.uri));
  }
  for (NodeId row = element + 1, end = nodes_.first_child(element); row < end; ++row) {
    if (!nodes_.name(row).uri.empty()) bind(nodes_.name(row).prefix(), nodes_.name(row).uri);
  }
  for (const Attribute& field : fields) out_ << XmlAttribute{field.name, field.value};
  in_start_tag_ = true;
}

void MixedXml::close() {
  if (std::exchange(in_start_tag_, false)) {
    out_ << "/>";
  } else {
    out_ << "</" << nodes_.name(open_.back().row).qualified << '>';
  }
  for (const std::string_view prefix : open_.back().prefixes) bindings_[prefix].pop_back();
  open_.pop_back();
}

void MixedXml::add_whole(NodeId row) {
  const std::size_t depth = open_.size();
  for (NodeId each = row; each <= nodes_.after[row]; ++each) {
    while (open_.size() > depth && nodes_.after[open_.back().row] <= each) close();
    if (each == nodes_.after[row] || nodes_.label[each].is_attribute()) continue;
    if (nodes_.label[each].is_element()) {
      open(each, fields_of(each));
    } else if (!nodes_.name(each).qualified.starts_with(instruction::family)) {
      end_start_tag();
      mark(each);
      TreeWriter{out_, nodes_, store_.text()}.add(each);
      if (each == row && nodes_.label[row].is_text())
        out_ << "<?" << instruction::aside_end << "?>";
    }
  }
}

void MixedXml::advance(Offset to) {
  if (to == offset_) return;
  end_start_tag();
  out_ << XmlText{store_.text().substr(offset_, to - offset_)};
  offset_ = to;
}

void MixedXml::finish() {
  out_ << '\n';
  add_outside(nodes_.after[top_], primary_.end_row);
}

}  // namespace goddag::detail
