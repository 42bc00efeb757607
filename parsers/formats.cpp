#include "parsers/formats.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "parsers/input.hpp"

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

struct KnownFormat {
  std::string_view name;
  Holds holds;
  /// One of these two is set.
  InputFormat document;
  graph::FileFormat graph;
  std::array<std::string_view, 4> extensions;
  /// False where a file is usually one layer among several, or the extension has other uses.
  bool is_whole_document = false;
};

using ForGraphs = graph::FileFormat;

constexpr std::array<KnownFormat, 14> known_formats{{
    {"xml", Holds::text, InputFormat::xml, {}, {".xml", ".tei", ".osis", ".usx"}, true},
    {"lmnl", Holds::text, InputFormat::lmnl, {}, {".lmnl"}},
    {"texmecs", Holds::text, InputFormat::texmecs, {}, {".texmecs"}},
    {"brat", Holds::text, InputFormat::brat, {}, {".ann"}},
    {"treetagger", Holds::text, InputFormat::treetagger, {}, {".tt"}},
    {"standoff", Holds::text, InputFormat::standoff, {}, {".json"}},
    {"text", Holds::text, InputFormat::text, {}, {}},
    {"textgrid", Holds::speech, InputFormat::textgrid, {}, {".textgrid"}, true},
    {"eaf", Holds::speech, InputFormat::eaf, {}, {".eaf"}, true},
    {"timit", Holds::speech, InputFormat::timit, {}, {".wrd", ".phn", ".ton"}},
    {"graphml", Holds::graph, {}, ForGraphs::graphml, {".graphml"}},
    {"csv", Holds::graph, {}, ForGraphs::csv, {".csv", ".tsv"}},
    {"turtle", Holds::graph, {}, ForGraphs::turtle, {".ttl"}},
    {"ntriples", Holds::graph, {}, ForGraphs::ntriples, {".nt"}},
}};

bool can_hold(const KnownFormat& format, Holds holds) {
  return (static_cast<unsigned>(format.holds) & static_cast<unsigned>(holds)) != 0;
}

/// Null if there is none.
const KnownFormat* with_extension(std::string_view extension, Holds holds) {
  for (const KnownFormat& format : known_formats) {
    if (can_hold(format, holds) && !extension.empty() &&
        std::ranges::count(format.extensions, extension) > 0) {
      return &format;
    }
  }
  return nullptr;
}

const KnownFormat& with_name(std::string_view name, Holds holds) {
  for (const KnownFormat& format : known_formats) {
    if (can_hold(format, holds) && format.name == name) return format;
  }
  if (const KnownFormat* format = with_extension('.' + std::string{name}, holds)) return *format;
  refuse_choice(flag::input_format, format_names(holds), name);
}

}  // namespace

std::vector<std::string_view> format_names(Holds holds) {
  std::vector<std::string_view> names;
  for (const KnownFormat& format : known_formats) {
    if (can_hold(format, holds)) names.push_back(format.name);
  }
  return names;
}

InputFormat format_named(std::string_view name, Holds holds) {
  return with_name(name, holds).document;
}

graph::FileFormat graph_format_named(std::string_view name) {
  return with_name(name, Holds::graph).graph;
}

InputFormat format_of(const Source& source, const LoadOptions& options) {
  if (options.format != InputFormat::by_extension) return options.format;
  const KnownFormat* format = with_extension(extension_of(source.path()), Holds::text_or_speech);
  return format == nullptr ? InputFormat::xml : format->document;
}

graph::FileFormat graph_format_of(const std::string& path) {
  const KnownFormat* format = with_extension(extension_of(path), Holds::graph);
  return format == nullptr ? graph::FileFormat::by_extension : format->graph;
}

bool has_input_extension(const std::string& path) {
  return with_extension(extension_of(path), Holds::text_or_speech) != nullptr ||
         graph_format_of(path) != graph::FileFormat::by_extension;
}

bool is_whole_document(const std::string& path) {
  const KnownFormat* format = with_extension(extension_of(path), Holds::text_or_speech);
  return format != nullptr && format->is_whole_document;
}

}  // namespace goddag::detail
