// One run of libxml2 over an input.
#pragma once

#include "parsers/input.hpp"

#include <libxml/parser.h>

#include <exception>
#include <string>
#include <string_view>
#include <type_traits>

namespace goddag::detail {

/// Empty for null.
inline std::string_view as_view(const xmlChar* text) {
  return text == nullptr ? std::string_view{} : reinterpret_cast<const char*>(text);
}

inline std::string_view as_view(const xmlChar* text, std::ptrdiff_t length) {
  return {reinterpret_cast<const char*>(text), static_cast<std::size_t>(length)};
}

/// Feeds libxml2, knows where in the input it is, and carries exceptions round its frames. After
/// the first failure the input seems to end and no callback runs, so the parser winds down by
/// itself.
class SaxParser {
 public:
  SaxParser(const SaxParser&) = delete;
  SaxParser& operator=(const SaxParser&) = delete;

 protected:
  SaxParser(Input& input, const Limits& limits);
  virtual ~SaxParser();

  /// Makes a member function of a derived class into a callback of libxml2.
  template <auto member>
  struct Callback;

  xmlSAXHandler& handler() { return *main_->sax; }
  /// These two throw the first failure.
  void parse_document();
  void parse_declarations();

  /// The context of the running callback. For an entity with markup, older versions of libxml2 make
  /// another context, and newer ones push another input.
  const xmlParserCtxt& context() const { return *current_; }
  bool in_entity_content() const { return current_ != main_ || main_->inputNr > 1; }

  /// How far the parser has come in the input itself.
  std::size_t offset() const {
    const xmlParserInput& stream = *main_->inputTab[0];
    return fed_ - static_cast<std::size_t>(stream.end - stream.cur);
  }
  /// Where the tag, comment or processing instruction begins that is being parsed.
  std::size_t markup_start() const {
    const std::string_view rest = input_.window().from(markup_end_);
    if (rest.starts_with('<')) return markup_end_;
    return markup_end_ + std::min(rest.find('<'), rest.size());
  }

  [[noreturn]] void refuse_attributes(std::size_t at) const;

  /// Is told of a system identifier that libxml2 drops, with its declaration, for being no URI.
  virtual void dropped_identifier(std::string_view identifier) = 0;

  Input& input_;
  const Limits& limits_;
  /// The end of the last piece of markup: no '<' lies between here and the next.
  std::size_t markup_end_ = 0;
  /// The start of the last entity reference in the input itself.
  std::size_t reference_ = 0;
  /// Its end, where offset() stays while it is expanded.
  std::size_t reference_end_ = 0;
  /// Whether libxml2 parses its text as part of a value, which it does without a trace.
  bool is_parsed_in_value_ = false;

 private:
  static int feed(void* parser, char* buffer, int size) noexcept;
  static void stop(xmlParserCtxt* context);
  bool in_any_entity() const;
  void watch_start_tag() const;
  void skip_space_before_declaration();
  template <typename XmlError>
  static void on_error(void* context, XmlError* error) noexcept;
  void report(const xmlError* error);
  void finish() const;

  xmlParserCtxt* main_ = nullptr;
  xmlParserCtxt* current_ = nullptr;
  /// The offset of the first byte that libxml2 has not been given.
  std::size_t fed_ = 0;
  bool fed_all_ = false;
  std::exception_ptr failure_;
};

template <typename Parser, typename Result, typename... Arguments,
          Result (Parser::*member)(Arguments...)>
struct SaxParser::Callback<member> {
  static Result call(void* data, Arguments... arguments) noexcept {
    auto* context = static_cast<xmlParserCtxt*>(data);
    auto* parser = static_cast<SaxParser*>(context->_private);
    if (!parser->failure_) {
      try {
        parser->current_ = context;
        return (static_cast<Parser*>(parser)->*member)(arguments...);
      } catch (...) {
        parser->failure_ = std::current_exception();
      }
    }
    stop(context);
    return Result();
  }
};

}  // namespace goddag::detail
