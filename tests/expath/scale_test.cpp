// Queries that would be quadratic node by node must be linear.
//
// With assertions on, the engine counts its work (expath/work.hpp), and the counts for a document
// and for one four times its size are compared. A release build has no count. It gets a document so
// large that a quadratic query runs into a time limit, which also covers the string functions.
#include "expath/work.hpp"
#include "tests/deepest.hpp"
#include "tests/support.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>

namespace goddag::testing {
namespace {

using DocumentOfSize = std::function<Document(std::size_t)>;

/// Each condition must hold, with the size of the document as $n.
void expect_linear(const DocumentOfSize& make, std::size_t large,
                   const std::vector<std::string>& conditions) {
  const auto expect_true = [](const Document& document, std::size_t size, const std::string& test) {
    const Environment environment{.variables = {{"n", static_cast<double>(size)}},
                                  .time_limit = std::chrono::seconds{20}};
    EXPECT_NO_THROW(EXPECT_EQ(ask(document, test, environment), "true") << test) << test;
  };
#ifdef NDEBUG
  const Document document = make(large);
  for (const std::string& condition : conditions) expect_true(document, large, condition);
#else
  const std::size_t size = std::min<std::size_t>(large, 2800) / 4;
  const Document once = make(size);
  const Document fourfold = make(4 * size);
  for (const std::string& condition : conditions) {
    detail::work_done = 0;
    expect_true(once, size, condition);
    const std::size_t work = std::exchange(detail::work_done, 0);
    expect_true(fourfold, 4 * size, condition);
    // Linear work grows fourfold, and quadratic work sixteenfold.
    EXPECT_LE(detail::work_done, 6 * work) << condition;
  }
#endif
}

TEST(Scale, ManyEmptyElementsAtOneOffset) {
  const auto make = [](std::size_t size) {
    const std::string xml = "<r>a" + repeat("<e/>", size) + "b</r>";
    return files({xml, xml});
  };
  expect_linear(
      make, 300'000,
      {"count(//e[xancestor::e]) = 2 * $n", "count(//e[count(xdescendant::e) = $n]) = 2 * $n",
       "count(//e/xfollowing::e[1]) = 2 * $n - 2", "count(//e/xancestor::e[1]) = 2",
       "count(//e[count(preceding-sibling::e) = 5]) = 2",
       "count(//e/following::e[position() > 1]) = 2 * $n - 4"});
}

TEST(Scale, IdiomsThatLookAtEveryOtherSibling) {
  const auto make = [](std::size_t size) {
    std::string xml = "<r>";
    for (std::size_t count = 0; count < size; ++count) {
      xml += "<w n='" + std::to_string(count % 7) + "'>é" + std::to_string(count % (size / 4)) +
             "</w> ";
    }
    return file(xml + "</r>");
  };
  expect_linear(make, 98'000,
                {"count(//w[not(. = preceding::w)]) = $n div 4",
                 "count(//w[not(following-sibling::w[@n < 5]/@n = string(@n))]) = 2 * $n div 7 + 5",
                 "count(//w[substring(string(/), end() + 1, 2) = ' é']) = $n - 1",
                 "count(//w[string-length(..) > 9 and count(../w) = $n]) = $n",
                 "count(//w/following::w[position() = 1 or position() = 3]) = $n - 1",
                 "count(//w[count(ancestor-or-self::*[following-sibling::w]) = 1]) = $n - 1",
                 "substring(/, 300, 300) = substring(concat(/, ''), 300, 300)",
                 "substring(/, string-length(/) - 1, 999) = concat(($n div 4 - 1) mod 10, ' ')"});
}

/// The parent of the w has no `n` and no `c`, though each w has both. Its only `z` comes last, and
/// its only `y` lies within that.
Document wide_family(std::size_t size) {
  return file("<r><p>" + repeat("<w n='1'><c/></w>", size) + "<z><y/></z></p></r>");
}

TEST(Scale, AttributesThatAnAncestorLacks) {
  expect_linear(wide_family, 200'000,
                {"count(//w[starts-with(../@n, '1')]) = 0", "count(//w[string(../@*[1])]) = 0",
                 "count(//w[starts-with(ancestor::*/@n, '1')]) = 0",
                 "count(//w[count(ancestor-or-self::*/@n) = 1]) = $n",
                 "count(//w[count(ancestor-or-self::*[@n]) = 1]) = $n"});
}

TEST(Scale, ChildrenThatAnAncestorLacksOrHasLast) {
  expect_linear(wide_family, 200'000,
                {"count(//w[name(../c) = 'c']) = 0", "count(//w[name(../y) = 'y']) = 0",
                 "count(//w[name(../z) = 'z']) = $n", "count(//w[count(../c[1]) = 1]) = 0",
                 "count(//w[count(ancestor-or-self::*/c) = 1]) = $n",
                 "count(//w[count(ancestor-or-self::*/c[1]) = 1]) = $n",
                 "count(//w[count(ancestor-or-self::*[c]) = 1]) = $n",
                 "count(//w[count(ancestor-or-self::*/following-sibling::c) = 1]) = 0"});
}

TEST(Scale, JoinsAndGroupsInLoops) {
  const auto make = [](std::size_t size) {
    std::string xml = "<r>";
    for (std::size_t count = 0; count < size; ++count) {
      xml += "<person xml:id='p" + std::to_string(count) + "'/><persName ref='#p" +
             std::to_string(count / 2) + "'>x</persName>";
    }
    return file(xml + "</r>");
  };
  expect_linear(
      make, 100'000,
      {"sum(for $p in //person return count(//persName[@ref = '#' || $p/@xml:id])) = $n",
       R"(sum(//person ! (let $id := @xml:id return
          count(//persName[substring(@ref, 2) eq $id]))) = $n)",
       "sum(for $ref in distinct-values(//@ref) return count(//persName[@ref = $ref])) = $n",
       R"(let $refs := //@ref ! string() return
          sum(distinct-values($refs) ! (let $ref := . return count($refs[. = $ref]))) = $n)",
       "count(//person[some $name in //persName satisfies $name/@ref = '#' || @xml:id]) = $n div 2",
       R"(count(for $p in //person, $name in //persName return
          if ($name/@ref = '#' || $p/@xml:id) then $name else ()) = $n)",
       R"(count(//persName[let $ids := ancestor::r//person/@xml:id return
          substring(@ref, 2) = $ids]) = $n)",
       "count(for $p in //person return $p/xfollowing::persName[1]) = $n",
       R"(map:size(fold-left(//@ref, map {}, function($map, $ref) { map:put($map, $ref, 1) }))
          = $n div 2)"});
}

TEST(Scale, DeepNesting) {
  const auto make = [](std::size_t size) {
    return file(repeat("<a><b>x</b>", size) + repeat("</a>", size));
  };
  expect_linear(
      make, deepest_elements - 1,
      {"count(//a//b) = $n", "count(//b/ancestor::a) = $n", "count(//b/xancestor::a[2]) = $n - 1",
       "count(//*[xdescendant::a]) = $n", "count(//a/b[1]) = $n"});
}

}  // namespace
}  // namespace goddag::testing
