// The annotations of a recording, as one file gives them, and the readers of such files.
#pragma once

#include "parsers/input.hpp"

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace goddag::detail::speech {

using Index = std::uint32_t;
inline constexpr Index none = std::numeric_limits<Index>::max();
inline constexpr double forever = std::numeric_limits<double>::infinity();

using Attributes = std::vector<std::pair<std::string, std::string>>;

/// An anchor that has no time.
struct Slot {
  std::string name;
  Origin origin;
  /// The time after which the file lists it.
  double listed_after = -forever;
};

/// One end of an annotation: a time, or else a slot.
struct Edge {
  double time = 0;
  Index slot = none;
};

struct Annotation {
  Edge start;
  Edge end;
  std::string label;
  Origin origin;
  Attributes attributes = {};
  /// Its nodes, once it is on a timeline.
  Index from = none;
  Index to = none;
};

struct Tier {
  std::string name;
  /// Of its file, as messages show it.
  std::string path;
  /// Those that all its annotations have.
  Attributes attributes = {};
  std::vector<Annotation> annotations = {};
  /// Whether those without a label are only the gaps between the others, as in Praat.
  bool blanks_are_gaps = true;
};

enum class TimeUnit : std::uint8_t { unknown, seconds, milliseconds };

struct Recording {
  std::string path;
  TimeUnit unit = TimeUnit::unknown;
  std::vector<Tier> tiers = {};
  std::vector<Slot> slots = {};
  std::vector<Warning> warnings = {};
};

constexpr bool is_speech(InputFormat format) {
  return format == InputFormat::textgrid || format == InputFormat::eaf ||
         format == InputFormat::timit;
}

/// A finite decimal number, which may have an exponent.
std::optional<double> parse_time(std::string_view text);

// These throw InputError or LimitError.
Recording read_textgrid(Input& input);
Recording read_eaf(Input& input, const Limits& limits);
Recording read_timit(Input& input);
/// The format is one of those three.
Recording read_recording(Input& input, InputFormat format, const Limits& limits);

}  // namespace goddag::detail::speech
