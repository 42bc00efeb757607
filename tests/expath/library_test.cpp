// The families of XPath 3.1's functions.
#include "tests/support.hpp"

namespace goddag::testing {
namespace {

void expect_standard(const std::vector<Answer>& answers) {
  static const Document document =
      file("<r xmlns:p='urn:p' xml:base='http://a/b/'><w n='2'>Ab</w><p:w n='10'>ä</p:w></r>");
  for (const auto& [expression, expected] : answers) {
    EXPECT_EQ(Query(expression, {.xpath31 = true}).evaluate(document).string(), expected)
        << expression;
  }
}

TEST(Library, Strings) {
  expect_standard(
      {{"string-join(tokenize(' a  b '), '|')", "a|b"},
       {"(lower-case('ÄB'), upper-case('ß'))", "äb SS"},
       {"string-to-codepoints('a𐌰')", "97 66352"},
       {"contains-token('#a #b', '#b')", "true"},
       {"sort(('z', 'ä', 'B'))", "B z ä"},
       {"sort(('z', 'ä', 'B'), 'http://www.w3.org/2013/collation/UCA?lang=de')", "ä B z"},
       {"sort(('z', 'ä', 'B'), 'http://www.w3.org/2013/collation/UCA?lang=sv')", "B z ä"},
       {"(encode-for-uri('a b/é'), resolve-uri('../c', base-uri(/r)))",
        "a%20b%2F%C3%A9 http://a/c"}});
}

TEST(Library, RegularExpressionsAreXPaths) {
  expect_standard({{R"(replace('one two', '(\w+) (\w+)', '$2 \$$1'))", "two $one"},
                   {"replace('abcde', '[a-e-[bd]]', '')", "bd"},
                   {"string-join(tokenize('a,,b,', ','), '|')", "a||b|"},
                   {"(matches('a.c', '.', 'q'), matches('abc', '.', 'q'))", "true false"},
                   {"matches('a' || codepoints-to-string(10), 'a$')", "false"},
                   {R"(matches('_', '\w'))", "false"},
                   {R"(analyze-string('a12', '\d(\d)')//fn:group/string())", "2"}});
}

TEST(Library, NumbersAndAggregates) {
  expect_standard(
      {{"(round(2.5), round(-2.5), round-half-to-even(2.5), round(1234, -2))", "3 -2 2 1200"},
       {"(max(//@n), avg((1, 2)), sum((), 'none'), min(('b', 'a')))", "10 1.5 none a"},
       {"(math:pow(2, 10), math:sqrt(-1), 1e21, abs(-0.50))", "1024 NaN 1.0E21 0.5"},
       {"format-number(-1234.565, '#,##0.00;(#,##0.00)')", "(1,234.56)"},
       {"(format-integer(1818, 'I'), format-integer(21, 'Ww;o'))", "MDCCCXVIII Twenty-First"}});
}

TEST(Library, Dates) {
  expect_standard(
      {{"format-date(xs:date('1818-01-11'), '[FNn], [D1o] [MNn] [Y]')",
        "Sunday, 11th January 1818"},
       {"adjust-dateTime-to-timezone(xs:dateTime('2000-01-01T00:30:00+01:00'))",
        "1999-12-31T23:30:00Z"},
       {"(year-from-date(xs:date('-0044-03-15')), days-from-duration(xs:duration('PT49H')))",
        "-44 2"},
       {"parse-ietf-date('Wed, 06 Jun 1994 07:29:35 EST')", "1994-06-06T07:29:35-05:00"}});
}

TEST(Library, SequencesAndNodes) {
  expect_standard(
      {{"distinct-values((1, 1.0, '1', 1e0, 2))", "1 1 2"},
       {"(index-of((1, 2, 1), 1), insert-before((4, 6), 2, 5), remove((7, 8), 1))", "1 3 4 5 6 8"},
       {"deep-equal(//w, parse-xml('<w n=\"2\">Ab</w>')/*)", "true"},
       {"path(//p:w/@n)", "/Q{}r[1]/Q{urn:p}w[1]/@n"},
       {"innermost(//*) ! node-name()", "w p:w"},
       {"empty(environment-variable('PATH'))", "true"}});
}

TEST(Library, MapsArraysAndJson) {
  expect_standard(
      {{"map:merge((1, 2, 3) ! map { . mod 2: . }, map { 'duplicates': 'combine' })(1)", "1 3"},
       {"array:sort([3, 1, 2]) => array:append(4) => array:subarray(2)", "[2,3,4]"},
       {R"(parse-json('{"a": [1, null, "\u00e9"]}')?a?*)", "1 é"},
       {R"(xml-to-json(json-to-xml('{"a": [true]}')))", R"({"a":[true]})"},
       {"serialize(map { 'a': 1 }, map { 'method': 'json' })", R"({"a":1})"},
       {"fold-right(1 to 3, '', function($n, $s) { $s || $n })", "321"},
       {"apply(function-lookup(xs:QName('fn:concat'), 2), ['a', 'b'])", "ab"}});
}

TEST(Library, OnlyWhatIsAllowedIsRead) {
  const ScratchFile people{"people.xml", "<r><p xml:id='a'>Ann</p></r>"};
  const Document document = file("<r who='a'/>");
  const Environment allowed{.sources = {{"people", people.path()}}};
  EXPECT_EQ(ask(document, "string(doc('people')//p[@xml:id = current()/r/@who])", allowed), "Ann");
  EXPECT_EQ(ask(document, "doc('people') is doc('people')", allowed), "true");
  EXPECT_EQ(ask(document, "string-length(unparsed-text('people'))", allowed), "28");
  EXPECT_EQ(ask(document, "doc-available('" + people.path() + "')"), "false");
  EXPECT_THAT(message_of<QueryError>([&] { ask(document, "doc('other')", allowed); }),
              HasSubstr("may not read 'other'"));
}

}  // namespace
}  // namespace goddag::testing
