#include <goddag/corpus.hpp>

#include "parsers/folders.hpp"
#include "parsers/formats.hpp"
#include "parsers/input.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

namespace goddag {
namespace {

namespace fs = std::filesystem;

bool is_snapshot_file(const fs::path& path) {
  std::string start(detail::snapshot_magic.size(), '\0');
  std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
  return start == detail::snapshot_magic;
}

bool is_document(const fs::path& path) {
  return detail::is_whole_document(path.string()) ||
         detail::extension_of(path.string()) == ".goddag" || is_snapshot_file(path);
}

/// What a snapshot was made from; nothing for a damaged one, whose fault loading will report.
std::vector<fs::path> made_from(const fs::path& snapshot) try {
  const detail::Contents contents = detail::read_snapshot(
      detail::Bytes::of_file(snapshot, Limits{}.file_bytes).map(), snapshot, false);
  // Format 1 knows only the path as it was typed, so look for that name beside the snapshot.
  if (contents.sources.empty())
    return {snapshot.parent_path() / fs::path{contents.hierarchies.front().path}.filename()};
  std::vector<fs::path> paths;
  for (const detail::SourceStamp& stamp : contents.sources) paths.emplace_back(stamp.path);
  return paths;
} catch (const Error&) {
  return {};
}

fs::path real_path(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

void drop_snapshots_of_others(std::vector<Source>& documents) {
  std::error_code ignored;
  std::set<std::string> snapshots;
  for (const Source& each : documents) {
    if (detail::Input::is_file(each) && !detail::is_whole_document(each.path()) &&
        fs::is_regular_file(each.path(), ignored) && is_snapshot_file(each.path())) {
      snapshots.insert(each.path());
    }
  }
  if (snapshots.empty() || snapshots.size() == documents.size()) return;
  std::set<fs::path> others;
  for (const Source& each : documents) {
    if (!snapshots.contains(each.path())) others.insert(real_path(each.path()));
  }
  std::erase_if(documents, [&](const Source& each) {
    return snapshots.contains(each.path()) &&
           std::ranges::any_of(made_from(each.path()), [&](const fs::path& source) {
             return others.contains(real_path(source));
           });
  });
}

void add_folder(const fs::path& folder, const detail::FileTest& is_wanted,
                std::vector<Source>& found) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator at{folder, error}; !error && at != fs::directory_iterator{};
       at.increment(error)) {
    if (!at->path().filename().string().starts_with('.')) entries.push_back(*at);
  }
  if (error) found.emplace_back(folder);
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (!entry.is_directory(error)) {
      if (!entry.is_other(error) && is_wanted(entry.path())) found.emplace_back(entry.path());
    } else if (!entry.is_symlink(error)) {
      add_folder(entry.path(), is_wanted, found);
    }
  }
}

}  // namespace

std::vector<Source> detail::files_beneath(const fs::path& folder, const FileTest& is_wanted) {
  std::vector<Source> found;
  add_folder(folder, is_wanted, found);
  return found;
}

std::vector<Source> find_documents(const std::vector<Source>& sources) {
  std::vector<Source> found;
  for (const Source& source : sources) {
    const std::size_t before = found.size();
    std::error_code ignored;
    if (detail::Input::is_file(source) && fs::is_directory(source.path(), ignored)) {
      add_folder(source.path(), is_document, found);
    }
    if (found.size() == before) found.push_back(source);
  }
  drop_snapshots_of_others(found);
  return found;
}

}  // namespace goddag
