#include "tests/support.hpp"

namespace goddag::testing {
namespace {

using ::testing::ElementsAre;

Document verse() {
  return files({"<r><w>lone</w> <w>level</w> <w>sands</w></r>",
                "<r><line>lone le</line><line>vel sands</line></r>"});
}

TEST(Query, GivesAllTheFirstOrAny) {
  const Document document = verse();
  const Query crossing{"//*[overlapping::*]"};
  EXPECT_EQ(shown(crossing.select(document)), "line:lone le w:level line:vel sands");
  EXPECT_EQ(crossing.first(document).value_or(document.root()).text(), "lone le");
  EXPECT_TRUE(crossing.any(document));
  EXPECT_FALSE(Query{"//none"}.first(document));
  EXPECT_FALSE(Query{"//none | //w[4]"}.any(document));
  EXPECT_THROW(Query{"1"}.select(document), QueryError);
}

TEST(Query, StartsAtAnyNode) {
  const Collection words = Query{"//w"}.select(verse());
  EXPECT_EQ(shown(Query{"overlapping::line[2]"}.evaluate(words[1])), "line:vel sands");
  std::vector<std::string> values;
  for (const Value& value : Query{"concat(position(), '/', last(), .)"}.evaluate_each(words)) {
    values.push_back(value.string());
  }
  EXPECT_THAT(values, ElementsAre("1/3lone", "2/3level", "3/3sands"));
}

TEST(Query, VariablesHaveTypes) {
  const Document document = verse();
  EXPECT_EQ(ask(document, "//w[$n]", {.variables = {{"n", 2}}}), "w:level");
  EXPECT_EQ(ask(document, "count(//w[$n])", {.variables = {{"n", "2"}}}), "3");
  EXPECT_EQ(ask(document, "//w[position() = $n]", {.variables = {{"n", "2"}}}), "w:level");
  const Environment lines{.variables = {{"lines", Query{"//line"}.select(document)}}};
  EXPECT_EQ(ask(document, "$lines[2]/xdescendant::w", lines), "w:sands");
  EXPECT_THROW(ask(verse(), "$lines", lines), UsageError);
}

TEST(Query, CallsRegisteredFunctions) {
  QueryOptions options;
  options.functions["my:longer"] = {
      Type::boolean, {Type::number}, [](Node context, const auto& arguments) {
        EXPECT_EQ(arguments[0].type(), Type::number);
        return static_cast<double>(context.text().size()) > arguments[0].number();
      }};
  options.functions["second"] = {
      Type::collection, {Type::collection}, [](Node, const auto& arguments) {
        return arguments[0].nodes()[1];
      }};
  options.functions["fold"] = {Type::string, {}, [](Node, const auto&) { return 7; }};
  EXPECT_EQ(shown(Query{"second(//w[my:longer('4')])/text()", options}.evaluate(verse())),
            "text:sands");
  EXPECT_EQ(Query("fold()", options).evaluate(verse()).type(), Type::string);
  options.functions["duration"] = {Type::number, {Type::number}, [](Node, const auto& arguments) {
                                     return 2 * arguments[0].number();
                                   }};
  EXPECT_EQ(Query("duration(4)", options).evaluate(verse()).number(), 8);
  EXPECT_THROW(Query("second(1)", options), QueryError);

  options.functions["count"] = options.functions["fold"];
  EXPECT_THROW(Query("1", options), UsageError);
  EXPECT_THROW(Query("1", {.functions = {{"empty", {}}}}), UsageError);
}

TEST(Query, NamesFindTheDefaultNamespaceUnlessStrict) {
  const Document document = file(
      "<r xmlns='urn:d' xmlns:p='urn:p'><w>1</w><w xmlns=''>2</w><w "
      "xmlns='urn:e'>3</w><p:w>4</p:w></r>");
  EXPECT_EQ(ask(document, "//w"), "w:1 w:2");
  EXPECT_EQ(ask(document, "//p:*"), "p:w:4");
  EXPECT_EQ(shown(Query{"//w", {.strict_namespaces = true}}.evaluate(document)), "w:2");
  EXPECT_EQ(shown(Query{"//p:w", {.namespaces = {{"p", "urn:e"}}}}.evaluate(document)), "w:3");
}

TEST(Query, HintsNameWhatOccursNowhere) {
  const Document document = file("<r><pb xml:id='p'/><word/><q xmlns='urn:q'/></r>");
  EXPECT_THAT(Query{"//page[wrod]/@id | //q | //page | //word"}.hints(document),
              ElementsAre("no element is named 'page'; --lift makes them from the 'pb' milestones",
                          "no element is named 'wrod'; did you mean 'word'?",
                          "no attribute is named 'id'; did you mean 'xml:id'?",
                          HasSubstr("in the namespace urn:q")));
}

/// Each would run for minutes at least, in a different loop.
const std::vector<std::string> endless{
    "//w[count(following::w[count(following::w[. != ../@n]) > position()]) > 1]",
    "//w[string(count(following::w[position() mod 2 = 0])) = .]",
    "//w/following::w[position() mod 2 = 0]",
    "//w[following::w[position() mod 2 = 2]]",
    "(//w)[string-length(translate(/, ., position())) = 0]",
    "//w[matches(concat(., 'aaaaaaaaaaaaaaaaaaa'), '(a*)*\\1b')]",
};

TEST(Query, IsCancelledInEveryKindOfLoop) {
  const Document document = file("<r>" + repeat("<w>a</w>", 200000) + "</r>");
  for (const std::string& expression : endless) {
    int asked = 0;
    EXPECT_THROW(ask(document, expression, {.cancelled = [&] { return ++asked == 2; }}), Cancelled)
        << expression;
    EXPECT_EQ(asked, 2);
  }
  const Environment always{.cancelled = [] { return true; }};
  EXPECT_THROW(Query{"translate(/, ., '')"}.evaluate_each(Query{"//w"}.select(document), always),
               Cancelled);
  EXPECT_EQ(ask(document, "count(//w[. = 'a'])", {.cancelled = [] { return false; }}), "200000");
}

TEST(Query, ATimeLimitCoversTheQueriesOfAProgramsFunction) {
  const Document document = file("<r>" + repeat("<w>a</w>", 200000) + "</r>");
  const Function slow{.call = [](Node node, const std::vector<Value>&) {
    return Query{endless[0]}.evaluate(node);
  }};
  const Query outer{"slow()", {.functions = {{"slow", slow}}}};
  EXPECT_EQ(message_of<LimitError>(
                [&] { outer.evaluate(document, {.time_limit = std::chrono::milliseconds{10}}); }),
            "the query went past the time limit of 0.01 s");
  EXPECT_THROW(ask(document, "1", {.time_limit = std::chrono::seconds{0}}), UsageError);
  EXPECT_EQ(ask(document, "count(//w[contains(., 'a')])"), "200000");
}

TEST(Query, AWalkAlongAttributesTakesNoChildForOne) {
  expect_answers(file("<r><w/><w/></r>"), {{"count(//*[attribute*::node()[self::w]])", "2"}});
}

TEST(Query, ResultsKeepTheirDocumentAlive) {
  const Collection words = Query{"//w"}.select(verse());
  EXPECT_EQ(words[2].document().text(), "lone level sands");
}

}  // namespace
}  // namespace goddag::testing
