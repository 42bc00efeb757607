// Sequences as a program sees them.
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

Value standard(const std::string& expression, const Environment& environment = {}) {
  return Query{expression, {.xpath31 = true}}.evaluate(Context::none(), environment);
}

TEST(Value, WhatXPath1CanHoldHasItsType) {
  const Document document = file("<r><w>a</w><w>b</w></r>");
  const auto value = [&](const char* expression) { return Query{expression}.evaluate(document); };
  EXPECT_EQ(value("for $w in //w return $w").nodes().size(), 2U);
  EXPECT_EQ(value("(1, 2)[2]").type(), Type::number);
  EXPECT_FALSE(value("(1, 2)[2]").is_sequence());
  EXPECT_TRUE(value("reverse(//w)").is_sequence());
  EXPECT_EQ(value("reverse(//w)").string(), "b a");
  EXPECT_THROW(value("reverse(//w)").nodes(), UsageError);
}

TEST(Value, ItemsHaveTheirTypes) {
  std::string types;
  for (const Value& item :
       standard("1, 1.5, 'a', xs:date('1818-01-11'), map {}, [], true#0").items())
    types.append(item.item_type()) += ' ';
  EXPECT_EQ(types, "xs:integer xs:decimal xs:string xs:date map array function ");
}

TEST(Value, ContainersGoInAndComeOut) {
  const Value given = Value::map({{"born", Value::atomic("xs:date", "1792-08-04")},
                                  {"n", Value::array({1, Value::sequence({2, 3})})}});
  const Value value =
      standard("map { 'year': year-from-date($p?born), 'n': $p?n }", {.variables = {{"p", given}}});
  const auto entries = value.entries();
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[0].first.string(), "year");
  EXPECT_EQ(entries[0].second.number(), 1792);
  EXPECT_EQ(entries[1].second.members().at(1).string(), "2 3");
  EXPECT_THROW(value.members(), UsageError);
  EXPECT_THROW(Value::atomic("xs:date", "soon"), UsageError);
}

TEST(Value, ASequenceKeepsItsDocumentsAlive) {
  const Value value =
      Query{"(//w, data(//w), parse-xml('<a>made</a>'))"}.evaluate(file("<w>read</w>"));
  EXPECT_EQ(value.string(), "read read made");
}

TEST(Value, WithoutAContextAPathIsAnError) {
  EXPECT_THAT(message_of<QueryError>([] { standard("//w"); }),
              HasSubstr("there is no context item here"));
}

}  // namespace
}  // namespace goddag::testing
