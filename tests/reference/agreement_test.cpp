// The library against the naive evaluator.
#include "query_maker.hpp"
#include "shrink.hpp"
#include "subject.hpp"

#include <gtest/gtest.h>

#include <memory>
#include <stdexcept>

namespace goddag::reference {
namespace {

/// Loaded by both engines. The first disagreement is thrown, shrunk, and so ends the test.
class SeededEdition {
 public:
  SeededEdition(std::uint64_t seed, Size size, Flavour flavour)
      : seed_{seed}, random_{seed}, edition_{random_edition(random_, size, flavour)} {
    try {
      subject_ = std::make_unique<Subject>(edition_);
    } catch (const std::exception& error) {
      fail({}, error.what());
    }
  }

  Random& random() { return random_; }
  Subject& subject() { return *subject_; }

  void try_from_root(const Expression& query) {
    agreed_result(query, subject_->compile(query), *subject_->model().root);
  }

  /// From each node alone, and from all of them at once.
  void try_from_every_node(const Expression& query) {
    const Query compiled = subject_->compile(query);
    const Items& nodes = subject_->model().nodes;
    std::vector<Result> each;
    for (const Item* node : nodes) each.push_back(agreed_result(query, compiled, *node));
    const std::string fault = subject_->disagreement(compiled, nodes, each);
    if (!fault.empty()) fail(query, fault);
  }

  [[noreturn]] void fail(const Expression& query, const std::string& fault) const {
    const std::string account =
        check_from_every_node(edition_, query).empty()
            ? to_string(edition_) + "query: " + to_string(query) + "\n" + fault
            : shrunk_report(edition_, query, check_from_every_node);
    throw std::runtime_error{"GODDAG_SEED=" + std::to_string(seed_) + "\n" + account};
  }

 private:
  Result agreed_result(const Expression& query, const Query& compiled, const Item& context) {
    Result expected = subject_->evaluator().evaluate(query, {&context});
    const std::string fault = subject_->disagreement(compiled, context, expected);
    if (!fault.empty()) fail(query, fault);
    return expected;
  }

  std::uint64_t seed_;
  Random random_;
  Edition edition_;
  std::unique_ptr<Subject> subject_;
};

struct Tally {
  int made = 0;
  int answered = 0;
  int collections = 0;
  int non_empty = 0;
};

Items some_of(Random& random, const Items& nodes) {
  Items some(random.percent(15) ? nodes.size() : random.below(6));
  for (const Item*& node : some) node = random.pick(nodes);
  normalize(some);
  return some;
}

/// Makes a query and returns what is wrong with the library's answers to it.
std::string try_query(Random& random, Subject& subject, Dialect dialect, Expression& query,
                      Tally& tally) try {
  const Model& model = subject.model();
  Evaluator& evaluator = subject.evaluator();
  const Item& context = random.percent(65) ? *model.root : *random.pick(model.nodes);
  ++tally.made;
  evaluator.allow(600'000);
  query = QueryMaker{random, evaluator, dialect}.query(context);
  const Result expected = evaluator.evaluate(query, {&context});
  ++tally.answered;
  if (query.type == Type::collection) {
    ++tally.collections;
    tally.non_empty += as_boolean(expected) ? 1 : 0;
  }
  const Query compiled = subject.compile(query);
  std::string fault = subject.disagreement(compiled, context, expected);
  if (!fault.empty()) return fault;

  evaluator.allow(&context == model.root ? 5'000 : 200'000);
  const Items contexts = some_of(random, model.nodes);
  std::vector<Result> each;
  for (const Item* node : contexts) {
    each.push_back(evaluator.evaluate(query, {node, each.size() + 1, contexts.size()}));
  }
  return subject.disagreement(compiled, contexts, each);
} catch (const TooCostly&) {
  return "";
} catch (const Error& error) {
  return error.what();
}

void expect_agreement(Flavour flavour, Size size, std::size_t rounds, int queries,
                      Dialect dialect = Dialect::expath,
                      const std::function<void(const std::string&)>& on_plan = {}) {
  Tally tally;
  for (const std::uint64_t seed : seeds(rounds)) {
    SeededEdition edition{seed, size, flavour};
    edition.subject().watch_plans(on_plan);
    for (int count = 0; count < queries; ++count) {
      Expression query;
      const std::string fault =
          try_query(edition.random(), edition.subject(), dialect, query, tally);
      if (!fault.empty()) edition.fail(query, fault);
    }
  }
  testing::Test::RecordProperty("queries", tally.answered);
  if (!is_full_run()) return;
  EXPECT_GT(tally.answered, tally.made * 0.6) << "too many queries were too costly to check";
  // A difference or a join is often empty.
  const double share = dialect == Dialect::sequences ? 0.6 : 0.7;
  EXPECT_GT(tally.non_empty, tally.collections * share) << "too many queries selected nothing";
}

std::vector<NodeTest> every_test(const Model& model) {
  std::vector<NodeTest> tests{{NodeTest::node},        {NodeTest::text},
                              {NodeTest::leaf},        {NodeTest::comment},
                              {NodeTest::instruction}, {NodeTest::instruction, "a"}};
  for (const char* name : {"*", "a", "c", "n", "n:*", "d:a", "xml", "line"}) {
    tests.push_back({NodeTest::name, name});
  }
  const std::string& first = model.trees.front().name;
  const std::string& last = model.trees.back().name;
  tests.push_back({NodeTest::node, "", last});
  tests.push_back({NodeTest::text, "", first});
  tests.push_back({NodeTest::name, "*", last + ", " + first});
  return tests;
}

std::vector<Expression> every_use(const Expression& bare) {
  return {bare, with_predicate(bare, number("1")), with_predicate(bare, call(Type::number, "last")),
          call(Type::number, "count", {bare}), with_predicate(step({}, Axis::self, {}), bare)};
}

class Agreement : public testing::TestWithParam<Flavour> {};

TEST_P(Agreement, OnTinyDocuments) {
  expect_agreement(GetParam(), Size::tiny, 150, 25);
}

TEST_P(Agreement, OnSmallDocuments) {
  expect_agreement(GetParam(), Size::small, 25, 40);
}

TEST_P(Agreement, OnLargeDocuments) {
  expect_agreement(GetParam(), Size::large, 5, 50);
}

TEST_P(Agreement, OnEveryAxisAndTestFromEveryNode) {
  for (const std::uint64_t seed : seeds(6)) {
    SeededEdition edition{seed, Size::tiny, GetParam()};
    for (int axis = 0; axis < axis_count; ++axis) {
      for (const NodeTest& test : every_test(edition.subject().model())) {
        for (const Expression& query : every_use(step({}, static_cast<Axis>(axis), test))) {
          if (is_sampled(edition.random())) edition.try_from_every_node(query);
        }
      }
    }
  }
}

/// The strategies that no plan has shown yet.
class Unseen {
 public:
  void operator()(const std::string& plan) {
    std::erase_if(names, [&](const std::string& name) { return plan.find(name) != plan.npos; });
  }
  std::vector<std::string> names{"staircase join", "plane sweep", "flat merge",
                                 "index search",   "stop early",  "filter first"};
};

TEST_P(Agreement, OnLoopsAndSequences) {
  Unseen unseen{{"look up", "once for each binding"}};
  expect_agreement(GetParam(), Size::tiny, 60, 25, Dialect::sequences, std::ref(unseen));
  expect_agreement(GetParam(), Size::small, 10, 30, Dialect::sequences, std::ref(unseen));
  if (!is_full_run()) return;
  EXPECT_EQ(unseen.names, std::vector<std::string>{});
}

/// Sets of very different sizes meet on each axis, so that both merges and searches are taken.
TEST_P(Agreement, OnEveryAxisBetweenFrequentAndRareNodes) {
  const std::vector<NodeTest> tests{
      {NodeTest::name, "a"}, {NodeTest::name, "c"}, {NodeTest::node}, {NodeTest::leaf}};
  const Expression everywhere = step({Expression::root}, Axis::descendant_or_self, {}, true);
  Unseen unseen;
  for (const std::uint64_t seed : seeds(2)) {
    SeededEdition edition{seed, Size::large, GetParam()};
    edition.subject().watch_plans(std::ref(unseen));
    Random& random = edition.random();
    for (int round = 0; round < 4 * axis_count; ++round) {
      const auto axis = static_cast<Axis>(round % axis_count);
      const Expression from = step(everywhere, Axis::child, random.pick(tests), true);
      const NodeTest test = random.pick(tests);
      const Expression use = random.pick(every_use(step({}, axis, test)));
      Expression onward = use;
      if (use.kind == Expression::step) onward.operands[0] = from;
      const Expression kept = with_predicate(from, use);
      // A step with a predicate, which count() has taken from each node in turn.
      const Expression in_loop = call(
          Type::number, "count", {with_predicate(step({}, axis, test), step({}, Axis::child, {}))});
      const Expression counted = with_predicate(from, binary(in_loop, ">", number("1")));
      for (const Expression& query : {onward, kept, call(Type::number, "start", {kept}), counted}) {
        if (is_sampled(random)) edition.try_from_root(query);
      }
    }
  }
  if (!is_full_run()) return;
  EXPECT_EQ(unseen.names, std::vector<std::string>{});
}

/// Steps inwards whose predicates look along each axis, at once or after a further step.
TEST_P(Agreement, OnContextsThatArePruned) {
  const Expression everywhere = step({Expression::root}, Axis::descendant_or_self, {}, true);
  Unseen unseen{{"prune context"}};
  for (const std::uint64_t seed : seeds(10)) {
    SeededEdition edition{seed, Size::small, GetParam()};
    edition.subject().watch_plans(std::ref(unseen));
    Random& random = edition.random();
    const std::vector<NodeTest> tests = every_test(edition.subject().model());
    const auto inwards = [&](const Expression& from) {
      const Axis axis = random.pick({Axis::child, Axis::descendant, Axis::descendant_or_self,
                                     Axis::xdescendant, Axis::xdescendant_or_self});
      return step(from, axis, random.percent(60) ? NodeTest{} : random.pick(tests));
    };
    for (int round = 0; round < 8 * axis_count; ++round) {
      Expression asked = step({}, static_cast<Axis>(round % axis_count), random.pick(tests));
      if (random.percent(30)) asked = with_predicate(inwards({}), asked);
      const Expression from =
          step(everywhere, random.pick({Axis::self, Axis::child, Axis::child, Axis::attribute}),
               random.percent(60) ? NodeTest{} : random.pick(tests));
      const Expression query = with_predicate(
          random.percent(10)
              ? step(step(from, Axis::descendant_or_self, {}, true), Axis::attribute, {})
              : inwards(from),
          asked);
      edition.try_from_root(query);
    }
  }
  if (!is_full_run()) return;
  EXPECT_EQ(unseen.names, std::vector<std::string>{});
}

TEST_P(Agreement, OnValuesComparedAlongEveryAxis) {
  const Expression self = step({}, Axis::self, {});
  for (const std::uint64_t seed : seeds(2)) {
    SeededEdition edition{seed, Size::small, GetParam()};
    for (int axis = 0; axis < axis_count; ++axis) {
      const Expression others = step({}, static_cast<Axis>(axis), {NodeTest::node});
      for (const Expression& values : {others, step(others, Axis::attribute, {NodeTest::node})}) {
        const Expression left =
            edition.random().percent(50) ? self : step({}, Axis::attribute, {NodeTest::node});
        const Expression query = binary(left, "=", values);
        if (is_sampled(edition.random())) edition.try_from_every_node(query);
      }
    }
  }
}

std::string flavour_name(const testing::TestParamInfo<Flavour>& info) {
  return info.param == Flavour::files ? "Files" : info.param == Flavour::aside ? "Aside" : "Lifted";
}

INSTANTIATE_TEST_SUITE_P(Naive, Agreement,
                         testing::Values(Flavour::files, Flavour::aside, Flavour::lifted),
                         flavour_name);

}  // namespace
}  // namespace goddag::reference
