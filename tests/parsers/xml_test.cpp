#include "tests/deepest.hpp"
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

TEST(Xml, EveryConstruct) {
  expect_answers(
      file("<!DOCTYPE r [<!--dtd--><?dtd?><!ATTLIST a k ID #IMPLIED d CDATA 'given'>]><?p  q ?>"
           "<r> <a k=' i ' v='x\n&#10;'>b<![CDATA[<\r\n]]>&#x10330;</a><e xml:id=' j "
           "'/></r><!--c-->"),
      {{"/node()", "p:q  r: b<\n𐌰 comment:c"},
       {"count(//comment() | //processing-instruction())", "2"},
       {"//a/text()", "text:b<\n𐌰"},
       {"//a/@*", "k:i v:x \n d:given"},
       {"count(id('i j'))", "2"}});
}

TEST(Xml, PlacesCountCharacters) {
  const Document document =
      file("<!DOCTYPE r [<!ENTITY e '<c/>'>]>\r\n<r>é𐌰<a\n/>x<!---->&e;<b/></r>");
  std::string places;
  for (const Node node : Query{"/r//node()"}.select(document))
    places += to_string(node.place()) + ' ';
  EXPECT_EQ(places, "a:2:4 a:2:6 a:3:3 a:3:4 a:3:11 a:3:14 ");
}

TEST(Xml, MalformedInputGetsItsCauseAndPlace) {
  for (const auto& [xml, message] : std::vector<Answer>{
           {"", "a:1:1: the file is empty"},
           {"plain words", "a:1:1: this is not XML"},
           {"<r>\n<a></r>", "a:2:4: the end tag </r> does not match the start tag <a> of line 2"},
           {"<r>\n<a>", "the start tag <a> of line 2 has no end tag"},
           {"<r>a & b</r>", "a:1:7: '&' must begin a reference"},
           {"<r/><r/>", "a:1:5: there is more after the end"},
           {"<r a='1' a='2'/>", "a:1:1: the attribute 'a' is given twice"},
           {"<r><p:a/></r>", "a:1:4: the prefix 'p' is not declared"},
           {"<r><!-- ", "the file ends within a comment"},
           {"<r>\x01</r>", "a:1:4: XML does not allow the character U+0001"},
           {std::string{"<r/>\0<r/>", 9}, "a:1:5: there is a zero byte"},
           {"\x1F\x8B\x08", "compressed with gzip"}}) {
    EXPECT_THAT(refusal(xml), HasSubstr(message)) << xml;
  }
}

TEST(Xml, ARepeatedIdIsAWarning) {
  const Document document = file("<r>" + repeat("<a xml:id='x'/>", 9) + "</r>");
  ASSERT_EQ(document.warnings().size(), 5U);
  EXPECT_THAT(to_string(document.warnings()[0]),
              HasSubstr("a:1:19: warning: xml:id 'x' is repeated"));
  EXPECT_THAT(document.warnings()[4].message, HasSubstr("3 more"));
}

TEST(Xml, Limits) {
  constexpr std::size_t deepest = deepest_elements;
  EXPECT_EQ(ask(file(repeat("<a>", deepest) + repeat("</a>", deepest)), "count(//a)"),
            std::to_string(deepest));
  EXPECT_THAT(refusal<LimitError>(repeat("<a>", 5001)),
              HasSubstr(deepest == 5000 ? "a:1:15001: elements nest deeper" : "nest deeper"));
  EXPECT_THAT(refusal<LimitError>("<r/>", {.limits = {.file_bytes = 3}}), HasSubstr("larger"));
  std::string tag = "<r";
  for (int count = 0; count < 300'000; ++count) tag += " a" + std::to_string(count) + "=''";
  EXPECT_THAT(refusal<LimitError>(tag + "/>"), HasSubstr("more attributes"));
}

TEST(Xml, AHugeTextNode) {
  expect_answers(file("<r>" + repeat("ninebyté\n", 3'000'000) + "</r>"),
                 {{"count(//text())", "1"}, {"string-length(/)", "27000000"}});
}

}  // namespace
}  // namespace goddag::testing
