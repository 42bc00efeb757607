#include "edition/lifting/rules.hpp"

#include "edition/lifting/counted_breaks.hpp"
#include "edition/lifting/range_pointers.hpp"
#include "goddag/access.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

class RuleLifter {
 public:
  RuleLifter(Lifting& lifting, const SpanRule& rule)
      : lifting_{lifting},
        file_{lifting.file},
        source_{lifting.source},
        nodes_{lifting.nodes},
        rule_{rule} {}

  bool run() && {
    const NodeVector markers = source_.select(rule_.start ? *rule_.start : *rule_.each);
    if (rule_.each) {
      follow_pointers(markers);
    } else if (rule_.end) {
      pair(markers, source_.select(*rule_.end));
    } else {
      run_on(markers);
    }
    Layer blank = file_.blank_layer(Derivation::spans, rule_.name + "-spans",
                                    (rule_.start ? rule_.start : rule_.each)->expression());
    blank.element = rule_.name;
    lifting_.add_layers(std::move(blank), std::move(spans_));
    return !markers.empty();
  }

 private:
  /// A value for each of the rows, which are in order; none if there is no query.
  std::vector<Value> values_at(const NodeVector& rows, const std::optional<Query>& query) {
    if (!query) return {};
    return query->evaluate_each(Access::collection(Access::store(source_.document()), rows),
                                source_.environment());
  }

  void warn(NodeId marker, std::string_view fault, std::string_view value = {}) {
    source_.warn_for(fmt::format("{} for the rule '{}'", fault, rule_.name), marker, value);
  }

  void pair(const NodeVector& starts, const NodeVector& ends) {
    NodeVector markers;
    std::ranges::set_union(starts, ends, std::back_inserter(markers));
    const std::vector<Value> keys = values_at(markers, rule_.key);
    std::map<std::string, NodeVector> open;
    for (std::size_t index = 0; index < markers.size(); ++index) {
      const NodeId row = markers[index];
      const std::string key{keys.empty() ? "" : trim(without_hash(keys[index].string()))};
      NodeVector& waiting = open[key];
      // One that both queries select ends what is open, and else starts a span, as a quote mark
      // does.
      const bool is_start = std::ranges::binary_search(starts, row) &&
                            (waiting.empty() || !std::ranges::binary_search(ends, row));
      if (is_start) {
        waiting.push_back(row);
      } else if (!waiting.empty()) {
        const NodeId start = waiting.back();
        waiting.pop_back();
        if (stands_in_source(file_, start) || stands_in_source(file_, row))
          spans_.push_back({file_.start(start),
                            std::ranges::max(file_.end(row), file_.end(start), {}, &Point::tick),
                            start});
      } else {
        warn(row, "has no start before it", key);
      }
    }
    for (const auto& [key, waiting] : open) {
      for (const NodeId row : waiting) warn(row, "has no end after it", key);
    }
  }

  /// The marker itself may be set aside, to keep its text out of the span.
  NodeVector in_source(NodeVector rows) const {
    std::erase_if(rows, [&](NodeId row) { return !stands_in_source(file_, nodes_.parent[row]); });
    return rows;
  }

  void run_on(const NodeVector& selected) {
    const NodeVector starts = in_source(selected);
    const NodeVector stops = rule_.until ? in_source(source_.select(*rule_.until)) : NodeVector{};
    for (auto start = starts.begin(); start != starts.end(); ++start) {
      const NodeId top = enclosing_document(nodes_, *start);
      const auto stop = std::ranges::upper_bound(stops, *start);
      const NodeId next = std::min(start + 1 == starts.end() ? no_node : start[1],
                                   stop == stops.end() ? no_node : *stop);
      spans_.push_back({file_.start(*start),
                        next < nodes_.after[top] ? file_.start(next) : file_.end(top), *start});
    }
  }

  /// An attribute stands for its value, so that "@corresp" can be written. no_node if the value is
  /// empty, and after a warning also if it leads nowhere, when `is_lost` is set.
  NodeId target_of(NodeId marker, const Value& value, bool is_end, bool& is_lost) {
    if (value.type() == Type::collection && !value.nodes().empty()) {
      const Node node = value.nodes()[is_end ? value.nodes().size() - 1 : 0];
      if (node.kind() == NodeKind::element || node.kind() == NodeKind::text)
        return Access::id(node);
    }
    const std::string list = value.string();
    const std::vector<std::string_view> pointers = split_pointers(list);
    if (pointers.empty()) return no_node;
    const std::string_view pointer = is_end ? pointers.back() : pointers.front();
    const NodeId target = source_.find(pointer);
    if (target == no_node) warn(marker, "points to nothing in the file", pointer);
    is_lost = is_lost || target == no_node;
    return target;
  }

  void follow_pointers(const NodeVector& markers) {
    const std::vector<Value> froms = values_at(markers, rule_.from);
    const std::vector<Value> tos = values_at(markers, rule_.to);
    for (std::size_t index = 0; index < markers.size(); ++index) {
      const NodeId marker = markers[index];
      bool is_lost = false;
      const NodeId first = froms.empty() ? marker : target_of(marker, froms[index], false, is_lost);
      NodeId last = tos.empty() ? no_node : target_of(marker, tos[index], true, is_lost);
      if (last == no_node) last = first;
      if (is_lost) continue;
      if (first == no_node) {
        warn(marker, "has nothing to start from");
      } else if (nodes_.after[last] <= first) {
        warn(marker, "ends before it starts");
      } else {
        spans_.push_back({file_.start(first), file_.end(last), marker});
      }
    }
  }

  Lifting& lifting_;
  const Transcript& file_;
  FileAsRead& source_;
  const NodeTable& nodes_;
  const SpanRule& rule_;
  std::vector<Lifted> spans_;
};

}  // namespace

void check(const SpanRule& rule) {
  const auto require = [&](bool holds, std::string_view fault) {
    if (!holds) throw UsageError{fmt::format("the rule '{}' {}", rule.name, fault), rule.place};
  };
  if (!is_ncname(rule.name)) {
    throw UsageError{"a rule needs an XML name without a prefix, not '" + rule.name + "'",
                     rule.place};
  }
  require(rule.start.has_value() != rule.each.has_value(), "needs either 'start' or 'each'");
  require(rule.start || !(rule.end || rule.key || rule.until),
          "has 'each', which goes with 'from' and 'to' alone");
  require(rule.each || !(rule.from || rule.to), "has 'from' or 'to', which go with 'each'");
  require(rule.end || !rule.key, "has a 'key' but no 'end' to pair by it");
  require(!(rule.end && rule.until), "has both 'end' and 'until'");
  for (const auto* query : {&rule.start, &rule.end, &rule.until, &rule.each}) {
    if (*query && (*query)->type().value_or(Type::collection) != Type::collection)
      require(false,
              "needs elements, which " + in_quotes((*query)->expression()) + " does not give");
  }
}

bool lift_by_rule(Lifting& lifting, const SpanRule& rule) {
  try {
    return RuleLifter{lifting, rule}.run();
  } catch (const QueryError& error) {
    if (rule.place.file.empty()) throw;
    throw UsageError{fmt::format("on {}: {}", lifting.file.path(), error.what()), rule.place};
  }
}

}  // namespace goddag::detail
