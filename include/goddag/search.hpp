// Finds a phrase across tags, lines and pages.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/query.hpp>

#include <optional>
#include <string_view>

namespace goddag {

struct SearchOptions {
  bool ignore_case = false;
  /// Ignores case, diacritics, the long s and the shape of quotation marks.
  bool fold = false;
  bool whole_words = false;
  /// The phrase is a pattern in Java's syntax, over a text with one space between words.
  bool regex = false;
  /// Text that is set aside is searched too.
  bool notes = false;
  /// Keeps only the hits that lie in a node which this selects.
  std::optional<Query> within = {};
};

/// Gives an element `hit` for each, with its line in the file and an attribute `cite`. They are in
/// a copy of the document that has a further hierarchy, so queries can start at them. Throws
/// UsageError for a phrase that is empty or no valid pattern.
GODDAG_API Collection search(const Document& document, std::string_view phrase,
                             const SearchOptions& options = {},
                             const Environment& environment = {});

}  // namespace goddag
