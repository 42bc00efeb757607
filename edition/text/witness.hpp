// Which readings and markers of an apparatus are those of one witness.
#pragma once

#include "edition/file_as_read.hpp"

#include <cstdint>
#include <set>
#include <string_view>

namespace goddag::detail {

class Witness {
 public:
  /// How an element's @wit speaks of the witness. A later value is the more specific.
  enum class Mention : std::uint8_t { others_only, no_list, by_group, by_name };

  /// The siglum has no '#'. An empty one is no witness.
  Witness(FileAsRead& file, std::string_view siglum);

  bool empty() const { return siglum_.empty(); }
  Mention mention_on(NodeId element) const;
  bool is_listed_on(NodeId element) const { return mention_on(element) >= Mention::by_group; }
  /// The element whose @wit holds for a reading or a marker: itself, or else the nearest reading
  /// or rdgGrp round it, within its app, that has one. no_node if none has.
  NodeId attributing(NodeId element) const;

  /// Warns if the file has an apparatus, but neither declares the witness nor lists it.
  void warn_if_unknown() const;

 private:
  FileAsRead& file_;
  const NodeTable& nodes_;
  std::string_view siglum_;
  bool is_declared_ = false;
  /// The ids of the lists that hold it.
  std::set<std::string_view> groups_;
};

/// The sigla that a file declares or lists, in order, each once.
std::vector<std::string_view> sigla_in(const NodeTable& nodes);

}  // namespace goddag::detail
