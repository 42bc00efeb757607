#include "parsers/entity_nesting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

constexpr std::size_t deepest_entities = 100;

/// Where the comment, CDATA section or processing instruction at the start ends; 0 for a tag.
std::size_t literal_markup_end(std::string_view text) {
  using Delimiters = std::pair<std::string_view, std::string_view>;
  for (const auto& [opener, closer] :
       {Delimiters{"<!--", "-->"}, Delimiters{"<![CDATA[", "]]>"}, Delimiters{"<?", "?>"}}) {
    if (text.starts_with(opener)) return std::min(text.find(closer, opener.size()), text.size());
  }
  return 0;
}

}  // namespace

EntityNesting::Shape EntityNesting::shape_of(std::string_view name) {
  const auto text = scope_.declared(name);
  if (!text || text->find_first_of("<&") == text->npos) return {};
  if (std::ranges::find(open_, name) != open_.end())
    throw InputError{fmt::format("the entity &{}; refers to itself", name)};
  const auto known = known_.find(name);
  if (open_.size() + (known == known_.end() ? 1 : known->second.depth) > deepest_entities)
    throw LimitError{fmt::format("entities nest deeper than the limit of {}", deepest_entities)};
  if (known != known_.end()) return known->second;
  open_.push_back(name);
  const Shape shape = shape_of_text(*text);
  open_.pop_back();
  return known_[name] = shape;
}

EntityNesting::Shape EntityNesting::shape_of_text(std::string_view text) {
  Shape shape{.depth = 1};
  bool in_tag = false;
  char quote = '\0';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '&') {
      const std::size_t end = text.find_first_of(";&<", at + 1);
      const Shape inner = shape_of(text.substr(at + 1, end - at - 1));
      shape.depth = std::max(shape.depth, inner.depth + 1);
      shape.has_reference_in_tag |= in_tag || inner.has_reference_in_tag;
    } else if (quote != '\0') {
      if (byte == quote) quote = '\0';
    } else if (in_tag) {
      if (byte == '"' || byte == '\'') quote = byte;
      in_tag = byte != '>';
    } else if (byte == '<') {
      const std::size_t literal = literal_markup_end(text.substr(at));
      in_tag = literal == 0;
      at += literal;
    }
  }
  return shape;
}

}  // namespace goddag::detail
