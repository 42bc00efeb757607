// Seeded joins against nested loops over EXPath's answers.
#include "tests/reference/random.hpp"
#include "tests/xmlql/queries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace goddag::testing {
namespace {

using reference::Random;

/// Elements that nest at random over twelve characters, each with a number and one of three values.
std::string random_hierarchy(Random& random, const std::string& name, int& number) {
  std::string xml = "<r>";
  int depth = 0;
  for (int left = 12; left > 0;) {
    const int choice = random.below(3);
    if (choice == 0)
      xml += '<' + name + " n='" + std::to_string(++number) + "' v='" +
             std::to_string(random.below(3)) + "'>";
    if (choice == 1 && depth > 0) xml += "</" + name + '>';
    if (choice == 2) xml += 'x';
    depth += choice == 0 ? 1 : choice == 1 && depth > 0 ? -1 : 0;
    left -= choice == 2 ? 1 : 0;
  }
  return xml + repeat("</" + name + '>', depth) + "</r>";
}

struct Tie {
  std::size_t left;
  std::size_t right;
  std::string relation;

  bool holds(const std::vector<Node>& nodes) const {
    const auto x = nodes[left].attribute("v");
    const auto y = nodes[right].attribute("v");
    if (relation.size() == 1) return relation == "=" ? x == y : x < y;
    return Query{relation + "::*[@n = $n]"}.any(
        nodes[left], {.variables = {{"n", nodes[right].attribute("n").value_or("")}}});
  }
};

TEST(XmlQl, JoinsAgreeWithNestedLoops) {
  std::size_t rows = 0;
  for (const std::uint64_t seed : reference::seeds(150)) {
    Random random{seed};
    int number = 0;
    const std::string first = random_hierarchy(random, "a", number);
    const Document document = files({first, random_hierarchy(random, "b", number)});
    std::vector<Collection> choices;
    std::vector<Tie> ties;
    std::string where;
    std::string construct;
    const std::size_t count = random.between(2, 3);
    for (std::size_t each = 0; each < count; ++each) {
      const auto [path, expath] = random.pick<std::pair<std::string, std::string>>(
          {{"*.a", "//a"}, {"b+", "//b"}, {"a|b", "/r/*"}, {"$.a?", "/r/* | /r/*/a"}});
      choices.push_back(Query{expath}.select(document));
      const bool shares = each > 0 && random.percent(25);
      if (shares) ties.push_back({0, each, "="});
      where += fmt::format("<{0} n=$n{1}{2} v=$v{1}></> ELEMENT_AS $e{1}, ", path, each,
                           shares ? " v=$v0" : "");
      construct += fmt::format(" $n{}", each);
    }
    for (int more = random.below(3); more > 0; --more) {
      const Tie& tie = ties.emplace_back(
          Tie{static_cast<std::size_t>(random.below(count)),
              static_cast<std::size_t>(random.below(count)),
              random.pick<std::string>({"=", "=", "<", "overlapping", "xancestor",
                                        "xdescendant-or-self", "xfollowing",
                                        "preceding-overlapping", "intersecting"})});
      const std::string stem = tie.relation.size() == 1 ? " $v" : " $e";
      where += fmt::format("{0}{1} {2}{0}{3}, ", stem, tie.left, tie.relation, tie.right);
    }
    std::string expected;
    std::vector<Node> nodes;
    const std::function<void(const std::string&)> loop = [&](const std::string& numbers) {
      if (nodes.size() == count) return void(expected += "<r>" + numbers.substr(1) + "</r>\n");
      for (const Node node : choices[nodes.size()]) {
        nodes.push_back(node);
        if (std::ranges::all_of(ties, [&](const Tie& tie) {
              return std::max(tie.left, tie.right) + 1 != nodes.size() || tie.holds(nodes);
            }))
          loop(numbers + ' ' + std::string{node.attribute("n").value_or("")});
        nodes.pop_back();
      }
    };
    loop("");
    ASSERT_EQ(xmlql(fmt::format("WHERE {}CONSTRUCT <r>{}</>", where, construct),
                    {.documents = {{"db", document}}}),
              expected)
        << "seed " << seed << ": " << where;
    rows += static_cast<std::size_t>(std::ranges::count(expected, '\n'));
  }
  EXPECT_GT(rows, reference::is_full_run() ? 2000 : 0);
}

}  // namespace
}  // namespace goddag::testing
