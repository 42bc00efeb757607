// Random loops and sequences. While a body is made, its variable is bound to a sample value.
#include "query_maker.hpp"

#include <set>
#include <utility>

namespace goddag::reference {

std::optional<Expression> QueryMaker::bound_variable(Type type, int percent) {
  const auto& bound = evaluator_.bound();
  if (bound.empty() || !random_.percent(percent)) return {};
  std::set<std::string> hidden;
  std::vector<Expression> choices;
  for (auto each = bound.rbegin(); each != bound.rend(); ++each) {
    if (hidden.insert(each->first).second && static_cast<Type>(each->second.index()) == type)
      choices.push_back(variable(type, each->first));
  }
  if (choices.empty()) return {};
  return random_.pick(choices);
}

Expression QueryMaker::of_type(Type type, const Item& at, int depth) {
  if (type == Type::collection) return collection(at, depth);
  if (type == Type::number) return numeric(at, depth);
  if (type == Type::string) return textual(at, depth);
  return call(Type::boolean, "boolean", {condition(at, depth)});
}

Expression QueryMaker::reduction(Type type, const Item& at, int depth) {
  const int inner = depth - 1;
  if (random_.percent(12)) return binding(Expression::let, type, at, inner);
  if (random_.percent(6)) {
    return {Expression::conditional,
            type,
            "",
            {condition(at, inner), of_type(type, at, inner), of_type(type, at, inner)}};
  }
  const Type item = random_.pick({Type::collection, Type::collection, Type::number, Type::string});
  if (type == Type::number) return call(type, "count", {items(item, at, inner)});
  if (type == Type::string)
    return call(type, "string-join", {items(item, at, inner), literal("|")});
  if (type == Type::collection) {
    if (random_.percent(75))
      return step(items(type, at, inner), Axis::self, {}, random_.percent(50));
    Expression left = collection(at, inner);
    const std::string symbol = random_.pick({"intersect", "except", "except"});
    return binary(std::move(left), symbol, collection(at, inner));
  }
  if (random_.percent(60))
    return binding(random_.pick({Expression::some, Expression::some, Expression::every}), type, at,
                   inner);
  Expression left = items(item, at, inner);
  if (random_.percent(25)) return call(type, random_.pick({"exists", "empty"}), {left});
  const std::string symbol = comparator();
  const Type other = random_.pick({Type::collection, Type::number, Type::string});
  return binary(std::move(left), symbol, of_type(other, at, 0));
}

Expression QueryMaker::items(Type type, const Item& at, int depth) {
  const int choice = random_.below(100);
  if (choice < 55) return binding(Expression::for_each, type, at, depth);
  if (choice < 70) {
    Expression start = collection(at, depth);
    const Items nodes = select(start, at);
    const Item& sample = nodes.empty() ? at : *random_.pick(nodes);
    return sequence(Expression::simple_map, type, {std::move(start), of_type(type, sample, depth)});
  }
  if (choice < 85)
    return sequence(Expression::list, type, {of_type(type, at, depth), of_type(type, at, 0)});
  Expression all = items(type, at, depth);
  if (type != Type::collection || choice < 88)
    return sequence(Expression::call, type, {all}, "reverse");
  const Items nodes = nodes_of(evaluator_.evaluate(all, {&at}));
  const Item& sample = nodes.empty() ? at : *random_.pick(nodes);
  return sequence(Expression::filter, type, {std::move(all), predicate(sample, depth - 1)});
}

Expression QueryMaker::binding(Expression::Kind kind, Type type, const Item& at, int depth) {
  Expression source = path(at, 0, random_.percent(70));
  if (kind == Expression::let) {
    if (random_.percent(50)) source = anything(at, depth);
  } else if (random_.percent(25)) {
    source = sequence(
        Expression::call, Type::string,
        {sequence(Expression::simple_map, Type::string, {source, call(Type::string, "string")})},
        "distinct-values");
  } else if (random_.percent(15)) {
    source = sequence(Expression::range, Type::number,
                      {number("1"), call(Type::number, "count", {source})});
  }
  Result sample = evaluator_.evaluate(source, {&at});
  if (kind != Expression::let) {
    const std::vector<Result> all = items_of(sample);
    sample = !all.empty()                  ? random_.pick(all)
             : source.type == Type::string ? Result{std::string{}}
             : source.type == Type::number ? Result{1.0}
                                           : Result{Items{&at}};
  }
  // Few names, so that one sometimes hides another.
  const std::string name = random_.pick({"x", "y", "z"});
  const Evaluator::Binding bound{evaluator_, name, std::move(sample)};
  if (kind == Expression::for_each)
    return sequence(kind, type, {std::move(source), loop_body(type, at, depth)}, name);
  return {kind,
          type,
          name,
          {std::move(source),
           kind == Expression::let ? of_type(type, at, depth + 1) : condition(at, depth)}};
}

Expression QueryMaker::loop_body(Type type, const Item& at, int depth) {
  if (random_.percent(25)) {
    return sequence(
        Expression::conditional, type,
        {condition(at, depth), of_type(type, at, 0), sequence(Expression::list, type, {})});
  }
  if (depth > 0 && random_.percent(30)) return items(type, at, depth - 1);
  if (type == Type::string || random_.percent(50)) return of_type(type, at, depth);
  // A join: nodes from anywhere, kept by a comparison with the variable.
  Expression found = path(at, 0, true);
  const Items nodes = select(found, at);
  if (found.kind == Expression::step && !nodes.empty() &&
      !(found.abbreviated && found.test.kind == NodeTest::node))
    found = with_predicate(std::move(found), join_condition(*random_.pick(nodes), depth));
  return type == Type::number ? call(type, "count", {std::move(found)}) : found;
}

/// An equality between something of the context node, or of one variable, and something of another.
Expression QueryMaker::join_condition(const Item& at, int depth) {
  const auto side = [&](bool of_variable) {
    Expression value;
    for (const Type type : {Type::string, Type::number, Type::collection}) {
      if (of_variable)
        value = bound_variable(type, value.kind == Expression::context ? 100 : 50).value_or(value);
    }
    if (value.type != Type::collection) return value;
    if (random_.percent(50)) value = step(value, Axis::attribute, node_test(Axis::attribute), true);
    if (random_.percent(30)) return call(Type::string, random_.pick({"string", "name"}), {value});
    return random_.percent(15) ? call(Type::number, "string-length", {value}) : value;
  };
  Expression left = side(random_.percent(25));
  Expression right = side(true);
  if (random_.percent(30)) std::swap(left, right);
  const bool are_strings = left.type == Type::string && right.type == Type::string;
  Expression test = binary(left, are_strings ? random_.pick({"=", "eq", "eq", "ne"}) : "=", right);
  return random_.percent(20) ? binary(std::move(test), "and", condition(at, depth)) : test;
}

}  // namespace goddag::reference
