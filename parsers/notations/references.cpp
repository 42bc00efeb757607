#include "parsers/notations/references.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <utility>

namespace goddag::detail {

References::References(Input& input, const EntityList* list, const Limits& limits)
    : input_{input}, scope_{own_, list}, allowance_{input.size() + limits.entity_bytes} {}

Place References::place() const {
  return place_after({input_.path(), origin_.line, origin_.column}, stretch_.substr(0, reference_));
}

std::string References::expand(std::string_view text, Origin origin) {
  stretch_ = text;
  origin_ = origin;
  std::string out;
  append(out, text, 0);
  return out;
}

void References::append(std::string& out, std::string_view text, std::size_t depth) {
  for (std::size_t at = 0; (at = text.find('&')) != text.npos;) {
    out += text.substr(0, at);
    if (depth == 0) reference_ = static_cast<std::size_t>(text.data() + at - stretch_.data());
    text.remove_prefix(at + 1);
    const std::size_t hash = text.starts_with('#') ? 1 : 0;
    const std::string_view name = text.substr(hash, Scanner::name_length(text.substr(hash)));
    if (name.empty() || !text.substr(hash + name.size()).starts_with(';')) {
      out += '&';
      continue;
    }
    hash == 1 ? append_character(out, name) : append_entity(out, name, depth);
    text.remove_prefix(hash + name.size() + 1);
  }
  out += text;
}

void References::append_entity(std::string& out, std::string_view name, std::size_t depth) {
  constexpr std::size_t deepest = 100;
  const bool predefined =
      name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos";
  std::optional<std::string_view> value;
  if (!predefined) value = scope_.declared(name);
  if (!value) {
    value = predefined ? EntityScope{own_, nullptr}.html(name) : scope_.html(name);
    if (!value) throw InputError{scope_.why_unknown(name), place()};
    if (!predefined && !std::exchange(has_warned_, true)) {
      input_.warnings().push_back({place(), html_names_warning(name)});
    }
  }
  if (value->find('<') != value->npos) {
    throw InputError{fmt::format("the entity &{}; holds XML markup", name), place()};
  }
  if (depth == deepest || value->size() >= allowance_) {
    throw LimitError{fmt::format("the entity &{}; expands past the limit", name), place()};
  }
  allowance_ -= predefined && depth == 0 ? 0 : value->size();
  append(out, *value, depth + 1);
}

void References::append_character(std::string& out, std::string_view number) const {
  const char32_t code = numbered_character(number);
  if (code == 0) throw InputError{fmt::format("&#{}; is no character", number), place()};
  append_code_point(out, code);
}

}  // namespace goddag::detail
