#include "tests/support.hpp"

namespace goddag::testing {
namespace {

/// The message and the offset of the error that compiling or evaluating gives.
std::string fault(const std::string& expression) {
  try {
    ask(files({"<r xmlns:me='urn:me'/>", "<r/>"}), expression, {.variables = {{"count", 1}}});
  } catch (const QueryError& error) {
    return error.message() + " @" + std::to_string(error.offset());
  }
  return "no fault";
}

TEST(Syntax, OperatorsBindAsInXPath) {
  expect_answers(file("<div><div>6</div><mod>4</mod><and>1</and><a-b>9</a-b></div>"),
                 {{"1 + 2 * 3", "7"},
                  {"10 - 4 - 3", "3"},
                  {"8 div 2 div 2", "2"},
                  {"- - 2 - -1", "3"},
                  {"-//mod | //and", "-4"},
                  {"1 or 0 and 0", "true"},
                  {"3 > 2 > 1", "false"},
                  {"1 < 2 = 2 < 3", "true"},
                  {"div/div div div/mod", "1.5"},
                  {"//div/div mod //mod", "2"},
                  {"//and and //and", "true"},
                  {"*/* * */*", "36"},
                  {"2*(3)", "6"},
                  {"//a-b - 1", "8"},
                  {"1div 2", "0.5"},
                  {".5+1.", "1.5"},
                  {" child :: div / child::mod ", "mod:4"}});
}

TEST(Syntax, NodeTestsAreNamesWithoutBrackets) {
  expect_answers(file("<r><leaf>ab</leaf><text>c</text><?go x?><?stop y?><é>d</é></r>"),
                 {{"//leaf", "leaf:ab"},
                  {"//text/text()", "text:c"},
                  {"//leaf/text()/leaf()", "leaf:ab"},
                  {"//processing-instruction('stop')", "stop:y"},
                  {"//é", "é:d"}});
}

TEST(Syntax, FaultsHaveCauseAndPlace) {
  const std::vector<Answer> faults{
      {"", "expected an expression, but the query ends @0"},
      {"//w[", "expected an expression, but the query ends @4"},
      {"//w[1", "expected ']', but the query ends @5"},
      {"a b", "expected an operator or the end of the query here @2"},
      {"a/", "expected a name or node test, but the query ends @2"},
      {"a == b", "expected an expression here @3"},
      {"a && b", "unexpected '&'; the operator is 'and' @2"},
      {"a[. = “x”]", "unexpected character U+201C; strings take plain quotes, ' or \" @6"},
      {"'open", "this string has no closing quote @0"},
      {"if (1) then 2", "expected 'else', but the query ends @13"},
      {"$", "expected the name of a variable after '$' @1"},
      {"a\xff", "the query is not UTF-8 @1"},
      {"overlaping::a", "unknown axis 'overlaping'; did you mean 'overlapping'? @0"},
      {"cuont(a)", "unknown function 'cuont'; did you mean 'count'? @0"},
      {"lowercase('A')", "unknown function 'lowercase'; did you mean 'lower-case'? @0"},
      {"a/txet()", "unknown function 'txet'; did you mean 'text'? @2"},
      {"*()", "expected hierarchy names in quotes here @2"},
      {"count()", "count() takes 1 argument, not 0 @0"},
      {"concat('a')", "concat() takes at least 2 arguments, not 1 @0"},
      {"'a'/b", "a path needs nodes, but this is a string @0"},
      {"a | true()", "'|' needs nodes, but this is a boolean @4"},
  };
  for (const auto& [expression, expected] : faults) EXPECT_EQ(fault(expression), expected);
}

TEST(Syntax, WhatIsUnknownIsAFaultEvenWhereNothingIsEvaluated) {
  const std::vector<Answer> faults{
      {"/none[$cuont]", "unknown variable '$cuont'; did you mean 'count'? @6"},
      {"/none[$count/a]", "nodes are needed here, but $count is a number @6"},
      {"/none[for $x in 1 return $y]", "unknown variable '$y' @25"},
      {"/none[x:a]", "unknown prefix 'x'; bind it with --ns x=URI @6"},
      {"/none[*('a, c')]", "unknown hierarchy 'c' (the document has a, b) @8"},
      {"/none[hierarchy('')]", "unknown hierarchy '' (the document has a, b) @16"},
      {"/none[normalize-unicode(., 'NFX')]",
       "unknown normalization form 'NFX'; there are NFC, NFD, NFKC and NFKD @27"},
      {"/none[me:a | tei:a | @xml:id]", "no fault"},
  };
  for (const auto& [expression, expected] : faults) EXPECT_EQ(fault(expression), expected);
}

TEST(Syntax, SizeAndNestingAreLimited) {
  EXPECT_EQ(fault(repeat("(", 250) + "1" + repeat(")", 250)), "no fault");
  EXPECT_EQ(fault(repeat("self::node()[", 250) + "1" + repeat("]", 250)), "no fault");
  EXPECT_EQ(fault("r[" + repeat("self::r/", 900) + "self::r]"), "no fault");
  EXPECT_THAT(fault(repeat("(", 100'000)), HasSubstr("nests deeper than the limit of 250"));
  EXPECT_THAT(fault(repeat("not(", 251) + "1"), HasSubstr("nests deeper"));
  for (const char* link : {"-", "1+", "a/", "1="}) {
    EXPECT_THAT(fault(repeat(link, 100'000) + "a"), HasSubstr("limit of 1000 steps")) << link;
  }
  EXPECT_THAT(fault(repeat(" ", 1 << 20) + "1"), HasSubstr("longer than the limit"));
}

TEST(Syntax, LongListsOfAlternativesAreFlat) {
  const Document document = file("<r><w>x</w><w>y</w></r>");
  EXPECT_EQ(ask(document, "//w[" + repeat(". = 'z' or ", 20'000) + ". = 'y']"), "w:y");
  EXPECT_EQ(ask(document, repeat("//v | ", 20'000) + "//w"), "w:x w:y");
}

}  // namespace
}  // namespace goddag::testing
