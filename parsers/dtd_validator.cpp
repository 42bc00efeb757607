#include "parsers/dtd_validator.hpp"

#include "goddag/access.hpp"
#include "parsers/input.hpp"

#include <fmt/format.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/valid.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace goddag::detail {
namespace dtd {
namespace {

const xmlChar* as_xml(const std::string& text) {
  return reinterpret_cast<const xmlChar*>(text.c_str());
}

/// The first thing that is wrong in a DTD. The parser's handler points to it.
std::optional<Warning>& fault_of(void* parser) {
  return *static_cast<std::optional<Warning>*>(static_cast<xmlParserCtxt*>(parser)->sax->_private);
}

// A template, since the error is const from libxml2 2.12 on.
template <typename XmlError>
void note_syntax_error(void* parser, XmlError* error) {
  std::optional<Warning>& fault = fault_of(parser);
  if (fault || error->level < XML_ERR_ERROR || error->message == nullptr) return;
  fault = {{{}, static_cast<std::size_t>(error->line), static_cast<std::size_t>(error->int2)},
           std::string{trim(error->message)}};
}

/// libxml2 would open an external entity, so it is never told of one.
void declare_if_internal(void* parser, const xmlChar* name, int type, const xmlChar* public_id,
                         const xmlChar* system_id, xmlChar* content) {
  if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY)
    return xmlSAX2EntityDecl(parser, name, type, public_id, system_id, content);
  if (type != XML_EXTERNAL_PARAMETER_ENTITY || fault_of(parser)) return;
  fault_of(parser) = {{{}, static_cast<std::size_t>(xmlSAX2GetLineNumber(parser))},
                      "the DTD takes in another file, which is not read; join them into one"};
}

/// A copy of some rows as libxml2's tree, under one element that is not checked.
class Copy {
 public:
  Copy(const Store& store, xmlDtd* dtd) : store_{store}, document_{xmlNewDoc(nullptr)} {
    if (document_ == nullptr) throw std::bad_alloc{};
    xmlDocSetRootElement(document_, xmlNewDocNode(document_, nullptr, as_xml("all"), nullptr));
    document_->extSubset = dtd;
  }
  Copy(const Copy&) = delete;
  Copy& operator=(const Copy&) = delete;
  ~Copy() {
    document_->extSubset = nullptr;
    xmlFreeDoc(document_);
  }

  std::optional<Warning> first_fault(Nodes rows) {
    xmlNode* const top = xmlDocGetRootElement(document_);
    for (const NodeId row : rows) add(top, row);
    // Making attributes has entered their IDs, which validating does again.
    xmlFreeIDTable(static_cast<xmlIDTable*>(std::exchange(document_->ids, nullptr)));
    const std::unique_ptr<xmlValidCtxt, void (*)(xmlValidCtxt*)> context{xmlNewValidCtxt(),
                                                                         xmlFreeValidCtxt};
    if (!context) throw std::bad_alloc{};
    context->userData = this;
    context->error = note_invalid;
    context->warning = ignore;
    bool valid = true;
    for (xmlNode* each = xmlFirstElementChild(top); valid && each != nullptr;
         each = xmlNextElementSibling(each))
      valid = xmlValidateElement(context.get(), document_, each) != 0;
    if (valid) return first_unknown_id();
    return fault_.value_or(Warning{{}, "it is not valid"});
  }

 private:
  static void ignore(void*, const char*, ...) {}

  static void note_invalid(void* self, const char*, ...) {
    Copy& copy = *static_cast<Copy*>(self);
    const xmlError* const error = xmlGetLastError();
    if (copy.fault_ || error == nullptr || error->message == nullptr) return;
    const auto row = copy.rows_.find(error->node);
    copy.fault_ = {
        row == copy.rows_.end() ? Place{} : Access::node(copy.store_, row->second).place(),
        std::string{trim(error->message)}};
  }

  /// libxml2 has this check only in a function that it has deprecated.
  std::optional<Warning> first_unknown_id() const {
    const NodeTable& nodes = store_.nodes();
    for (const auto& [row, kind] : references_) {
      std::string unknown;
      for_each_token(nodes.attribute_value(row), [&](std::string_view id) {
        if (unknown.empty() && xmlGetID(document_, as_xml(std::string{id})) == nullptr)
          unknown = id;
      });
      if (unknown.empty()) continue;
      return Warning{Access::node(store_, nodes.parent[row]).place(),
                     fmt::format("{} attribute {} references an unknown ID \"{}\"", kind,
                                 nodes.name(row).qualified, unknown)};
    }
    return std::nullopt;
  }

  void note_if_reference(NodeId element, NodeId attribute) {
    const Name& name = store_.nodes().name(attribute);
    const std::string prefix{name.prefix()};
    const xmlAttribute* const declared = xmlGetDtdQAttrDesc(
        document_->extSubset, as_xml(store_.nodes().name(element).qualified),
        as_xml(std::string{name.local()}), prefix.empty() ? nullptr : as_xml(prefix));
    if (declared == nullptr) return;
    if (declared->atype == XML_ATTRIBUTE_IDREF) references_.emplace_back(attribute, "IDREF");
    if (declared->atype == XML_ATTRIBUTE_IDREFS) references_.emplace_back(attribute, "IDREFS");
  }

  xmlNs* namespace_of(xmlNode* element, const Name& name) const {
    if (name.uri.empty()) return nullptr;
    const std::string prefix{name.prefix()};
    const xmlChar* const wanted = prefix.empty() ? nullptr : as_xml(prefix);
    xmlNs* const known = xmlSearchNs(document_, element, wanted);
    // One that was declared above these rows is no attribute of theirs.
    return known != nullptr ? known
                            : xmlNewNs(xmlDocGetRootElement(document_), as_xml(name.uri), wanted);
  }

  void add(xmlNode* parent, NodeId row) {
    const NodeTable& nodes = store_.nodes();
    if (nodes.label[row].is_text())
      xmlAddChild(parent, xmlNewDocText(document_, as_xml(std::string{store_.string_value(row)})));
    if (!nodes.label[row].is_element()) return;
    xmlNode* const element = start_tag(parent, row);
    for (NodeId child = nodes.first_child(row); child < nodes.after[row];
         child = nodes.after[child])
      add(element, child);
  }

  xmlNode* start_tag(xmlNode* parent, NodeId row) {
    const NodeTable& nodes = store_.nodes();
    xmlNode* const element =
        xmlNewDocNode(document_, nullptr, as_xml(std::string{nodes.name(row).local()}), nullptr);
    if (xmlAddChild(parent, element) == nullptr) throw std::bad_alloc{};
    rows_.emplace(element, row);
    for (const Declaration& each : nodes.declared_on(row)) {
      const std::string prefix{nodes.value(each.prefix)};
      xmlNewNs(element, as_xml(std::string{nodes.value(each.uri)}),
               prefix.empty() ? nullptr : as_xml(prefix));
    }
    xmlSetNs(element, namespace_of(element, nodes.name(row)));
    for (NodeId at = row + 1, end = nodes.first_child(row); at < end; ++at) {
      xmlNewNsProp(element, namespace_of(element, nodes.name(at)),
                   as_xml(std::string{nodes.name(at).local()}),
                   as_xml(std::string{nodes.attribute_value(at)}));
      note_if_reference(row, at);
    }
    return element;
  }

  const Store& store_;
  xmlDoc* document_;
  std::unordered_map<const void*, NodeId> rows_;
  /// Attributes that refer to IDs, with the names of their types.
  std::vector<std::pair<NodeId, std::string_view>> references_;
  std::optional<Warning> fault_;
};

}  // namespace
}  // namespace dtd

struct DtdValidator::State {
  std::unique_ptr<xmlDtd, void (*)(xmlDtd*)> declarations{nullptr, xmlFreeDtd};
};

DtdValidator::DtdValidator(const Source& source, const Limits& limits)
    : state_{std::make_unique<State>()} {
  Input input{source, limits};
  std::string text{input.read_all()};
  // It is UTF-8 by now, whatever its declaration says.
  if (const std::size_t end = text.find("?>"); text.starts_with("<?xml ") && end != text.npos)
    std::replace_if(
        text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end + 2),
        [](char byte) { return byte != '\n'; }, ' ');
  text += '\n';
  xmlInitParser();
  std::optional<Warning> fault;
  xmlSAXHandler handler{};
  xmlSAXVersion(&handler, 2);
  handler._private = &fault;
  handler.serror = dtd::note_syntax_error;
  handler.entityDecl = dtd::declare_if_internal;
  state_->declarations.reset(
      xmlIOParseDTD(&handler,
                    xmlParserInputBufferCreateMem(text.data(), static_cast<int>(text.size()),
                                                  XML_CHAR_ENCODING_NONE),
                    XML_CHAR_ENCODING_NONE));
  if (!fault && state_->declarations) return;
  Warning found = fault.value_or(Warning{{}, "this is no DTD"});
  found.place.file = input.path();
  throw InputError{found.message, found.place};
}

DtdValidator::~DtdValidator() = default;

std::optional<Warning> DtdValidator::first_fault(const Store& store, Nodes rows) const {
  return dtd::Copy{store, state_->declarations.get()}.first_fault(rows);
}

}  // namespace goddag::detail
