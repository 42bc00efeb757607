// The plan that is chosen.
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

/// 1,000 words of three letters, 800 lines that cross most of them, and two damaged stretches.
const Document& edition() {
  static const Document document = files(
      {"<r>" + repeat("<s n='1'>" + repeat("<w>abc</w> ", 10) + "</s>", 100) + "</r>",
       "<r>" +
           repeat("<line>abc a</line><line>bc ab</line><line>c abc</line><line> abc </line>", 200) +
           "</r>",
       "<r>" + repeat("a<dmg>bc a</dmg>bc " + repeat("abc ", 498), 2) + "</r>"});
  return document;
}

std::string plan_of(const std::string& expression) {
  std::string plan;
  Query{expression}.evaluate(edition(), {.on_plan = [&](const std::string& text) { plan = text; }});
  return plan;
}

TEST(Plan, AnExistenceTestIsASemiJoin) {
  EXPECT_EQ(plan_of("//w[overlapping::line]"),
            "path\n"
            "  /\n"
            "  //child::w: index search\n"
            "    filter\n"
            "      semi-join\n"
            "        overlapping::line: flat merge\n");
}

TEST(Plan, TheJoinFollowsTheSizesAndWhetherAnythingNests) {
  EXPECT_THAT(plan_of("//w[overlapping::dmg]"), HasSubstr("overlapping::dmg: flat merge"));
  EXPECT_THAT(plan_of("//line/xdescendant::leaf()"), HasSubstr("leaf(): flat merge"));
  EXPECT_THAT(plan_of("//line[overlapping::*('a')]"), HasSubstr("*('a'): plane sweep"));
  EXPECT_THAT(plan_of("//dmg[overlapping::*('a')]"), HasSubstr("*('a'): index search"));
  EXPECT_THAT(plan_of("//*('a')[overlapping::dmg]"), HasSubstr("overlapping::dmg: index search"));
}

TEST(Plan, JoinsWithShortListsGoFirst) {
  EXPECT_THAT(plan_of("//w[contains(., 'a') and xancestor::s][overlapping::dmg]"),
              ::testing::ContainsRegex("overlapping::dmg.*xancestor::s.*contains"));
}

TEST(Plan, OfLikeJoinsThoseThatLookOutwardsGoLast) {
  EXPECT_THAT(plan_of("//w[xancestor::dmg and xdescendant::dmg]"),
              ::testing::ContainsRegex("xdescendant::dmg.*xancestor::dmg"));
}

TEST(Plan, AContextIsPrunedByWhatItsDescendantsMustTouch) {
  for (const char* query : {"//s/w[overlapping::dmg]", "//s/w[text()[xancestor::dmg]]",
                            "//line/xdescendant::w[text()[intersecting::dmg]]"}) {
    EXPECT_THAT(plan_of(query), HasSubstr("prune context")) << query;
  }
  for (const char* query : {"//s/w[not(overlapping::dmg)]", "//s/w[xfollowing::dmg]",
                            "//s/following::w[overlapping::dmg]", "//s/w[xancestor::s]"}) {
    EXPECT_THAT(plan_of(query), Not(HasSubstr("prune context"))) << query;
  }
}

TEST(Plan, AttributesPruneNothingForTheyHaveNoPlaceInTheText) {
  const Document document =
      file("<r>" + repeat("<s><w>abc</w></s>", 9) + "<s><w><c n='1'>d</c></w></s></r>");
  expect_answers(document, {{"count(//s/w[.//@n])", "1"}, {"count(//s/w[c/@n])", "1"}});
}

TEST(Plan, PredicatesStopOnceThePositionIsReached) {
  for (const char* query :
       {"(//w[. = 'abc'])[2]", "(//w[. = 'abc'])[last()]", "string(//w[. = 'abc'])",
        "/descendant::w[. = 'abc'][1]", "boolean(//w[. = 'abc'])"}) {
    EXPECT_THAT(plan_of(query), HasSubstr("stop early")) << query;
  }
  EXPECT_THAT(plan_of("(//w[. = 'abc'])[last() - 1]"), Not(HasSubstr("stop early")));
}

TEST(Plan, TreeAxesAreStaircaseJoins) {
  EXPECT_THAT(plan_of("//s/w/ancestor::*"),
              HasSubstr("child::w: staircase join\n  ancestor::*: staircase join"));
}

TEST(Plan, LongerPathsAndComparisonsBecomeNestedSemiJoins) {
  const std::string plan = plan_of("//line[overlapping::w/../@n = 1]");
  EXPECT_THAT(plan, HasSubstr("overlapping::w: flat merge"));
  EXPECT_THAT(plan, HasSubstr("parent::node(): staircase join"));
  EXPECT_THAT(plan, HasSubstr("attribute::n: staircase join, filter first"));
  EXPECT_THAT(plan_of("//w[count(overlapping::line) = 0]"), HasSubstr("not()\n        semi-join"));
}

TEST(Plan, PositionsAreCutNotTested) {
  for (const char* predicate : {"1", "last() - 1", "position() > 2 and 5 >= position()"}) {
    const std::string plan = plan_of(std::string{"//w/xfollowing::line["} + predicate + ']');
    EXPECT_THAT(plan, HasSubstr("cut to position()")) << predicate;
    EXPECT_THAT(plan, Not(HasSubstr("node by node"))) << predicate;
  }
  EXPECT_THAT(plan_of("//w[position() mod 2 = 0]"), HasSubstr("filter node by node"));
}

TEST(Plan, WhatDoesNotDependOnTheNodeIsDoneOnce) {
  EXPECT_THAT(plan_of("//w[. = //dmg]"), ::testing::ContainsRegex("hash join.\n +[.]\n +once"));
}

TEST(Plan, ValuesAlongAFarAxisAreHashed) {
  EXPECT_THAT(plan_of("//s[@n = xpreceding::s/@n]"), HasSubstr("hash join along an axis"));
  EXPECT_THAT(plan_of("//s[@n = xpreceding::s[1]/@n]"), Not(HasSubstr("along an axis")));
}

TEST(Plan, WhatALoopDoesNotChangeIsHoistedOutOfIt) {
  EXPECT_THAT(plan_of("for $s in //s return count(//w) + count($s/w)"),
              ::testing::ContainsRegex("[+]\n +once\n +count"));
}

TEST(Plan, AnEqualityWithALoopsVariableIsLookedUp) {
  EXPECT_THAT(plan_of("for $s in //s return count(//line[. = $s/w[1]])"), HasSubstr("look up"));
  EXPECT_THAT(plan_of("//s[some $line in //line satisfies $line = w[1]]"),
              HasSubstr("hash lookup"));
}

TEST(Plan, PredicatesInALoopMoveToTheCandidates) {
  EXPECT_THAT(plan_of("//w[count(xfollowing::s[@n = 1]) = 3]"),
              HasSubstr("xfollowing::s: index search, filter first"));
}

}  // namespace
}  // namespace goddag::testing
