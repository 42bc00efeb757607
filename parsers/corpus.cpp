#include <goddag/corpus.hpp>

#include "parsers/folders.hpp"
#include "parsers/formats.hpp"
#include "parsers/input.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace goddag {
namespace {

namespace fs = std::filesystem;

bool is_document(const fs::path& path) {
  if (detail::is_whole_document(path.string()) || detail::extension_of(path.string()) == ".goddag")
    return true;
  std::string start(detail::snapshot_magic.size(), '\0');
  std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
  return start == detail::snapshot_magic;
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
  return found;
}

}  // namespace goddag
