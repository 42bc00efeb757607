// Operands are drawn within braces or in statements of their own, since the order in which a call's
// arguments are evaluated differs between compilers.
#include "query_maker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace goddag::reference {
namespace {

Expression position() {
  return call(Type::number, "position");
}

Expression last() {
  return call(Type::number, "last");
}

struct Operation {
  Expression left;
  std::string symbol;
  Expression right;
};

Expression combine(Operation operation) {
  return binary(std::move(operation.left), operation.symbol, std::move(operation.right));
}

}  // namespace

std::string QueryMaker::comparator() {
  return random_.pick({"=", "=", "=", "!=", "<", "<=", ">", ">="});
}

Expression QueryMaker::predicate(const Item& at, int depth) {
  if (depth < 0) return random_.percent(70) ? place() : position_test();
  return random_.percent(40) ? positional(at, depth) : condition(at, depth);
}

Expression QueryMaker::place() {
  if (std::optional<Expression> bound = bound_variable(Type::number, 50)) return *bound;
  switch (random_.below(10)) {
    case 0:
    case 1: return last();
    case 2: return binary(last(), "-", number(random_.pick({"1", "1", "2", "0", "0.5"})));
    case 3: return variable(Type::number, random_.pick({"one", "two", "half"}));
    case 4: return number(random_.pick({"0", "1.5", "2.0", ".5", "2.5", "7", "65", "4294967297"}));
    case 5: return combine({last(), random_.pick({"div", "mod", "+"}), number("2")});
    default: return number(random_.pick({"1", "1", "1", "2", "2", "3"}));
  }
}

Expression QueryMaker::position_test() {
  switch (random_.below(8)) {
    case 0:
      return combine(
          {binary(position(), "mod", number("2")), "=", number(random_.pick({"0", "1"}))});
    case 1: return combine({place(), comparator(), position()});
    case 2: return combine({position_test(), random_.pick({"and", "and", "or"}), position_test()});
    case 3:
      if (random_.percent(50)) return call(Type::boolean, "not", {position_test()});
      return combine({last(), comparator(), place()});
    default: return combine({position(), comparator(), place()});
  }
}

Expression QueryMaker::positional(const Item& at, int depth) {
  switch (random_.below(10)) {
    case 0: return numeric(at, depth);
    case 1: return combine({position(), comparator(), anything(at, depth)});
    case 2: return combine({position_test(), random_.pick({"and", "or"}), condition(at, depth)});
    case 3: return combine({condition(at, depth), "and", random_.pick({position_test(), place()})});
    default: return predicate(at, -1);
  }
}

Expression QueryMaker::condition(const Item& at, int depth) {
  if (!evaluator_.bound().empty() && random_.percent(35)) return join_condition(at, depth);
  if (goes_beyond(depth)) return reduction(Type::boolean, at, depth);
  const int choice = random_.below(100);
  if (choice < 40) return collection(at, depth);
  if (choice < 50) return call(Type::boolean, "not", {condition(at, depth)});
  if (choice < 62) {
    const int inner = std::max(depth - 1, 0);
    return combine({condition(at, inner), random_.pick({"and", "or"}), condition(at, inner)});
  }
  if (choice < 87) return comparison(at, depth);
  if (choice < 93) {
    const std::string name =
        random_.pick({"contains", "starts-with", extended_ ? "ends-with" : "contains"});
    Expression whole = random_.percent(60) ? collection(at, depth) : textual(at, depth);
    return call(Type::boolean, name, {std::move(whole), textual(at, 0)});
  }
  if (choice < 96) {
    if (extended_) return call(Type::boolean, "hierarchy", {literal(hierarchy_list())});
    return call(Type::boolean, "lang", {literal(random_.pick({"en", "la", "en-gb", "l"}))});
  }
  if (choice < 98) return call(Type::boolean, "boolean", {anything(at, depth)});
  return random_.pick({variable(Type::boolean, "yes"), variable(Type::string, "word"),
                       call(Type::boolean, "true"), call(Type::boolean, "false")});
}

Expression QueryMaker::comparison(const Item& at, int depth) {
  Expression left = anything(at, depth);
  Expression right = random_.percent(55) ? constant_like(left, at) : anything(at, depth);
  if (random_.percent(30)) std::swap(left, right);
  return binary(std::move(left), comparator(), std::move(right));
}

/// A constant that the other expression gives at the sample node, where it can be written.
Expression QueryMaker::constant_like(const Expression& other, const Item& at) {
  Result value = evaluator_.evaluate(other, {&at});
  if (const Items* nodes = std::get_if<Items>(&value); nodes != nullptr && !nodes->empty()) {
    value = std::string{random_.pick(*nodes)->value};
  }
  const double amount = as_number(value);
  const bool writable = amount >= 0 && amount < 1000 && std::floor(2 * amount) == 2 * amount;
  if (writable && (other.type == Type::number || random_.percent(50))) {
    return number(as_string(amount));
  }
  if (other.type == Type::number) return number(random_.pick({"0", "1", "2"}));
  return literal(as_string(value));
}

Expression QueryMaker::anything(const Item& at, int depth) {
  const int choice = random_.below(100);
  if (choice < 40) return collection(at, depth);
  if (choice < 70) return numeric(at, depth);
  if (choice < 92) return textual(at, depth);
  return call(Type::boolean, choice < 96 ? "boolean" : "not", {condition(at, depth)});
}

std::vector<Expression> QueryMaker::optional_collection(const Item& at, int depth) {
  if (random_.percent(35)) return {};
  return {collection(at, depth)};
}

Expression QueryMaker::numeric(const Item& at, int depth) {
  if (goes_beyond(depth)) return reduction(Type::number, at, depth);
  const int choice = random_.below(100);
  if (choice < 35) return call(Type::number, "count", {collection(at, depth)});
  if (choice < 42) {
    return call(Type::number, "sum",
                {step(collection(at, depth), Axis::attribute, {NodeTest::name, "n"}, true)});
  }
  if (choice < 65) {
    const std::string name = extended_ && random_.percent(60)
                                 ? random_.pick({"start", "end"})
                                 : random_.pick({"number", "string-length"});
    return call(Type::number, name, optional_collection(at, depth));
  }
  if (choice < 77) {
    const Operation operation{anything(at, 0), random_.pick({"+", "-", "*", "div", "mod"}),
                              numeric(at, 0)};
    return combine(operation);
  }
  if (choice < 80) return {Expression::negation, Type::number, "", {numeric(at, depth)}};
  if (choice < 84) {
    const std::string name = random_.pick({"floor", "ceiling", "round"});
    return call(Type::number, name, {binary(numeric(at, depth), "div", number("2"))});
  }
  return choice < 88 ? position() : place();
}

Expression QueryMaker::textual(const Item& at, int depth) {
  if (goes_beyond(depth)) return reduction(Type::string, at, depth);
  if (std::optional<Expression> bound = bound_variable(Type::string, 40)) return *bound;
  const int choice = random_.below(100);
  if (choice < 50) {
    const std::string name = random_.pick(
        {"string", "string", "name", "name", "local-name", "namespace-uri", "normalize-space"});
    return call(Type::string, name, optional_collection(at, depth));
  }
  if (choice < 60 && extended_) {
    if (random_.percent(50)) return call(Type::string, "hierarchy");
    return call(Type::string, "string-join", {collection(at, depth), literal("|")});
  }
  if (choice < 75) return string_operation(at, depth);
  if (choice < 78) return variable(Type::string, "word");
  return literal(random_.pick({"x", "1", "2", "", " ", "é", "𐌰", "a", "h1", "x1"}));
}

Expression QueryMaker::string_operation(const Item& at, int depth) {
  Expression text = random_.percent(50) ? collection(at, depth) : textual(at, depth);
  switch (random_.below(5)) {
    case 0: return call(Type::string, "substring", {std::move(text), numeric(at, 0)});
    case 1: return call(Type::string, "substring", {std::move(text), place(), numeric(at, 0)});
    case 2:
      return call(Type::string, "translate",
                  {std::move(text), literal(random_.pick({"xé1x", "𐌰 ", "語y"})), textual(at, 0)});
    case 3:
      return call(Type::string, "concat",
                  {std::move(text), call(Type::number, "count", {collection(at, 0)})});
    default: {
      const std::string name = random_.pick({"substring-before", "substring-after"});
      return call(Type::string, name, {std::move(text), textual(at, 0)});
    }
  }
}

}  // namespace goddag::reference
