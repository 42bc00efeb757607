#include "edition/computed.hpp"

#include "edition/segment.hpp"
#include "expath/functions/pattern.hpp"
#include "goddag/flags.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

void add(Assembly& assembly, const std::string& hierarchy, const std::string& element,
         const std::string& provenance, std::vector<Span> spans) {
  const Layer layer{.hierarchy = {.name = hierarchy,
                                  .is_layer = true,
                                  .derivation = Derivation::computed,
                                  .provenance = provenance,
                                  .medium = Medium::derived},
                    .element = element,
                    .spans = std::move(spans),
                    .has_ticks = false};
  assembly.add(layer.hierarchy,
               write_layer(layer, {}, static_cast<Offset>(assembly.text().size())));
}

}  // namespace

void check(const Match& match) {
  if (!is_ncname(match.name)) {
    throw UsageError{
        fmt::format("{} needs an XML name without a prefix, not '{}'", flag::match, match.name)};
  }
  if (const Pattern pattern{match.pattern}; !pattern.fault().empty()) {
    throw UsageError{fmt::format("{}: '{}' is not a valid pattern ({})", flag::match, match.pattern,
                                 pattern.fault())};
  }
}

void add_computed(Assembly& assembly, const LoadOptions& options, std::vector<Join> joins) {
  if (options.segment_words || options.segment_sentences) {
    const Divisions divisions = find_divisions(assembly.contents(), std::move(joins));
    const auto all = [&](Unit unit) { return segment(assembly.text(), divisions, unit); };
    if (options.segment_words) add(assembly, "words", "word", "segmented", all(Unit::word));
    if (options.segment_sentences)
      add(assembly, "sentences", "sentence", "segmented", all(Unit::sentence));
  }
  for (const auto& [name, pattern] : options.matches) {
    std::vector<Span> spans;
    Matcher{std::make_shared<const Pattern>(pattern)}.find_all(
        assembly.text(), [&](Offset start, Offset end) {
          spans.push_back({{start, 0}, {end, 0}, no_node, Role::bare});
        });
    add(assembly, name, name, "matches of " + pattern, std::move(spans));
  }
}

}  // namespace goddag::detail
