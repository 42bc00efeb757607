// What the paper leaves open, and what goes wrong.
#include "tests/xmlql/queries.hpp"

namespace goddag::testing {
namespace {

void expect_results(const std::string& db, const std::vector<Answer>& answers) {
  for (const auto& [query, expected] : answers) EXPECT_EQ(made(query, db), expected) << query;
}

TEST(XmlQl, ConditionsCompareNumbersExactly) {
  expect_results(
      "<r><a>1.10</a><a>1.1</a><a>n.d.</a><a>-2</a><a>90071992547409931</a><b>01.1</"
      "b><b>90071992547409932</b></r>",
      {{"WHERE <a>$x</>, <b>$x</> CONSTRUCT <p>$x</>", ""},
       {"WHERE <a>$x</>, <b>$y</>, $y = $x CONSTRUCT <p>$y</>", "<p>01.1</p><p>01.1</p>"},
       {"WHERE <a>$x</>, $x > -3, $x <= 1 CONSTRUCT $x", "-2"},
       {"WHERE <a>$x</> CONSTRUCT <p>min($x) max($x)</>", "<p>-2 90071992547409931</p>"},
       {"WHERE <b>1.100</> CONSTRUCT <yes/>", ""},
       {"WHERE <a>$x</>, $x = 1.1 CONSTRUCT <p ID=P($x)>$x</>", "<p>1.10</p><p>1.1</p>"},
       {"WHERE <a>$x</> ORDER-BY value($x) CONSTRUCT $x ';'",
        "-2;1.10;1.1;90071992547409931;n.d.;"}});
}

TEST(XmlQl, LongTextsAndIdentitiesAreCompared) {
  const std::string text = repeat("word ", 100);
  expect_results("<r><a>" + text + "1</a><a>" + text + "2</a><a> " + text + "1</a></r>",
                 {{"WHERE <a[$i]>$x</>, <a[$j]>$x</>, $i < $j CONSTRUCT $i $j", "02"},
                  {"WHERE <a>$x</> GROUP-BY oid($x) CONSTRUCT count($x)", "111"},
                  {"WHERE <a[$i]>$x</>, <a>$y</>, oid($x) = oid($y) CONSTRUCT $i", "012"}});
}

TEST(XmlQl, TextInWhatIsConstructed) {
  expect_results(
      "<r><a k='&lt;&amp;&quot;'>]]&gt; $x</a><b>2 b</b><c><i>x</i> <i>x</i> y</c></r>",
      {{"WHERE <a k=$k>$a</> CONSTRUCT <p q=$k>$a</>", "<p q=\"&lt;&amp;&quot;\">]]&gt; $x</p>"},
       {"WHERE <b>$b</> CONSTRUCT <$b>It's $b, <i>or</> $b $b-$b. See http://x // y <!-- no --></>",
        "<_2_b>It's 2 b, <i>or</i> 2 b 2 b-2 b. See http://x // y</_2_b>"},
       {R"(<p>" <WHERE $a> "</><p>&lt;&#xE9;& 5$ where</>)",
        "<p> &lt;WHERE $a&gt; </p><p>&lt;é&amp; 5$ where</p>"},
       {"WHERE <c>$c</>, <$t></> CONSTRUCT <p ID=P()>$c</>", "<p><i>x</i> <i>x</i> y</p>"},
       {"<p>WHERE <c><i>$i</></> CONSTRUCT <a>$i</><b/><c>$i</> <end/></>",
        "<p><a>x</a><b/><c>x</c><a>x</a><b/><c>x</c><end/></p>"},
       {"WHERE <c><i>$i</></> CONSTRUCT <p n=count($i)>$i</>", "<p n=\"2\">x x</p>"},
       {"WHERE <none>$i</> CONSTRUCT <p>count($i) min($i)</>", "<p>0</p>"}});
}

TEST(XmlQl, NamespacesAreKept) {
  expect_results(
      "<r xmlns='urn:d' xmlns:p='urn:p'><a p:k='1'><p:b/><c xmlns=''/></a></r>",
      {{"WHERE <a></> ELEMENT_AS $a CONSTRUCT <n>$a</>",
        R"(<n><a xmlns="urn:d" xmlns:p="urn:p" p:k="1"><p:b/><c xmlns=""/></a></n>)"},
       {"WHERE <$t p:k=$k></> CONSTRUCT <$t><n xml:lang='la'/></>",
        R"(<a xmlns="urn:d"><n xmlns="" xml:lang="la"/></a>)"},
       {"WHERE <a.$t></>, $t = 'p:b' CONSTRUCT <$t xmlns:p='urn:other' p:k='2'/>",
        R"(<p:b xmlns:p="urn:p" xmlns:p_="urn:other" p_:k="2"/>)"},
       {"<tei:a xmlns='urn:n'><b/></>",
        R"(<tei:a xmlns:tei="http://www.tei-c.org/ns/1.0"><b xmlns="urn:n"/></tei:a>)"}});
}

const std::string ring = R"(<!DOCTYPE r [<!ATTLIST p id ID #IMPLIED to IDREFS #IMPLIED>]>
  <r><p id="a" to="b"/><p id="b" to="a c"/><p id="c"/><q who="#c"/></r>)";

TEST(XmlQl, CyclesEnd) {
  expect_results(
      ring, {{"WHERE <p id='a'><to+ id=$i></></> CONSTRUCT $i", "abc"},
             {"WHERE <p id='b'><*.$ id=$i></></> CONSTRUCT $i", "abc"},
             {"WHERE <q><who id=$i></></> CONSTRUCT $i", "c"},
             {"WHERE <q><$ id=$i></></> CONSTRUCT $i", ""},
             {"WHERE <p id=$i to=$j></>, $j != 'c' CONSTRUCT <n ID=N($i) of=$i><n ID=N($j)/></>",
              R"(<n ID="N-1" of="a"><n ID="N-2" of="b"><n IDREF="N-1"/></n></n>)"
              R"(<n of="b"><n of="a"><n IDREF="N-2"/></n></n>)"}});
}

TEST(XmlQl, AnIdIsShownIfSomethingRefersToIt) {
  const std::string function =
      R"(FUNCTION f($d) { WHERE <p id=$i></> IN $d CONSTRUCT <n xml:id=N($i)>$i</>
    { WHERE <p id=$i to=$j></> IN $d, $i = "b" CONSTRUCT <n xml:id=N($i) to=N($j)/> } } )";
  expect_results(ring, {{function + "f(db)",
                         R"(<n xml:id="N-1">a</n><n to="N-1 N-2">b</n><n xml:id="N-2">c</n>)"},
                        {function + "WHERE <n.to>$x</> IN f(db) CONSTRUCT $x", "ac"}});
  std::string warnings;
  made(
      "WHERE <p id=$i></> CONSTRUCT <n ID=N() k=$i to=M($i)>{ WHERE <p id=$j></> CONSTRUCT sum($j) "
      "}</>",
      with_sources({{"db", ring}}),
      {.on_warning = [&](const Warning& warning) { warnings += warning.message; }});
  for (const char* part : {"several values for 'k'", "by M() to an element that is never",
                           "$j has 'a', which is no number"})
    EXPECT_THAT(warnings, HasSubstr(part));
}

TEST(XmlQl, AxesRelateElementsOfSeveralHierarchies) {
  XmlqlOptions options{.documents = {{"db", files({"<r><w>ab</w><w>cd</w><w>ab</w><w>cd</w></r>",
                                                   "<r><l>abc</l><l>d</l><l>abc</l><l>d</l></r>"})},
                                     {"other", file("<r><l/></r>")}}};
  const std::string where = "WHERE <l[$i]></> ELEMENT_AS $l IN db, <w></> ELEMENT_AS $w IN db, ";
  EXPECT_EQ(made(where + "$w intersecting $l CONSTRUCT <l ID=L($l)>$w</>", options),
            repeat("<l><w>ab</w><w>cd</w></l><l><w>cd</w></l>", 2));
  EXPECT_EQ(made(where + "$w xancestor $l CONSTRUCT $i", options), "02");
  EXPECT_EQ(made(where + "$l xancestor $w CONSTRUCT $i", options), "13");
  EXPECT_THAT(
      message_of<QueryError>([&] { made(where + "$i overlapping $w CONSTRUCT $w", options); }),
      HasSubstr("bind $i with ELEMENT_AS"));
  EXPECT_THAT(message_of<QueryError>([&] {
                made(where + "<l>$o</> IN other, $o overlapping $w CONSTRUCT $w", options);
              }),
              HasSubstr("two sources"));
}

TEST(XmlQl, JoinsGoByHashWhateverTheOrderWritten) {
  std::string db = "<r><set>";
  for (int each = 0; each < 2000; ++each) {
    const std::string n = std::to_string(each);
    db.append("<a>")
        .append(n)
        .append("</a><b>")
        .append(n)
        .append("</b><c x='")
        .append(n)
        .append("' y='")
        .append(n)
        .append("'/>");
  }
  XmlqlOptions options = with_sources({{"db", db + "</set></r>"}});
  options.max_values = 20000;
  std::string plan;
  const Environment environment{.on_plan = [&](const std::string& text) { plan = text; }};
  EXPECT_EQ(made("WHERE <set><a>$x</><b>$z</><c x=$x y=$y></></>, $y = $z CONSTRUCT count($x)",
                 options, environment),
            "2000");
  EXPECT_EQ(
      plan,
      "WHERE\n  <set>: scan\n    <a>: scan\n    <c>: hash join on $x\n    <b>: hash join on $z\n");
  EXPECT_EQ(
      made("WHERE <*.a>$x</> CONSTRUCT { WHERE <*.b>$x</> CONSTRUCT <hit ID=H()/> }", options),
      "<hit/>");
  const auto refused = [&](const std::string& query) {
    return message_of<LimitError>([&] { made(query, options); });
  };
  EXPECT_THAT(refused("WHERE <*.a>$x</>, <*.b>$y</> CONSTRUCT $x"),
              HasSubstr("binds more values than the limit of 20000"));
  EXPECT_THAT(refused("WHERE <*.a>$x</>, <*.b>$y</>, $x < $y, $y < $x CONSTRUCT $x"),
              HasSubstr("tries more matches"));
  EXPECT_THAT(refused("WHERE <set>$s</>, <a>$x</> IN $s CONSTRUCT $s"),
              HasSubstr("constructs more nodes"));
  options.max_values = XmlqlOptions{}.max_values;
  EXPECT_THROW(
      made("WHERE <*.a>$x</>, <*.b>$y</>, <*.c x=$z></>, $x < $z, $y < $z, $z < $x CONSTRUCT $x",
           options, {.cancelled = [] { return true; }}),
      Cancelled);
}

TEST(XmlQl, RecursionEnds) {
  const std::string db = "<r><a><b><c/></b><d/></a></r>";
  EXPECT_EQ(made("<top>mirror(db)</> FUNCTION mirror($n) { WHERE <$t[$i]>$c</> IN $n ORDER-BY $i "
                 "DESCENDING "
                 "CONSTRUCT <$t>mirror($c)</> }",
                 db),
            "<top><a><d/><b><c/></b></a></top>");
  for (const std::string body : {"<a>f($d)</>", "WHERE <a></> IN f($d) CONSTRUCT <a/>"}) {
    EXPECT_THAT(message_of<LimitError>([&] { made("FUNCTION f($d) { " + body + " } f(db)", db); }),
                HasSubstr("nest deeper than the limit of 1000"));
  }
}

TEST(XmlQl, OnlyFilesThatAreNamedAndAllowedAreRead) {
  const ScratchFile data{"data.xml", "<r><a/></r>"};
  const ScratchFile part{"part.dtd", "<!ELEMENT r ANY><!ELEMENT a EMPTY>"};
  const ScratchFile outer{"outer.dtd", "\n<!ENTITY % p SYSTEM '" + part.path() + "'>%p;"};
  const ScratchFile broken{"broken.dtd", "<!ELEMENT r ANY>\n<!ELEMENT a CDATA>"};
  const auto refused = [&](const ScratchFile& dtd, const XmlqlOptions& options = {}) {
    return message_of<InputError>([&] {
      xmlql("FUNCTION f($d:'" + dtd.path() + "') { <ok/> } f('" + data.path() + "')", options);
    });
  };
  EXPECT_EQ(refused(part), "nothing was thrown");
  EXPECT_THAT(refused(outer), HasSubstr("outer.dtd:2: the DTD takes in another file"));
  EXPECT_THAT(refused(broken), HasSubstr("broken.dtd:2:"));
  for (const std::string extension : {".xml", ".dtd"}) {
    EXPECT_THAT(refused(part, {.may_read =
                                   [&](const std::filesystem::path& path) {
                                     return path.extension() != extension;
                                   }}),
                HasSubstr(extension + ": the query may not read this file"));
  }
}

TEST(XmlQl, ADtdChecksIdsAndReferences) {
  const ScratchFile dtd{"ids.dtd",
                        "<!ELEMENT r (p*)><!ELEMENT p EMPTY>"
                        "<!ATTLIST p xml:id ID #REQUIRED to IDREFS #IMPLIED>"};
  const std::string query = "FUNCTION f($d:'" + dtd.path() + "') { <ok/> } f(db)";
  EXPECT_EQ(made(query, "<r><p xml:id='a' to='b'/><p xml:id='b'/></r>"), "<ok/>");
  EXPECT_THAT(message_of<InputError>([&] { made(query, "<r><p xml:id='a' to='b'/></r>"); }),
              HasSubstr("unknown ID \"b\""));
  EXPECT_THAT(message_of<InputError>([&] { made(query, "<r><p xml:id='a'/><p xml:id='a'/></r>"); }),
              HasSubstr("already defined"));
}

TEST(XmlQl, AWrongQueryHasItsPlaceAndCause) {
  // The place is marked with '^'.
  const std::vector<Answer> answers{
      {"^", "expected a query"},
      {"WHERE <a></> IN db ^CONSTRUKT <b/>", "a pattern, a condition or CONSTRUCT"},
      {"WHERE <a><b></> ^IN \"x\" CONSTRUCT <b/>", "the end tag of <a>"},
      {"WHERE <a>^</b> CONSTRUCT <b/>", "does not match <a>"},
      {"WHERE <a></>, ^$y > 1 CONSTRUCT <b/>", "no pattern binds the variable $y"},
      {"{ WHERE <a>$x</> CONSTRUCT $x } ^$x", "no pattern binds the variable $x"},
      {"WHERE <$t^*></> CONSTRUCT <b/>", "cannot be bound within"},
      {"WHERE <a>$x</> IN ^$y, <b>$y</> IN $x CONSTRUCT <b/>", "waits for it"},
      {"WHERE <a>$x</>, $x ^overlaping $x CONSTRUCT <b/>", "did you mean 'overlapping'"},
      {"WHERE <a k=$k>$x</> GROUP-BY $k CONSTRUCT <b k=^$x/>", "set of values"},
      {"WHERE <a>$x</>, ^count($x) > 1 CONSTRUCT <b/>", "cannot use an aggregate"},
      {"<a k='1' ^k='2'/>", "has this attribute already"},
      {"<^p:a/>", "unknown prefix 'p'"},
      {"<a ^xmlns:p=''/>", "does not allow"},
      {"<a k=^'1/>", "no closing quote"},
      {"FUNCTION fun($a) { $a } ^fum(db)", "did you mean 'fun'"},
      {"FUNCTION f($a) { $a } ^f()", "takes 1 argument, not 0"},
      {"WHERE <a" + repeat(" k=$k", 248) + " ^k=$k></> CONSTRUCT <b/>", "limit of 250"},
      {repeat("<a>", 250) + "^<a>", "nests deeper"},
  };
  for (auto [query, cause] : answers) {
    const std::size_t place = query.find('^');
    try {
      made(query.erase(place, 1), "<r><a/></r>");
      ADD_FAILURE() << query;
    } catch (const QueryError& error) {
      EXPECT_THAT(error.message(), HasSubstr(cause)) << query;
      EXPECT_EQ(error.offset(), place) << query;
    }
  }
}

}  // namespace
}  // namespace goddag::testing
