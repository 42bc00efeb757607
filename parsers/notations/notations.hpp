// Reads the notations other than XML.
#pragma once

#include "parsers/layer.hpp"
#include "parsers/xml_reader.hpp"

#include <goddag/load.hpp>

#include <string>
#include <vector>

namespace goddag::detail {

/// A text and its hierarchies, as one input gives them.
struct Ranges {
  /// From this offset on, the text was read as it stands from this origin.
  struct TextOrigin {
    Offset offset;
    Origin origin;
  };

  std::string path;
  /// The file that the text was read from, which only for brat is another.
  std::string text_path;
  Text text = {};
  std::vector<TextOrigin> text_origins = {};
  NodeTable markers = {};
  /// Their files count from 0.
  std::vector<Layer> layers = {};
  bool ignore_whitespace = false;
  std::vector<Warning> warnings = {};
};

/// The path of the text that a brat file annotates.
std::string text_beside(const std::string& annotations);

/// For any format but XML and those of speech. `entities` may be null. Throws InputError or
/// LimitError.
Ranges read_ranges(const Source& source, Input& input, InputFormat format,
                   const EntityList* entities, const Limits& limits);

}  // namespace goddag::detail
