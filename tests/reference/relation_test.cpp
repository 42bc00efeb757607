// Any two nodes are related in exactly one way. This asks the library alone, not the model.
#include "edition.hpp"
#include "subject.hpp"

#include <goddag/query.hpp>

#include <gtest/gtest.h>

#include <set>

namespace goddag::reference {
namespace {

/// One axis as a table: whether it leads from one node to another.
class Relation {
 public:
  Relation(const std::string& axis, const Collection& nodes) {
    const Query query{axis + "::node() | " + axis + "::leaf()"};
    for (const Node from : nodes) {
      const Collection reached = query.select(from);
      std::vector<bool>& row = table_.emplace_back();
      auto next = reached.begin();
      for (const Node to : nodes) {
        row.push_back(next != reached.end() && *next == to);
        if (row.back()) ++next;
      }
      EXPECT_TRUE(next == reached.end()) << axis << " gives " << describe(*next);
    }
  }

  bool operator()(std::size_t from, std::size_t to) const { return table_[from][to]; }

 private:
  std::vector<std::vector<bool>> table_;
};

struct Relations {
  Collection nodes;
  Relation inside{"xancestor", nodes};
  Relation holds{"xdescendant", nodes};
  Relation before{"xfollowing", nodes};
  Relation after{"xpreceding", nodes};
  Relation runs_into{"following-overlapping", nodes};
  Relation runs_out_of{"preceding-overlapping", nodes};
  Relation overlaps{"overlapping", nodes};
  Relation intersects{"intersecting", nodes};

  /// The ways in which x is related to y.
  std::vector<std::string> ways(std::size_t x, std::size_t y) const {
    std::vector<std::string> found;
    if (inside(x, y) && holds(x, y)) found.emplace_back("inside both ways");
    if (inside(x, y) != holds(x, y)) found.emplace_back(inside(x, y) ? "inside" : "holds");
    if (before(x, y)) found.emplace_back("before");
    if (after(x, y)) found.emplace_back("after");
    if (runs_into(x, y)) found.emplace_back("runs into");
    if (runs_out_of(x, y)) found.emplace_back("runs out of");
    return found;
  }

  /// Whether opposite axes mirror each other, and those that unite others give just those.
  bool consistent(std::size_t x, std::size_t y) const {
    return inside(x, y) == holds(y, x) && before(x, y) == after(y, x) &&
           runs_into(x, y) == runs_out_of(y, x) &&
           overlaps(x, y) == (runs_into(x, y) || runs_out_of(x, y)) &&
           intersects(x, y) == (inside(x, y) || holds(x, y) || overlaps(x, y));
  }
};

TEST(Relations, AnyTwoNodesAreRelatedInExactlyOneWay) {
  const Query every_node{"/ | //node() | //leaf()"};
  std::set<std::string> seen;
  for (const std::uint64_t seed : seeds(80)) {
    Random random{seed};
    const Flavour flavour = random.pick({Flavour::files, Flavour::aside, Flavour::lifted});
    const Edition edition =
        random_edition(random, seed % 8 == 0 ? Size::small : Size::tiny, flavour);
    const Relations relations{every_node.select(load(edition))};
    const Collection& nodes = relations.nodes;
    for (std::size_t x = 0; x < nodes.size(); ++x) {
      for (std::size_t y = 0; y < nodes.size(); ++y) {
        const std::vector<std::string> ways = relations.ways(x, y);
        ASSERT_TRUE(ways.size() == (x == y ? 0 : 1) && relations.consistent(x, y))
            << "GODDAG_SEED=" << seed << "\n"
            << to_string(edition) << describe(nodes[x]) << " to " << describe(nodes[y]) << ": "
            << testing::PrintToString(ways);
        seen.insert(ways.begin(), ways.end());
      }
    }
  }
  if (!is_full_run()) return;
  EXPECT_EQ(seen.size(), 7U) << "some relation never occurred";
}

}  // namespace
}  // namespace goddag::reference
