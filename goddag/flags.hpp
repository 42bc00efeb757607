// The command's flags, for the messages and hints that name one. This is the only place where the
// library spells them. edition/options/table.cpp says what the loading options mean.
#pragma once

#include <string_view>

namespace goddag::detail::flag {

inline constexpr std::string_view aside = "--aside";
inline constexpr std::string_view aside_path = "--aside-path";
inline constexpr std::string_view base = "--base";
inline constexpr std::string_view cite = "--cite";
inline constexpr std::string_view conventions = "--conventions";
inline constexpr std::string_view dehyphenate = "--dehyphenate";
inline constexpr std::string_view edition = "--edition";
inline constexpr std::string_view entities = "--entities";
inline constexpr std::string_view ignore_whitespace = "--ignore-whitespace";
inline constexpr std::string_view input_format = "--input-format";
inline constexpr std::string_view lift = "--lift";
inline constexpr std::string_view lines_end_at = "--lines-end-at";
inline constexpr std::string_view match = "--match";
inline constexpr std::string_view profile = "--profile";
inline constexpr std::string_view reading = "--reading";
inline constexpr std::string_view revision = "--revision";
inline constexpr std::string_view segment = "--segment";
inline constexpr std::string_view spacing = "--spacing";
inline constexpr std::string_view strict = "--strict";
inline constexpr std::string_view strict_namespaces = "--strict-namespaces";
inline constexpr std::string_view witness = "--witness";
inline constexpr std::string_view xinclude = "--xinclude";

// These are not about loading.
inline constexpr std::string_view as = "--as";
inline constexpr std::string_view axis = "--axis";
inline constexpr std::string_view max_paths = "--max-paths";
inline constexpr std::string_view ns = "--ns";
inline constexpr std::string_view primary = "--primary";
inline constexpr std::string_view source = "--source";
inline constexpr std::string_view text_iri = "--text-iri";

/// What a profile calls the option: its flag, less the dashes.
constexpr std::string_view key_of(std::string_view flag) {
  return flag.substr(2);
}

}  // namespace goddag::detail::flag
