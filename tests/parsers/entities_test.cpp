#include "tests/support.hpp"

namespace goddag::testing {
namespace {

std::string with_subset(const std::string& declarations, const std::string& content) {
  return "<!DOCTYPE r [" + declarations + "]><r>" + content + "</r>";
}

TEST(Entities, InternalOnesAreExpanded) {
  expect_answers(file(with_subset("<!ENTITY a 'x'><!ENTITY % p \"<!ENTITY b '<i k=&#34;&a;&#34;>"
                                  "&a;</i>'>\">%p;",
                                  "1&a;2&b;&b;")),
                 {{"/r/node()", "text:1x2 i:x i:x"}, {"string(//@k)", "x"}});
}

TEST(Entities, WhitespaceBecomesSpacesInAValueOnly) {
  const std::string declarations =
      "<!ENTITY t 'a&#9;b'><!ENTITY n '(&t;)'><!ENTITY m '<i k=\">&t;\">&t;</i>'>"
      "<!ATTLIST d k CDATA '&t;'>";
  const std::string content = "&t;<a k='&t;&n;'/><![CDATA[<]]>&n;&m;<!--<-->&t;<d/>";
  const Document document = file(with_subset(declarations, content));
  EXPECT_EQ(document.text(), "a\tb<(a\tb)a\tba\tb");
  expect_answers(document, {{"concat(//a/@k, //i/@k, //d/@k)", "a b(a b)>a ba b"}});
}

TEST(Entities, ANameInACommentIsNoLoop) {
  EXPECT_EQ(file(with_subset("<!ENTITY a '<!--&a;--><![CDATA[&a;]]>'>", "&a;")).text(), "&a;");
}

TEST(Entities, ManyTimesTheFileIsWithinTheLimit) {
  const std::string declarations = "<!ENTITY e '<i>" + std::string(10'000, 'x') + "</i>'>";
  EXPECT_EQ(file(with_subset(declarations, repeat("&e;", 1000))).text().size(), 10'000'000U);
}

TEST(Entities, HtmlNamesStandInForAnUnreadDtd) {
  const Document document =
      file("<!DOCTYPE r SYSTEM 'tei.dtd'><r k='&ouml;'>&mdash;&LT;&mdash;</r>");
  expect_answers(document, {{"concat(r, r/@k)", "—<—ö"}});
  ASSERT_EQ(document.warnings().size(), 1U);
  EXPECT_THAT(document.warnings()[0].message, HasSubstr("ouml, mdash, LT"));
}

TEST(Entities, AListTakesPrecedenceOverHtml) {
  const ScratchFile list{"list.ent",
                         "<!ENTITY amp \"&\">\n<!ENTITY mdash '--'><!ENTITY q '&#x71;'>"};
  const Document document = files({"<r>&mdash;&q;&amp;</r>"}, {.entities = {list.path()}});
  EXPECT_EQ(document.text(), "--q&");
  EXPECT_TRUE(document.warnings().empty());
}

TEST(Entities, NothingOutsideIsReadAndNothingVanishes) {
  const ScratchFile outside{"outside.ent", "<!ENTITY e 'read'>"};
  const std::string system = " SYSTEM '" + outside.path() + "'";
  for (const std::string& xml :
       {"<!DOCTYPE r" + system + "><r>&e;</r>", "<!DOCTYPE r" + system + "><r k='&e;'/>",
        with_subset("<!ENTITY % p" + system + ">%p;", "&e;"),
        with_subset("<!ENTITY e" + system + ">", "&e;")}) {
    EXPECT_THAT(refusal(xml), ::testing::AllOf(HasSubstr("&e;"), HasSubstr("--entities"))) << xml;
  }
}

TEST(Entities, ExpansionIsBounded) {
  std::string laughs = "<!ENTITY e0 'ha'>";
  for (int level = 1; level < 12; ++level) {
    laughs += "<!ENTITY e" + std::to_string(level) + " '" +
              repeat("&e" + std::to_string(level - 1) + ';', 10) + "'>";
  }
  const std::string wide(100'000, 'x');
  for (const std::string& xml :
       {with_subset(laughs, "&e11;"), with_subset(laughs, "<a k='&e11;'/>"),
        with_subset("<!ENTITY e '" + wide + "'>", repeat("&e;", 1000)),
        with_subset("<!ATTLIST a k CDATA '" + wide + "'>", repeat("<a/>", 1000))}) {
    EXPECT_THAT(refusal<LimitError>(xml), HasSubstr("expand to more than the limit"));
  }
  EXPECT_THAT(refusal(with_subset("<!ENTITY a '&b;'><!ENTITY b '&a;'>", "&a;")),
              HasSubstr("refers to itself"));
}

}  // namespace
}  // namespace goddag::testing
