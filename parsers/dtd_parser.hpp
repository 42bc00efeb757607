// Takes in declarations, and answers libxml2's requests for entities.
#pragma once

#include "goddag/assembly.hpp"
#include "parsers/entities.hpp"
#include "parsers/entity_nesting.hpp"
#include "parsers/sax_parser.hpp"

#include <libxml/entities.h>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace goddag::detail {

/// libxml2 is never handed an external entity, so it opens nothing, and every expansion passes
/// through here, where it is counted.
class DtdParser : public SaxParser {
 public:
  /// Declarations are added to `own`. `list` may be null.
  DtdParser(Input& input, const Limits& limits, EntityList& own, const EntityList* list);

  using SaxParser::parse_declarations;

  const std::vector<DeclaredAttribute>& idrefs() const { return idrefs_; }

 protected:
  /// Counts bytes that the file does not hold itself against the limit.
  void charge(std::size_t bytes, std::size_t at);
  void warn_of_html_names();

  bool declares_ids() const { return declares_ids_; }
  bool is_declared_id(std::string_view element, std::string_view attribute) const;
  bool declares_default_namespaces() const { return declares_default_namespaces_; }

 private:
  /// An entity in the form that libxml2 takes.
  struct Expansion {
    xmlEntity entity;
    /// Holds neither tags nor references.
    bool is_plain;
  };
  /// Where the references stand that are being expanded.
  enum class Setting : std::uint8_t { content, attribute, either };

  void begin_doctype(const xmlChar* name, const xmlChar* public_id, const xmlChar* system_id);
  void end_doctype(const xmlChar* name, const xmlChar* public_id, const xmlChar* system_id);
  void declare_entity(const xmlChar* name, int type, const xmlChar* public_id,
                      const xmlChar* system_id, xmlChar* content);
  void declare_attribute(const xmlChar* element, const xmlChar* name, int type,
                         const xmlChar* value);
  xmlEntity* general_entity(const xmlChar* name);
  xmlEntity* parameter_entity(const xmlChar* name);
  void dropped_identifier(std::string_view identifier) override { scope_.skip(identifier); }

  bool is_within_reference() const { return offset() == reference_end_; }
  const xmlChar* note_reference(const xmlChar* name);
  std::string_view resolve(std::string_view name);
  Expansion& expansion_of(const xmlChar* name);
  void begin_reference(const Expansion& expansion);

  EntityScope scope_;
  /// By the names' addresses in libxml2's dictionary.
  std::unordered_map<const xmlChar*, Expansion> general_;
  std::unordered_map<const xmlChar*, xmlEntity> parameters_;
  EntityNesting nesting_{scope_};
  Setting setting_ = Setting::content;
  /// No '<' lies between markup_end_ and here, so that no text is searched twice.
  std::size_t searched_ = 0;
  /// libxml2 looks an internal entity up right after declaring it, which is no reference.
  bool just_declared_ = false;
  std::size_t charged_ = 0;

  std::vector<std::string_view> html_names_;
  Place first_html_name_;

  /// By element and attribute: whether it is an ID.
  std::map<std::string, std::map<std::string, bool, std::less<>>, std::less<>> attributes_;
  std::vector<DeclaredAttribute> idrefs_;
  bool declares_ids_ = false;
  bool declares_default_namespaces_ = false;
};

}  // namespace goddag::detail
