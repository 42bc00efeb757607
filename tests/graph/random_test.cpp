// Random graphs and paths, against trying every assignment to the conjunction that rpq() prints.
#include "tests/reference/random.hpp"

#include <goddag/graph.hpp>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace goddag {
namespace {

using reference::Random;

struct Thing {
  std::string labels;
  /// The property n; absent if negative.
  int n;
  int source = 0;
  int target = 0;
};

struct Model {
  explicit Model(Random& random) {
    std::string xml = "<graphml><key id='n' attr.type='int'/><graph>";
    const auto data = [](int n) { return n < 0 ? "" : fmt::format("<data key='n'>{}</data>", n); };
    const int size = random.between(1, 6);
    for (int id = 0; id < size; ++id) {
      const Thing& made = vertices.emplace_back(
          Thing{random.pick({":A", ":B", ":A:B", ":B:A", ":C"}), random.between(-1, 2)});
      xml += fmt::format("<node id='{}' labels='{}'>{}</node>", id, made.labels, data(made.n));
    }
    for (int count = random.below(12); count > 0; --count) {
      Thing made{random.pick({"p", "q"}), random.between(-1, 2), random.below(size),
                 random.below(size)};
      const bool is_directed = random.percent(85);
      xml += fmt::format("<edge source='{}' target='{}' label='{}' directed='{}'>{}</edge>",
                         made.source, made.target, made.labels, is_directed, data(made.n));
      edges.push_back(made);
      std::swap(made.source, made.target);
      if (!is_directed) edges.push_back(made);
    }
    file = xml + "</graph></graphml>";
  }

  bool reaches(int from, int to) const {
    std::set<int> reached;
    for (std::size_t round = 0; round < vertices.size(); ++round) {
      for (const Thing& edge : edges) {
        if (edge.source == from || reached.contains(edge.source)) reached.insert(edge.target);
      }
    }
    return reached.contains(to);
  }

  std::vector<Thing> vertices;
  std::vector<Thing> edges;
  std::string file;
};

class PathMaker {
 public:
  explicit PathMaker(Random& random) : random_{random} {
    text = vertex(false);
    for (int steps = random.below(4); steps > 0; --steps) {
      const int own = variables + 1;
      text += onwards("/");
      answer = own;
    }
  }

  std::string text;
  int variables = 0;
  int answer = 1;

 private:
  std::string comparison() {
    const char* const sign = random_.pick({"=", "!=", "<", ">"});
    return fmt::format("[@n {} {}]", sign, random_.between(-1, 2));
  }

  /// After //, a * would also be an edge.
  std::string vertex(bool needs_label) {
    ++variables;
    std::string made = needs_label || random_.percent(40) ? random_.pick({"A", "B"}) : "*";
    if (random_.percent(20)) made += comparison();
    if (variables < 5 && random_.percent(30)) {
      made += '[' + onwards("./");
      if (random_.percent(30)) made += onwards("/");
      made += ']';
    }
    return made;
  }

  std::string onwards(std::string made) {
    const std::string edge = random_.pick({"p", "q", "*", "*", "..", "parent::p", "", ""});
    made += edge;
    if (!edge.empty() && edge != ".." && random_.percent(25)) made += comparison();
    return made + '/' + vertex(edge.empty());
  }

  Random& random_;
};

/// One bracket of the printed text.
struct Term {
  explicit Term(std::string text) {
    const bool is_edge = text.find("->") != std::string::npos;
    std::ranges::replace_if(
        text, [](char byte) { return std::string_view{"(),X"}.find(byte) != std::string::npos; },
        ' ');
    if (is_edge) text.replace(text.rfind("->"), 2, " ").replace(text.find('-'), 1, " ");
    std::istringstream stream{text};
    for (std::string word; stream >> word;) words.push_back(word);
    first = std::stoi(words.front());
    second = is_edge ? std::stoi(words.back()) : 0;
  }

  /// Whether the words from the third on, "n = 1", hold.
  bool restriction_holds(const Thing& thing) const {
    const std::string& sign = words.at(3);
    const int value = std::stoi(words.at(4));
    return thing.n >= 0 && (sign == "="   ? thing.n == value
                            : sign == "≠" ? thing.n != value
                            : sign == "<" ? thing.n < value
                                          : thing.n > value);
  }

  bool holds(const Model& model, const std::vector<int>& values) const {
    const int from = values[first];
    if (words[1] == "is") return model.vertices[from].labels.find(words[2]) != std::string::npos;
    if (words[1] == "has") return restriction_holds(model.vertices[from]);
    if (words[1] == "•+") return model.reaches(from, values[second]);
    return std::ranges::any_of(model.edges, [&](const Thing& edge) {
      return edge.source == from && edge.target == values[second] &&
             (words[1] == "•" || words[1] == edge.labels) &&
             (words.size() == 3 || restriction_holds(edge));
    });
  }

  std::vector<std::string> words;
  int first;
  int second;
};

std::vector<Term> terms_of(const std::string& conjunction) {
  constexpr std::string_view sign = " ∧ ";
  std::vector<Term> terms;
  for (std::size_t at = 0; conjunction != "true" && at < conjunction.size();) {
    const std::size_t end = std::min(conjunction.find(sign, at), conjunction.size());
    terms.emplace_back(conjunction.substr(at, end - at));
    at = end + sign.size();
  }
  return terms;
}

/// `values` has those of the variables so far, from index 1.
void assign(const Model& model, const std::vector<Term>& terms, const PathMaker& path,
            std::vector<int>& values, std::set<std::string>& answers) {
  const int last = static_cast<int>(values.size()) - 1;
  for (const Term& term : terms) {
    if (std::max(term.first, term.second) == last && !term.holds(model, values)) return;
  }
  if (last == path.variables) return void(answers.insert(std::to_string(values[path.answer])));
  for (int vertex = 0; vertex < std::ssize(model.vertices); ++vertex) {
    values.push_back(vertex);
    assign(model, terms, path, values, answers);
    values.pop_back();
  }
}

TEST(RandomGraphs, PathsMeanTheirConjunctions) {
  int answered = 0;
  for (const auto seed : reference::seeds(300)) {
    Random random{seed};
    const Model model{random};
    const graph::Graph graph{Source::memory(model.file)};
    for (int round = 0; round < 8; ++round) {
      const PathMaker path{random};
      const graph::Query query{path.text};
      std::set<std::string> expected;
      std::vector<int> values{0};
      assign(model, terms_of(query.rpq()), path, values, expected);
      std::set<std::string> ids;
      for (const graph::Item item : query.select(graph)) ids.emplace(item.id());
      ASSERT_EQ(ids, expected) << path.text << '\n' << query.rpq() << '\n' << model.file;
      answered += ids.empty() ? 0 : 1;
    }
  }
  EXPECT_GT(answered, reference::is_full_run() ? 200 : 0);
}

// This covers edges, properties and the root as contexts, which the grammar does not.
TEST(RandomGraphs, FarAxesAreRepeatedMovesInStepsAndPredicates) {
  for (const auto seed : reference::seeds(60)) {
    Random random{seed};
    const Model model{random};
    const graph::Graph graph{Source::memory(model.file)};
    const auto select = [&](const std::string& text) { return graph::Query{text}.select(graph); };
    for (const auto& [far, repeated] : {std::pair{"descendant", "child+"},
                                        {"descendant-or-self", "child*"},
                                        {"ancestor", "parent+"},
                                        {"ancestor-or-self", "parent*"}}) {
      for (const char* from : {"(/)", "A", "(//*)[last()]", "*/p", "(B/..)", "(/ | //* | //@n)"}) {
        const char* const test = random.pick({"*", "A", "q", "*[@n = 1]", "node()"});
        SCOPED_TRACE(fmt::format("{} {}::{} in {}", from, far, test, model.file));
        ASSERT_EQ(select(fmt::format("{}/{}::{}", from, far, test)),
                  select(fmt::format("{}/{}::{}", from, repeated, test)));
        ASSERT_EQ(select(fmt::format("{}[{}::{}]", from, far, test)),
                  select(fmt::format("{}[count({}::{}) + 1 > 1]", from, repeated, test)));
      }
    }
  }
}

}  // namespace
}  // namespace goddag
