#include "expath/functions/serialization.hpp"
#include "expath/syntax/parser.hpp"
#include "expath/values/cast.hpp"
#include "expath/values/map.hpp"
#include "expath/values/matching.hpp"
#include "goddag/access.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

constexpr std::string_view output_namespace = "http://www.w3.org/2010/xslt-xquery-serialization";

struct OutputParameter {
  std::string_view name;
  std::string_view type;
};

constexpr std::array<OutputParameter, 21> output_parameters{{
    {"allow-duplicate-names", "xs:boolean?"},
    {"byte-order-mark", "xs:boolean?"},
    {"cdata-section-elements", "xs:QName*"},
    {"doctype-public", "xs:string?"},
    {"doctype-system", "xs:string?"},
    {"encoding", "xs:string?"},
    {"escape-uri-attributes", "xs:boolean?"},
    {"html-version", "xs:decimal?"},
    {"include-content-type", "xs:boolean?"},
    {"indent", "xs:boolean?"},
    {"item-separator", "xs:string?"},
    {"json-node-output-method", "xs:string?"},
    {"media-type", "xs:string?"},
    {"method", "xs:string?"},
    {"normalization-form", "xs:string?"},
    {"omit-xml-declaration", "xs:boolean?"},
    {"standalone", "xs:boolean?"},
    {"suppress-indentation", "xs:QName*"},
    {"undeclare-prefixes", "xs:boolean?"},
    {"use-character-maps", "map(xs:string, xs:string)?"},
    {"version", "xs:string?"},
}};

void map_character(SerializationOptions& options, std::string_view character,
                   std::string_view instead) {
  if (count_code_points(character) != 1)
    throw_failure("SEPM0016", "a character map needs single characters as keys");
  std::size_t at = 0;
  if (!options.character_map.emplace(next_code_point(character, at), instead).second)
    throw_failure("SEPM0018", "a character is mapped twice");
}

/// The value has the parameter's type, and is not empty.
void set_parameter(SerializationOptions& options, std::string_view name, const Sequence& value) {
  if (name == "cdata-section-elements" || name == "suppress-indentation") {
    for (const Item each : value) {
      (name == "suppress-indentation" ? options.unindented_elements : options.cdata_elements)
          .emplace(each.as_name().local, each.as_name().uri);
    }
    return;
  }
  const Item& item = value.only();
  if (name == "method") options.method = item.text();
  if (name == "json-node-output-method") options.node_method = item.text();
  if (name == "encoding") options.encoding = item.text();
  if (name == "version") options.version = item.text();
  if (name == "item-separator") options.item_separator = item.text();
  if (name == "doctype-system") options.doctype_system = item.text();
  if (name == "doctype-public") options.doctype_public = item.text();
  if (name == "standalone") options.standalone = item.as_boolean() ? "yes" : "no";
  if (name == "indent") options.indents = item.as_boolean();
  if (name == "omit-xml-declaration") options.omits_declaration = item.as_boolean();
  if (name == "allow-duplicate-names") options.allows_duplicate_names = item.as_boolean();
  if (name == "include-content-type") options.includes_content_type = item.as_boolean();
  if (name == "html-version") options.is_html5 = item.as_double() >= 5;
  if (name != "use-character-maps") return;
  item.as_map().for_each([&](const Item& key, const Sequence& instead) {
    map_character(options, key.text(), instead.only().text());
  });
}

[[noreturn]] void refuse_parameter(std::string_view name) {
  throw_failure(
      "SEPM0017",
      fmt::format("the serialization parameter '{}' is unknown or has a wrong value", name));
}

/// Of an element's attribute `value`.
Sequence parameter_from_text(const OutputParameter& parameter, std::string_view text, Node element,
                             const Item& item) {
  const ItemType type = parse_sequence_type(parameter.type).atomic_type;
  if (type == ItemType::string)
    return Item::view(parameter.name == "item-separator" ? text : trim(text));
  if (parameter.name == "standalone" && trim(text) == "omit") return {};
  if (type == ItemType::boolean && (trim(text) == "yes" || trim(text) == "no"))
    return Item::boolean(trim(text) == "yes");
  std::map<std::string, std::string> prefixes;
  for (const auto [prefix, uri] : item.store().namespace_nodes().in_scope(Access::id(element)))
    prefixes.emplace(prefix, uri);
  SequenceBuilder out;
  try {
    for_each_token(text, [&](std::string_view token) {
      out.add(cast(Item::view(token), type, {.namespaces = &prefixes}));
    });
  } catch (const Failure&) {
    refuse_parameter(parameter.name);
  }
  Sequence values = std::move(out).finish();
  if (type != ItemType::qname && values.size() != 1) refuse_parameter(parameter.name);
  return values;
}

void read_parameter_element(SerializationOptions& options, Node element, const Item& whole) {
  const auto* const known =
      std::ranges::find(output_parameters, element.local_name(), &OutputParameter::name);
  if (known == output_parameters.end() || element.namespace_uri().empty())
    refuse_parameter(element.name());
  const bool is_map = known->name == "use-character-maps";
  if (element.attributes().size() != (is_map ? 0 : 1)) refuse_parameter(known->name);
  if (!is_map) {
    const std::optional<std::string_view> text = element.attribute("value");
    if (!text) refuse_parameter(known->name);
    const Sequence value = parameter_from_text(*known, *text, element, whole);
    if (!value.empty()) set_parameter(options, known->name, value);
    return;
  }
  for (const Node entry : element.children()) {
    if (entry.kind() != NodeKind::element) continue;
    const auto character = entry.attribute("character");
    const auto instead = entry.attribute("map-string");
    if (entry.local_name() != "character-map" || !character || !instead ||
        count_code_points(*character) != 1)
      refuse_parameter(known->name);
    map_character(options, *character, *instead);
  }
}

void read_parameters_element(SerializationOptions& options, const Item& item) {
  const std::optional<Node> top =
      item.is_node() ? std::optional{Access::node(item.store(), item.id())} : std::nullopt;
  if (!top || top->local_name() != "serialization-parameters" ||
      top->namespace_uri() != output_namespace)
    throw_failure("XPTY0004",
                  "the parameters must be a map or an element output:serialization-parameters");
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const Node element : top->children()) {
    if (element.kind() != NodeKind::element) continue;
    if (!seen.emplace(element.namespace_uri(), element.local_name()).second)
      throw_failure("SEPM0019", fmt::format("the parameter '{}' is given twice", element.name()));
    // Those of other namespaces are for other processors.
    if (element.namespace_uri() == output_namespace || element.namespace_uri().empty())
      read_parameter_element(options, element, item);
  }
}

}  // namespace

char32_t SerializationOptions::last_plain() const {
  const std::string name = to_ascii_lower(encoding);
  return name.starts_with("utf") ? 0x10FFFF : name == "iso-8859-1" ? 0xFF : 0x7F;
}

SerializationOptions serialization_options(const Sequence& parameters) {
  SerializationOptions options;
  if (parameters.empty()) return options;
  if (parameters.only().type() != ItemType::map) {
    read_parameters_element(options, parameters.only());
  } else {
    for (const auto& [name, type] : output_parameters) {
      const Sequence* const given = parameters.only().as_map().find(Item::view(name));
      if (given == nullptr || given->empty()) continue;
      const Sequence value =
          coerced(*given, parse_sequence_type(type), {}, fmt::format("the parameter '{}'", name));
      if (!value.empty()) set_parameter(options, name, value);
    }
  }
  constexpr std::array<std::string_view, 6> methods{"xml",  "xhtml", "html",
                                                    "text", "json",  "adaptive"};
  if (std::ranges::count(methods, options.method) == 0 ||
      std::ranges::count(std::span{methods}.first(4), options.node_method) == 0)
    throw_failure("SEPM0016", "the methods are xml, xhtml, html, text, json and adaptive");
  if (options.method == "xml" && options.omits_declaration && options.standalone)
    throw_failure("SEPM0009", "'standalone' needs the XML declaration");
  return options;
}

}  // namespace goddag::detail
