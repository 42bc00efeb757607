// Reads XML into a tree, through libxml2's SAX interface.
#pragma once

#include "goddag/assembly.hpp"
#include "goddag/tree_builder.hpp"

#include <goddag/load.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace goddag::detail {

/// Entity declarations from files of their own. Immutable, so that threads may share it.
class EntityList;

/// Null if there are no files. Throws InputError or LimitError.
std::shared_ptr<const EntityList> read_entities(const std::vector<std::filesystem::path>& files,
                                                const Limits& limits);

/// A checksum of each of the files, by which a snapshot knows it again. `entities` may be null.
std::vector<std::string> digests_of(const EntityList* entities);

/// One input as it was read.
struct ParsedFile {
  /// As messages show it.
  std::string path;
  /// The name for its hierarchy.
  std::string hierarchy;
  Tree tree;
  std::vector<Warning> warnings;
  std::vector<DeclaredAttribute> idrefs = {};
  /// As in a Hierarchy.
  std::vector<IncludedFile> included = {};
  std::shared_ptr<const Tree> unexpanded = {};
  /// As in Contents.
  std::vector<Warning> notices = {};
};

/// Reads nothing but the input. `entities` may be null. Throws InputError or LimitError.
ParsedFile read_xml(Input& input, const EntityList* entities, const Limits& limits);

}  // namespace goddag::detail
