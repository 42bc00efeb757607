// fn:serialize(), after the W3C's "XSLT and XQuery Serialization 3.1".
#pragma once

#include "expath/values/convert.hpp"

#include <map>
#include <optional>
#include <set>
#include <string>

namespace goddag::detail {

struct SerializationOptions {
  /// Local names and namespaces.
  using Names = std::set<std::pair<std::string, std::string>>;

  std::string method = "xml";
  std::string node_method = "xml";
  std::string encoding = "UTF-8";
  std::string version = "1.0";
  std::optional<std::string> item_separator;
  std::optional<std::string> standalone;
  std::optional<std::string> doctype_system;
  std::optional<std::string> doctype_public;
  bool indents = false;
  bool omits_declaration = true;
  bool allows_duplicate_names = false;
  bool includes_content_type = true;
  bool is_html5 = true;
  Names cdata_elements;
  Names unindented_elements;
  std::map<char32_t, std::string> character_map;

  /// The last character that the encoding has without an escape.
  char32_t last_plain() const;
};

/// From a map, an element `output:serialization-parameters`, or nothing. Fails with XPTY0004, or a
/// code that begins with SE.
SerializationOptions serialization_options(const Sequence& parameters);

std::string serialized(const Sequence& items, const SerializationOptions& options);

/// A node that is neither an attribute nor a namespace, or else a text, by the method xml, xhtml,
/// html or text.
void append_markup(std::string& out, const Item& item, const SerializationOptions& options);

}  // namespace goddag::detail
