#include "parsers/entities.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "parsers/html_entities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace goddag::detail {
namespace {

const Entity* find_in(const EntityTable& table, std::string_view name) {
  const auto entry = table.find(name);
  return entry == table.end() ? nullptr : &entry->second;
}

}  // namespace

std::string html_names_warning(std::string_view names) {
  return fmt::format(
      "undeclared entities take their values from HTML5 ({}); if the project has a list of its "
      "own, pass it with {}",
      names, flag::entities);
}

void EntityScope::declare(std::string_view name, Entity entity, bool is_parameter) {
  (is_parameter ? own_.parameters : own_.general).emplace(name, std::move(entity));
}

void EntityScope::skip(std::string_view file) {
  constexpr std::size_t most_shown = 5;
  if (skipped_.size() < most_shown && std::ranges::find(skipped_, file) == skipped_.end()) {
    skipped_.emplace_back(file);
  }
}

const Entity* EntityScope::find(std::string_view name) const {
  const Entity* own = find_in(own_.general, name);
  if (own != nullptr && !own->is_external) return own;
  const Entity* listed = list_ != nullptr ? find_in(list_->general, name) : nullptr;
  return own == nullptr || (listed != nullptr && !listed->is_external) ? listed : own;
}

std::optional<std::string_view> EntityScope::declared(std::string_view name) const {
  const Entity* entity = find(name);
  if (entity == nullptr || entity->is_external) return std::nullopt;
  return entity->text;
}

std::optional<std::string_view> EntityScope::html(std::string_view name) const {
  const auto name_of = [](const HtmlEntity& entity) { return std::string_view{entity.name}; };
  const auto table = html_entities();
  const auto entry = std::ranges::lower_bound(table, name, {}, name_of);
  if (entry == table.end() || entry->name != name || find(name) != nullptr) return std::nullopt;
  return entry->replacement;
}

std::optional<std::string_view> EntityScope::parameter(std::string_view name) {
  const Entity* entity = find_in(own_.parameters, name);
  if (entity == nullptr) return std::nullopt;
  if (!entity->is_external) return entity->text;
  skip(entity->text);
  return std::nullopt;
}

std::string EntityScope::why_unknown(std::string_view name) const {
  if (const Entity* external = find(name)) {
    return fmt::format(
        "the entity &{}; stands for the file '{}', and external entities are not read; declare "
        "its text in a file and pass that with {}",
        name, external->text, flag::entities);
  }
  if (skipped_.empty()) {
    return fmt::format("the entity &{}; is not declared; pass a file that declares it with {}",
                       name, flag::entities);
  }
  return fmt::format(
      "the entity &{}; is not declared here, and external declarations ({}) are not read; pass a "
      "file that declares it with {}",
      name, comma_separated({skipped_.begin(), skipped_.end()}), flag::entities);
}

char32_t numbered_character(std::string_view number) {
  const bool is_hex = number.starts_with('x') || number.starts_with('X');
  number.remove_prefix(is_hex ? 1 : 0);
  std::uint32_t code = 0;
  const char* const end = number.data() + number.size();
  const bool is_number = std::from_chars(number.data(), end, code, is_hex ? 16 : 10).ptr == end;
  return is_number && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? code : 0;
}

}  // namespace goddag::detail
