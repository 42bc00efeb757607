#include "languages/arcs/sources.hpp"

#include "goddag/parallel.hpp"
#include "goddag/utf8.hpp"
#include "parsers/folders.hpp"
#include "parsers/formats.hpp"
#include "parsers/notations/notations.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

namespace goddag::detail::annotation {
namespace {

using FilePath = std::filesystem::path;

struct SpeechFile {
  Source source;
  InputFormat format;
  FilePath whole_path;
  /// The name that was given to the folder in which it was found; empty if none was.
  std::string corpus;
};

std::vector<SpeechFile> list_files(const std::vector<Source>& sources, InputFormat format) {
  std::vector<SpeechFile> files;
  std::set<std::pair<FilePath, std::string>> seen;
  std::error_code ignored;
  const auto add = [&](const Source& source, const std::string& corpus) {
    const InputFormat found = format_of(source, {.format = format});
    if (!speech::is_speech(found)) {
      Input::open(source, {});
      throw InputError{
          "annotation graphs are read from .TextGrid, .eaf, .wrd, .phn and .ton files; for another "
          "name, give the format: textgrid, eaf or timit",
          {source.path()}};
    }
    const bool is_file = Input::is_file(source);
    const FilePath whole = is_file ? absolute(FilePath{source.path()}, ignored).lexically_normal()
                                   : FilePath{source.path()};
    if (!is_file || seen.emplace(whole, Input::given_name(source)).second)
      files.push_back({source, found, whole, corpus});
  };
  for (const Source& source : sources) {
    if (!Input::is_file(source) || !std::filesystem::is_directory(source.path(), ignored)) {
      add(source, {});
      continue;
    }
    const std::vector<Source> found = files_beneath(source.path(), [&](const FilePath& path) {
      const InputFormat own = format_of(path, {});
      return format == InputFormat::by_extension ? speech::is_speech(own) : own == format;
    });
    if (found.empty())
      throw InputError{"this folder has no file of speech annotations beneath it", {source.path()}};
    for (const Source& each : found) add(each, Input::given_name(source));
  }
  return files;
}

using FileGroup = std::vector<const SpeechFile*>;

/// Files that were given one name share a timeline. So do TIMIT-style files with one stem; but
/// where a file's whole name recurs, as sa1.wrd does for each speaker, only those of one folder.
std::vector<FileGroup> group_files(const std::vector<SpeechFile>& files) {
  std::set<std::pair<FilePath, std::string>> names;
  std::set<FilePath> recurring;
  for (const SpeechFile& file : files) {
    const FilePath stem = file.whole_path.stem();
    if (file.format == InputFormat::timit &&
        !names.emplace(stem, extension_of(file.source.path())).second) {
      recurring.insert(stem);
    }
  }
  std::vector<FileGroup> groups;
  std::map<std::pair<std::string, FilePath>, std::size_t> numbers;
  for (const SpeechFile& file : files) {
    const std::string given = Input::given_name(file.source);
    FilePath key = given.empty() ? file.whole_path.stem() : "";
    if (recurring.contains(key)) key = file.whole_path.parent_path() / key;
    const bool is_alone = given.empty() && file.format != InputFormat::timit;
    const std::size_t number =
        is_alone ? groups.size()
                 : numbers.emplace(std::pair{given, key}, groups.size()).first->second;
    groups.resize(std::max(groups.size(), number + 1));
    groups[number].push_back(&file);
  }
  return groups;
}

/// From the shortest on.
std::vector<std::string> possible_names(const SpeechFile& file) {
  const std::string given = Input::given_name(file.source);
  if (!given.empty()) return {given, given, given};
  FilePath path = FilePath{file.source.path()}.lexically_normal();
  std::vector<std::string> names{path.stem(), path.parent_path() / path.stem(), path};
  for (std::string& name : names) name = as_utf8(name, '_');
  return names;
}

}  // namespace

std::vector<NamedTimeline> read_timelines(const std::vector<Source>& sources, InputFormat format,
                                          const Limits& limits) {
  if (sources.empty()) throw UsageError{"there is no file to load"};
  if (format != InputFormat::by_extension && !speech::is_speech(format))
    throw UsageError{"the format of an annotation graph is textgrid, eaf or timit"};
  const std::vector<SpeechFile> files = list_files(sources, format);
  const std::vector<FileGroup> groups = group_files(files);
  // One query compares the times of all timelines, so they need one unit.
  const bool in_seconds = std::ranges::count(files, InputFormat::textgrid, &SpeechFile::format) > 0;
  std::vector<std::optional<speech::Timeline>> read(groups.size());
  in_parallel(groups.size(), core_count(), [&](std::size_t number) {
    std::vector<speech::Recording> recordings;
    for (const SpeechFile* file : groups[number]) {
      Input input{file->source, limits};
      recordings.push_back(speech::read_recording(input, file->format, limits));
    }
    read[number].emplace(std::move(recordings), in_seconds);
  });

  std::map<std::pair<std::size_t, std::string>, std::size_t> claims;
  for (const FileGroup& group : groups) {
    std::size_t length = 0;
    for (std::string& name : possible_names(*group.front())) ++claims[{length++, std::move(name)}];
  }
  std::vector<NamedTimeline> timelines;
  std::map<std::string, std::size_t> taken;
  for (std::size_t number = 0; number < groups.size(); ++number) {
    const SpeechFile& first = *groups[number].front();
    std::vector<std::string> names = possible_names(first);
    std::size_t length = 0;
    while (length + 1 < names.size() && claims[{length, names[length]}] > 1) ++length;
    std::string name = names[length];
    while (++taken[name] > 1) name += '.' + std::to_string(taken[name]);
    for (const FilePath& folder : first.whole_path.parent_path()) names.push_back(folder);
    if (!first.corpus.empty()) names.push_back(first.corpus);
    if (auto& timeline = read[number])
      timelines.push_back({std::move(name), std::move(names), std::move(*timeline)});
  }
  return timelines;
}

}  // namespace goddag::detail::annotation
