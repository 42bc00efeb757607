#include "parsers/speech/tiers.hpp"

#include "goddag/tree_builder.hpp"
#include "goddag/utf8.hpp"
#include "parsers/decimal.hpp"
#include "parsers/notations/collector.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace goddag::detail::speech {
namespace {

constexpr std::string_view tier_provenance = "tier";

struct Ruler {
  Text text;
  /// Of each node.
  std::vector<Offset> offsets;
};

/// Dots lengthen a stretch until the labels over it have room on a page.
Ruler ruler_of(const Timeline& timeline) {
  constexpr std::size_t longest_label = 40;
  const std::vector<Anchor>& nodes = timeline.nodes();
  std::vector<std::vector<std::pair<Index, std::size_t>>> ending(nodes.size());
  for (const Tier& tier : timeline.tiers()) {
    for (const Annotation& each : tier.annotations) {
      if (each.from == each.to) continue;
      ending[each.to].emplace_back(each.from,
                                   std::min(count_code_points(each.label), longest_label));
    }
  }
  Ruler ruler;
  for (Index node = 0; node < nodes.size(); ++node) {
    std::size_t least = 0;
    for (const auto& [from, length] : ending[node])
      least = std::max(least, ruler.offsets[from] + length + 1);
    while (ruler.text.size() < least) ruler.text.append(std::string_view{". "});
    ruler.offsets.push_back(checked_offset(ruler.text.size()));
    const double time = nodes[node].ante;
    const double shown = std::fabs(time) < 1e9 ? std::round(time * 1000) / 1000 : time;
    ruler.text.append((nodes[node].is_timed() ? decimal_text(shown) : "?") + ' ');
  }
  return ruler;
}

/// Ranges have to be in one order, even where the annotations leave it open.
void warn_of_open_order(const Timeline& timeline, Assembly& assembly) {
  std::vector<double> times;
  for (const Anchor& node : timeline.nodes()) {
    if (node.is_timed()) times.push_back(node.ante);
  }
  for (const Tier& tier : timeline.tiers()) {
    const auto open = std::ranges::find_if(tier.annotations, [&](const Annotation& each) {
      return std::ranges::any_of(std::array{each.from, each.to}, [&](Index node) {
        const auto later = std::ranges::upper_bound(times, timeline.nodes()[node].ante);
        return later != times.end() && *later < timeline.nodes()[node].post;
      });
    });
    if (open == tier.annotations.end()) continue;
    assembly.warn(
        {{tier.path, open->origin.line, open->origin.column},
         "'" + tier.name +
             "' has untimed edges that may lie before or after times of other tiers; "
             "the axes take the order of the file, and only `goddag arcs` leaves it open"});
  }
}

class TierWriter {
 public:
  TierWriter(const Timeline& timeline, const Ruler& ruler, const Tier& tier)
      : timeline_{timeline}, ruler_{ruler}, tier_{tier} {}

  NodeTable write(const std::vector<Span>& spans) && {
    std::string labels;
    for (const Span& span : spans) {
      const std::string& label = tier_.annotations[span.marker].label;
      if (!trim(label).empty()) labels.append(labels.empty() ? "" : " ").append(label);
    }
    own(labels);
    tree_.open(tree_.name(NodeKind::element, "layer"));
    walk_spans(
        spans, [this](const Span& span) { enter(span); },
        [this](const Span& span) { leave(span); });
    advance(checked_offset(ruler_.text.size()), " ");
    tree_.close();

    NodeTable nodes = std::move(tree_).finish().nodes;
    nodes.own_texts = {};
    for (const auto& [row, text] : owned_) {
      nodes.label[row] = {nodes.label[row].kind(), nodes.label[row].name(), true};
      nodes.own_texts.push_back({row, nodes.add_value(text)});
    }
    return nodes;
  }

 private:
  /// Gives the next row its text.
  void own(std::string_view text) { owned_.emplace_back(tree_.rows(), text); }

  void advance(Offset to, std::string_view text) {
    if (to == tree_.offset()) return;
    own(text);
    tree_.advance(to);
  }

  void add_time(NameId name, Index node) {
    if (timeline_.nodes()[node].is_timed()) tree_.attribute(name, timeline_.name_of(node));
  }

  void enter(const Span& span) {
    const Annotation& annotation = tier_.annotations[span.marker];
    advance(ruler_.offsets[annotation.from], " ");
    own(annotation.label);
    tree_.open(element_, annotation.origin);
    tree_.attribute(label_, annotation.label);
    add_time(start_, annotation.from);
    add_time(end_, annotation.to);
    for (const Attributes* attributes : {&annotation.attributes, &tier_.attributes}) {
      for (const auto& [name, value] : *attributes)
        tree_.attribute(tree_.name(NodeKind::attribute, name), value);
    }
    innermost_ = &span;
  }

  /// An element with none within it has its label as its text node too.
  void leave(const Span& span) {
    const Annotation& annotation = tier_.annotations[span.marker];
    const bool is_innermost = innermost_ == &span;
    if (is_innermost && annotation.from == annotation.to && !annotation.label.empty()) {
      own(annotation.label);
      tree_.aside_text(annotation.label);
    }
    advance(ruler_.offsets[annotation.to], is_innermost ? std::string_view{annotation.label} : " ");
    tree_.close();
  }

  const Timeline& timeline_;
  const Ruler& ruler_;
  const Tier& tier_;
  TreeBuilder tree_;
  NameId element_ = tree_.name(NodeKind::element, as_ncname(tier_.name));
  NameId label_ = tree_.name(NodeKind::attribute, "label");
  NameId start_ = tree_.name(NodeKind::attribute, "start");
  NameId end_ = tree_.name(NodeKind::attribute, "end");
  std::vector<std::pair<NodeId, std::string_view>> owned_;
  const Span* innermost_ = nullptr;
};

}  // namespace

std::vector<std::vector<Span>> layers_of(const Tier& tier, const Limits& limits) {
  const std::vector<Annotation>& all = tier.annotations;
  // At each node, what ends there comes first, then instants, then what starts there.
  const auto piece = [](const Annotation& each) -> LooseRange::Piece {
    const bool is_instant = each.from == each.to;
    return {{each.from, 4 * each.from + (is_instant ? 1 : 3)},
            {each.to, 4 * each.to + (is_instant ? 2 : 0)}};
  };
  NodeVector numbers(all.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const auto overlaps = [](const Annotation& one, const Annotation& next) {
    return one.to > next.from;
  };
  if (std::ranges::adjacent_find(all, overlaps) == all.end()) {
    std::vector<std::vector<Span>> layers(1);
    for (const NodeId number : numbers)
      layers[0].push_back({piece(all[number]).start, piece(all[number]).end, number});
    return layers;
  }
  std::vector<LooseRange> ranges;
  ranges.reserve(all.size());
  for (const Annotation& each : all) ranges.push_back({{}, each.origin, {}, {piece(each)}});
  return sort_into_layers(ranges, numbers, tier.path, limits);
}

Assembly assemble_tiers(const Timeline& timeline, const Limits& limits) {
  const Ruler ruler = ruler_of(timeline);
  Assembly assembly{ruler.text};
  assembly.mark_as_speech();
  const auto add = [&](const Tier& tier) {
    for (const std::vector<Span>& spans : layers_of(tier, limits)) {
      // Being of no file, instants compare by their offsets alone.
      assembly.add({.name = as_ncname(tier.name),
                    .path = tier.path,
                    .is_layer = true,
                    .provenance = std::string{tier_provenance}},
                   TierWriter{timeline, ruler, tier}.write(spans));
    }
  };
  for (const Tier& tier : timeline.tiers()) add(tier);
  if (timeline.tiers().empty()) add({});
  for (const Warning& warning : timeline.warnings()) assembly.warn(warning);
  warn_of_open_order(timeline, assembly);
  return assembly;
}

bool is_timed(const Contents& contents) {
  return contents.is_speech;
}

}  // namespace goddag::detail::speech
