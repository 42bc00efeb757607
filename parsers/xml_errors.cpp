#include "parsers/xml_errors.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <string_view>

namespace goddag::detail {
namespace {

std::string_view text_of(const char* text) {
  return text == nullptr ? "" : text;
}

/// The wording for errors that need no detail; empty for the others.
std::string_view fixed_wording(int code) {
  switch (code) {
    case XML_ERR_DOCUMENT_EMPTY: return "this is not XML: a start tag such as <text> is expected";
    case XML_ERR_DOCUMENT_END:
      return "there is more after the end of the document element, which must enclose all else";
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
      return "an entity reference lacks its ';' (write &amp; for an ampersand)";
    case XML_ERR_INVALID_HEX_CHARREF:
    case XML_ERR_INVALID_DEC_CHARREF:
    case XML_ERR_INVALID_CHARREF:
      return "a character reference is malformed; it should look like &#233; or &#xE9;";
    case XML_ERR_LT_IN_ATTRIBUTE:
      return "an attribute's value holds '<'; write &lt;, or add the closing quote if it is "
             "missing";
    case XML_ERR_ATTRIBUTE_NOT_STARTED: return "an attribute's value must be in straight quotes";
    case XML_ERR_GT_REQUIRED: return "'>' is expected here";
    case XML_ERR_MISPLACED_CDATA_END: return "text cannot hold ']]>'; write ]]&gt;";
    case XML_ERR_HYPHEN_IN_COMMENT: return "a comment cannot hold '--'";
    case XML_ERR_RESERVED_XML_NAME:
      return "an XML declaration must begin '<?xml' and stand at the very start of the file";
    case XML_ERR_NOT_WELL_BALANCED: return "start tags and end tags do not pair up";
    case XML_ERR_ENTITY_LOOP: return "an entity refers to itself";
    case XML_ERR_EXT_SUBSET_NOT_FINISHED:
      return "a declaration such as <!ENTITY name \"text\"> is expected here";
    default: return {};
  }
}

/// What was under way when the input ran out; empty if the error does not tell.
std::string_view unfinished(int code) {
  switch (code) {
    case XML_ERR_COMMENT_NOT_FINISHED: return "a comment";
    case XML_ERR_CDATA_NOT_FINISHED: return "a CDATA section";
    case XML_ERR_PI_NOT_FINISHED: return "a processing instruction";
    case XML_ERR_ATTRIBUTE_NOT_FINISHED: return "an attribute's value";
    case XML_ERR_ENTITY_NOT_FINISHED: return "an entity's declaration";
    case XML_ERR_DOCTYPE_NOT_FINISHED: return "the document type declaration";
    case XML_ERR_GT_REQUIRED:
    case XML_ERR_SPACE_REQUIRED:
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE: return "a piece of markup";
    default: return {};
  }
}

/// libxml2's first line, less the name of the function that some begin with.
std::string own_wording(const xmlError& error) {
  std::string_view message = text_of(error.message);
  message = message.substr(0, message.find('\n'));
  const std::size_t colon = message.find(':');
  if (message.starts_with("xmlParse") && colon != std::string_view::npos) {
    message.remove_prefix(colon + 1);
  }
  return "the XML is malformed: " + std::string{trim(message)};
}

/// Errors that share a code, and differ only in libxml2's message.
std::string_view wording_by_message(std::string_view message) {
  const auto says = [&](std::string_view words) { return message.find(words) != message.npos; };
  if (says("EntityRef: no name")) return "'&' must begin a reference; write &amp; for an ampersand";
  if (says("invalid element name")) return "'<' must begin a tag; write &lt; for a less-than sign";
  if (says("attribute name")) return "an attribute's name or the end of the tag is expected here";
  if (says("attributes construct")) return "a space or the end of the tag is expected here";
  if (says("Excessive depth")) return "elements nest deeper than this version of libxml2 allows";
  if (says("entity nesting depth"))
    return "entities nest deeper than this version of libxml2 allows";
  if (says("xmlParseInternalSubset")) return "a declaration or ']>' is expected here";
  return {};
}

std::string detailed_wording(const xmlError& error, Position position) {
  const std::string_view first = text_of(error.str1);
  const std::string_view second = text_of(error.str2);
  // Lines count from the start of an entity's text within one.
  const std::string opened =
      position == Position::in_entity ? "" : fmt::format(" of line {}", error.int1);
  switch (error.code) {
    case XML_ERR_TAG_NAME_MISMATCH:
      return fmt::format("the end tag </{}> does not match the start tag <{}>{}", second, first,
                         opened);
    case XML_ERR_TAG_NOT_FINISHED:
      return fmt::format("the start tag <{}>{} has no end tag", first, opened);
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
      return fmt::format("the attribute '{}' has no value", first);
    case XML_ERR_ATTRIBUTE_REDEFINED:
      return fmt::format("the attribute '{}{}{}' is given twice", first, second.empty() ? "" : ":",
                         second);
    case XML_NS_ERR_ATTRIBUTE_REDEFINED:
      return fmt::format("the attribute '{}' of the namespace {} is given twice", first, second);
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return fmt::format(
          "the prefix '{0}' is not declared; add xmlns:{0}=\"...\" to this element "
          "or one that holds it",
          first);
    case XML_ERR_INVALID_CHAR:
      if (error.int1 == 0) return "there is a character here that XML does not allow";
      return fmt::format("XML does not allow the character U+{:04X}", error.int1);
    default: return own_wording(error);
  }
}

}  // namespace

bool is_harmless(const xmlError& error) {
  switch (error.code) {
    // The reference would vanish from the text.
    case XML_WAR_UNDECLARED_ENTITY: return false;
    case XML_WAR_NS_URI:
    case XML_NS_ERR_COLON:
    case XML_ERR_INVALID_URI: return true;
    default:
      return error.level == XML_ERR_WARNING ||
             (error.level == XML_ERR_ERROR &&
              (error.domain == XML_FROM_DTD || error.domain == XML_FROM_VALID));
  }
}

bool concerns_whole_tag(const xmlError& error) {
  return error.code == XML_ERR_TAG_NAME_MISMATCH || error.code == XML_ERR_ATTRIBUTE_REDEFINED ||
         error.domain == XML_FROM_NAMESPACE;
}

std::string explain(const xmlError& error, Position position) {
  const bool at_end = position == Position::at_end;
  if (at_end && error.code == XML_ERR_DOCUMENT_EMPTY) return "the file holds no element";
  if (at_end && !unfinished(error.code).empty()) {
    return fmt::format("the file ends within {}", unfinished(error.code));
  }
  std::string_view wording = fixed_wording(error.code);
  if (wording.empty()) wording = wording_by_message(text_of(error.message));
  return wording.empty() ? detailed_wording(error, position) : std::string{wording};
}

}  // namespace goddag::detail
