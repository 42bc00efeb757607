// Seeded graphs and queries against a naive reading of the paper's datalog rules: full closures,
// and nested loops in the order in which the query was made.
#include "tests/arcs/graphs.hpp"
#include "tests/reference/random.hpp"

#include <bitset>
#include <functional>

namespace goddag::testing {
namespace {

using reference::Random;
using NodeBits = std::bitset<64>;
using Closure = std::vector<NodeBits>;

/// The relations arc, time and label.
struct Tables {
  struct Point {
    int timeline;
    std::string slot;
    /// -1 if it has none.
    int time;
  };
  struct Link {
    int from;
    int to;
    Stroke stroke;
    std::string name;
  };

  std::vector<Point> nodes;
  std::vector<Link> links;
  std::vector<Source> files;
  Closure precedes = Closure(64);
  std::map<std::string, Closure> paths{{"p", Closure(64)}, {"q", Closure(64)}, {"r", Closure(64)}};

  explicit Tables(Random& random) {
    for (int timeline = 0, count = random.between(1, 2); timeline < count; ++timeline)
      add_timeline(random, timeline);
    close(precedes);
    for (auto& [type, closure] : paths) close(closure);
  }

  static void close(Closure& closure) {
    for (std::size_t middle = 0; middle < closure.size(); ++middle) {
      closure[middle].set(middle);
      for (NodeBits& row : closure) row |= row[middle] ? closure[middle] : NodeBits{};
    }
  }

  void add_timeline(Random& random, int timeline) {
    const int first = static_cast<int>(nodes.size());
    const int last = first + random.between(3, 24);
    const int untimed = random.pick({0, 30, 70});
    for (int node = first; node <= last; ++node) {
      const bool is_timed = node == first || node == last || !random.percent(untimed);
      const int time = 10 * (node - first);
      nodes.push_back({timeline, is_timed ? std::to_string(time) : 's' + std::to_string(node),
                       is_timed ? time : -1});
      for (int other = first; other < node; ++other)
        precedes[other][node] = is_timed && nodes[other].time >= 0;
    }
    std::vector<Stroke> strokes;
    const auto add = [&](int from, int to) {
      to = std::min(to, last);
      strokes.push_back({random.pick({"p", "p", "q", "r"}), nodes[from].slot, nodes[to].slot,
                         random.pick({"a", "a", "a", "b", "b", "c", ""})});
      precedes[from].set(to);
      paths[strokes.back().type][from].set(to);
      links.push_back({from, to, strokes.back(), 'a' + std::to_string(strokes.size() - 1)});
    };
    for (int node = first; node <= last; ++node) {
      if (nodes[node].time < 0) add(std::max(first, node - random.between(1, 2)), node);
      add(node, node + random.pick({1, 1, 1, 2}));
      if (random.percent(60)) add(node, node + random.pick({0, 1, 2, 3, 9}));
    }
    files.push_back(drawn(strokes, 't' + std::to_string(timeline)));
  }

  bool path(int from, int to) const {
    return std::ranges::any_of(paths, [&](const auto& each) { return each.second[from][to]; });
  }

  bool relates(std::string_view relation, const Link& a, const Link& b) const {
    if (relation == "s_incl") return path(a.from, b.from) && path(b.to, a.to);
    if (relation == "subinterval") return precedes[b.from][a.from] && precedes[a.to][b.to];
    if (!precedes[a.from][b.to] || !precedes[b.from][a.to]) return false;
    return a.from == a.to || b.from == b.to || (a.from != b.to && b.from != a.to);
  }
};

/// Each variable's node or arc; -1 while it is free. The nodes come first.
using Assignment = std::array<int, 12>;
constexpr int node_variables = 4;

/// Some query text, and what it means.
template <typename Meaning>
struct Phrase {
  std::string text;
  std::function<Meaning> meaning;
};

class NaiveQuery {
 public:
  NaiveQuery(const Tables& tables, Random& random) : tables_{tables}, random_{random} {
    rows_.emplace_back().fill(-1);
    for (int left = random.between(1, 3); left > 0 && rows_.size() < 150; --left) add_clause();
    for (int left = random.below(3); left > 0; --left) add_comparison();
  }

  /// The query, and its answer.
  std::pair<std::string, std::set<std::string>> finish() {
    std::vector<int> head{random_.pick(nodes_), random_.pick(nodes_)};
    if (arcs_ > node_variables && random_.percent(60)) head[0] = some_arc();
    if (random_.percent(40)) head[1] = head[0];
    std::set<std::string> rows;
    for (const Assignment& row : rows_)
      rows.insert(shown(row, head[0]) + ' ' + shown(row, head[1]));
    const auto column = [](int variable) {
      return (variable < node_variables ? 'V' : 'N') + std::to_string(variable);
    };
    std::string text = "select ans(" + column(head[0]) + ", " + column(head[1]) + ") where";
    while (!clauses_.empty()) {
      const auto next = clauses_.begin() + random_.below(clauses_.size());
      text += '\n' + *next;
      clauses_.erase(next);
    }
    return {text, rows};
  }

 private:
  using Link = Tables::Link;
  using Test = Phrase<bool(const Assignment&, const Link&)>;
  using Path = Phrase<NodeBits(const Assignment&, NodeBits)>;

  static std::string name(int variable) { return 'V' + std::to_string(variable); }
  int some_arc() { return random_.between(node_variables, arcs_ - 1); }

  std::string shown(const Assignment& row, int variable) const {
    if (variable >= node_variables) return tables_.links[row[variable]].name;
    const Tables::Point& node = tables_.nodes[row[variable]];
    return 't' + std::to_string(node.timeline) + '@' + node.slot;
  }

  bool is_in_source(const Link& link) const {
    return (type_.empty() || link.stroke.type == type_) &&
           (!only_first_ || tables_.nodes[link.from].timeline == 0);
  }

  Test test() {
    if (arcs_ > node_variables && random_.percent(60)) {
      const std::string relation = random_.pick({"ovlp", "subinterval", "s_incl"});
      const int other = some_arc();
      const bool is_denied = random_.percent(10);
      return {(is_denied ? "not " : "") + relation + '(' + name(other) + ')',
              [=, this](const Assignment& row, const Link& link) {
                return tables_.relates(relation, link, tables_.links[row[other]]) != is_denied;
              }};
    }
    const std::string label = random_.pick({"a", "b", "", ""});
    return {label.empty() ? "" : ':' + label, [=](const Assignment&, const Link& link) {
              return label.empty() || link.stroke.label == label;
            }};
  }

  Path one_arc() {
    const Test own = test();
    return {'[' + own.text + ']', [=, this](const Assignment& row, NodeBits from) {
              NodeBits to;
              for (const Link& link : tables_.links) {
                if (from[link.from] && is_in_source(link) && own.meaning(row, link))
                  to.set(link.to);
              }
              return to;
            }};
  }

  Path regular(int depth) {
    const Path one = depth > 0 && random_.percent(40) ? regular(depth - 1) : one_arc();
    const char sign = random_.pick({'*', '*', '*', '+', '?', '|', '.'});
    if (sign == '|' || sign == '.') {
      const Path other = depth > 0 ? regular(depth - 1) : one_arc();
      return {'(' + one.text + sign + other.text + ')', [=](const Assignment& row, NodeBits from) {
                const NodeBits first = one.meaning(row, from);
                return sign == '.' ? other.meaning(row, first) : first | other.meaning(row, from);
              }};
    }
    return {one.text + sign, [=](const Assignment& row, NodeBits from) {
              NodeBits reached = one.meaning(row, from);
              for (NodeBits before; sign != '?' && before != reached;)
                reached |= one.meaning(row, before = reached);
              return sign == '+' ? reached : reached | from;
            }};
  }

  /// Each row, with the node that its clause has reached.
  using Partial = std::set<std::pair<Assignment, int>>;

  Partial at_node(const Partial& partial, std::string& text) {
    if (!nodes_.empty() && random_.percent(30)) return text += '_', partial;
    const int variable = nodes_.emplace_back(random_.below(node_variables));
    text += name(variable);
    Partial next;
    for (auto [row, node] : partial) {
      if (row[variable] < 0) row[variable] = node;
      if (row[variable] == node) next.emplace(row, node);
    }
    return next;
  }

  Partial along(const Partial& partial, std::string& text) {
    Partial next;
    if (random_.percent(40) || arcs_ == std::ssize(Assignment{})) {
      const Path path = regular(1);
      text += '.' + path.text;
      for (const auto& [row, from] : partial) {
        const NodeBits ends = path.meaning(row, NodeBits{}.set(from));
        for (int to = from; to < std::ssize(tables_.nodes); ++to) {
          if (ends[to]) next.emplace(row, to);
        }
      }
      return next;
    }
    const Test own = test();
    const int variable = arcs_++;
    text += ".[id: " + name(variable) + ", name: N" + std::to_string(variable) +
            (own.text.empty() ? "" : ", ") + own.text + ']';
    for (auto [row, from] : partial) {
      for (const Link& link : tables_.links) {
        if (link.from != from || !is_in_source(link) || !own.meaning(row, link)) continue;
        row[variable] = static_cast<int>(&link - tables_.links.data());
        next.emplace(row, link.to);
      }
    }
    return next;
  }

  void add_clause() {
    type_ = random_.pick({"", "", "p", "p", "q"});
    only_first_ = random_.percent(15);
    Partial partial;
    for (const Link& link : tables_.links) {
      if (!is_in_source(link)) continue;
      for (const Assignment& row : rows_) partial.insert({{row, link.from}, {row, link.to}});
    }
    std::string text;
    partial = at_node(partial, text);
    for (int left = random_.pick({1, 1, 2, 3}); left > 0; --left) partial = along(partial, text);
    partial = at_node(partial, text += '.');
    rows_.clear();
    for (const auto& [row, node] : partial) rows_.push_back(row);
    clauses_.push_back(text + (only_first_ ? " <- t0" : " <- db") + (type_.empty() ? "" : "/") +
                       type_);
  }

  void add_comparison() {
    const int one = random_.pick(nodes_);
    const int other = random_.pick(nodes_);
    const int gap = random_.pick({-30, 0, 10, 15, 50});
    const char sign = random_.pick({'<', '>', '=', 'n'});
    clauses_.push_back(sign == 'n' ? name(one) + " <= " + name(other)
                                   : "time(" + name(one) + ") - time(" + name(other) + ") " + sign +
                                         ' ' + std::to_string(gap));
    std::erase_if(rows_, [&](const Assignment& row) {
      if (sign == 'n') return !tables_.precedes[row[one]][row[other]];
      const int first = tables_.nodes[row[one]].time;
      const int second = tables_.nodes[row[other]].time;
      const int excess = first - second - gap;
      return first < 0 || second < 0 || sign != (excess < 0 ? '<' : excess > 0 ? '>' : '=');
    });
  }

  const Tables& tables_;
  Random& random_;
  std::vector<Assignment> rows_;
  std::vector<std::string> clauses_;
  /// The variables so far: those of nodes, and the end of those of arcs.
  std::vector<int> nodes_;
  int arcs_ = node_variables;
  /// The source of the clause that is being made.
  std::string type_;
  bool only_first_ = false;
};

TEST(ArcDatalog, SeededQueriesAgree) {
  std::size_t asked = 0;
  std::size_t answered = 0;
  for (const std::uint64_t seed : reference::seeds(100)) {
    Random random{seed};
    const Tables tables{random};
    const arcs::Graph graph{tables.files};
    for (int round = 0; round < 8; ++round, ++asked) {
      const auto [query, expected] = NaiveQuery{tables, random}.finish();
      std::multiset<std::string> found;
      for (const auto& row : arcs::Query{query}.evaluate(graph).rows)
        found.insert(std::get<std::string>(row[0]) + ' ' + std::get<std::string>(row[1]));
      ASSERT_EQ(found, std::multiset(expected.begin(), expected.end()))
          << "seed " << seed << ": " << query;
      answered += expected.empty() ? 0 : 1;
    }
  }
  if (reference::is_full_run()) {
    EXPECT_GT(answered, asked / 3);
  }
}

TEST(ArcDatalog, ExtendedAxesCompareTimes) {
  for (const std::uint64_t seed : reference::seeds(30)) {
    Random random{seed};
    const Document document = load(Tables{random}.files.front());
    const Collection timed = Query{"//*[@start and @end]"}.select(document);
    const std::vector<std::pair<std::string, std::string>> meanings{
        {"xancestor-or-self", "@start <= $s and @end >= $e"},
        {"xdescendant-or-self", "@start >= $s and @end <= $e"},
        {"xfollowing", "@start >= $e and @start > $s and @end > $e"},
        {"following-overlapping", "@start > $s and @start < $e and @end > $e"}};
    for (const auto& [axis, meaning] : meanings) {
      const Query by_axis{axis + "::*[@start and @end]"};
      const Query by_times{"//*[" + meaning + ']'};
      for (const Node node : timed) {
        const Environment times{{{"s", std::string{node.attribute("start").value_or("")}},
                                 {"e", std::string{node.attribute("end").value_or("")}}}};
        ASSERT_TRUE(std::ranges::equal(by_axis.select(node), by_times.select(node, times)))
            << "seed " << seed << ": " << axis << " from line " << node.place().line;
      }
    }
  }
}

}  // namespace
}  // namespace goddag::testing
