#include "parsers/dtd_parser.hpp"

#include "goddag/spelling.hpp"

#include <fmt/format.h>
#include <libxml/valid.h>

#include <algorithm>
#include <utility>

namespace goddag::detail {
namespace {

/// Expanding markup sets up a parser, which takes as long as reading some dozens of bytes.
constexpr std::size_t cost_of_nesting = 64;

/// The text must end in a zero byte.
xmlEntity make_entity(const xmlChar* name, std::string_view text, xmlEntityType type) {
  xmlEntity entity{};
  entity.type = XML_ENTITY_DECL;
  entity.etype = type;
  entity.name = name;
  entity.content = reinterpret_cast<xmlChar*>(const_cast<char*>(text.data()));
  entity.length = static_cast<int>(text.size());
  return entity;
}

/// The most quoted values that any one tag in this markup has.
std::size_t most_attributes(std::string_view markup) {
  std::size_t most = 0;
  for (std::size_t at = markup.find('<'); at < markup.size(); at = markup.find('<', at)) {
    for (std::size_t count = 1;; ++count) {
      at = markup.find_first_of("<>\"'", at + 1);
      if (at == markup.npos || markup[at] == '<' || markup[at] == '>') break;
      at = markup.find_first_of(markup[at] == '"' ? "<\"" : "<'", at + 1);
      if (at == markup.npos || markup[at] == '<') break;
      most = std::max(most, count);
    }
  }
  return most;
}

}  // namespace

DtdParser::DtdParser(Input& input, const Limits& limits, EntityList& own, const EntityList* list)
    : SaxParser{input, limits}, scope_{own, list} {
  handler().internalSubset = Callback<&DtdParser::begin_doctype>::call;
  handler().externalSubset = Callback<&DtdParser::end_doctype>::call;
  handler().entityDecl = Callback<&DtdParser::declare_entity>::call;
  handler().getEntity = Callback<&DtdParser::general_entity>::call;
  handler().getParameterEntity = Callback<&DtdParser::parameter_entity>::call;
  handler().attributeDecl = [](void* context, const xmlChar* element, const xmlChar* name, int type,
                               int, const xmlChar* value, xmlEnumeration* choices) {
    xmlFreeEnumeration(choices);
    Callback<&DtdParser::declare_attribute>::call(context, element, name, type, value);
  };
}

void DtdParser::begin_doctype(const xmlChar*, const xmlChar*, const xmlChar* system_id) {
  if (system_id != nullptr) scope_.skip(as_view(system_id));
}

void DtdParser::end_doctype(const xmlChar*, const xmlChar*, const xmlChar*) {
  markup_end_ = offset();
}

void DtdParser::declare_entity(const xmlChar* name, int type, const xmlChar*,
                               const xmlChar* system_id, xmlChar* content) {
  const bool is_parameter =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
  const bool is_external =
      type != XML_INTERNAL_PARAMETER_ENTITY && type != XML_INTERNAL_GENERAL_ENTITY;
  scope_.declare(as_view(name),
                 {std::string{as_view(is_external ? system_id : content)}, is_external},
                 is_parameter);
  just_declared_ = !is_external;
}

void DtdParser::declare_attribute(const xmlChar* element, const xmlChar* name, int type,
                                  const xmlChar* value) {
  auto& declared = attributes_[std::string{as_view(element)}];
  const bool is_first = declared.emplace(as_view(name), type == XML_ATTRIBUTE_ID).second;
  if (is_first && (type == XML_ATTRIBUTE_IDREF || type == XML_ATTRIBUTE_IDREFS))
    idrefs_.push_back({std::string{as_view(element)}, std::string{as_view(name)}});
  if (declared.size() > limits_.attributes) refuse_attributes(offset());
  declares_ids_ |= type == XML_ATTRIBUTE_ID;
  declares_default_namespaces_ |= value != nullptr && as_view(name).starts_with("xmlns");
}

bool DtdParser::is_declared_id(std::string_view element, std::string_view attribute) const {
  const auto declared = attributes_.find(element);
  if (declared == attributes_.end()) return false;
  const auto entry = declared->second.find(attribute);
  return entry != declared->second.end() && entry->second;
}

void DtdParser::charge(std::size_t bytes, std::size_t at) {
  charged_ += bytes;
  if (charged_ <= input_.size() || charged_ - input_.size() <= limits_.entity_bytes) return;
  throw LimitError{fmt::format("entities and default attributes expand to more than the limit of "
                               "{} bytes beyond the file's own size",
                               limits_.entity_bytes),
                   input_.place(at)};
}

/// Returns the name from the dictionary: within attribute values libxml2 passes a copy.
const xmlChar* DtdParser::note_reference(const xmlChar* name) {
  if (!is_within_reference()) {
    reference_end_ = offset();
    reference_ = reference_end_ - as_view(name).size() - std::string_view{"&;"}.size();
  }
  const xmlChar* kept = xmlDictLookup(context().dict, name, -1);
  if (kept == nullptr) throw std::bad_alloc{};
  return kept;
}

std::string_view DtdParser::resolve(std::string_view name) {
  if (const auto text = scope_.declared(name)) return *text;
  const auto text = scope_.html(name);
  if (!text) throw InputError{scope_.why_unknown(name), input_.place(reference_)};
  if (html_names_.empty()) first_html_name_ = input_.place(reference_);
  html_names_.push_back(name);
  return *text;
}

DtdParser::Expansion& DtdParser::expansion_of(const xmlChar* name) {
  if (const auto known = general_.find(name); known != general_.end()) return known->second;
  const std::string_view text = resolve(as_view(name));
  if (most_attributes(text) > limits_.attributes) refuse_attributes(reference_);
  return general_[name] = {make_entity(name, text, XML_INTERNAL_GENERAL_ENTITY),
                           text.find_first_of("<&") == text.npos};
}

/// For a reference in the input itself.
void DtdParser::begin_reference(const Expansion& expansion) {
  // A '<' since the last piece of markup can only begin the tag that the reference stands in.
  searched_ = std::clamp(searched_, std::min(markup_end_, reference_), reference_);
  const std::string_view before = input_.window().from(searched_).substr(0, reference_ - searched_);
  searched_ += std::min(before.find('<'), before.size());
  const bool in_content = searched_ == reference_ && context().inSubset == 0;
  setting_ = in_content ? Setting::content : Setting::attribute;
  is_parsed_in_value_ = !in_content && !expansion.is_plain;
  if (expansion.is_plain) return;
  if (in_content) markup_end_ = reference_end_;
  try {
    const bool is_mixed = nesting_.shape_of(as_view(expansion.entity.name)).has_reference_in_tag;
    if (is_mixed) setting_ = Setting::either;
  } catch (const LimitError& error) {
    throw LimitError{error.message(), input_.place(reference_)};
  } catch (const InputError& error) {
    throw InputError{error.message(), input_.place(reference_)};
  }
}

xmlEntity* DtdParser::general_entity(const xmlChar* name) {
  if (std::exchange(just_declared_, false)) return nullptr;
  const bool is_nested = is_within_reference();
  Expansion& expansion = expansion_of(note_reference(name));
  xmlEntity& entity = expansion.entity;
  charge(static_cast<std::size_t>(entity.length), reference_);
  if (!is_nested) begin_reference(expansion);
  if (is_nested && (!expansion.is_plain || setting_ == Setting::either))
    charge(cost_of_nesting, reference_);
  // In content, libxml2 passes on the text of a predefined entity as it is, without setting up a
  // parser. In an attribute's value it would leave the text's whitespace as it is too.
  const bool as_it_is = expansion.is_plain && setting_ == Setting::content;
  entity = make_entity(entity.name, as_view(entity.content, entity.length),
                       as_it_is ? XML_INTERNAL_PREDEFINED_ENTITY : XML_INTERNAL_GENERAL_ENTITY);
  return &entity;
}

xmlEntity* DtdParser::parameter_entity(const xmlChar* name) {
  if (std::exchange(just_declared_, false)) return nullptr;
  const bool is_nested = is_within_reference();
  name = note_reference(name);
  // libxml2 expands an entity's value only when it has passed the closing quote.
  const xmlParserInput& stream = *context().input;
  is_parsed_in_value_ = stream.cur > stream.base && stream.cur[-1] != ';';
  const auto text = scope_.parameter(as_view(name));
  // Skipping declarations loses no text unnoticed, but skipping part of an entity's value would.
  if (!text && (!scope_.has_skipped() || is_parsed_in_value_)) {
    throw InputError{fmt::format("the parameter entity %{}; has no value here", as_view(name)),
                     input_.place(reference_)};
  }
  const std::string_view replacement = text.value_or(" ");
  charge(replacement.size() + (is_nested ? cost_of_nesting : 0), reference_);
  return &(parameters_[name] = make_entity(name, replacement, XML_INTERNAL_PARAMETER_ENTITY));
}

void DtdParser::warn_of_html_names() {
  if (html_names_.empty()) return;
  const std::size_t shown = std::min<std::size_t>(html_names_.size(), 5);
  std::string names = comma_separated({html_names_.data(), html_names_.data() + shown});
  if (shown < html_names_.size()) names += fmt::format(" and {} more", html_names_.size() - shown);
  input_.warnings().push_back({first_html_name_, html_names_warning(names)});
}

}  // namespace goddag::detail
