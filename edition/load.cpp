// Opens the sources in parallel, and sees what they are: speech, a snapshot that serves as it is,
// or files for the Loader.
#include <goddag/load.hpp>

#include "edition/computed.hpp"
#include "edition/conventions.hpp"
#include "edition/lifting/rules.hpp"
#include "edition/loader.hpp"
#include "edition/options/meanings.hpp"
#include "edition/options/settings.hpp"
#include "edition/stored.hpp"
#include "goddag/access.hpp"
#include "goddag/flags.hpp"
#include "goddag/parallel.hpp"
#include "goddag/snapshot/sources.hpp"
#include "goddag/utf8.hpp"
#include "parsers/formats.hpp"
#include "parsers/input.hpp"
#include "parsers/speech/tiers.hpp"
#include "parsers/xinclude.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace goddag {
namespace {

using namespace detail;

void check(const LoadOptions& options) {
  for (const std::string& name : options.aside) check_local_name(name, flag::aside);
  for (const std::string& name : options.lines_end_at) check_local_name(name, flag::lines_end_at);
  if (!options.lines_end_at.empty() && !options.lift) {
    throw UsageError{fmt::format("{} needs {}, without which there are no lines",
                                 flag::lines_end_at, flag::lift)};
  }
  for (const Match& match : options.matches) detail::check(match);
  for (const SpanRule& rule : options.spans) detail::check(rule);
  conventions_named(options.conventions);
}

/// Whether the source is the text that goes with a brat file among the others.
bool is_read_with_another(const Source& source, const std::vector<Source>& all,
                          const LoadOptions& options) {
  return extension_of(source.path()) == ".txt" &&
         std::ranges::any_of(all, [&](const Source& other) {
           return &other != &source && format_of(other, options) == InputFormat::brat &&
                  text_beside(other.path()) == source.path();
         });
}

/// What a source turns out to be.
using Opened = std::variant<ReadFile, Contents, speech::Recording>;

Opened open_source(const Source& source, const EntityList* entities, const LoadOptions& options) {
  Bytes bytes = Input::open(source, options.limits);
  if (bytes.is_snapshot()) return open_snapshot(source, std::move(bytes), options);
  Input input{source, std::move(bytes), options.limits};
  const InputFormat format = format_of(source, options);
  if (format == InputFormat::xml) {
    ParsedFile file = read_xml(input, entities, options.limits);
    if (options.xinclude) expand_includes(file, source, input, entities, options.limits);
    return file;
  }
  if (speech::is_speech(format)) return speech::read_recording(input, format, options.limits);
  return read_ranges(source, input, format, entities, options.limits);
}

std::vector<std::string> paths_read(const std::vector<Source>& sources,
                                    const LoadOptions& options) {
  std::vector<std::string> paths{options.entities.begin(), options.entities.end()};
  for (const Source& source : sources) {
    if (!Input::is_file(source)) continue;
    paths.push_back(source.path());
    if (format_of(source, options) == InputFormat::brat)
      paths.push_back(text_beside(source.path()));
  }
  std::error_code ignored;
  for (std::string& path : paths) path = std::filesystem::absolute(path, ignored);
  return paths;
}

/// The stamps, with those that a snapshot holds in place of its own.
std::vector<SourceStamp> original_sources(std::vector<SourceStamp> stamps,
                                          const std::vector<Source>& sources,
                                          const std::vector<Opened>& opened) {
  for (std::size_t index = 0; index < opened.size(); ++index) {
    const auto* const snapshot = std::get_if<Contents>(&opened[index]);
    if (snapshot == nullptr) continue;
    std::error_code ignored;
    const std::string own = std::filesystem::absolute(sources[index].path(), ignored);
    std::erase_if(stamps, [&](const SourceStamp& stamp) { return stamp.path == own; });
    stamps.insert(stamps.end(), snapshot->sources.begin(), snapshot->sources.end());
  }
  return stamps;
}

bool holds_speech(const Opened& opened) {
  const auto* snapshot = std::get_if<Contents>(&opened);
  return snapshot != nullptr ? speech::is_timed(*snapshot)
                             : std::holds_alternative<speech::Recording>(opened);
}

/// For sources of which some hold speech. They have no whitespace to ignore, and nothing to lift.
Document load_speech(std::vector<Opened> opened, const std::vector<Source>& sources,
                     std::vector<SourceStamp> stamps, const LoadOptions& options) {
  if (shapes_text(options) || options.segment_words || options.segment_sentences ||
      !options.matches.empty()) {
    throw UsageError{"speech annotations have no text to set aside, segment or match"};
  }
  if (auto* snapshot = opened.size() == 1 ? std::get_if<Contents>(opened.data()) : nullptr) {
    snapshot->inputs = paths_read(sources, options);
    return Access::document(std::make_shared<const Store>(std::move(*snapshot)));
  }
  std::vector<speech::Recording> recordings;
  for (std::size_t index = 0; index < opened.size(); ++index) {
    auto* const recording = std::get_if<speech::Recording>(&opened[index]);
    if (recording == nullptr) {
      throw InputError{holds_speech(opened[index])
                           ? "a snapshot of speech annotations can only be loaded alone"
                           : "this file marks up a text, so it cannot be loaded with speech "
                             "annotations, which lie in time",
                       {sources[index].path()}};
    }
    recordings.push_back(std::move(*recording));
  }
  Assembly assembly =
      speech::assemble_tiers(speech::Timeline{std::move(recordings)}, options.limits);
  assembly.note_inputs(paths_read(sources, options));
  assembly.note_sources(std::move(stamps));
  return std::move(assembly).finish();
}

}  // namespace

Document load(const std::vector<Source>& sources, const LoadOptions& options) {
  if (options.edition) return load(sources, with_edition_spelt_out(options));
  check(options);
  std::vector<Source> wanted;
  std::ranges::copy_if(sources, std::back_inserter(wanted), [&](const Source& source) {
    return !is_read_with_another(source, sources, options);
  });
  if (wanted.empty()) throw UsageError{"there is no file to load"};
  // Taken before the files are read, so that a change meanwhile counts as a change.
  std::vector<SourceStamp> stamps = stamps_of(paths_read(wanted, options));
  const auto entities = read_entities(options.entities, options.limits);
  std::vector<Opened> opened(wanted.size());
  in_parallel(wanted.size(), core_count(), [&](std::size_t index) {
    opened[index] = open_source(wanted[index], entities.get(), options);
  });
  stamps = original_sources(std::move(stamps), wanted, opened);
  if (std::ranges::any_of(opened, holds_speech))
    return load_speech(std::move(opened), wanted, std::move(stamps), options);

  std::vector<ShapingOption> shaping = shaping_options(options, digests_of(entities.get()));
  auto* const snapshot = opened.size() == 1 ? std::get_if<Contents>(opened.data()) : nullptr;
  if (snapshot != nullptr &&
      try_to_use_as_it_is(*snapshot, wanted.front().path(), options, shaping)) {
    snapshot->inputs = paths_read(wanted, options);
    return Access::document(std::make_shared<const Store>(std::move(*snapshot)));
  }
  Loader loader{options, std::move(shaping)};
  for (std::size_t index = 0; index < opened.size(); ++index) {
    if (auto* file = std::get_if<ReadFile>(&opened[index])) {
      loader.add(std::move(*file));
    } else {
      loader.add(std::get<Contents>(opened[index]), wanted[index].path());
    }
  }
  return std::move(loader).finish(paths_read(wanted, options), std::move(stamps));
}

}  // namespace goddag
