// Gathers the spans of one file, by the names of their markers.
#pragma once

#include "edition/lifting/lifting.hpp"

#include <map>

namespace goddag::detail {

class SpanKinds {
 public:
  explicit SpanKinds(Lifting& lifting) : lifting_{lifting} {}

  /// Its markers leave the file's own hierarchy, unless they have children.
  void add(Lifted span, NodeId end_marker = no_node);
  /// Adds a hierarchy X-spans, or several, for each name, in the order of their first markers.
  void add_layers() &&;

 private:
  struct Kind {
    NodeId first_marker = no_node;
    std::vector<Lifted> spans;
  };

  bool move_if_childless(NodeId marker);

  Lifting& lifting_;
  std::map<std::string_view, Kind> kinds_;
};

}  // namespace goddag::detail
