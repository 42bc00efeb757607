#include <goddag/export.hpp>

#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "goddag/undo_log.hpp"
#include "goddag/utf8.hpp"
#include "parsers/input.hpp"
#include "parsers/speech/tiers.hpp"
#include "writers/display.hpp"
#include "writers/exports/exports.hpp"
#include "writers/output_files.hpp"
#include "writers/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace goddag {

using namespace detail;
namespace fs = std::filesystem;

SetId detail::hierarchy_named(const Store& store, std::string_view name) {
  const SetId found = name.empty() ? 0 : store.find_hierarchy(name);
  if (found != store.shared_set()) return found;
  std::vector<std::string_view> known;
  for (const Hierarchy& hierarchy : store.hierarchies()) known.emplace_back(hierarchy.name);
  throw UsageError{fmt::format("unknown hierarchy '{}' (the document has {}){}", name,
                               comma_separated(known), did_you_mean(name, known))};
}

void detail::require_text(const Store& store, std::string_view action) {
  if (!speech::is_timed(store.contents())) return;
  throw UsageError{
      fmt::format("speech annotations lie in time and have no text to {}; a query "
                  "gives them as XML, JSON or CSV",
                  action)};
}

void detail::require_xml_characters(std::string_view text) {
  std::size_t at = find_non_xml_character(text);
  if (at == text.npos) return;
  const std::string before = tail_of(text.substr(0, at), 30);
  throw OutputError{fmt::format("XML cannot hold the character U+{:04X}, which follows '{}'",
                                static_cast<std::uint32_t>(next_code_point(text, at)), before)};
}

namespace {

void write_hierarchy(Sink& out, const Store& store, const Hierarchy& hierarchy) {
  const auto whole =
      hierarchy.unexpanded
          ? hierarchy.unexpanded
          : std::make_shared<const Tree>(as_read(store.nodes(), store.text(), hierarchy));
  const Tree& file = *whole;
  out << xml_declaration_line;
  for (NodeId row = root_id + 1; row < file.nodes.size(); row = file.nodes.after[row]) {
    TreeWriter tree{out, file.nodes, view(file.text)};
    tree.add_subtree(row);
    tree.finish();
    out << '\n';
  }
}

ChosenSets chosen_sets(const Store& store, const ExportOptions& options) {
  std::set<SetId> chosen;
  for (const std::string& name : options.only) chosen.insert(hierarchy_named(store, name));
  for (SetId set = 0; options.only.empty() && set < store.shared_set(); ++set) chosen.insert(set);
  return {chosen.begin(), chosen.end()};
}

SetId primary_set(const Store& store, const ExportOptions& options) {
  if (!options.primary.empty()) return hierarchy_named(store, options.primary);
  ChosenSets read = chosen_sets(store, options);
  if (options.format == ExportFormat::xml && options.only.size() == 1) return read.front();
  std::erase_if(read,
                [&](SetId set) { return store.hierarchies()[set].derivation != Derivation::none; });
  if (options.format == ExportFormat::xml && (read.size() > 1 || options.only.size() > 1)) {
    throw UsageError{fmt::format(
        "XML holds one hierarchy: choose it with {}, or name a folder with -o", flag::primary)};
  }
  return read.empty() || (!options.only.empty() && store.hierarchies()[read.front()].is_layer)
             ? 0
             : read.front();
}

void hint_at_invalid_tei(const Store& store, SetId primary, const ChosenSets& chosen,
                         const ExportOptions& options) {
  const NodeTable& nodes = store.nodes();
  std::vector<std::string_view> others;
  for (const SetId set : chosen) {
    if (set != primary) others.emplace_back(store.hierarchies()[set].name);
  }
  if (!options.on_hint || others.empty() ||
      nodes.name(document_element(nodes, store.hierarchies()[primary].first_row)).uri !=
          "http://www.tei-c.org/ns/1.0")
    return;
  options.on_hint(
      fmt::format("TEI does not allow {} that this writes for {}; goddag annotate writes ranges "
                  "into a file and keeps it valid",
                  options.format == ExportFormat::milestones ? "the markers with sID and eID"
                                                             : "all of the elements",
                  comma_separated(others)));
}

void check(const Store& store, const ExportOptions& options) {
  require_text(store, "export");
  hierarchy_named(store, options.primary);
  if (find_invalid_utf8(options.source) != std::string::npos)
    throw UsageError{fmt::format("{} needs UTF-8", flag::text_iri)};
  if (options.format > ExportFormat::fragments) return;
  require_xml_characters(store.text());
  require_xml_characters(view(store.nodes().values));
}

std::string file_name_for(std::string name, std::set<std::string>& taken) {
  std::ranges::replace_if(
      name, [](char byte) { return byte == '/' || byte == '\0'; }, '_');
  if (name.starts_with('.')) name[0] = '_';
  while (!taken.insert(name).second) name += '_';
  return name + ".xml";
}

}  // namespace

void write_export(std::ostream& out, const Document& document, const ExportOptions& options) {
  const Store& store = Access::store(document);
  check(store, options);
  const SetId primary = primary_set(store, options);
  const ChosenSets chosen = chosen_sets(store, options);
  Sink sink{out};
  switch (options.format) {
    case ExportFormat::xml: write_hierarchy(sink, store, store.hierarchies()[primary]); break;
    case ExportFormat::milestones: write_milestones(sink, store, primary, chosen); break;
    case ExportFormat::fragments: write_fragments(sink, store, primary, chosen); break;
    case ExportFormat::standoff: write_standoff(sink, store, chosen); break;
    case ExportFormat::annotations: write_annotations(sink, store, options.source, chosen); break;
    case ExportFormat::dot: write_dot(sink, store, chosen); break;
  }
  if (options.format == ExportFormat::milestones || options.format == ExportFormat::fragments)
    hint_at_invalid_tei(store, primary, chosen, options);
  sink.flush();
}

std::vector<fs::path> export_files(const fs::path& path, const Document& document,
                                   const ExportOptions& options) {
  const Store& store = Access::store(document);
  check(store, options);
  OutputFiles files{store.contents().inputs};
  std::error_code ignored;
  if (options.format != ExportFormat::xml ||
      (extension_of(path.string()) == ".xml" && !fs::is_directory(path, ignored))) {
    files.add(path, [&](std::ostream& out) { write_export(out, document, options); });
    return files.commit();
  }
  std::set<std::string> taken;
  for (const SetId set : chosen_sets(store, options)) {
    const Hierarchy& hierarchy = store.hierarchies()[set];
    if (!options.primary.empty() && hierarchy.name != options.primary) continue;
    files.add(path / file_name_for(hierarchy.name, taken), [&](std::ostream& out) {
      Sink sink{out};
      write_hierarchy(sink, store, hierarchy);
      sink.flush();
    });
  }
  return files.commit();
}

}  // namespace goddag
