// The functions on numbers and truth values.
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
  static const std::vector<BuiltIn> all{
      {"boolean", {Type::boolean, 1, 1}, nullptr},
      {"not", {Type::boolean, 1, 1}, nullptr},
      {"true", {Type::boolean, 0, 0}, always<true>},
      {"false", {Type::boolean, 0, 0}, always<false>},
      {"number", of_context(Type::number), of_number<unchanged>},
      {"sum", {Type::number, 1, 1, {0}}, sum},
      {"floor", {Type::number, 1, 1}, of_number<round_down>},
      {"ceiling", {Type::number, 1, 1}, of_number<round_up>},
      {"round", {Type::number, 1, 1}, of_number<round_number>},
  };
  return all;
}

}  // namespace goddag::detail
