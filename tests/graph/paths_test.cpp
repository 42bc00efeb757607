// The worked examples of the two papers, on data of our own, and the library's side of graphs.
#include <goddag/graph.hpp>

#include <gmock/gmock.h>

namespace goddag {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const graph::Graph& shop() {
  static const graph::Graph graph{
      Source::memory(
          ":ID,:LABEL,name,type,Country,unitPrice:int\n"
          "c1,Customer,,,,\nc2,Customer,,,,\nc3,Customer,,,,\no1,Order,,,,\no2,Order,,,,\n"
          "toy,Product,toy,,,4\npiano,Product,piano,,,12000\njunk,Category,,junk,,\n"
          "music,Category,,music,,\nuk,Supplier,,,UK,\nfi,Supplier,,,FI,\n",
          "vertices.csv"),
      Source::memory(":ID,:START_ID,:END_ID,:TYPE,quantity:int\n"
                     "f,c3,c1,FOLLOWS,\nb1,c1,o1,PURCHASED,\nb2,c2,o2,PURCHASED,\n"
                     "r1,o1,toy,ORDERS,10\nr2,o2,piano,ORDERS,10\nk1,toy,junk,PART_OF,\n"
                     "k2,piano,music,PART_OF,\ns1,uk,toy,SUPPLIES,\ns2,fi,piano,SUPPLIES,\n",
                     "edges.csv")};
  return graph;
}

std::string found(std::string_view expression, const graph::Graph& graph = shop(),
                  const QueryOptions& options = {}) {
  std::string all;
  for (const graph::Item item : graph::Query{expression, options}.select(graph))
    all.append(all.empty() ? "" : " ") += item.node().text();
  return all;
}

constexpr const char* figure_two =
    "Customer/*/Order/ORDERS[@quantity=10]/Product[PART_OF/Category[@type = 'junk']]/../Supplier";

TEST(GraphPaper, VerticesAndEdgesAlternate) {
  EXPECT_EQ(found("Customer/Product"), "");
  EXPECT_EQ(found("Category[@type ='junk']"), "junk");
  EXPECT_EQ(found("Order/ORDERS"), "r1 r2");
  EXPECT_EQ(found("Order/*/Product"), "toy piano");
  EXPECT_EQ(found("Order/ORDERS/*"), "toy piano");
  EXPECT_EQ(found("Customer/PURCHASED/Order/ORDERS/Product"), "toy piano");
  EXPECT_EQ(found("Order[ORDERS/Product[@name = 'toy']]"), "o1");
}

TEST(GraphPaper, Descendants) {
  EXPECT_EQ(found("Customer//Category"), "junk music");
  EXPECT_EQ(found("Order[1]//*"), "toy junk r1 k1");
  EXPECT_EQ(found("Customer//*[@unitPrice > 10000]//Category"), "music");
  EXPECT_EQ(found("Customer//*[@quantity = 10]//Category"), "junk music");
}

TEST(GraphPaper, ParentsWalkEdgesBackwards) {
  EXPECT_EQ(found("Product/../Supplier"), "uk fi");
  EXPECT_EQ(found("Product[../Supplier[@Country = 'UK']]/*/Category"), "junk");
  EXPECT_EQ(found("Product/parent::SUPPLIES"), "s1 s2");
  EXPECT_EQ(found("Product/parent::*[@quantity]/*"), "o1 o2");
  EXPECT_EQ(found("id('o1')/ancestor::*"), "c1 c3 b1 f");
  EXPECT_EQ(found("//@quantity/../.."), "o1 o2");
  EXPECT_EQ(graph::Query{"count(//ORDERS | Product/parent::ORDERS)"}.evaluate(shop()).number(), 2);
}

TEST(GraphPaper, TheEvaluatedQuery) {
  EXPECT_EQ(found(figure_two), "uk");
  EXPECT_EQ(
      graph::Query{figure_two}.rpq(),
      "(X1, is, Customer) ∧ (X1 -•-> X2) ∧ (X2, is, Order) ∧ (X2 -ORDERS(quantity = 10)-> X3) "
      "∧ (X3, is, Product) ∧ (X3 -PART_OF-> X4) ∧ (X4, is, Category) ∧ (X4, has, type = "
      "'junk') ∧ (X5 -•-> X3) ∧ (X5, is, Supplier)");
  EXPECT_EQ(graph::Query{"Customer//Order"}.rpq(),
            "(X1, is, Customer) ∧ (X1 -•+-> X2) ∧ (X2, is, Order)");
}

TEST(GraphPaper, SomeAxesHaveNoMeaning) {
  for (const std::string axis : {"following", "preceding", "following-sibling", "preceding-sibling",
                                 "namespace", "overlapping", "next", "idref"}) {
    EXPECT_THAT([&] { found("Order/" + axis + "::*"); },
                ThrowsMessage<QueryError>(HasSubstr("'" + axis + "' has no meaning in a graph")));
  }
}

TEST(GraphPaper, WhatTheGrammarLacksIsRefusedAtItsPlace) {
  for (const auto& [expression, offset] : {std::pair{"A/b", 2U},
                                           {"count(A)", 0U},
                                           {"A[1]", 2U},
                                           {"A/b+::C", 2U},
                                           {"//A", 0U},
                                           {"A/b[C]/C", 4U},
                                           {"A[@n]", 2U},
                                           {"A[@n = @m]", 7U},
                                           {"A/b/ancestor::C", 4U}}) {
    try {
      ADD_FAILURE() << graph::Query{expression}.rpq();
    } catch (const QueryError& error) {
      EXPECT_EQ(error.offset(), offset) << expression;
    }
  }
}

const graph::Graph& diary() {
  static const graph::Graph graph{Source::memory(R"(
    @prefix : <u:> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix ical: <u:ical#> .
    :reading a ical:Vevent; ical:summary "Ghost stories"; ical:start [ ical:value "1816-06-16" ];
      ical:attendee [ ical:user :mary ], [ ical:user :byron ] .
    :sail a ical:Vevent; ical:summary "Round the lake"; ical:attendee [ ical:user :percy ] .
    :mary a foaf:Person; foaf:name "Mary"; foaf:knows :percy .
    :percy a foaf:Person; foaf:name "Percy"; foaf:knows :byron .
    :byron a foaf:Person; foaf:name "Byron"; foaf:knows :hunt .
    :hunt a foaf:Person; foaf:name "Hunt"; foaf:knows :keats, :percy .
    :keats a foaf:Person; foaf:name "Keats" .)",
                                                 "diary.ttl")};
  return graph;
}

TEST(RdfPaper, Calendar) {
  const std::string event = "ical:Vevent[ical:attendee::*/ical:user::*/@foaf:name = 'Byron']";
  EXPECT_EQ(found(event, diary()), "u:reading");
  EXPECT_EQ(found(event + "/@ical:summary", diary()), "Ghost stories");
  EXPECT_EQ(found(event + "/ical:start::*/@ical:value", diary()), "1816-06-16");
  EXPECT_EQ(found("*/guest::*/@foaf:name", diary(),
                  {.axes = {{"guest", "ical:attendee::*/ical:user::*"}}}),
            "Mary Byron Percy");
}

TEST(RdfPaper, Friends) {
  EXPECT_EQ(found("*[@foaf:name = 'Mary']/foaf:knows{1..3}::foaf:Person/@foaf:name", diary()),
            "Byron Percy Hunt");
  EXPECT_EQ(found("id(':percy')/foaf:knows+::*", diary()), "u:byron u:percy u:hunt u:keats");
  EXPECT_EQ(found("foaf:knows{4}::*[not(foaf:knows)]", diary()), "u:keats");
}

TEST(GraphLibrary, AWalkFromTheRootBeginsAtAnyVertex) {
  EXPECT_EQ(found("FOLLOWS::*"), "c1");
  EXPECT_EQ(found("FOLLOWS*::Customer"), "c1 c2 c3");
  EXPECT_EQ(found("SUPPLIES::*[@Country = 'UK']{0}"), "toy");
}

TEST(GraphLibrary, Items) {
  const graph::Item edge = graph::Query{"id('toy')/parent::ORDERS"}.select(shop()).at(0);
  EXPECT_EQ(edge.kind(), graph::Item::Kind::edge);
  EXPECT_THAT(edge.labels(), ElementsAre("ORDERS"));
  EXPECT_EQ(edge.source().value_or(edge).id(), "o1");
  EXPECT_EQ(edge.target().value_or(edge).id(), "toy");
  EXPECT_EQ(to_string(edge.place()), "edges.csv:5:1");
  EXPECT_EQ(edge.properties().at(0).values.at(0), graph::PropertyValue{std::int64_t{10}});
  EXPECT_THROW(graph::Item{load(Source::memory("<a/>")).root()}, UsageError);
}

TEST(GraphLibrary, ResultsOutliveATemporaryGraph) {
  const Source source = Source::memory(":ID,n:int\na,1\nb,x\n", "g.csv");
  std::string all;
  for (const auto item : graph::Query{"*"}.select(graph::Graph{source})) all += item.id();
  EXPECT_EQ(all, "ab");
  const std::vector<graph::Item> plain = graph::Query{"Order"}.select(graph::Graph{shop()});
  EXPECT_EQ(plain.at(1).id(), "o2");
}

TEST(GraphLibrary, SourcesInMemoryHaveBasesOfTheirOwn) {
  const Source source = Source::memory("<#me> a <u:Person> .");
  EXPECT_EQ(graph::Query{"*"}.select(graph::Graph{source, source}).size(), 2U);
}

TEST(GraphLibrary, AxesFromFunctionsAndPaths) {
  const AxisFunction head = [](Node from) {
    const auto target = graph::Item{from}.target();
    return target ? Collection{{target->node()}} : Collection{};
  };
  EXPECT_EQ(found("Product/parent::SUPPLIES/head::*", shop(), {.axes = {{"head", head}}}),
            "toy piano");
  const auto paths = graph::Query{"id('junk')/../*/../Supplier"}.paths(shop()).rest();
  ASSERT_EQ(paths.size(), 1U);
  std::vector<std::string_view> ids;
  for (const Node node : paths[0]) ids.push_back(graph::Item{node}.id());
  EXPECT_THAT(ids, ElementsAre("junk", "k1", "toy", "s1", "uk"));
}

}  // namespace
}  // namespace goddag
