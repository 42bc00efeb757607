// The functions on strings that take or give sequences, or a collation.
#include "expath/functions/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

using Where = Collation::Where;

Sequence from_code_points(Arguments& given) {
  std::string text;
  for (const Item number : given[0]) {
    const double code = number.as_double();
    if (code < 0 || code > 0x10FFFF || !is_xml_character(static_cast<char32_t>(code)))
      throw_failure("FOCH0001", fmt::format("no character of XML has the code point {}", code));
    append_code_point(text, static_cast<char32_t>(code));
    check_string_size(text.size());
  }
  return Item::string(text);
}

Sequence to_code_points(Arguments& given) {
  const std::string_view text = given.text(0);
  SequenceBuilder out;
  out.reserve(count_code_points(text));
  for (std::size_t at = 0; at < text.size();) out.add(Item::integer(next_code_point(text, at)));
  return std::move(out).finish();
}

Sequence compare_strings(Arguments& given) {
  const Collation* const collation = given.collation(2);
  if (!given.has(0) || !given.has(1)) return {};
  const int order = collation != nullptr ? collation->compare(given.text(0), given.text(1))
                                         : given.text(0).compare(given.text(1));
  return Item::integer(std::clamp(order, -1, 1));
}

Sequence have_same_code_points(Arguments& given) {
  if (!given.has(0) || !given.has(1)) return {};
  return Item::boolean(given.text(0) == given.text(1));
}

Sequence collation_key(Arguments& given) {
  const Collation* const collation = given.collation(1);
  return Item::string(collation != nullptr ? collation->key(given.text(0)) : given.text(0),
                      ItemType::base64_binary);
}

Sequence contains_token(Arguments& given) {
  const Collation* const collation = given.collation(2);
  const std::string_view wanted = trim(given.text(1));
  bool is_found = false;
  for (const Item text : given[0]) {
    if (collation == nullptr && text.text().find(wanted) == std::string_view::npos) continue;
    for_each_token(text.text(), [&](std::string_view token) {
      is_found = is_found ||
                 (collation != nullptr ? collation->compare(token, wanted) == 0 : token == wanted);
    });
  }
  return Item::boolean(is_found);
}

Sequence join_values(Arguments& given) {
  std::string text;
  std::string_view separator;
  for (const Item value : given[0])
    append_string(text += std::exchange(separator, given.text(1)), value, given.context());
  return Item::string(text);
}

template <Where Place>
Sequence has_collated_part(Arguments& given) {
  return Item::boolean(
      find_under(given.collation(2), given.text(0), given.text(1), Place).has_value());
}

template <bool WantsBefore>
Sequence beside_collated_part(Arguments& given) {
  const std::string_view text = given.text(0);
  const auto found = find_under(given.collation(2), text, given.text(1), Where::anywhere);
  if (!found) return Item{};
  return Item::string(WantsBefore ? text.substr(0, found->start) : text.substr(found->end));
}

}  // namespace

std::span<const BuiltIn> text_functions() {
  constexpr std::string_view collated = "xs:string?, xs:string?, xs:string";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"codepoints-to-string", "xs:integer*", "xs:string", from_code_points},
      {"string-to-codepoints", "xs:string?", "xs:integer*", to_code_points},
      {"compare", "xs:string?, xs:string?; xs:string", "xs:integer?", compare_strings},
      {"codepoint-equal", "xs:string?, xs:string?", "xs:boolean?", have_same_code_points},
      {"collation-key", "xs:string; xs:string", "xs:base64Binary", collation_key},
      {"contains-token", "xs:string*, xs:string; xs:string", "xs:boolean", contains_token},
      {"string-join", "xs:anyAtomicType*; xs:string", "xs:string", join_values},
      {"contains", collated, "xs:boolean", has_collated_part<Where::anywhere>},
      {"starts-with", collated, "xs:boolean", has_collated_part<Where::at_start>},
      {"ends-with", collated, "xs:boolean", has_collated_part<Where::at_end>},
      {"substring-before", collated, "xs:string", beside_collated_part<true>},
      {"substring-after", collated, "xs:string", beside_collated_part<false>},
  });
  return all;
}

}  // namespace goddag::detail
