// The functions on values of xs:QName, and on the prefixes that an element has in scope.
#include "expath/functions/arguments.hpp"
#include "expath/values/cast.hpp"

namespace goddag::detail {
namespace {

QualifiedName lexical_name(std::string_view text) {
  std::optional<QualifiedName> name = split_name(text);
  if (!name) throw_failure("FOCA0002", quoted_briefly(text) + " is no valid name");
  return std::move(*name);
}

const std::vector<Binding>& bindings_at(const Item& element) {
  return element.store().namespace_nodes().in_scope(element.id());
}

std::optional<std::string_view> uri_at(const Item& element, std::string_view prefix) {
  for (const Binding& binding : bindings_at(element)) {
    if (binding.prefix == prefix) return binding.uri;
  }
  return std::nullopt;
}

Sequence make_name(Arguments& given) {
  QualifiedName name = lexical_name(given.text(1));
  name.uri = given.text(0);
  if (name.uri.empty() && !name.prefix.empty())
    throw_failure("FOCA0002", "a name with a prefix needs a namespace");
  return Item::of(std::move(name));
}

Item resolve_name(Arguments& given) {
  QualifiedName name = lexical_name(trim(given.text(0)));
  const std::optional<std::string_view> uri = uri_at(given.item(1), name.prefix);
  if (!uri && !name.prefix.empty())
    throw_failure("FONS0004", "the element has no prefix " + quoted_briefly(name.prefix));
  name.uri = uri.value_or("");
  return Item::of(std::move(name));
}

Sequence prefix_of_name(Arguments& given) {
  const std::string& prefix = given.item(0).as_name().prefix;
  return prefix.empty() ? Sequence{} : Item::string(prefix, ItemType::ncname);
}

Item local_part_of_name(Arguments& given) {
  return Item::string(given.item(0).as_name().local, ItemType::ncname);
}

Item uri_of_name(Arguments& given) {
  return Item::string(given.item(0).as_name().uri, ItemType::any_uri);
}

Sequence uri_for_prefix(Arguments& given) {
  const std::optional<std::string_view> uri = uri_at(given.item(1), given.text(0));
  return uri ? Item::view(*uri, ItemType::any_uri) : Sequence{};
}

Sequence prefixes_in_scope(Arguments& given) {
  SequenceBuilder out;
  for (const Binding& binding : bindings_at(given.item(0))) out.add(Item::view(binding.prefix));
  return std::move(out).finish();
}

}  // namespace

std::span<const BuiltIn> name_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"QName", "xs:string?, xs:string", "xs:QName", make_name},
      {"resolve-QName", "xs:string?, element()", "xs:QName?", unless_empty<resolve_name>},
      {"prefix-from-QName", "xs:QName?", "xs:NCName?", unless_empty<prefix_of_name>},
      {"local-name-from-QName", "xs:QName?", "xs:NCName?", unless_empty<local_part_of_name>},
      {"namespace-uri-from-QName", "xs:QName?", "xs:anyURI?", unless_empty<uri_of_name>},
      {"namespace-uri-for-prefix", "xs:string?, element()", "xs:anyURI?", uri_for_prefix},
      {"in-scope-prefixes", "element()", "xs:string*", prefixes_in_scope},
  });
  return all;
}

}  // namespace goddag::detail
