#include <goddag/paths.hpp>

#include "expath/planner.hpp"
#include "expath/syntax/parser.hpp"
#include "expath/walks/path_search.hpp"
#include "expath/walks/path_trie.hpp"
#include "goddag/access.hpp"

#include <fmt/format.h>

#include <deque>
#include <exception>

namespace goddag::detail {

/// Runs searches in turn, and gives each of their paths once.
class PathQueue {
 public:
  PathQueue(const Evaluation& evaluation, const PathOptions& options)
      : evaluation_{evaluation}, budget_{options.max_paths}, wants_longest_{options.longest} {}

  /// Adds the paths of a collection's expression.
  void add(const Expression& expression, NodeId context) {
    using Kind = Expression::Kind;
    if (expression.kind == Kind::set_union) {
      for (const Expression& operand : expression.operands) add(operand, context);
      return;
    }
    const Expression& head =
        expression.kind == Kind::path ? expression.operands.front() : expression;
    const OperatorPtr first = plan_expression(evaluation_, head);
    const Nodes starts = first->nodes({context});
    PathSearch& search = searches_.emplace_back(expression.steps, starts, evaluation_, budget_);
    const bool is_added =
        &head == &expression || (head.kind != Kind::root && head.kind != Kind::context);
    for (const NodeId id : in_document_order(evaluation_.store, starts))
      seeds_.push_back({&search, id, is_added});
  }

  /// Adds the continuations of some paths by one step.
  void add(const std::vector<NodeVector>& paths, const StepSyntax& step) {
    NodeBuffer ends;
    for (const NodeVector& path : paths) ends.add(path.back());
    PathSearch& search =
        searches_.emplace_back(std::span{&step, 1}, ends.finish(), evaluation_, budget_);
    for (const NodeVector& path : paths) seeds_.push_back({&search, path.back(), true, &path});
  }

  std::optional<Path> next() {
    if (!wants_longest_)
      return find_new() ? std::optional{as_path(trie_.size() - 1)} : std::nullopt;
    if (!longest_) {
      while (find_new()) continue;
      longest_ = trie_.longest();
    }
    if (given_ == longest_->size()) return std::nullopt;
    return as_path((*longest_)[given_++]);
  }

 private:
  struct Seed {
    PathSearch* search;
    NodeId node;
    bool is_added;
    /// What leads up to the node and ends in it, if that is more than the node.
    const NodeVector* so_far = nullptr;
  };

  bool find_new() {
    while (current_ != nullptr || start_next()) {
      if (!current_->advance()) {
        current_ = nullptr;
        continue;
      }
      found_.assign(current_->rest().begin(), current_->rest().end());
      if (const Topology* topology = evaluation_.store.contents().topology.get()) {
        for (NodeId& id : found_) id = topology->representative(id);
      }
      if (!trie_.insert(current_->same(), found_)) continue;
      budget_.count_path();
      return true;
    }
    return false;
  }

  bool start_next() {
    if (started_ == seeds_.size()) return false;
    const Seed& seed = seeds_[started_++];
    current_ = seed.search;
    current_->start(seed.node, seed.so_far != nullptr ? Nodes{*seed.so_far}
                                                      : Nodes{&seed.node, seed.is_added ? 1U : 0U});
    return true;
  }

  Path as_path(std::size_t number) {
    const NodeVector ids = trie_.path(number);
    budget_.spend(ids.size());
    Path path;
    path.reserve(ids.size());
    for (const NodeId id : ids) path.push_back(Access::node(evaluation_.store, id));
    return path;
  }

  const Evaluation& evaluation_;
  PathBudget budget_;
  bool wants_longest_;
  std::deque<PathSearch> searches_;
  std::vector<Seed> seeds_;
  std::size_t started_ = 0;
  PathSearch* current_ = nullptr;
  NodeVector found_;
  PathTrie trie_;
  std::optional<std::vector<std::size_t>> longest_;
  std::size_t given_ = 0;
};

namespace {

/// Parsed as a query, so that a fault has its place.
StepSyntax step_from(std::string_view axis, std::string_view counts, std::string_view where,
                     const Program& condition) {
  const std::string text = fmt::format("{}{{{}}}::node(){{{}}}", axis, counts, where);
  Expression parsed = parse_query(text, condition.vocabulary());
  analyse(parsed, text, condition.options);
  if (parsed.steps.size() != 1 || parsed.operands[0].kind != Expression::Kind::context ||
      !parsed.steps[0].predicates.empty()) {
    throw QueryError{"this is more than an axis, counts and positions", text, 0};
  }
  const Expression& test = condition.syntax;
  if (test.uses.position || test.uses.size) condition.fail(no_positions_in_walks, test.offset);
  parsed.steps[0].predicates.push_back(truth_of(test));
  return std::move(parsed.steps[0]);
}

}  // namespace
}  // namespace goddag::detail

namespace goddag {

struct Paths::State {
  State(Query of, Node context, Environment with, const PathOptions& options)
      : query{std::move(of)},
        document{context.document()},
        environment{std::move(with)},
        program{detail::Program::of(query).fitted_to(environment, detail::Access::store(document))},
        evaluation{*program, detail::Access::store(document), environment},
        watch{environment},
        queue{evaluation, options} {}

  Query query;
  Document document;
  Environment environment;
  std::shared_ptr<const detail::Program> program;
  detail::Evaluation evaluation;
  detail::Watch watch;
  detail::PathQueue queue;
  std::exception_ptr failure;
};

Paths::Paths(const Query& query, Context context, const Environment& environment,
             const PathOptions& options)
    : state_{std::make_unique<State>(query, context.node(), environment, options)} {
  const detail::Watch::Scope scope{state_->watch};
  const detail::Evaluation& evaluation = state_->evaluation;
  const detail::Allowance allowance{evaluation.store.contents().text.size()};
  evaluation.start_at(detail::Access::id(context.node()));
  const detail::OperatorPtr whole = detail::plan(evaluation);
  detail::require_nodes(*whole, evaluation.program);
  const detail::NodeId start = detail::Access::id(context.node());
  state_->queue.add(evaluation.program.syntax, start);
  if (!environment.on_plan) return;
  whole->nodes({start});
  detail::report_plan(*whole, environment);
}

Paths::Paths(Paths&& other) noexcept = default;
Paths& Paths::operator=(Paths&& other) noexcept = default;
Paths::~Paths() = default;

std::optional<Path> Paths::next() {
  if (state_->failure) std::rethrow_exception(state_->failure);
  const detail::Watch::Scope scope{state_->watch};
  try {
    return state_->queue.next();
  } catch (...) {
    state_->failure = std::current_exception();
    throw;
  }
}

std::vector<Path> Paths::rest() {
  std::vector<Path> all;
  while (std::optional<Path> path = next()) all.push_back(std::move(*path));
  return all;
}

std::vector<Path> extend(const std::vector<Path>& paths, std::string_view axis,
                         std::string_view counts, const Query& condition, std::string_view where,
                         const Environment& environment, const PathOptions& options) {
  using namespace detail;
  const Program& program = Program::of(condition);
  const StepSyntax step = step_from(axis, counts, where, program);
  if (paths.empty()) return {};
  std::vector<NodeVector> given;
  for (const Path& path : paths) {
    if (path.empty()) throw UsageError{"an empty path cannot be extended"};
    NodeVector& ids = given.emplace_back();
    for (const Node node : path) {
      if (&Access::store(node) != &Access::store(paths[0][0]))
        throw UsageError{"the paths have nodes of several documents"};
      ids.push_back(Access::id(node));
    }
  }
  Watch watch{environment};
  const Watch::Scope scope{watch};
  const Evaluation evaluation{program, Access::store(paths[0][0]), environment};
  const Allowance allowance{evaluation.store.contents().text.size()};
  PathQueue queue{evaluation, options};
  queue.add(given, step);
  std::vector<Path> extended;
  while (std::optional<Path> path = queue.next()) extended.push_back(std::move(*path));
  return extended;
}

}  // namespace goddag
