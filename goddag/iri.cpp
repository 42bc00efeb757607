#include "goddag/iri.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace goddag::detail {
namespace {

/// Each part has its delimiter, so that an empty one differs from none.
struct IriParts {
  explicit IriParts(std::string_view iri) {
    const auto take = [&iri](std::size_t end) {
      const std::string_view part = iri.substr(0, end);
      iri.remove_prefix(part.size());
      return part;
    };
    const std::size_t colon = iri.find_first_of(":/?#");
    if (colon > 0 && colon < iri.size() && iri[colon] == ':') scheme = take(colon + 1);
    if (iri.starts_with("//")) authority = take(iri.find_first_of("/?#", 2));
    path = take(iri.find_first_of("?#"));
    query = take(iri.find('#'));
    fragment = iri;
  }

  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

std::string without_dot_segments(std::string_view path) {
  std::string kept;
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      path.remove_prefix(path.empty() ? 0 : 1);
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") kept.resize(kept.rfind('/') == kept.npos ? 0 : kept.rfind('/'));
      if (path.empty()) kept += '/';
    } else {
      kept += segment;
    }
  }
  return kept;
}

}  // namespace

std::string file_iri(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  const std::string text = error ? '/' + path : whole.lexically_normal().generic_string();
  const bool is_utf8 = find_invalid_utf8(text) == std::string_view::npos;
  constexpr std::string_view reserved = "\"#%<>?[\\]^`{|}\x7F";
  std::string iri = "file://";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte <= ' ' || reserved.find(character) != reserved.npos || (byte >= 0x80 && !is_utf8)) {
      iri += fmt::format("%{:02X}", byte);
    } else {
      iri += character;
    }
  }
  return iri;
}

std::string resolve_iri(std::string_view reference, std::string_view base) {
  const IriParts own{reference};
  if (!own.scheme.empty()) return std::string{reference};
  const IriParts given{base};
  if (own.authority.empty() && own.path.empty()) {
    return fmt::format("{}{}{}{}{}", given.scheme, given.authority, given.path,
                       own.query.empty() ? given.query : own.query, own.fragment);
  }
  std::string path{own.path};
  if (own.authority.empty() && !path.starts_with('/')) {
    const bool is_bare_host = !given.authority.empty() && given.path.empty();
    path.insert(0, is_bare_host ? "/" : given.path.substr(0, given.path.rfind('/') + 1));
  }
  return fmt::format("{}{}{}{}{}", given.scheme,
                     own.authority.empty() ? given.authority : own.authority,
                     without_dot_segments(path), own.query, own.fragment);
}

}  // namespace goddag::detail
