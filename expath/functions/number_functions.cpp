// XPath 1.0's functions on numbers and truth values.
#include "expath/functions/define.hpp"
#include "expath/walks/hop.hpp"
#include "goddag/order.hpp"

#include <cmath>

namespace goddag::detail {
namespace {

template <double (*Apply)(double)>
OperatorPtr of_number(Call& call) {
  return define(call, [&value = call[0]](Focus focus) { return Apply(value.number(focus)); });
}

double unchanged(double number) {
  return number;
}
double round_down(double number) {
  return std::floor(number);
}
double round_up(double number) {
  return std::ceil(number);
}

template <bool Truth>
OperatorPtr always(Call& call) {
  return define(call, [](Focus) { return Truth; });
}

OperatorPtr sum(Call& call) {
  return define(call, [&source = call[0], &store = call.store()](Focus focus) {
    // In document order, since the order of additions shows in the last digit.
    NodeVector storage;
    double total = 0;
    const Topology* const topology = store.contents().topology.get();
    for (const NodeId id : in_document_order(store, source.nodes(focus), storage)) {
      total +=
          topology != nullptr ? topology->number(id, store) : parse_number(store.string_value(id));
    }
    return total;
  });
}

}  // namespace

std::span<const BuiltIn> number_functions() {
  using namespace trait;
  static constexpr auto all = std::to_array<BuiltIn>({
      {"boolean", "item()*", "xs:boolean", BuiltIn::made_by_planner},
      {"not", "item()*", "xs:boolean", BuiltIn::made_by_planner},
      {"true", "", "xs:boolean", always<true>},
      {"false", "", "xs:boolean", always<false>},
      {"number", "; xs:double", "xs:double", of_number<unchanged>, of_xpath1 | defaults_to_context},
      {"sum", "node()*", "xs:double", sum, of_xpath1},
      {"floor", "xs:double", "xs:double", of_number<round_down>, of_xpath1},
      {"ceiling", "xs:double", "xs:double", of_number<round_up>, of_xpath1},
      {"round", "xs:double", "xs:double", of_number<round_number>, of_xpath1},
  });
  return all;
}

}  // namespace goddag::detail
