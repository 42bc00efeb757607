// The functions that read files, parse XML and write it. They are the one place where the engine
// calls the readers, which it does through the public load().
#include "expath/functions/json_functions.hpp"
#include "expath/functions/new_document.hpp"
#include "expath/functions/serialization.hpp"
#include "expath/functions/unicode.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/iri.hpp"

#include <goddag/corpus.hpp>
#include <goddag/load.hpp>

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <fstream>
#include <iterator>

namespace goddag::detail {
namespace {

namespace fs = std::filesystem;

/// Whether a path lies in a folder once all links and dots are resolved.
bool lies_beneath(const fs::path& path, const fs::path& folder) {
  std::error_code error;
  const fs::path outer = fs::canonical(folder, error);
  const fs::path way =
      error ? fs::path{} : fs::weakly_canonical(path, error).lexically_relative(outer);
  return !error && !way.empty() && *way.begin() != "..";
}

/// The file or folder that the environment allows under this name. Fails with `code`.
fs::path allowed_path(std::string_view name, const Arguments& given, std::string_view code) {
  for (const auto& [known, path] : given.evaluation().environment.sources) {
    for (const std::string& start : {known, file_iri(path.string())}) {
      const std::string_view stem =
          std::string_view{start}.substr(0, start.find_last_not_of('/') + 1);
      if (!name.starts_with(stem)) continue;
      const std::string_view rest = name.substr(stem.size());
      if (rest.empty() || rest == "/") return path;
      if (rest.starts_with('/') && rest.find('\0') == rest.npos &&
          lies_beneath(path / rest.substr(1), path))
        return path / rest.substr(1);
    }
  }
  throw_failure(code, fmt::format("the query may not read {}; allow a file or folder with {}",
                                  quoted_briefly(name), flag::source));
}

/// What `read` gives, but only the first time for each purpose and file.
template <typename Read>
Sequence remembered(const Arguments& given, std::string_view purpose, const fs::path& path,
                    Read read) {
  std::error_code ignored;
  const std::string key =
      fmt::format("{} {}", purpose, fs::weakly_canonical(path, ignored).string());
  auto& known = given.evaluation().session().files_read;
  if (const auto found = known.find(key); found != known.end()) return found->second;
  return known[key] = read();
}

Sequence document_at(const fs::path& path, const Arguments& given) {
  return remembered(given, "document", path, [&] {
    const Environment& environment = given.evaluation().environment;
    checkpoint();
    try {
      const Document document =
          environment.load_source ? environment.load_source(path) : load(path);
      for (const Warning& warning : document.warnings()) {
        if (environment.on_warning) environment.on_warning(warning);
      }
      return given.evaluation().session().adopt(document);
    } catch (const InputError& error) {
      throw_failure("FODC0002", error.what());
    }
  });
}

Sequence read_document(Arguments& given) {
  const Store& queried = given.evaluation().session().top.store;
  const std::string& own_path = queried.hierarchies().front().path;
  if (!own_path.empty() && given.text(0) == file_iri(own_path)) return Item::node(queried, root_id);
  return document_at(allowed_path(given.text(0), given, "FODC0002"), given);
}

template <Sequence (*Read)(Arguments&)>
Sequence is_available(Arguments& given) try {
  return Item::boolean(given.has(0) && !Read(given).empty());
} catch (const Failure&) {
  return Item::boolean(false);
}

std::vector<fs::path> files_of_collection(const Arguments& given) {
  if (!given.has(0)) throw_failure("FODC0002", "there is no default collection; name a folder");
  const fs::path folder = allowed_path(given.text(0), given, "FODC0002");
  std::vector<fs::path> files;
  for (const Source& source : find_documents({Source{folder}})) {
    if (source.path() == folder || lies_beneath(source.path(), folder))
      files.emplace_back(source.path());
  }
  return files;
}

Sequence read_collection(Arguments& given) {
  SequenceBuilder out;
  for (const fs::path& file : files_of_collection(given)) out.add(document_at(file, given));
  return std::move(out).finish();
}

Sequence list_collection(Arguments& given) {
  SequenceBuilder out;
  for (const fs::path& file : files_of_collection(given))
    out.add(Item::string(file_iri(file.string()), ItemType::any_uri));
  return std::move(out).finish();
}

/// A byte-order mark overrules the encoding, and is left out.
std::string decoded_text(const std::string& bytes, const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  std::int32_t mark = 0;
  const char* const marked =
      ucnv_detectUnicodeSignature(bytes.data(), icu_length(bytes), &mark, &status);
  const icu::LocalUConverterPointer converter{
      ucnv_open(marked != nullptr ? marked : encoding.c_str(), &status)};
  if (U_FAILURE(status) != 0)
    throw_failure("FOUT1190", "unknown encoding " + quoted_briefly(encoding));
  ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
  const icu::UnicodeString units{bytes.data() + mark, icu_length(bytes) - mark,
                                 converter.getAlias(), status};
  if (U_FAILURE(status) != 0)
    throw_failure("FOUT1190", "the file is not in the encoding " + encoding);
  std::string text;
  return units.toUTF8String(text);
}

Sequence text_of_file(const Arguments& given, std::string_view encoding) {
  const fs::path path = allowed_path(given.text(0), given, "FOUT1170");
  return remembered(given, fmt::format("text in {}", encoding), path, [&] {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    std::ifstream file{path, std::ios::binary};
    if (error || !file) throw_failure("FOUT1170", fmt::format("{} cannot be read", path.string()));
    check_string_size(size);
    return Item::string(
        decoded_text({std::istreambuf_iterator<char>{file}, {}}, std::string{encoding}));
  });
}

Sequence read_unparsed_text(Arguments& given) {
  Sequence whole = text_of_file(given, given.has(1) ? given.text(1) : "UTF-8");
  const std::string_view text = whole.only().text();
  for (std::size_t at = 0; at < text.size();) {
    if (!is_xml_character(next_code_point(text, at)))
      throw_failure("FOUT1190", "the file has a character that XML lacks");
  }
  return whole;
}

Sequence read_lines(Arguments& given) {
  const Item whole = read_unparsed_text(given).only();
  SequenceBuilder out;
  for (std::string_view rest = whole.text(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    out.add(whole.part(line));
    rest.remove_prefix(line.size());
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest.size(), 1));
  }
  return std::move(out).finish();
}

Sequence read_json_file(Arguments& given) {
  return parse_json(text_of_file(given, "UTF-8").only().text(), given);
}

/// The text without an XML declaration, whose encoding would not be that of the string.
std::string_view after_declaration(std::string_view text) {
  const bool has_one = text.starts_with("<?xml") && text.size() > 5 && is_whitespace(text[5]);
  const std::size_t end = text.find("?>");
  return has_one && end != text.npos ? text.substr(end + 2) : text;
}

Document parsed_xml(std::string text) try {
  return load(Source::memory(std::move(text), "string"));
} catch (const InputError& error) {
  throw_failure("FODC0006", error.what());
}

Item parse_xml(Arguments& given) {
  return given.evaluation().session().adopt(
      parsed_xml(std::string{after_declaration(given.text(0))}));
}

void copy_row(TreeBuilder& tree, const Store& store, NodeId row) {
  const NodeTable& nodes = store.nodes();
  const Name& name = nodes.name(row);
  if (name.kind == NodeKind::text) return tree.text(store.string_value(row));
  if (name.kind == NodeKind::comment) return tree.comment(store.string_value(row));
  const NameId id = tree.name(name.kind, name.qualified, name.uri);
  if (name.kind == NodeKind::attribute)
    return tree.attribute(id, store.string_value(row), nodes.label[row].is_id());
  if (name.kind != NodeKind::element) return tree.instruction(id, store.string_value(row));
  tree.open(id);
  for (const Declaration& made : nodes.declared_on(row))
    tree.declare(nodes.value(made.prefix), nodes.value(made.uri));
}

/// It is parsed within an element, and copied out of that.
Item parse_xml_fragment(Arguments& given) {
  const std::string_view content = after_declaration(given.text(0));
  const std::string_view declaration =
      given.text(0).substr(0, given.text(0).size() - content.size());
  if (!declaration.empty() && (declaration.find("encoding") == content.npos ||
                               declaration.find("standalone") != content.npos))
    throw_failure("FODC0006",
                  "the declaration of a fragment needs an encoding, and cannot say 'standalone'");
  const Document wrapped = parsed_xml(fmt::format("<fragment>{}</fragment>", content));
  const Store& store = Access::store(wrapped);
  TreeBuilder tree;
  NodeVector ends;
  for (NodeId row = root_id + 2; row < store.nodes().size(); ++row) {
    copy_row(tree, store, row);
    if (store.kind(row) == NodeKind::element) ends.push_back(store.nodes().after[row]);
    for (; !ends.empty() && ends.back() == row + 1; ends.pop_back()) tree.close();
  }
  return NewDocument::adopt_tree(std::move(tree), given.evaluation());
}

Sequence serialize(Arguments& given) {
  return Item::string(
      serialized(given[0], serialization_options(given.size() > 1 ? given[1] : Sequence{})));
}

}  // namespace

std::span<const BuiltIn> document_functions() {
  using trait::makes_documents;
  constexpr std::string_view text_file = "xs:string?; xs:string";
  static constexpr auto all = std::to_array<BuiltIn>({
      {"doc", "xs:string?", "document-node()?", unless_empty<read_document>, makes_documents},
      {"doc-available", "xs:string?", "xs:boolean", is_available<read_document>},
      {"collection", "; xs:string?", "node()*", read_collection, makes_documents},
      {"uri-collection", "; xs:string?", "xs:anyURI*", list_collection},
      {"unparsed-text", text_file, "xs:string?", unless_empty<read_unparsed_text>},
      {"unparsed-text-lines", text_file, "xs:string*", unless_empty<read_lines>},
      {"unparsed-text-available", text_file, "xs:boolean", is_available<read_unparsed_text>},
      {"json-doc", "xs:string?; map(*)", "item()?", unless_empty<read_json_file>},
      {"parse-xml", "xs:string?", "document-node(element(*))?", unless_empty<parse_xml>,
       makes_documents},
      {"parse-xml-fragment", "xs:string?", "document-node()?", unless_empty<parse_xml_fragment>,
       makes_documents},
      {"serialize", "item()*; item()?", "xs:string", serialize},
  });
  return all;
}

}  // namespace goddag::detail
