// EXPath evaluated a node at a time, as its definition reads. It is meant to be plainly right, and
// takes time exponential in the depth of a query.
#pragma once

#include "expression.hpp"
#include "result.hpp"

#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace goddag::reference {

struct Focus {
  const Item* node = nullptr;
  std::size_t position = 1;
  std::size_t size = 1;
};

/// The evaluator has done the work that it was allowed.
struct TooCostly : std::runtime_error {
  TooCostly() : std::runtime_error{"the query is too costly for the naive evaluator"} {}
};

class Evaluator {
 public:
  /// The variables $one, $two, $half, $word, $yes and $nodes are bound.
  explicit Evaluator(const Model& model);

  Result evaluate(const Expression& expression, const Focus& focus);

  /// What a step's axis and test give from one node, before any predicate.
  Items candidates(const Expression& step, const Item& from);

  /// Applies the predicates of a step or a filter to nodes in document order.
  Items keep(const Expression& owner, const Items& nodes);

  /// Has evaluation throw TooCostly once it has looked at about this many more nodes.
  void allow(std::ptrdiff_t work) { work_ = work; }

  /// Gives a variable a value for as long as it lives.
  class Binding {
   public:
    Binding(Evaluator& evaluator, const std::string& name, Result value)
        : bound_{evaluator.bound_} {
      bound_.emplace_back(name, std::move(value));
    }
    Binding(const Binding&) = delete;
    Binding& operator=(const Binding&) = delete;
    ~Binding() { bound_.pop_back(); }

   private:
    std::vector<std::pair<std::string, Result>>& bound_;
  };

  /// The innermost comes last.
  const std::vector<std::pair<std::string, Result>>& bound() const { return bound_; }
  const Model& model() const { return model_; }
  const std::map<std::string, Result>& variables() const { return variables_; }

 private:
  void charge(std::size_t work);
  Result evaluate_binary(const Expression& expression, const Focus& focus);
  Result evaluate_variable(const std::string& name);
  /// The expressions that XPath 3.1 adds.
  Result evaluate_sequence(const Expression& expression, const Focus& focus);
  Result evaluate_loop(const Expression& loop, const Focus& focus);
  Items evaluate_step(const Expression& step, const Focus& focus);
  Items keep_in_set(const Expression& predicate, const Items& set);

  const Model& model_;
  std::map<std::string, Result> variables_;
  std::vector<std::pair<std::string, Result>> bound_;
  std::map<std::pair<Axis, const Item*>, Items> axes_;
  std::ptrdiff_t work_ = PTRDIFF_MAX;
};

/// The sets that positions count in: one for each hierarchy and one of leaves, less the empty ones.
std::vector<Items> sets_of(const Model& model, const Items& nodes);

/// Whether the node belongs to one of the hierarchies in a list such as "a, b".
bool belongs_to(const Model& model, const Item& node, const std::string& hierarchies);

Result call_function(const Model& model, const std::string& name, std::vector<Result> arguments,
                     const Focus& focus);

}  // namespace goddag::reference
