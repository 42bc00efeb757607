// Reads the files of entity declarations that the user names.
#include "goddag/snapshot/layout.hpp"
#include "goddag/utf8.hpp"
#include "parsers/dtd_parser.hpp"
#include "parsers/xml_reader.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

/// A list may begin with the declaration of a document or that of an external entity, which differ
/// in what they require. Either has served once the list is decoded.
void blank_out_declaration(std::string& list) {
  const std::string_view declaration = xml_declaration(list);
  if (declaration.empty()) return;
  const auto first = list.begin() + (declaration.data() - list.data());
  std::replace_if(
      first, first + std::ssize(declaration), [](char byte) { return byte != '\n'; }, ' ');
}

/// Lists often hold the likes of <!ENTITY amp "&">, which is malformed. Declarations of the five
/// predefined names are never consulted, so any value of the same length will do.
void mend_predefined_entities(std::string& list) {
  constexpr std::string_view keyword = "<!ENTITY";
  for (std::size_t at = 0; (at = list.find(keyword, at)) != std::string::npos;) {
    at += keyword.size();
    const std::string_view rest = std::string_view{list}.substr(at);
    const std::size_t quote = rest.find_first_of("\"'<");
    if (quote == rest.npos || rest[quote] == '<') continue;
    const std::string_view name = trim(rest.substr(0, quote));
    if (name != "amp" && name != "lt" && name != "gt" && name != "quot" && name != "apos") continue;
    // The value has at least one character, which may be the quote itself.
    const std::size_t end = rest.find_first_of(std::string{rest[quote], '\n'}, quote + 2);
    if (end == rest.npos || rest[end] == '\n' ||
        rest.substr(quote + 1, 2) == std::string{rest[quote], '>'})
      continue;
    list.replace(at + quote + 1, end - quote - 1, end - quote - 1, ' ');
  }
}

}  // namespace

std::shared_ptr<const EntityList> read_entities(const std::vector<std::filesystem::path>& files,
                                                const Limits& limits) {
  if (files.empty()) return nullptr;
  auto list = std::make_shared<EntityList>();
  for (const std::filesystem::path& file : files) {
    Input original{file, limits};
    std::string text{original.read_all()};
    list->digests.push_back(std::to_string(snapshot::checksum_of(text)));
    blank_out_declaration(text);
    mend_predefined_entities(text);
    const Limits of_any_size{.file_bytes = text.size()};
    Input mended{Source::memory(std::move(text), original.path()), of_any_size};
    DtdParser{mended, limits, *list, nullptr}.parse_declarations();
    std::ranges::move(original.warnings(), std::back_inserter(list->warnings));
  }
  return list;
}

std::vector<std::string> digests_of(const EntityList* entities) {
  return entities == nullptr ? std::vector<std::string>{} : entities->digests;
}

}  // namespace goddag::detail
