#include "expath/functions/arguments.hpp"
#include "expath/values/binary.hpp"
#include "goddag/iri.hpp"

namespace goddag::detail {
namespace {

bool is_printable_ascii(char byte) {
  return byte >= ' ' && byte <= '~';
}

bool is_unreserved(char byte) {
  const char letter = ascii_lower(byte);
  return (letter >= 'a' && letter <= 'z') ||
         std::string_view{"0123456789-_.~"}.find(byte) != std::string_view::npos;
}

bool is_of_uri(char byte) {
  return is_printable_ascii(byte) &&
         std::string_view{" <>\"{}|\\^`"}.find(byte) == std::string_view::npos;
}

template <bool (*Stays)(char)>
Sequence percent_encoded(Arguments& given) {
  std::string out;
  for (const char byte : given.text(0))
    Stays(byte) ? void(out += byte) : append_hex(out += '%', {&byte, 1});
  return Item::string(out);
}

bool has_scheme(std::string_view uri) {
  const std::size_t colon = uri.find_first_of(":/?#");
  return colon != uri.npos && uri[colon] == ':';
}

void require_uri(std::string_view uri) {
  bool is_valid = !uri.starts_with(':') && uri.find('#') == uri.rfind('#');
  for (std::size_t at = uri.find('%'); at != uri.npos; at = uri.find('%', at + 1))
    is_valid = is_valid && at + 2 < uri.size() && parse_hex(uri.substr(at + 1, 2));
  if (!is_valid) throw_failure("FORG0002", quoted_briefly(uri) + " is no URI");
}

Item resolve_uri(Arguments& given) {
  const std::string_view relative = given.text(0);
  require_uri(relative);
  if (has_scheme(relative)) return given.item(0).retyped(ItemType::any_uri);
  const std::string base = given.size() > 1 ? std::string{given.text(1)} : file_iri("./");
  require_uri(base);
  if (!has_scheme(base) || base.compare(base.find(':'), 2, ":/") != 0 ||
      base.find('#') != base.npos)
    throw_failure("FORG0002", quoted_briefly(base) + " cannot be the base of a URI");
  return Item::string(resolve_iri(relative, base), ItemType::any_uri);
}

/// The working directory, from which a query's files are named.
Sequence static_base_uri(Arguments&) {
  return Item::string(file_iri("./"), ItemType::any_uri);
}

}  // namespace

std::span<const BuiltIn> uri_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"encode-for-uri", "xs:string?", "xs:string", percent_encoded<is_unreserved>},
      {"iri-to-uri", "xs:string?", "xs:string", percent_encoded<is_of_uri>},
      {"escape-html-uri", "xs:string?", "xs:string", percent_encoded<is_printable_ascii>},
      {"resolve-uri", "xs:string?; xs:string", "xs:anyURI?", unless_empty<resolve_uri>},
      {"static-base-uri", "", "xs:anyURI?", static_base_uri},
  });
  return all;
}

}  // namespace goddag::detail
