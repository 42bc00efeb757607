// XML-QL on ten times the records.
#include "bench/fixtures.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>

namespace goddag::bench {
namespace {

/// Orders, in no order, and a customer for every four of them.
Document orders_and_customers(std::size_t orders) {
  std::string xml = "<shop>";
  for (std::size_t each = 0; each < orders; ++each)
    xml += fmt::format("<order n='{}'><by>c{}</by></order>", each, each * 7919 % (orders / 4));
  for (std::size_t each = 0; each < orders / 4; ++each)
    xml += fmt::format("<customer><code>c{0}</code><town>t{0}</town></customer>", each);
  return load(Source::memory(xml + "</shop>"));
}

void add_xmlql_case(const std::string& row, const std::string& query, std::size_t orders_per_line) {
  for (const std::size_t orders : {10'000, 100'000}) {
    add_case("xmlql", row, std::to_string(orders), [=](benchmark::State& state) {
      const XmlqlOptions options{.documents = {{"db", orders_and_customers(orders)}}};
      if (std::cmp_not_equal(std::ranges::count(xmlql(query, options), '\n'),
                             orders / orders_per_line))
        state.SkipWithError("the result has the wrong number of elements");
      for ([[maybe_unused]] const auto round : state)
        benchmark::DoNotOptimize(xmlql(query, options));
    });
  }
}

}  // namespace

void add_xmlql_cases() {
  add_xmlql_case("value join",
                 "WHERE <order n=$n><by>$c</></> IN db, <customer><code>$c</><town>$t</></> IN db "
                 "CONSTRUCT <delivery n=$n>$t</>",
                 1);
  add_xmlql_case("Skolem regrouping",
                 "WHERE <order n=$n><by>$c</></> IN db CONSTRUCT <customer "
                 "ID=C($c)><code>$c</><order>$n</></>",
                 4);
}

}  // namespace goddag::bench
