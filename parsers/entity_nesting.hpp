// What an entity will bring in, known before libxml2 expands it. Its versions differ in how they
// nest expansions, and none tells a callback where it stands.
#pragma once

#include "parsers/entities.hpp"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace goddag::detail {

class EntityNesting {
 public:
  /// Of an entity's text, with all that it refers to.
  struct Shape {
    /// 0 for a text with neither tags nor references, and otherwise one more than its deepest part.
    std::size_t depth = 0;
    /// As in `<hi rend="&red;">`.
    bool has_reference_in_tag = false;
  };

  explicit EntityNesting(const EntityScope& scope) : scope_{scope} {}

  /// Throws InputError for a loop and LimitError for too deep a nesting, both without a place. Each
  /// entity's text is read once.
  Shape shape_of(std::string_view name);

 private:
  Shape shape_of_text(std::string_view text);

  const EntityScope& scope_;
  std::unordered_map<std::string_view, Shape> known_;
  /// The entities whose texts are being read, outermost first.
  std::vector<std::string_view> open_;
};

}  // namespace goddag::detail
