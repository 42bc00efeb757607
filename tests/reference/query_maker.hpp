// Random queries. Each part is made for a sample node, and is drawn again if it selects nothing
// from there, so that most queries have a result.
#pragma once

#include "evaluator.hpp"

#include <optional>
#include <string>
#include <vector>

namespace goddag::reference {

/// XPath 1.0; with the extended axes and functions; and with XPath 3.1's loops and sequences too.
enum class Dialect { xpath, expath, sequences };

class QueryMaker {
 public:
  QueryMaker(Random& random, Evaluator& evaluator, Dialect dialect)
      : random_{random},
        evaluator_{evaluator},
        extended_{dialect != Dialect::xpath},
        with_sequences_{dialect == Dialect::sequences} {}

  /// A query for this context. Throws TooCostly if the evaluator's allowance runs out.
  Expression query(const Item& context);

 private:
  /// An expression, and one of the nodes that it selects; null if none is known.
  struct Path {
    Expression expression;
    const Item* sample = nullptr;
  };

  // Paths.
  Expression collection(const Item& at, int depth);
  Expression path(const Item& at, int depth, bool absolute);
  Path head(const Item& at, int depth, bool absolute);
  Path extend(const Path& from, const Item& at, int depth);
  Path with_predicates(Expression owner, const Items& nodes, int depth);
  Items select(const Expression& expression, const Item& at);
  Axis axis();
  NodeTest node_test(Axis axis);
  std::string hierarchy_list();

  // Scalars.
  Expression predicate(const Item& at, int depth);
  Expression positional(const Item& at, int depth);
  Expression position_test();
  Expression place();
  Expression condition(const Item& at, int depth);
  Expression comparison(const Item& at, int depth);
  Expression numeric(const Item& at, int depth);
  Expression textual(const Item& at, int depth);
  Expression string_operation(const Item& at, int depth);
  Expression anything(const Item& at, int depth);
  Expression constant_like(const Expression& other, const Item& at);
  std::vector<Expression> optional_collection(const Item& at, int depth);
  std::string comparator();

  // Sequences.
  /// Whether to make one of XPath 3.1's expressions here.
  bool goes_beyond(int depth) { return with_sequences_ && depth > 0 && random_.percent(35); }
  /// An expression of one of the four types that is made of sequences or binds a variable.
  Expression reduction(Type type, const Item& at, int depth);
  Expression of_type(Type type, const Item& at, int depth);
  Expression items(Type type, const Item& at, int depth);
  Expression binding(Expression::Kind kind, Type type, const Item& at, int depth);
  Expression loop_body(Type type, const Item& at, int depth);
  Expression join_condition(const Item& at, int depth);
  /// With this chance, one of this type, if there is any in scope.
  std::optional<Expression> bound_variable(Type type, int percent);

  Random& random_;
  Evaluator& evaluator_;
  bool extended_;
  bool with_sequences_;
};

}  // namespace goddag::reference
