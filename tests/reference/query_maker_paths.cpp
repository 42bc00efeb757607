#include "query_maker.hpp"

#include <utility>

namespace goddag::reference {
namespace {

constexpr int attempts = 8;

}  // namespace

Expression QueryMaker::query(const Item& context) {
  const int depth = random_.pick({1, 1, 2, 2, 3});
  if (with_sequences_ && random_.percent(60))
    return reduction(random_.pick({Type::string, Type::string, Type::collection}), context, depth);
  if (random_.percent(20)) return anything(context, depth);
  if (random_.percent(20)) return collection(context, depth);
  return path(context, depth, context.kind == NodeKind::root);
}

Items QueryMaker::select(const Expression& expression, const Item& at) {
  return std::get<Items>(evaluator_.evaluate(expression, {&at}));
}

Expression QueryMaker::collection(const Item& at, int depth) {
  if (goes_beyond(depth)) return reduction(Type::collection, at, depth);
  if (std::optional<Expression> bound = bound_variable(Type::collection, 10)) return *bound;
  if (random_.percent(8)) return {Expression::context};
  if (random_.percent(12)) return step({}, Axis::attribute, {NodeTest::name, "n"}, true);
  if (random_.percent(2)) return {Expression::root};
  Expression first = path(at, depth, random_.percent(10));
  if (!random_.percent(10)) return first;
  return binary(std::move(first), "|", path(at, depth, random_.percent(10)));
}

Expression QueryMaker::path(const Item& at, int depth, bool absolute) {
  Path made = head(at, depth, absolute);
  const bool complete =
      made.expression.kind != Expression::context && made.expression.kind != Expression::root;
  for (int steps = random_.pick({1, 1, 1, 2, 2, 3}) - (complete ? 1 : 0); steps > 0; --steps) {
    made = extend(made, at, depth);
  }
  return made.expression;
}

QueryMaker::Path QueryMaker::head(const Item& at, int depth, bool absolute) {
  const Item* root = evaluator_.model().root;
  Expression start;
  if (std::optional<Expression> bound = bound_variable(Type::collection, 35)) {
    start = *bound;
  } else if (extended_ && random_.percent(3)) {
    start = variable(Type::collection, "nodes");
  } else if (depth > 0 && random_.percent(4)) {
    const Expression references = step({}, Axis::attribute, {NodeTest::name, "ref"}, true);
    start = call(Type::collection, "id",
                 {random_.pick({literal("i"), literal("k j x i"), references, collection(at, 0)})});
  } else if (depth > 0 && random_.percent(14)) {
    start = path(at, depth - 1, absolute);
    if (random_.percent(50)) start = binary(std::move(start), "|", path(at, depth - 1, absolute));
  } else if (absolute && random_.percent(80)) {
    const Path everywhere{step({Expression::root}, Axis::descendant_or_self, {}, true), root};
    const Axis next = random_.pick({Axis::child, Axis::child, Axis::child, Axis::attribute});
    for (int attempt = 0; attempt < attempts; ++attempt) {
      start = step(everywhere.expression, next, node_test(next), true);
      Items nodes = select(start, at);
      if (!nodes.empty()) return with_predicates(std::move(start), nodes, depth);
    }
  } else {
    return absolute ? Path{{Expression::root}, root} : Path{{Expression::context}, &at};
  }
  Items nodes = select(start, at);
  return with_predicates({.kind = Expression::filter, .operands = {start}}, nodes, depth);
}

QueryMaker::Path QueryMaker::extend(const Path& from, const Item& at, int depth) {
  const Item& sample = from.sample != nullptr ? *from.sample : at;
  if (random_.percent(10)) {
    const Expression below = step(from.expression, Axis::descendant_or_self, {}, true);
    return extend({below, random_.pick(evaluator_.candidates(below, sample))}, at, depth);
  }
  Expression made = step(from.expression, Axis::self, {}, random_.percent(70));
  Items nodes;
  for (int attempt = random_.percent(6) ? 1 : 4 * attempts; attempt > 0 && nodes.empty();) {
    // Several tests are tried on one axis, or the axes that reach few nodes would seldom be chosen.
    if (attempt % 4 == 0 || attempt == 1) made.axis = axis();
    made.test = node_test(made.axis);
    nodes = evaluator_.candidates(made, sample);
    --attempt;
  }
  return with_predicates(std::move(made), nodes, depth);
}

QueryMaker::Path QueryMaker::with_predicates(Expression owner, const Items& nodes, int depth) {
  if (nodes.empty()) return {std::move(owner)};
  const bool bracketed = owner.kind == Expression::filter;
  int wanted = depth == 0 ? random_.pick({0, 0, 0, 1}) : random_.pick({0, 0, 1, 1, 1, 2, 2, 3});
  if (bracketed && wanted == 0 && random_.percent(70)) wanted = 1;
  Items kept = nodes;
  for (int attempt = 0; attempt < attempts && wanted > 0; ++attempt) {
    owner.operands.push_back(predicate(*random_.pick(kept), depth - 1));
    Items fewer = evaluator_.keep(owner, nodes);
    if (fewer.empty() && random_.percent(3)) return {std::move(owner)};
    if (fewer.empty()) {
      owner.operands.pop_back();
    } else {
      kept = std::move(fewer);
      --wanted;
    }
  }
  return {std::move(owner), random_.pick(kept)};
}

Axis QueryMaker::axis() {
  if (random_.percent(12)) return Axis::child;
  // The order of namespace nodes is open, so another XPath engine is asked about them apart.
  return static_cast<Axis>(random_.below(extended_ ? axis_count : int(Axis::namespace_)));
}

NodeTest QueryMaker::node_test(Axis axis) {
  const std::string hierarchies = extended_ && random_.percent(25) ? hierarchy_list() : "";
  if (random_.percent(15)) return {NodeTest::name, "*", hierarchies};
  if (random_.percent(18)) return {NodeTest::node, "", hierarchies};
  if (axis == Axis::attribute) {
    return {NodeTest::name, random_.pick({"n", "n", "n", "ref", "xml:id", "n:n", "xml:*", "a"})};
  }
  if (axis == Axis::namespace_) return {NodeTest::name, random_.pick({"xml", "p", "q"})};
  if (random_.percent(13)) return {NodeTest::text, "", hierarchies};
  if (extended_ && random_.percent(15)) return {NodeTest::leaf};
  if (random_.percent(4)) return {NodeTest::comment};
  if (random_.percent(4)) return {NodeTest::instruction, random_.pick({"", "a", "pi"})};
  const Model& model = evaluator_.model();
  if (random_.percent(10)) {
    const std::string prefix = random_.pick({"d", "n", model.prefixes.contains("p") ? "p" : "n"});
    return {NodeTest::name, prefix + random_.pick({":a", ":b", ":*"})};
  }
  if (const Item* any = random_.pick(model.nodes); any->kind == NodeKind::element) {
    return {NodeTest::name, any->local_name()};
  }
  const bool lifted = model.trees.back().name.front() != 'h';
  if (lifted && random_.percent(50)) {
    return {NodeTest::name, random_.pick({"line", "line", "page", "column", "lb", "pb", "layer"})};
  }
  return {NodeTest::name, random_.pick({"a", "a", "b", "c", "c", "r", "note"})};
}

std::string QueryMaker::hierarchy_list() {
  const std::vector<Tree>& trees = evaluator_.model().trees;
  std::string list = trees[random_.below(trees.size())].name;
  while (random_.percent(30)) {
    list += random_.pick({",", " , "});
    list += trees[random_.below(trees.size())].name;
  }
  return list;
}

}  // namespace goddag::reference
