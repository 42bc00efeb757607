#include "parsers/notations/collector.hpp"
#include "parsers/notations/readers.hpp"

#include <filesystem>

namespace goddag::detail {
namespace {

Ranges read_plain_text(Input& input, const Limits& limits) {
  Collector collector{input, limits};
  collector.add_text(input.read_all(), {1, 1});
  return std::move(collector).finish();
}

Ranges read_brat_with_text(const Source& source, Input& annotations, const Limits& limits) {
  if (!Input::is_file(source)) {
    throw InputError{"brat annotations must be a file, with their .txt beside it", {source.path()}};
  }
  Input text{text_beside(source.path()), limits};
  return read_brat(annotations, text, limits);
}

}  // namespace

std::string text_beside(const std::string& annotations) {
  std::filesystem::path path{annotations};
  const char* const usual = path.extension() == ".ANN" ? ".TXT" : ".txt";
  std::error_code ignored;
  for (const char* extension : {usual, ".txt", ".TXT", ".Txt"}) {
    if (exists(path.replace_extension(extension), ignored)) return path.string();
  }
  return path.replace_extension(usual).string();
}

Ranges read_ranges(const Source& source, Input& input, InputFormat format,
                   const EntityList* entities, const Limits& limits) {
  if (format != InputFormat::brat && format != InputFormat::text) input.require_content();
  switch (format) {
    case InputFormat::lmnl: return read_lmnl(input, limits);
    case InputFormat::texmecs: return read_texmecs(input, entities, limits);
    case InputFormat::treetagger: return read_treetagger(input, entities, limits);
    case InputFormat::brat: return read_brat_with_text(source, input, limits);
    case InputFormat::standoff: return read_standoff(input, limits);
    default: return read_plain_text(input, limits);
  }
}

}  // namespace goddag::detail
