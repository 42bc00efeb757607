// One pass over the tags. A marker touches only the series of its own editions and an edge only
// those that are running, so the cost does not grow with the number of series.
#include "edition/lifting/breaks.hpp"

#include "edition/lifting/counted_breaks.hpp"
#include "edition/markup.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <unordered_map>

namespace goddag::detail {
namespace {

struct Level {
  Derivation kind;
  std::string_view marker;
  std::string_view hierarchy;
  std::string_view element;
};

/// A marker ends what runs at its own level and at those after it.
constexpr std::array<Level, 3> levels{{{Derivation::pages, "pb", "pages", "page"},
                                       {Derivation::columns, "cb", "columns", "column"},
                                       {Derivation::lines, "lb", "lines", "line"}}};
constexpr std::size_t page_level = 0;
constexpr std::size_t column_level = 1;
constexpr std::size_t line_level = 2;

/// The bytes of attributes that lists of editions may add, beyond a few copies of the file's own.
constexpr std::size_t copy_allowance = std::size_t{256} << 20;

/// The markers of one level in one edition.
struct Series {
  /// Its place among the layers, once it has had a marker.
  std::optional<std::size_t> layer;
  /// The marker whose stretch is running, if any.
  NodeId running = no_node;
  /// The last marker that began or ended a stretch.
  Point since = {0, 0};
};

using Edition = std::array<Series, levels.size()>;

/// Such as "124 r". Some projects keep a second foliation in @ed, which names no edition then.
bool is_folio_number(std::string_view value) {
  const std::size_t digits = value.find_first_not_of("0123456789");
  return digits > 0 && digits != value.npos && is_one_of(trim(value.substr(digits)), {"r", "v"});
}

/// The editions that a marker lists; one without a name if it lists none.
void list_editions(const NodeTable& nodes, NodeId marker, std::vector<std::string_view>& names) {
  names.clear();
  std::string_view list = attribute_of(nodes, marker, "ed");
  if (list.empty()) list = attribute_of(nodes, marker, "edRef");
  if (is_folio_number(list)) list = {};
  while (!list.empty()) {
    // A query could not name a hierarchy with a comma.
    const std::string_view token = list.substr(0, list.find_first_of(" \t\r\n,"));
    list.remove_prefix(std::min(token.size() + 1, list.size()));
    if (const std::string_view name = without_hash(token); !name.empty()) names.push_back(name);
  }
  if (names.empty()) names.emplace_back();
}

/// About how much memory the rows in [first, end) take as attributes.
std::size_t weight(const NodeTable& nodes, NodeId first, NodeId end) {
  std::size_t bytes = std::size_t{36} * (end - first);
  for (NodeId row = first; row < end; ++row) {
    if (nodes.label[row].is_attribute()) bytes += nodes.attribute_value(row).size();
  }
  return bytes;
}

class BreakLifter {
 public:
  BreakLifter(const Lifting& lifting, const Milestones& uses,
              const std::vector<std::string>& lines_end_at)
      : file_{lifting.file},
        nodes_{lifting.nodes},
        text_{lifting.text},
        uses_{uses},
        markers_{nodes_, {"pb", "cb", "lb"}},
        milestones_{nodes_,
                    {"milestone", lifting.conventions.gatherings ? "gb" : "",
                     lifting.conventions.hands ? "handShift" : ""}},
        divisions_{nodes_, {"div", "TEI", "TEI.2"}},
        line_enders_{nodes_, lines_end_at} {}

  std::vector<Layer> run() && {
    if (markers_.empty() && milestones_.empty()) return {};
    repeats_ = repeated_breaks(file_);
    const NodeId top = document_element(nodes_);
    last_edge_ = file_.start(top);
    for (NodeId row = top; row < nodes_.after[top]; ++row) {
      leave_up_to(row);
      enter(row);
    }
    leave_up_to(no_node);
    end_all(page_level, file_.end(top));
    std::erase_if(layers_, [](const Layer& layer) { return layer.spans.empty(); });
    return std::move(layers_);
  }

 private:
  void enter(NodeId row) {
    const Label label = nodes_.label[row];
    if (label.is_text() && is_settled_) return;
    if (!file_.policy().keeps(row)) return add_if_marker(row);
    if (label.is_text()) {
      const Point start = file_.start(row);
      const std::string_view text =
          text_.substr(start.offset, file_.end(row).offset - start.offset);
      if (std::ranges::all_of(text, is_whitespace)) return;
      last_written_ = start.tick;
      is_settled_ = !has_editions_ && plain_[line_level].running != no_node;
    } else if (label.is_element()) {
      if (const auto level = level_ended_by(row)) {
        end_all(*level, file_.start(row));
        edges_.emplace_back(row, *level);
      }
      add_if_marker(row);
    }
  }

  void add_if_marker(NodeId row) {
    const Label label = nodes_.label[row];
    if (!markers_.contains(label) && !milestones_.contains(label)) return;
    if (!stands_in_source(file_, row) || std::ranges::binary_search(repeats_, row)) return;
    markers_.contains(label) ? add_marker(row) : add_milestone(row);
  }

  void leave_up_to(NodeId row) {
    for (; !edges_.empty() && nodes_.after[edges_.back().first] <= row; edges_.pop_back()) {
      end_all(edges_.back().second, file_.end(edges_.back().first));
    }
  }

  /// The first level that the edges of this element end, if they end any.
  std::optional<std::size_t> level_ended_by(NodeId element) const {
    const Label label = nodes_.label[element];
    if (divisions_.contains(label) &&
        (is_named(nodes_, element, "div") ? is_edition_division(nodes_, element)
                                          : nodes_.parent[element] != root_id)) {
      return page_level;
    }
    if (line_enders_.contains(label)) return line_level;
    return std::nullopt;
  }

  void end_all(std::size_t first_level, Point edge) {
    for (std::size_t level = first_level; level < levels.size(); ++level) {
      for (Series* series : begun_[level]) end_stretch(*series, level, edge);
      begun_[level].clear();
    }
    last_edge_ = edge;
    is_settled_ = false;
  }

  void end_stretch(Series& series, std::size_t level, Point end) {
    const NodeId marker = std::exchange(series.running, no_node);
    if (marker == no_node) return;
    if (level == line_level && last_written_ <= series.since.tick &&
        !has_attribute(nodes_, marker, "n") &&
        trim(text_.substr(series.since.offset, end.offset - series.since.offset)).empty()) {
      return;
    }
    layers_[*series.layer].spans.push_back({series.since, end, marker});
  }

  void add_marker(NodeId marker) {
    const Label label = nodes_.label[marker];
    const std::size_t level = lines_.contains(label)   ? line_level
                              : pages_.contains(label) ? page_level
                                                       : column_level;
    for (const std::string_view edition : editions_of(marker)) add_marker(marker, level, edition);
  }

  void add_marker(NodeId marker, std::size_t level, std::string_view edition_name) {
    is_settled_ = false;
    Edition& edition = edition_name.empty() ? plain_ : editions_[edition_name];
    Series& series = edition[level];
    if (series.running == marker) return;  // The list repeats this edition.
    if (!series.layer) series.layer = add_layer(levels[level], edition_name);
    if (series.running == no_node) {
      if (level == line_level) end_unmarked_line(series, marker);
      begun_[level].push_back(&series);
    }
    const Point here = file_.start(marker);
    for (std::size_t each = level; each < levels.size(); ++each) {
      end_stretch(edition[each], each, here);
      edition[each].since = here;
    }
    series.running = marker;
  }

  /// An lb that ends a stretch which no lb began.
  void end_unmarked_line(const Series& series, NodeId marker) {
    const Point start = series.since.tick > last_edge_.tick ? series.since : last_edge_;
    NodeId parent = nodes_.parent[marker];
    while (!file_.policy().keeps(parent)) parent = nodes_.parent[parent];
    if (last_written_ <= std::max(start.tick, file_.start(parent).tick)) return;
    layers_[*series.layer].spans.push_back({start, file_.start(marker), marker, Role::bare});
  }

  void add_milestone(NodeId marker) {
    if (is_named(nodes_, marker, "gb"))
      return add_unit(marker, {Derivation::units, "gb", "gatherings", "gathering"}, true);
    if (is_named(nodes_, marker, "handShift"))
      return add_unit(marker, {Derivation::units, "handShift", "hands", "hand"}, true);
    const std::string_view unit = attribute_of(nodes_, marker, "unit");
    const Milestones::Use use = uses_.use_of(marker);
    if (unit.empty() || use == Milestones::Use::marks_span) return;
    const std::string name = as_ncname(unit.substr(unit.find(':') + 1));
    add_unit(marker, {Derivation::units, "milestone", name + "-units", name},
             use == Milestones::Use::begins_unit);
  }

  /// Ends the unit of this kind that is running, and perhaps begins the next.
  void add_unit(NodeId marker, const Level& kind, bool begins) {
    for (const std::string_view edition : editions_of(marker)) {
      Series& series = units_[{std::string{kind.hierarchy}, edition}];
      if (series.running == marker) continue;
      // Edges end units as they do pages.
      if (begins && series.running == no_node) begun_[page_level].push_back(&series);
      end_stretch(series, page_level, file_.start(marker));
      if (!begins) continue;
      if (!series.layer) series.layer = add_layer(kind, edition);
      series.running = marker;
      series.since = file_.start(marker);
    }
  }

  const std::vector<std::string_view>& editions_of(NodeId marker) {
    if (has_editions_) list_editions(nodes_, marker, listed_);
    if (listed_.size() > 1) count_copies(marker);
    return listed_;
  }

  std::size_t count_lines() const {
    return std::ranges::count_if(nodes_.label,
                                 [this](Label label) { return lines_.contains(label); }) +
           1;
  }

  std::size_t add_layer(const Level& level, std::string_view edition) {
    std::string name{level.hierarchy};
    if (!edition.empty()) name.append("-").append(edition);
    check_room_for(name, file_.path(), layers_.size());
    layers_.push_back(file_.blank_layer(level.kind, std::move(name), level.marker));
    layers_.back().element = level.element;
    if (level.kind == Derivation::lines && edition.empty())
      layers_.back().spans.reserve(count_lines());
    return layers_.size() - 1;
  }

  /// Each edition gets a copy of the list, so a long one would fill memory with its square.
  void count_copies(NodeId marker) {
    if (!copy_limit_) copy_limit_ = copy_allowance + 4 * weight(nodes_, root_id, nodes_.size());
    copied_ += (listed_.size() - 1) * weight(nodes_, marker, nodes_.first_child(marker));
    if (copied_ <= *copy_limit_) return;
    throw LimitError{"the breaks list so many editions that their copies would pass the limit of " +
                         std::to_string(*copy_limit_ >> 20) + " MiB",
                     file_.source().place_of(marker)};
  }

  const Transcript& file_;
  const NodeTable& nodes_;
  std::string_view text_;
  const Milestones& uses_;
  NodeVector repeats_;
  ElementSet markers_;
  ElementSet lines_{nodes_, {"lb"}};
  ElementSet pages_{nodes_, {"pb"}};
  ElementSet milestones_;
  ElementSet divisions_;
  ElementSet line_enders_;

  std::vector<Layer> layers_;
  /// The markers that name no edition, and those that do.
  Edition plain_;
  std::unordered_map<std::string_view, Edition> editions_;
  /// By hierarchy and edition.
  std::map<std::pair<std::string, std::string_view>, Series> units_;
  /// By level, the series that have begun to run since the last edge.
  std::array<std::vector<Series*>, levels.size()> begun_;
  /// The open elements whose ends will end something, each with the first level.
  std::vector<std::pair<NodeId, std::size_t>> edges_;
  /// The last edge that ended lines, or the start of the document element.
  Point last_edge_ = {0, 0};
  /// The tick of the last text node that is not all whitespace.
  Tick last_written_ = 0;
  /// Whether the running line is known not to be blank, so that no more of its text need be read.
  bool is_settled_ = false;
  bool has_editions_ = has_attribute_named(nodes_, {"ed", "edRef"});
  std::vector<std::string_view> listed_{std::string_view{}};
  std::size_t copied_ = 0;
  std::optional<std::size_t> copy_limit_;
};

/// In OSIS and USX a break is only formatting.
bool has_formatting_breaks(const NodeTable& nodes) {
  const std::string_view top = nodes.name(document_element(nodes)).local();
  return top == "osis" || top == "usx";
}

}  // namespace

std::vector<Layer> lift_breaks(const Lifting& lifting, const Milestones& milestones,
                               const std::vector<std::string>& lines_end_at) {
  if (has_formatting_breaks(lifting.nodes)) return {};
  return BreakLifter{lifting, milestones, lines_end_at}.run();
}

}  // namespace goddag::detail
