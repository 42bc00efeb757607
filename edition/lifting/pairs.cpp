#include "edition/lifting/pairs.hpp"

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

bool is_usx(const NodeTable& nodes) {
  return is_named(nodes, document_element(nodes), "usx");
}

class PairLifter {
 public:
  PairLifter(Lifting& lifting, SpanKinds& kinds)
      : lifting_{lifting}, nodes_{lifting.nodes}, kinds_{kinds} {}

  void run() {
    NodeVector markers = elements_with(nodes_, {"sID", "eID", "sid", "eid"});
    if (lifting_.conventions.usx_milestones && is_usx(nodes_)) {
      std::erase_if(markers, [&](NodeId row) { return !side_by_style(row).empty(); });
      for (const NodeId row : ElementSet{nodes_, {"ms"}}.rows(nodes_)) {
        if (is_liftable(lifting_, row)) pair_by_style(row);
      }
    }
    for (const NodeId row : markers) {
      if (is_liftable(lifting_, row)) pair_by_identifier(row);
    }
    warn_of_unended();
  }

 private:
  std::string_view start_attribute(NodeId row) const {
    return has_attribute(nodes_, row, "sID")   ? "sID"
           : has_attribute(nodes_, row, "sid") ? "sid"
                                               : "style";
  }

  void pair_by_identifier(NodeId row) {
    const std::string_view starts = has_attribute(nodes_, row, "sID") ? "sID" : "sid";
    const std::string_view ends = has_attribute(nodes_, row, "eID") ? "eID" : "eid";
    const auto open_ones = [&](std::string_view attribute) -> NodeVector& {
      return open_[{nodes_.name(row).local(), attribute_of(nodes_, row, attribute)}];
    };
    const bool starts_one = has_attribute(nodes_, row, starts);
    const bool ends_one = has_attribute(nodes_, row, ends);
    // One marker may be both ends of an empty span.
    const bool is_both = starts_one && ends_one && &open_ones(starts) == &open_ones(ends);
    if (is_both) open_ones(starts).push_back(row);
    if (ends_one) end_pair(row, ends, open_ones(ends), open_ones(ends).size() - 1);
    if (starts_one && !is_both) {
      if (!open_ones(starts).empty())
        lifting_.source.warn(row, starts, "is open already; an end pairs with the latest start");
      open_ones(starts).push_back(row);
    }
  }

  /// "-s" or "-e" for an ms with such a style; else nothing.
  std::string_view side_by_style(NodeId row) const {
    const std::string_view style = attribute_of(nodes_, row, "style");
    const bool has_side =
        is_named(nodes_, row, "ms") && (style.ends_with("-s") || style.ends_with("-e"));
    return has_side ? style.substr(style.size() - 2) : std::string_view{};
  }

  /// These nest, and need no identifiers. One that has them still pairs by them.
  void pair_by_style(NodeId row) {
    const std::string_view side = side_by_style(row);
    if (side.empty()) return;
    const std::string_view style = attribute_of(nodes_, row, "style");
    // No element has an empty name, so these keys are apart from those of identifiers.
    NodeVector& open = open_[{"", style.substr(0, style.size() - side.size())}];
    if (side == "-s") return open.push_back(row);
    const std::string_view id = attribute_of(nodes_, row, "eid");
    const auto named = std::find_if(open.rbegin(), open.rend(), [&](NodeId start) {
      return id.empty() || attribute_of(nodes_, start, "sid") == id;
    });
    end_pair(row, "style", open,
             open.size() - 1 - (named == open.rend() ? 0 : named - open.rbegin()));
  }

  void end_pair(NodeId row, std::string_view attribute, NodeVector& open, std::size_t index) {
    if (open.empty())
      return lifting_.source.warn(row, attribute, "has no start before it, and is not lifted");
    const Transcript& file = lifting_.file;
    const NodeId start = open[index];
    kinds_.add({file.start(start),
                std::ranges::max(file.end(row), file.end(start), {}, &Point::tick), start},
               row);
    open.erase(open.begin() + static_cast<std::ptrdiff_t>(index));
  }

  void warn_of_unended() {
    NodeVector rows;
    for (const auto& [key, open] : open_) rows.insert(rows.end(), open.begin(), open.end());
    std::ranges::sort(rows);
    for (const NodeId row : rows)
      lifting_.source.warn(row, start_attribute(row), "has no end after it, and is not lifted");
  }

  Lifting& lifting_;
  const NodeTable& nodes_;
  SpanKinds& kinds_;
  /// The start markers that await their ends, by name and identifier.
  std::map<std::pair<std::string_view, std::string_view>, NodeVector> open_;
};

}  // namespace

bool is_one_of_a_pair(const NodeTable& nodes, NodeId element) {
  return has_attribute(nodes, element, "sID") || has_attribute(nodes, element, "eID") ||
         has_attribute(nodes, element, "sid") || has_attribute(nodes, element, "eid");
}

bool is_liftable(const Lifting& lifting, NodeId marker) {
  const Policy& policy = lifting.file.policy();
  for (NodeId row = marker; !policy.keeps(row); row = lifting.nodes.parent[row]) {
    if (!lifting.conventions.pointers || policy.treatment(row) == Treatment::dropped ||
        (policy.treatment(row) == Treatment::aside && !is_revision(lifting.nodes, row))) {
      return false;
    }
  }
  return true;
}

void lift_pairs(Lifting& lifting, SpanKinds& kinds) {
  PairLifter{lifting, kinds}.run();
}

void lift_unended_verses(Lifting& lifting, SpanKinds& kinds) {
  const NodeTable& nodes = lifting.nodes;
  if (!is_usx(nodes)) return;
  NodeId chapter = no_node;
  NodeId verse = no_node;
  const auto end = [&](NodeId& running, Point at) {
    if (running != no_node) kinds.add({lifting.file.start(running), at, running});
    running = no_node;
  };
  for (const NodeId row : ElementSet{nodes, {"chapter", "verse"}}.rows(nodes)) {
    // A marker of a pair has moved by now, and still ends what runs.
    if (!lifting.file.policy().keeps(nodes.parent[row]) ||
        lifting.file.policy().treatment(row) == Treatment::aside)
      continue;
    const bool is_chapter = is_named(nodes, row, "chapter");
    end(verse, lifting.file.start(row));
    if (is_chapter) end(chapter, lifting.file.start(row));
    if (!is_one_of_a_pair(nodes, row) && !nodes.has_children(row))
      (is_chapter ? chapter : verse) = row;
  }
  const Point last = lifting.file.end(document_element(nodes));
  end(verse, last);
  end(chapter, last);
}

}  // namespace goddag::detail
