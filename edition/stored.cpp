#include "edition/stored.hpp"

#include "edition/options/meanings.hpp"
#include "edition/options/settings.hpp"
#include "goddag/flags.hpp"
#include "goddag/snapshot/sources.hpp"
#include "goddag/spelling.hpp"
#include "goddag/undo_log.hpp"
#include "parsers/xinclude.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

bool is_entity_list(const ShapingOption& option) {
  return option.spelling.starts_with(flag::entities);
}

/// The lists must be among the snapshot's own, with the same content and in the same order, since
/// the first declaration of a name holds. Format 1 knows only their names.
void check_entities(Contents& snapshot, const std::string& path,
                    const std::vector<ShapingOption>& given) {
  auto next = snapshot.options.begin();
  for (const ShapingOption& list : given) {
    if (!is_entity_list(list)) continue;
    const bool is_named_only = std::ranges::any_of(snapshot.options, [&](const ShapingOption& own) {
      return own.spelling == list.spelling && own.meaning.empty();
    });
    if (is_named_only) {
      snapshot.notices.push_back(
          {Place{path},
           fmt::format(
               "this snapshot is too old to tell whether {} is the list that it was made with",
               list.spelling)});
      continue;
    }
    next = std::find_if(next, snapshot.options.end(), [&](const ShapingOption& own) {
      return is_entity_list(own) && own.meaning == list.meaning;
    });
    if (next != snapshot.options.end()) continue;
    throw UsageError{
        "a snapshot's entities are expanded already, and not by this list as it is now; make it "
        "anew with " +
            list.spelling,
        {path}};
  }
}

bool has_spelling(const std::vector<ShapingOption>& options, const std::string& spelling) {
  return std::ranges::count(options, spelling, &ShapingOption::spelling) > 0;
}

/// The options that a snapshot was made with and that are not given, as a user would give them.
std::vector<std::string_view> missing_options(const Contents& snapshot,
                                              std::vector<ShapingOption> given) {
  std::vector<std::string_view> missing;
  const std::vector<ShapingOption> edition = shaping_options(with_edition_spelt_out({}));
  const auto all_are_in = [&](const std::vector<ShapingOption>& options) {
    return std::ranges::all_of(
        edition, [&](const ShapingOption& each) { return has_spelling(options, each.spelling); });
  };
  if (all_are_in(snapshot.options) && !has_spelling(given, edition.front().spelling)) {
    missing.push_back(flag::edition);
    given.insert(given.end(), edition.begin(), edition.end());
  }
  for (const ShapingOption& option : snapshot.options) {
    if (acts_in_reading(option) || has_spelling(given, option.spelling)) continue;
    missing.emplace_back(option.spelling);
    given.push_back(option);
  }
  return missing;
}

Role role_of(const NodeTable& nodes, NodeId row) {
  const Label label = nodes.label[row];
  if (label.is_element()) return nodes.is_set_aside(row) ? Role::aside : Role::element;
  if (!label.is_text()) return Role::remark;
  return label.has_own_text() ? Role::text : Role::shared_text;
}

/// A hierarchy as spans, whose markers are its own rows.
Layer layer_of(const NodeTable& nodes, const Hierarchy& hierarchy) {
  const bool has_ticks = !nodes.open.empty();
  Layer layer{.hierarchy = hierarchy, .has_document_element = true, .has_ticks = has_ticks};
  NodeVector open;
  for (NodeId row = hierarchy.first_row; row < hierarchy.end_row; ++row) {
    if (nodes.label[row].is_attribute()) continue;
    while (!open.empty() && nodes.after[open.back()] <= row) open.pop_back();
    layer.spans.push_back({{nodes.start[row], has_ticks ? nodes.open[row] : 0},
                           {nodes.end[row], has_ticks ? nodes.close[row] : 0},
                           row,
                           role_of(nodes, row),
                           static_cast<std::uint32_t>(open.size())});
    open.push_back(row);
  }
  return layer;
}

}  // namespace

bool acts_in_reading(const ShapingOption& option) {
  return is_entity_list(option) || option.spelling == flag::xinclude;
}

Contents open_snapshot(const Source& source, Bytes bytes, const LoadOptions& options) {
  Contents contents = read_snapshot(std::move(bytes).map(), source.path(), options.verify);
  if (!Input::is_file(source)) contents.sources.clear();
  for (const SourceStamp& stamp : contents.sources) {
    if (!has_changed(stamp)) continue;
    contents.warnings.push_back(
        {Place{source.path()},
         fmt::format("{} has changed since this snapshot was made; make it anew with goddag index",
                     std::filesystem::path{stamp.path}.filename().string())});
  }
  const std::string name = Input::given_name(source);
  if (name.empty()) return contents;
  if (std::ranges::count(std::span{contents.hierarchies}.subspan(1), name, &Hierarchy::name) > 0) {
    throw UsageError{"the snapshot has another hierarchy named '" + name + "'", {source.path()}};
  }
  contents.hierarchies.front().name = name;
  return contents;
}

bool try_to_use_as_it_is(Contents& snapshot, const std::string& path, const LoadOptions& options,
                         const std::vector<ShapingOption>& given) {
  check_entities(snapshot, path, given);
  for (const ShapingOption& option : given) {
    const auto is_same = [&](const ShapingOption& own) { return does_the_same(option, own); };
    if (!is_entity_list(option) && std::ranges::none_of(snapshot.options, is_same)) return false;
  }
  if (options.ignore_whitespace && !snapshot.ignore_whitespace) {
    snapshot.ignore_whitespace = true;
    // Its keys count whitespace.
    for (NameList& list : snapshot.name_lists) list.starts = list.ends = {};
  }
  return true;
}

std::vector<ReadFile> unpack(const Contents& snapshot, const std::string& path,
                             const std::vector<ShapingOption>& given) {
  if (has_spelling(given, std::string{flag::xinclude}) && !includes_in(snapshot.nodes).empty()) {
    throw UsageError{fmt::format("a snapshot's includes cannot be followed; make it anew with {}",
                                 flag::xinclude),
                     {path}};
  }
  const std::vector<std::string_view> missing = missing_options(snapshot, given);
  if (!missing.empty()) {
    throw UsageError{
        "to load this snapshot with other options or files, also give those that it was made "
        "with: " +
            comma_separated(missing),
        {path}};
  }
  std::vector<ReadFile> files;
  for (const Hierarchy& each : snapshot.hierarchies) {
    if (each.medium == Medium::xml)
      files.emplace_back(ParsedFile{each.path,
                                    each.name,
                                    as_read(snapshot.nodes, view(snapshot.text), each),
                                    {},
                                    each.idrefs,
                                    each.included,
                                    each.unexpanded});
    if (each.medium != Medium::ranges) continue;
    if (files.empty() || !std::holds_alternative<Ranges>(files.back())) {
      files.emplace_back(
          Ranges{path, path, snapshot.text, {}, snapshot.nodes, {}, snapshot.ignore_whitespace});
    }
    std::get<Ranges>(files.back()).layers.push_back(layer_of(snapshot.nodes, each));
  }
  return files;
}

}  // namespace goddag::detail
