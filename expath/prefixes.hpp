// The namespace prefixes that a query may use.
#pragma once

#include "goddag/store.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace goddag::detail {

inline constexpr std::string_view tei_namespace = "http://www.tei-c.org/ns/1.0";
inline constexpr std::string_view function_namespace = "http://www.w3.org/2005/xpath-functions";
inline constexpr std::string_view schema_namespace = "http://www.w3.org/2001/XMLSchema";
inline constexpr std::string_view error_namespace = "http://www.w3.org/2005/xqt-errors";

/// The prefixes that are bound unless the caller or the document binds them.
inline constexpr std::array<Binding, 8> default_prefixes{{
    {"tei", tei_namespace},
    {"fn", function_namespace},
    {"xs", schema_namespace},
    {"math", "http://www.w3.org/2005/xpath-functions/math"},
    {"map", "http://www.w3.org/2005/xpath-functions/map"},
    {"array", "http://www.w3.org/2005/xpath-functions/array"},
    {"err", error_namespace},
    {"xsi", "http://www.w3.org/2001/XMLSchema-instance"},
}};

/// By xml, then what was given, then what document elements declare, then the defaults. Either
/// pointer may be null.
std::optional<std::string_view> find_prefix(std::string_view prefix,
                                            const std::map<std::string, std::string>* given,
                                            const Store* store);

/// As find_prefix(), but throws QueryError at this offset of the query.
std::string_view resolve_prefix(std::string_view prefix,
                                const std::map<std::string, std::string>& given, const Store* store,
                                const std::string& query, std::size_t offset);

}  // namespace goddag::detail
