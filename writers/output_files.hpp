#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace goddag::detail {

/// The file that writing to this path replaces: a link is written through, and `new/..` need not
/// exist. Throws OutputError.
std::filesystem::path target_of(const std::filesystem::path& path);

/// Throws OutputError if the path leads to one of the inputs.
void refuse_to_replace_input(const std::filesystem::path& path,
                             const std::vector<std::string>& inputs);

/// For a program that is about to end: removes the temporary files of every thread, and stops each
/// that goes on to make or rename one.
void abandon_output_files();

/// Files that are written under temporary names, and take their own only once all are on the disk.
/// Throws OutputError.
class OutputFiles {
 public:
  /// The inputs, which must outlive this, are never replaced.
  explicit OutputFiles(const std::vector<std::string>& inputs) : inputs_{inputs} {}
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;
  /// Removes what was not committed.
  ~OutputFiles();

  /// Makes the file's folder if need be. A device or pipe is written directly, and a read-only file
  /// is refused.
  void add(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
  /// Returns the paths.
  std::vector<std::filesystem::path> commit();

 private:
  struct Pending {
    std::filesystem::path temporary;
    std::filesystem::path target;
  };

  void create_temporary(const std::filesystem::path& path);
  void flush_temporaries() const;

  const std::vector<std::string>& inputs_;
  std::vector<std::filesystem::path> paths_;
  std::vector<Pending> pending_;
};

}  // namespace goddag::detail
