#include "tests/deepest.hpp"
#include "tests/edition/loading.hpp"

namespace goddag::test {
namespace {

using testing::HasSubstr;

TEST(Load, MakesAHierarchyOfEachFile) {
  const Document document = load_xml({"<r><w>one</w> <w>two</w></r>", "<r>o<d>ne t</d>wo</r>"});
  EXPECT_EQ(document.text(), "one two");
  EXPECT_EQ(document.hierarchies(), (Strings{"a", "b"}));
  EXPECT_EQ(outline(document, "b"), "r('o'd('ne t')'wo')");
  EXPECT_FALSE(document.ignores_whitespace());
  EXPECT_TRUE(document.warnings().empty());
}

TEST(Load, NumbersANameThatIsTaken) {
  const Source source = Source::memory("<r><pb/>x</r>").named("pages");
  EXPECT_EQ(load({source, source}, {.lift = true}).hierarchies(),
            (Strings{"pages", "pages.2", "pages.3", "pages.4"}));
}

TEST(Load, IgnoresWhitespaceWhenAskedOrLifting) {
  EXPECT_TRUE(load_xml({"<r/>"}, {.ignore_whitespace = true}).ignores_whitespace());
  EXPECT_TRUE(load_xml({"<r/>"}, {.lift = true}).ignores_whitespace());
}

TEST(Load, KeepsTheReadersWarnings) {
  const Document document = load_xml({"<r/>", "<r><w xml:id='x'/><w xml:id='x'/></r>"});
  ASSERT_EQ(document.warnings().size(), 1U);
  EXPECT_THAT(to_string(document.warnings()[0]), HasSubstr("b.xml:1"));
}

TEST(Load, RefusesWrongOptions) {
  EXPECT_THROW(load(std::vector<Source>{}), UsageError);
  for (const char* name : {"", "tei:note", "note,fw", "//note", "\xFF"}) {
    EXPECT_THROW(load_xml({"<r/>"}, {.aside = {name}}), UsageError) << name;
    EXPECT_THROW(load_xml({"<r/>"}, {.lift = true, .lines_end_at = {name}}), UsageError) << name;
  }
  EXPECT_THROW(load_xml({"<r/>"}, {.lines_end_at = {"p"}}), UsageError);
}

TEST(Load, CopesWithTheGreatestDepth) {
  std::string opening;
  std::string closing;
  for (std::size_t depth = 1; depth < deepest_elements; ++depth) {
    const bool is_note = depth % (deepest_elements / 5 + 1) == 0;
    opening += is_note ? "<note>" : "<s>";
    closing.insert(0, is_note ? "</note>" : "</s>");
  }
  const Document document =
      load_xml({"<r>a b</r>", "<r><lb/>a" + opening + "x" + closing + "b</r>"},
               {.lift = true, .aside = {"note"}});
  EXPECT_EQ(texts(document, "note"), (Strings{"", "", "", "x"}));
  EXPECT_EQ(texts(document, "line"), Strings{"a b"});
}

}  // namespace
}  // namespace goddag::test
