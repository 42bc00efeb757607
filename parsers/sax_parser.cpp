#include "parsers/sax_parser.hpp"

#include "goddag/utf8.hpp"
#include "parsers/xml_errors.hpp"

#include <fmt/format.h>
#include <libxml/parserInternals.h>

#include <limits>
#include <mutex>
#include <new>

namespace goddag::detail {

SaxParser::SaxParser(Input& input, const Limits& limits) : input_{input}, limits_{limits} {
  static std::once_flag initialized;
  std::call_once(initialized, xmlInitParser);
  xmlSAXHandler callbacks{};
  callbacks.initialized = XML_SAX2_MAGIC;
  callbacks.serror = on_error;
  main_ = xmlCreateIOParserCtxt(&callbacks, nullptr, feed, nullptr, this, XML_CHAR_ENCODING_NONE);
  if (main_ == nullptr) throw std::bad_alloc{};
  current_ = main_;
  main_->_private = this;
  xmlCtxtUseOptions(main_,
                    XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
#if LIBXML_VERSION >= 21200
  // Expansion is held to our own limit instead.
  xmlCtxtSetMaxAmplification(main_, std::numeric_limits<unsigned>::max());
#endif
  // Without a document, libxml2 makes one and records entities there, external ones included.
  main_->myDoc = xmlNewDoc(nullptr);
  if (main_->myDoc == nullptr) {
    xmlFreeParserCtxt(main_);
    throw std::bad_alloc{};
  }
}

SaxParser::~SaxParser() {
  xmlFreeDoc(main_->myDoc);
  xmlFreeParserCtxt(main_);
}

void SaxParser::parse_document() {
  skip_space_before_declaration();
  xmlParseDocument(main_);
  finish();
}

void SaxParser::parse_declarations() {
  constexpr int external_subset = 2;
  main_->inSubset = external_subset;
#if LIBXML_VERSION >= 21400
  xmlFreeDtd(xmlCtxtParseDtd(main_, xmlCtxtPopInput(main_), nullptr, nullptr));
#else
  xmlParseExternalSubset(main_, nullptr, nullptr);
#endif
  finish();
}

void SaxParser::finish() const {
  if (failure_) std::rethrow_exception(failure_);
  input_.check();
  if (main_->wellFormed == 0) throw InputError{"the XML is malformed", input_.place(offset())};
}

void SaxParser::skip_space_before_declaration() {
  const std::string_view head = input_.read(0, std::size_t{1} << 15);
  const std::string_view declaration = xml_declaration(head);
  if (declaration.empty() || declaration.data() == head.data()) return;
  fed_ = static_cast<std::size_t>(declaration.data() - head.data());
  input_.warnings().push_back(
      {input_.place(fed_), "there is blank space before the XML declaration, which XML forbids"});
}

int SaxParser::feed(void* parser, char* buffer, int size) noexcept {
  auto& self = *static_cast<SaxParser*>(parser);
  if (self.failure_) return 0;
  try {
    self.watch_start_tag();
    const auto wanted = static_cast<std::size_t>(size);
    const std::size_t length = self.input_.read(self.fed_, wanted).copy(buffer, wanted);
    self.fed_ += length;
    self.fed_all_ = length < wanted;
    return static_cast<int>(length);
  } catch (...) {
    self.failure_ = std::current_exception();
    return 0;
  }
}

void SaxParser::stop(xmlParserCtxt* context) {
  context->wellFormed = 0;
#if LIBXML_VERSION >= 21400
  xmlStopParser(context);
#else
  // There xmlStopParser() frees buffers that its callers still point into. More than 1 means that
  // libxml2 has stopped of its own accord.
  context->disableSAX = std::max(context->disableSAX, 1);
#endif
}

bool SaxParser::in_any_entity() const {
  if (in_entity_content()) return true;
  if (!is_parsed_in_value_ || offset() != reference_end_) return false;
  // These two faults lie just after the reference, not in it.
  const std::string_view next = input_.window().from(reference_end_);
  return !next.empty() && !next.starts_with('<');
}

// Before 2.12, libxml2 takes quadratic time over a start tag before it reports it, so its tables
// are watched as they grow. That of attributes has five entries for each, and doubles.
void SaxParser::watch_start_tag() const {
#if LIBXML_VERSION < 21200
  const auto attributes = static_cast<std::size_t>(main_->maxatts) / 5;
  if (attributes > 16 && (attributes - 16) / 2 > limits_.attributes) {
    refuse_attributes(markup_start());
  }
  const auto namespaces = static_cast<std::size_t>(main_->nsNr) / 2;
  if (namespaces > limits_.depth && namespaces - limits_.depth > limits_.attributes) {
    throw LimitError{fmt::format("more namespace declarations are in force than the limit of {}",
                                 limits_.attributes + limits_.depth),
                     input_.place(markup_start())};
  }
#endif
}

void SaxParser::refuse_attributes(std::size_t at) const {
  throw LimitError{
      fmt::format("an element has more attributes than the limit of {}", limits_.attributes),
      input_.place(at)};
}

// A template, since the error is const from libxml2 2.12 on.
template <typename XmlError>
void SaxParser::on_error(void* context, XmlError* error) noexcept {
  Callback<&SaxParser::report>::call(context, error);
}

void SaxParser::report(const xmlError* error) {
  if (error->code == XML_ERR_NO_MEMORY) throw std::bad_alloc{};
  if (error->code == XML_ERR_INVALID_URI && error->str1 != nullptr) dropped_identifier(error->str1);
  if (error->code == XML_WAR_UNKNOWN_VERSION) {
    input_.warnings().push_back({input_.place(markup_start()),
                                 "the file declares a later version of XML and is read as 1.0"});
  }
  if (is_harmless(*error)) return;
#if LIBXML_VERSION >= 21300
  if (error->code == XML_ERR_RESOURCE_LIMIT) {
    throw LimitError{explain(*error, Position::in_file),
                     input_.place(in_any_entity() ? reference_ : offset())};
  }
#endif
  if (in_any_entity()) {
    const std::string_view rest = input_.window().from(reference_);
    throw InputError{
        fmt::format("in the text of the entity {};: {}", rest.substr(0, rest.find(';')),
                    explain(*error, Position::in_entity)),
        input_.place(reference_)};
  }
  // What goes wrong within a keyword's length of a fault in the encoding follows from that fault.
  constexpr std::size_t longest_keyword = 10;
  if (fed_all_ && fed_ - offset() < longest_keyword) input_.check();
  const bool at_end = fed_all_ && offset() == fed_;
  throw InputError{explain(*error, at_end ? Position::at_end : Position::in_file),
                   input_.place(concerns_whole_tag(*error) ? markup_start() : offset())};
}

}  // namespace goddag::detail
