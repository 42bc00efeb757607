#include "edition/lifting/pointers.hpp"

#include "edition/lifting/pairs.hpp"
#include "edition/lifting/range_pointers.hpp"
#include "edition/text/lemmata.hpp"
#include "goddag/order.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

constexpr std::string_view is_not_lifted = "and is not lifted";

class PointerLifter {
 public:
  PointerLifter(Lifting& lifting, const Milestones& milestones, SpanKinds& kinds)
      : lifting_{lifting},
        file_{lifting.file},
        source_{lifting.source},
        nodes_{lifting.nodes},
        milestones_{milestones},
        kinds_{kinds} {}

  void run() {
    const bool everywhere = lifting_.conventions.pointers;
    const NodeVector stand_offs = ElementSet{nodes_, {"standOff"}}.rows(nodes_);
    auto stand_off = stand_offs.begin();
    for (const NodeId row :
         elements_with(nodes_, {"spanTo", "from", "target", "targetEnd", "corresp", "inst"})) {
      while (stand_off != stand_offs.end() && nodes_.after[*stand_off] <= row) ++stand_off;
      if (file_.policy().treatment(row) == Treatment::dropped) continue;
      const bool is_in_text = is_liftable(lifting_, row);
      if (is_in_text && (is_one_of_a_pair(nodes_, row) || follow_span_to(row))) continue;
      if (is_in_text || everywhere || (stand_off != stand_offs.end() && *stand_off < row))
        follow_pointers(row);
    }
  }

 private:
  bool has(NodeId row, std::string_view name) const { return has_attribute(nodes_, row, name); }

  /// Returns whether the element has a spanTo that counts.
  bool follow_span_to(NodeId row) {
    if (!has(row, "spanTo") || is_one_of(nodes_.name(row).local(), {"pb", "cb", "lb"}))
      return false;
    const NodeId target = source_.follow(row, "spanTo", is_not_lifted);
    if (target <= row) {
      source_.warn(row, "spanTo", "points backwards, and is not lifted");
    } else if (target != no_node) {
      kinds_.add({file_.start(row), file_.end(target), row});
    }
    return true;
  }

  void follow_pointers(NodeId row) {
    const std::string_view name = nodes_.name(row).local();
    if (name == "span" && has(row, "from")) return follow_ends(row, "from", "to");
    if ((name == "span" || name == "join") && has(row, "target")) return follow_list(row, "target");
    if (name == "milestone" && milestones_.lists_its_targets(row))
      return follow_list(row, "corresp");
    if (!lifting_.conventions.pointers) return;
    if (name == "note" && has(row, "targetEnd"))
      return has(row, "target") ? follow_ends(row, "target", "targetEnd") : follow_from_note(row);
    if (has_range(row, "from")) return follow_ends(row, "from", "to");
    if (name == "app" && has(row, "from")) return follow_lemma(row);
    for (const std::string_view attribute : {"target", "corresp", "inst"}) {
      if (has_range(row, attribute)) return follow_list(row, attribute);
    }
  }

  bool has_range(NodeId row, std::string_view attribute) const {
    const std::string_view value = attribute_of(nodes_, row, attribute);
    return value.find("range(") != value.npos &&
           std::ranges::any_of(split_pointers(value), is_range_pointer);
  }

  /// What the pointers of an attribute lead to; nothing, after a warning, if one leads nowhere.
  std::vector<PointRange> targets_of(NodeId row, std::string_view attribute) {
    std::vector<std::string_view> pointers = split_pointers(attribute_of(nodes_, row, attribute));
    if (pointers.empty()) pointers.emplace_back();
    std::vector<PointRange> targets;
    for (const std::string_view pointer : pointers) {
      if (lifting_.conventions.pointers && is_range_pointer(pointer)) {
        if (!ranges_.follow(row, attribute, pointer, targets)) return {};
        continue;
      }
      const NodeId target = source_.follow(row, attribute, is_not_lifted, pointer);
      if (target == no_node) return {};
      targets.push_back(lifting_.stretch_of(target));
    }
    return targets;
  }

  void follow_list(NodeId row, std::string_view attribute) {
    std::vector<PointRange> targets = targets_of(row, attribute);
    if (!targets.empty()) kinds_.add(Lifting::over(std::move(targets), row));
  }

  void follow_ends(NodeId row, std::string_view from, std::string_view to) {
    const std::vector<PointRange> firsts = targets_of(row, from);
    if (firsts.empty()) return;
    const std::vector<PointRange> lasts = has(row, to) ? targets_of(row, to) : firsts;
    if (lasts.empty()) return;
    const std::optional<PointRange> first = in_text(row, from, firsts.front(), false);
    const std::optional<PointRange> last = first ? in_text(row, to, lasts.back(), true) : first;
    if (!last) return;
    const bool is_ordered = is_amid_text(last->end) && first->start.tick == last->end.tick
                                ? first->start.offset <= last->end.offset
                                : first->start.tick < last->end.tick;
    if (!is_ordered) return source_.warn(row, to, "ends before the span starts, and is not lifted");
    kinds_.add({first->start, last->end, row});
  }

  /// A span in a transcript of speech may point at times. Each speaker's words have anchors for
  /// those, and the span is about the speaker in whose block it stands. The times at which the
  /// block starts and ends need no anchor.
  std::optional<PointRange> in_text(NodeId span, std::string_view attribute, PointRange target,
                                    bool is_end) {
    if (!is_named(nodes_, target.row, "when")) return target;
    const NodeId block = nearest_ancestor(nodes_, span, {"annotationBlock", "annotatedU"});
    if (block == no_node) return target;
    if (!anchors_) anchors_ = ElementSet{nodes_, {"anchor"}}.rows(nodes_);
    const auto is_then = [&](NodeId row, std::string_view name) {
      return source_.find(attribute_of(nodes_, row, name)) == target.row;
    };
    NodeId found = no_node;
    for (const NodeId anchor : between(*anchors_, block, nodes_.after[block])) {
      if (is_then(anchor, "synch") && (found == no_node || is_end)) found = anchor;
    }
    if (found != no_node) return lifting_.stretch_of(found);
    NodeVector utterances = child_elements(nodes_, block);
    std::erase_if(utterances, [&](NodeId child) { return !is_named(nodes_, child, "u"); });
    if (!utterances.empty()) {
      const NodeId edge = is_end ? utterances.back() : utterances.front();
      const std::string_view side = is_end ? "end" : "start";
      if (is_then(block, side) || is_then(edge, side)) return lifting_.stretch_of(edge);
    }
    source_.warn(span, attribute, "is a time that no anchor in its block has, and is not lifted");
    return std::nullopt;
  }

  /// With no target, the note itself stands at one end of what it is about.
  void follow_from_note(NodeId note) {
    const NodeId end = source_.follow(note, "targetEnd", is_not_lifted);
    if (end == no_node) return;
    Lifted span = Lifting::over({lifting_.stretch_of(note), lifting_.stretch_of(end)}, note);
    span.parts.clear();
    kinds_.add(std::move(span));
  }

  void follow_lemma(NodeId app) {
    const NodeId from = source_.follow(app, "from", is_not_lifted);
    const NodeId last = from == no_node ? no_node : end_of_lemma(source_, app, from, is_not_lifted);
    if (last == no_node) return;
    kinds_.add(
        {file_.start(from), last == app && from != app ? file_.start(app) : file_.end(last), app});
  }

  Lifting& lifting_;
  Transcript& file_;
  FileAsRead& source_;
  const NodeTable& nodes_;
  const Milestones& milestones_;
  SpanKinds& kinds_;
  RangePointers ranges_{lifting_};
  std::optional<NodeVector> anchors_;
};

}  // namespace

void lift_pointers(Lifting& lifting, const Milestones& milestones, SpanKinds& kinds) {
  PointerLifter{lifting, milestones, kinds}.run();
}

}  // namespace goddag::detail
