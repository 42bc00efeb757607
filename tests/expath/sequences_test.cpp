// XPath 3.1's expressions, in both modes.
#include "tests/support.hpp"

#include <chrono>

namespace goddag::testing {
namespace {

const Document& scene() {
  static const Document document =
      files({"<r><sp who='a'><l n='1' part='I'>x y</l><l n='2'>y z</l></sp>"
             "<sp who='b'><l n='10' part='F'>Z</l></sp></r>",
             "<r><line>x yy</line><line> zZ</line></r>"});
  return document;
}

/// The value, or the code of the error.
std::string outcome(const std::string& expression, bool is_standard) try {
  return shown(Query{expression, {.xpath31 = is_standard}}.evaluate(scene()));
} catch (const QueryError& error) {
  return std::string{error.code()};
}

void expect_in_both_modes(const std::vector<Answer>& answers) {
  for (const auto& [expression, expected] : answers) {
    EXPECT_EQ(outcome(expression, false), expected) << expression;
    EXPECT_EQ(outcome(expression, true), expected) << "standard: " << expression;
  }
}

TEST(Sequences, AreFlatAndKeepTheirOrder) {
  expect_in_both_modes({{"(3, (1, ()), 2 to 4)", "3 1 2 3 4"},
                        {"(//l[2], //l[1]) ! string(@n)", "2 1 10"},
                        {"(//l[2], //l[1], //l[2])/@n", "n:1 n:2 n:10"},
                        {"(//l[2], //l[1], //l[2])/. ! string(@n)", "1 2 10"},
                        {"(//l, //line)[1]", "l:x y"},
                        {"//sp/count(l)", "2 1"},
                        {"//l[@part = ('I', 'F')]/@n", "n:1 n:10"},
                        {"//l except //l[@part]", "l:y z"},
                        {"//l intersect //line/overlapping::*", "l:y z"},
                        {"//l[1] ! (. << //l[2], . is (//l)[1])", "true true false false"}});
}

TEST(Sequences, VariablesAreBoundInTheirScope) {
  expect_in_both_modes(
      {{"for $x in (1, 2), $y in ($x, 10) return $x * $y", "1 10 4 20"},
       {"let $x := 1 return (let $x := $x + 1 return $x, $x)", "2 1"},
       {"some $l in //l satisfies $l/overlapping::line", "true"},
       {"every $l in //l satisfies $l/@part", "false"},
       {"for $sp in //sp return if ($sp/l[2]) then 'long' else 'short'", "long short"},
       {"for $x in () return error()", ""},
       {"count(//l[@n = current()//l[2]/@n])", "1"}});
}

TEST(Sequences, AtomicValuesHaveTypes) {
  expect_in_both_modes(
      {{"xs:integer('0123456789012345678901234567890')", "123456789012345678901234567890"},
       {"xs:date('2020-02-29') + xs:yearMonthDuration('P1Y')", "2021-02-28"},
       {"xs:date('1818-01-11') - xs:date('1817-12-31')", "P11D"},
       {"('12' castable as xs:byte, '128' castable as xs:byte)", "true false"},
       {"(count(//l) instance of xs:integer, //l instance of element(l)+)", "true true"},
       {"xs:time('12:00:00+01:00') eq xs:time('11:00:00Z')", "true"}});
}

TEST(Sequences, MapsArraysAndFunctionsAreValues) {
  expect_in_both_modes(
      {{"map { 'a': [1, (2, 3)] }?a?2", "2 3"},
       {"map:put(map { 3: 'a' }, 3e0, 'b') => map:keys() => head() instance of xs:double", "true"},
       {"let $add := function($a) { function($b) { $a + $b } } return $add(1)(2)", "3"},
       {"//l/@n => for-each(concat('#', ?))", "#1 #2 #10"},
       {"sort(//l, (), function($l) { -$l/@n }) ! string(@n)", "10 2 1"},
       {"let $f := function($f, $n) { if ($n) then $n * $f($f, $n - 1) else 1 } return $f($f, 5)",
        "120"}});
}

TEST(Sequences, TheModesDifferInConversionsAndPositions) {
  struct Difference {
    std::string expression;
    std::string by_default;
    std::string standard;
  };
  for (const auto& [expression, by_default, standard] : std::vector<Difference>{
           {"string-length(//l)", "3", "XPTY0004"},
           {"count(//sp[@who = 12])", "0", "FORG0001"},
           {"0.1 + 0.2", "0.30000000000000004", "0.3"},
           {"1 div 0", "Infinity", "FOAR0001"},
           {"'10' < '9'", "false", "true"},
           {"matches('Liebes', 'Liebe')", "false", "true"},
           {"fn:matches('Liebes', 'Liebe') and matches('Liebes', 'liebe', 'i')", "true", "true"},
           {"count((//l | //line)[1])", "2", "1"},
           {"count(//l[1]/xancestor::*[1])", "4", "4"},
           {"3 > 2 > 1", "false", "XPST0003"}}) {
    EXPECT_EQ(outcome(expression, false), by_default) << expression;
    EXPECT_EQ(outcome(expression, true), standard) << expression;
  }
}

TEST(Sequences, ErrorsHaveCodePlaceAndCause) {
  expect_in_both_modes({{"1 idiv 0", "FOAR0001"},
                        {"[1, 2](3)", "FOAY0001"},
                        {"map { 1: 2, 1: 3 }", "XQDY0137"},
                        {"1 treat as xs:string", "XPDY0050"},
                        {"//sp/(l, 1)", "XPTY0018"},
                        {"doc('/etc/hostname')", "FODC0002"}});
  EXPECT_EQ(message_of<QueryError>([] { ask(scene(), "//sp/xs:date(@who)"); }),
            "'a' is not a valid xs:date\n  //sp/xs:date(@who)\n       ^");
}

TEST(Sequences, RangesAreNotBuiltToBeCountedOrCut) {
  expect_in_both_modes({{"count(1 to 10000000000)", "10000000000"},
                        {"(1 to 10000000000)[last()]", "10000000000"},
                        {"subsequence(1 to 10000000000, 9999999999)", "9999999999 10000000000"}});
}

TEST(Sequences, WhatRunsAwayEndsAtALimit) {
  for (const auto& [expression, limit] : std::vector<Answer>{
           {"1 to 10000000000", "a result of"},
           {"sum(1 to 10000000000)", "a range of"},
           {"let $f := function($f) { $f($f) } return $f($f)", "of stack"},
           {"fold-left(1 to 60, 'ab', function($a, $b) { $a || $a })", "a string"},
           {"fold-left(1 to 5000, [], function($a, $b) { [$a] })", "nest deeper"}}) {
    const Query query{expression};
    EXPECT_THAT(message_of<LimitError>([&] { query.evaluate(scene()); }), HasSubstr(limit));
  }
}

TEST(Sequences, EveryLoopCanBeCancelled) {
  for (const char* expression :
       {"every $a in 1 to 9999999, $b in 1 to 9999999 satisfies $a + $b",
        "(1 to 9999999) ! (let $a := . return (1 to 9999999)[. + $a = 0])",
        "fold-left(1 to 9999999, 0, function($a, $b) { sum(1 to 9999999 + $b) })",
        "for-each(1 to 9999999, function($a) { max(1 to 9999999 + $a) })"}) {
    EXPECT_THROW(ask(scene(), expression, {.cancelled = [] { return true; }}), Cancelled)
        << expression;
    EXPECT_THAT(message_of<LimitError>([&] {
                  ask(scene(), expression, {.time_limit = std::chrono::milliseconds{20}});
                }),
                HasSubstr("time"))
        << expression;
  }
}

TEST(Sequences, OneHintTellsOfTheOtherMatches) {
  std::vector<std::string> hints;
  const Environment environment{.on_hint = [&](const std::string& hint) { hints.push_back(hint); }};
  EXPECT_EQ(ask(scene(), "//l[matches(., 'q')]", environment), "");
  EXPECT_THAT(hints, ::testing::IsEmpty());
  EXPECT_EQ(ask(scene(), "//l[matches(., 'y')]", environment), "");
  EXPECT_THAT(hints, ::testing::ElementsAre(HasSubstr("fn:matches")));
}

}  // namespace
}  // namespace goddag::testing
