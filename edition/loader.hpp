// Makes one document of the files that have been read. Each has its text shaped by the options and
// is aligned with the first. Then all are lifted, and the hierarchies are written in their order.
#pragma once

#include "edition/stored.hpp"
#include "edition/transcript.hpp"

#include <memory>
#include <vector>

namespace goddag::detail {

/// Whether the options ask for more of a file's text than lifting and segmenting do.
bool shapes_text(const LoadOptions& options);

class Loader {
 public:
  /// The options outlive this. `shaping` are those of them that a snapshot is to remember.
  Loader(const LoadOptions& options, std::vector<ShapingOption> shaping)
      : options_{options}, shaping_{std::move(shaping)} {}

  void add(ReadFile file);
  /// Adds the files that a snapshot was made from.
  void add(const Contents& snapshot, const std::string& path);

  /// `inputs` are the absolute paths of what was read. Included files are added to both lists.
  Document finish(std::vector<std::string> inputs, std::vector<SourceStamp> sources) &&;

 private:
  void add_file(Ranges ranges);
  void add_file(ParsedFile file);
  std::vector<std::pair<Hierarchy, NodeTable>> lift_all();
  /// Notes them in the assembly too.
  std::vector<Join> gather_joins(Assembly& assembly) const;

  const LoadOptions& options_;
  std::vector<ShapingOption> shaping_;
  std::vector<std::unique_ptr<LoadedFile>> files_;
  /// Those of the files that are XML.
  std::vector<Transcript*> transcripts_;
  bool is_all_plain_text_ = true;
  std::vector<std::string> included_;
  std::vector<Warning> warnings_;
  std::vector<Warning> notices_;
  /// Those of snapshots, which loading them anew may give again.
  std::vector<Warning> stored_warnings_;
  std::vector<Warning> stored_notices_;
  FileId next_file_ = 0;
  bool ignore_whitespace_ = options_.ignore_whitespace || options_.lift;
};

}  // namespace goddag::detail
