// Where the markup of all hierarchies ends words and sentences, and what language it gives them.
#pragma once

#include "edition/word_ends.hpp"
#include "goddag/assembly.hpp"

#include <map>
#include <string>
#include <vector>

namespace goddag::detail {

struct Divisions {
  /// Both sorted. A word ends with its sentence too, though that is not listed again.
  std::vector<Offset> sentence_ends;
  std::vector<Offset> word_ends;
  /// By the offset from which each holds.
  std::map<Offset, std::string> languages{{0, {}}};
};

/// `joins` are where loading found a word to run on, besides where the markup declares it.
Divisions find_divisions(const Contents& contents, std::vector<Join> joins);

}  // namespace goddag::detail
