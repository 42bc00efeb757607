#include "parsers/graph/draft.hpp"

#include "goddag/utf8.hpp"
#include "parsers/decimal.hpp"
#include "parsers/graph/moment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace goddag::detail::property_graph {
namespace {

bool has_only(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// The value without the plus sign, exponent or capitals that EXPath would not understand.
std::optional<std::string> respelt(std::string_view text, ValueType type, std::string_view zone) {
  if (type == ValueType::date || type == ValueType::time) {
    if (!(type == ValueType::date ? parse_date : parse_time_of_day)(text, zone))
      return std::nullopt;
    return std::string{text};
  }
  if (type == ValueType::boolean) {
    const std::string word = to_ascii_lower(text);
    if (word == "true" || word == "1") return "true";
    if (word == "false" || word == "0") return "false";
    return std::nullopt;
  }
  const std::optional<double> number = parse_decimal(text);
  if (!number || (type == ValueType::integer && *number != std::floor(*number)))
    return std::nullopt;
  if (text.starts_with('+')) text.remove_prefix(1);
  if (!std::isfinite(*number) || has_only(text, "-.0123456789")) return std::string{text};
  return decimal_text(*number);
}

const char* noun_for(ValueType type) {
  switch (type) {
    case ValueType::boolean: return "boolean";
    case ValueType::integer: return "whole number";
    case ValueType::date: return "date";
    case ValueType::time: return "time";
    default: return "number";
  }
}

}  // namespace

ValueType type_named(std::string_view name) {
  if (name == "int" || name == "long" || name == "short" || name == "byte" || name == "integer")
    return ValueType::integer;
  if (name == "float" || name == "double" || name == "decimal") return ValueType::real;
  if (name == "date" || name == "datetime" || name == "localdatetime" || name == "datetimestamp" ||
      name == "gyear" || name == "gyearmonth")
    return ValueType::date;
  if (name == "time" || name == "localtime") return ValueType::time;
  return name == "boolean" ? ValueType::boolean : ValueType::string;
}

Index Draft::handle(std::string_view id, std::string_view space) {
  const Index found = space.empty() ? handles_.add(id)
                                    : handles_.add(std::string{id}.append(1, '\0').append(space));
  entry_of_.resize(handles_.size(), none);
  return found;
}

Index Draft::handle(std::span<const std::string_view> parts, std::string_view space) {
  if (parts.size() == 1) return handle(parts[0], space);
  std::string id;
  std::string space_and_lengths = std::string{space} + '\0';
  for (const std::string_view part : parts) {
    id += part;
    space_and_lengths += fmt::format("{} ", part.size());
  }
  const Index known = handles_.size();
  const Index found = handle(id, space_and_lengths);
  if (found == known) composites_.push_back(found);
  return found;
}

std::string_view Draft::id_of(Index handle) const {
  return handles_[handle].substr(0, handles_[handle].find('\0'));
}

std::string Draft::described(Index handle) const {
  const std::string_view id = id_of(handle);
  std::string_view rest = handles_[handle].substr(id.size());
  rest = rest.substr(0, rest.find('\0', 1));
  return rest.size() <= 1 ? fmt::format("'{}'", id)
                          : fmt::format("'{}' (in the ID space {})", id, rest.substr(1));
}

Index Draft::add_vertex(Index handle, Origin origin) {
  if (handle != none && entry_of_[handle] != none) {
    throw InputError{fmt::format("the vertex id {} is repeated; it was first given at {}",
                                 described(handle), to_string(place(entries[entry_of_[handle]]))),
                     place(origin)};
  }
  entries.push_back({static_cast<Index>(files.size() - 1), origin.line, origin.column, handle});
  const auto entry = static_cast<Index>(entries.size() - 1);
  if (handle != none) entry_of_[handle] = entry;
  return entry;
}

Index Draft::add_edge(std::string_view id, Index source, Index target, Origin origin,
                      bool is_directed) {
  const Index known = edge_ids.size();
  const Index number = id.empty() ? none : edge_ids.add(id);
  // NetworkX numbers the edges between each two vertices from 0, so this cannot be an error.
  if (number < known && is_first_of("edge id")) {
    warnings.push_back(
        {place(origin), fmt::format("the edge id '{}' is repeated; all such edges are kept", id)});
  }
  entries.push_back({static_cast<Index>(files.size() - 1), origin.line, origin.column, number,
                     source, target, is_directed});
  return static_cast<Index>(entries.size() - 1);
}

void Draft::add_label(Index owner, std::string_view label) {
  if (!trim(label).empty()) labels.push_back({owner, symbols.add(trim(label))});
}

void Draft::add_property(Index owner, Field field, std::string_view text, Origin origin) {
  std::optional<std::string> typed;
  if (field.type != ValueType::string)
    typed = respelt(trim(text), field.type, field.zone == none ? "" : symbols[field.zone]);
  if (field.type != ValueType::string && !typed) {
    if (is_first_of(fmt::format("type of {}", field.key))) {
      warnings.push_back(
          {place(origin), fmt::format("'{}' is no {}; such values of '{}' are kept as text", text,
                                      noun_for(field.type), symbols[field.key])});
    }
    field.type = ValueType::string;
  }
  // Only an infinity and NaN are left with letters.
  if (typed && (field.type == ValueType::real || field.type == ValueType::integer) &&
      !has_only(*typed, "-.0123456789"))
    field.type = ValueType::non_finite;
  const Offset start = checked_offset(values.size());
  values.append(typed ? *typed : text);
  properties.push_back({owner, field, {start, checked_offset(values.size())}});
}

bool Draft::is_first_of(const std::string& kind) {
  return warned_.emplace(files.size(), kind).second;
}

void Draft::warn(Origin origin, const std::string& message) {
  if (is_first_of(message)) warnings.push_back({place(origin), message});
}

void Draft::connect_concatenations() {
  std::map<Index, std::vector<Index>> meant_by;
  for (const Index composite : composites_) {
    std::string_view whole = handles_[composite];
    whole = whole.substr(0, whole.rfind('\0'));
    whole.remove_suffix(whole.ends_with('\0') ? 1 : 0);
    const Index plain = handles_.find(whole);
    if (plain != none && entry_of_[plain] == none && entry_of_[composite] != none)
      meant_by[plain].push_back(composite);
  }
  for (Entry& edge : entries) {
    for (Index* const end : {&edge.source, &edge.target}) {
      const auto found = meant_by.find(*end);
      if (found == meant_by.end()) continue;
      const std::vector<Index>& meant = found->second;
      if (meant.size() > 1) {
        throw InputError{
            fmt::format(
                "the id {} fits the vertices at both {} and {}; give each of its parts a column",
                described(*end), to_string(place(entries[entry_of_[meant[0]]])),
                to_string(place(entries[entry_of_[meant[1]]]))),
            place(edge)};
      }
      *end = meant[0];
    }
  }
}

void Draft::connect() {
  if (!composites_.empty()) connect_concatenations();
  const auto dangles = [this](const Entry& entry) {
    return entry.is_edge() && (entry_of(entry.source) == none || entry_of(entry.target) == none);
  };
  const auto edge = std::ranges::find_if(entries, dangles);
  if (edge == entries.end()) return;
  const bool at_source = entry_of(edge->source) == none;
  const auto count = std::ranges::count_if(entries, dangles);
  throw InputError{
      fmt::format("{} {} the vertex {}, which is in none of the files{}",
                  edge->id == none ? "this edge" : fmt::format("the edge '{}'", edge_ids[edge->id]),
                  at_source ? "starts at" : "ends at",
                  described(at_source ? edge->source : edge->target),
                  count == 1 ? "" : fmt::format("; {} edges lack a vertex", count)),
      place(*edge)};
}

}  // namespace goddag::detail::property_graph
