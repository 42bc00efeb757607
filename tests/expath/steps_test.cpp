// Generalized steps and paths. The first tests are the examples of Cassidy's paper.
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

using ::testing::ElementsAre;

std::vector<std::string> spelled(const std::vector<Path>& paths) {
  std::vector<std::string> all;
  for (const Path& path : paths) {
    std::string& text = all.emplace_back();
    for (const Node node : path) text += node.attribute("n").value_or(node.text());
  }
  return all;
}

std::vector<std::string> paths_of(const Document& document, const std::string& expression,
                                  const PathOptions& options = {}) {
  return spelled(Paths{Query{expression}, document, {}, options}.rest());
}

std::vector<Path> each_alone(const Document& document, const std::string& expression) {
  std::vector<Path> paths;
  for (const Node node : Query{expression}.select(document)) paths.push_back({node});
  return paths;
}

Document phones() {
  std::string xml = "<u>";
  for (const char letter : std::string_view{"frostiz"})
    xml += std::string{"<ph c='"} + (letter == 'o' || letter == 'i' ? 'V' : 'C') + "'>" + letter +
           "</ph>";
  return file(xml + "</u>");
}

Document book() {
  return file(
      "<shelf n='S'><book n='B'><chapter n='1' type='preface'/><chapter n='2' type='body'/><!--c-->"
      "<chapter n='3' type='body'/> <chapter n='4' type='appendix'/><chapter n='5' type='body'/>"
      "<chapter n='6' type='appendix'/><chapter n='7' type='appendix'/></book></shelf>");
}

TEST(Steps, PhrasesOfOneHierarchyThatHoldThoseOfAnother) {
  const Document document =
      files({"<s><np><w>we</w></np> <w>saw</w> <np><w>the</w> <w>old</w> <w>mill</w></np></s>",
             "<s><inter tone='H-'>we saw</inter> <inter tone='L-'>the old mill</inter></s>"});
  EXPECT_EQ(ask(document, "//np/xancestor::inter[@tone = 'L-']"), "inter:the old mill");
}

TEST(Steps, ConsonantsRoundAVowel) {
  const std::string query =
      "//ph[@c='C']/next*::ph[@c='C']{all}/next::ph[@c='V']/next+::ph[@c='C']{all}";
  EXPECT_EQ(ask(phones(), query), "ph:s ph:t ph:z");
  EXPECT_THAT(paths_of(phones(), query),
              ElementsAre("fros", "frost", "ros", "rost", "stiz", "tiz"));
  EXPECT_THAT(paths_of(phones(), query, {.longest = true}), ElementsAre("frost", "stiz"));
}

TEST(Steps, TheSameAsAnExtendProgram) {
  const Document document = phones();
  const Query consonant{"@c = 'C'"};
  auto paths = extend(each_alone(document, "//*"), "next", "0..", consonant, "0,all");
  paths = extend(paths, "next", "1", Query{"@c = 'V'"}, "all");
  EXPECT_THAT(spelled(extend(paths, "next", "1..", consonant, "all")),
              ElementsAre("fros", "frost", "ros", "rost", "stiz", "tiz"));
  EXPECT_THAT(spelled(extend(paths, "next", "0", Query{". = 'i'"}, "0")), ElementsAre("sti", "ti"));
}

TEST(Steps, XPathAsAnExtendProgram) {
  const Document document = book();
  auto paths = extend(each_alone(document, "/*"), "child", "1..", Query{"self::book"});
  paths = extend(paths, "child", "1", Query{"self::chapter[@n > 4]"});
  EXPECT_THAT(spelled(extend(paths, "following-sibling", "1..", Query{"self::chapter"})),
              ElementsAre("SB56", "SB567", "SB57", "SB67"));
  EXPECT_THROW(extend(paths, "nxt", "1", Query{"1"}), QueryError);
  EXPECT_THROW(extend(paths, "child::a/next", "1", Query{"1"}), QueryError);
  EXPECT_THROW(extend(paths, "next", "1", Query{"position() = 1"}), QueryError);
  EXPECT_THROW(extend({{}}, "next", "1", Query{"1"}), UsageError);
  EXPECT_THROW(extend({{document.root(), book().root()}}, "next", "1", Query{"1"}), UsageError);
}

TEST(Steps, ChaptersThatMakeAPart) {
  EXPECT_THAT(
      paths_of(
          book(),
          "//chapter[@type='body']/next*::*[@type='body']{all}/next+::*[@type='appendix']{all}",
          {.longest = true}),
      ElementsAre("234", "567"));
}

TEST(Steps, CountsAndPositions) {
  const Document document = book();
  const std::vector<Answer> answers{
      {"//*[@n=1]/parent{2}::*", "S"},
      {"/*/child{1..2}::*", "B1234567"},
      {"//*[@n=1]/next{2,3,4}::*", "345"},
      {"//*[@n=1]/next{ 1 , 5 .. }::*", "267"},
      {"//*[@n=1]/next+::*[@type='body']{1,2,end}", "235"},
      {"//chapter/next{0}::*[@type='body']{0}", "235"},
      {"//chapter/previous::*[@type='body']{0}", "124"},
      {"//comment()/next::* | //text()/previous::*", "3"},
      {"//chapter[next+::*[@type='body']]", "1234"},
      {"//chapter/next::*[last()][@type='body']", "235"},
      {"//chapter[@n * 2 = 2 + @n]", "2"},
  };
  for (const auto& [expression, expected] : answers)
    EXPECT_EQ(Query{"string-join((" + expression + ")/@n)"}.evaluate(document).string(), expected)
        << expression;
  EXPECT_EQ(ask(file("<r><w>a</w></r>"), "/r/child{2}::leaf() | /child{4}::leaf()"), "leaf:a");
}

TEST(Steps, AxesAreDefinedByExpressionsAndFunctions) {
  const Document document = book();
  const QueryOptions options{
      .axes = {{"uncle", "../preceding-sibling::* | ../following-sibling::*"},
               {"skip", "next{2}::*"},
               {"leap", "skip{2}::*[@n != $not]"},
               {"up", [](Node node) { return Value{node.parent().value_or(node)}.nodes(); }},
               {"child", "nothing"}}};
  const auto count = [&](const std::string& path) {
    return Query{path, options}.select(document, {.variables = {{"not", 6}}}).size();
  };
  EXPECT_EQ(count("//*[@n=1]/@n/uncle::chapter"), 6);
  EXPECT_EQ(count("//*[@n=1]/skip+::*"), 3);
  EXPECT_EQ(count("//chapter/leap::*"), 2);
  EXPECT_EQ(count("//chapter/up+::node()/child::book"), 1);
}

TEST(Steps, AWrongDefinitionIsShown) {
  const auto refused = [](const QueryOptions& options) {
    return message_of<Error>([&] { Query{"a::*", options}.evaluate(book()); });
  };
  EXPECT_THAT(refused({.axes = {{"a", "b::*"}, {"b", "x | a::*"}}}),
              HasSubstr("'a' is defined by itself"));
  EXPECT_THAT(refused({.axes = {{"a", "count(*)"}}}), HasSubstr("an axis needs nodes"));
  EXPECT_THAT(refused({.axes = {{"a", "*[$v]"}}}), HasSubstr("unknown variable '$v'\n  *[$v]"));
  EXPECT_THAT(refused({.axes = {{"a b", "*"}}}), HasSubstr("cannot name an axis"));
  EXPECT_THAT(refused({.axes = {{"a", AxisFunction{}}}}), HasSubstr("nothing to call"));
  EXPECT_THAT(refused({.axes = {{"a", [](Node) { return Query{"*"}.select(book()); }}}}),
              HasSubstr("another document"));
  QueryOptions doubling{.axes = {{"a", "a0::*"}, {"a40", "*"}}};
  for (int level = 0; level < 40; ++level)
    doubling.axes['a' + std::to_string(level)] =
        repeat("/a" + std::to_string(level + 1) + "::*", 2);
  EXPECT_THAT(refused(doubling), HasSubstr("past the limit"));
}

TEST(Steps, IdrefFollowsDeclaredAttributesAndPointers) {
  const Document document = file(
      "<!DOCTYPE r [<!ATTLIST p key ID #IMPLIED to IDREFS #IMPLIED>]><r><p key='a' to='b c'>A</p>"
      "<p key='b' see='other.xml#a #d #none'>B</p><p key='c' to='a'>C</p><q xml:id='d' "
      "to='a'>D</q></r>");
  expect_answers(document, {{"id('a')/idref::*", "p:B p:C"},
                            {"id('b')/idref::*", "q:D"},
                            {"//@to[. = 'a']/idref::*", "p:A"},
                            {"//q/idref::*", ""},
                            {"id('a')/idref+::p", "p:A p:B p:C"},
                            {"id('a')/idref{100001}::*", "p:B p:C"},
                            {"//*[idref+::q]", "p:A p:B p:C"}});
  // The walk back to A is no path.
  EXPECT_THAT(paths_of(document, "id('a')/idref+::*"), ElementsAre("AB", "ABD", "AC"));
}

TEST(Steps, WrongBracesHaveTheirPlace) {
  const std::vector<Answer> answers{{"next{}::a", "expected a count"},
                                    {"next{3..1}::a", "ends before it starts"},
                                    {"next{1.5}::a", "expected a count such as"},
                                    {"next{99999999999}::a", "too large"},
                                    {"next+::a{every}", "a position, 'all' or 'end'"},
                                    {"next+::a[1]", "no positions"},
                                    {"a[last() > 1]{0}", "no positions"},
                                    {"next+::a[$number]", "no positions"},
                                    {"nxt{2}::a", "did you mean 'next'"}};
  for (const Answer& answer : answers) {
    EXPECT_THAT(message_of<QueryError>([&] {
                  ask(book(), answer.expression, {.variables = {{"number", 1}}});
                }),
                HasSubstr(answer.expected));
  }
}

TEST(Steps, WhatAPathHolds) {
  const Document document = book();
  EXPECT_THAT(paths_of(document, "//chapter[@n < 3]"), ElementsAre("1", "2"));
  EXPECT_THAT(paths_of(document, "/shelf//chapter[1]/self::*/.."), ElementsAre("S1B"));
  EXPECT_THAT(paths_of(document, "child{2}::* | /*/book | (//chapter)[2]"), ElementsAre("SB", "2"));
  EXPECT_THAT(paths_of(document, "//next{5}::*[@n = 7]"), ElementsAre("34567"));
  EXPECT_THROW(paths_of(document, "count(*)"), QueryError);
}

TEST(Steps, PathsAreLazyAndLimited) {
  const Document document = file("<r>" + repeat("<w>a</w>", 200) + "</r>");
  const Query vast{"//w/following+::w"};
  Paths paths{vast, document, {}, {.max_paths = 2}};
  EXPECT_TRUE(paths.next());
  EXPECT_TRUE(paths.next());
  for (int again = 0; again < 2; ++again)
    EXPECT_EQ(message_of<LimitError>([&] { paths.next(); }),
              "the query has more than the limit of 2 paths; see --max-paths");
  EXPECT_THROW(Paths(vast, document, {.cancelled = [] { return true; }}).rest(), Cancelled);
  EXPECT_TRUE(paths_of(document, "//w/following+::w/following+::w/none").empty());
  EXPECT_THAT(paths_of(document, "(//w)[1]/following+::w[start() = 1]"), ElementsAre("aa"));
}

TEST(Steps, LongChainsNeedNoStackAndNoQuadraticWork) {
  const Document document =
      file("<r>" + repeat("<w/>", 50000) + "<end/>" + repeat("<!---->", 50000) + "</r>");
  expect_answers(document, {{"count(//w[next+::end])", "50000"},
                            {"count(//w[following-sibling+::end])", "50000"},
                            {"count(//w/next+::*)", "50000"},
                            {"count(//comment()/next::* | //comment()/previous::*)", "1"}});
  EXPECT_EQ(Paths(Query{"/r/w[1]/next+::end"}, document).rest().at(0).size(), 50002);
  EXPECT_EQ(Paths(Query{"/r/w[1]/next+::*"}, document, {}, {.longest = true}).rest().size(), 1);
}

TEST(Steps, ThePlanNamesTheStrategy) {
  std::string plan;
  ask(book(), "//*/next+::*/next{2}::*[@n]{all}/previous::*",
      {.on_plan = [&](const std::string& text) { plan = text; }});
  EXPECT_THAT(plan, HasSubstr("next{1..}::*{end}: breadth-first search"));
  EXPECT_THAT(plan, HasSubstr("next{2}::*{1..}: layer by layer"));
  EXPECT_THAT(plan, HasSubstr("previous::*: navigation"));
}

}  // namespace
}  // namespace goddag::testing
