#include <goddag/query.hpp>

#include "expath/planner.hpp"
#include "expath/watch.hpp"
#include "goddag/access.hpp"

#include <fmt/format.h>

namespace goddag {

using namespace detail;

namespace {

/// So that a result which takes no memory, as a range does not, can still be listed.
constexpr std::size_t most_result_items = 16'000'000;

/// Plans, hands the plan and its evaluation to `run`, and reports the plan if that was asked for.
template <typename Run>
auto with_plan(const Program& program, Node start, const Environment& environment, Demand demand,
               Run run) {
  const Store& store = Access::store(start);
  const std::shared_ptr<const Program> fitted = program.fitted_to(environment, store);
  Watch watch{environment};
  const Watch::Scope scope{watch};
  const Allowance allowance{store.contents().text.size()};
  const Evaluation evaluation{*fitted, store, environment};
  evaluation.start_at(Access::id(start));
  const OperatorPtr top = plan(evaluation, demand);
  auto result = run(*top, evaluation);
  report_plan(*top, environment);
  return result;
}

Value result_of(Operator& top, Focus focus, const Evaluation& evaluation) {
  const std::optional<Type> type = top.type();
  const bool is_xpath31 = evaluation.context.is_xpath31;
  if (type && !(type == Type::number && is_xpath31))
    return value_of(top, *type, focus, evaluation.store);
  Sequence items = top.items(focus);
  if (items.size() > most_result_items) {
    exceed_limit(fmt::format("a result of {} items is past the limit of {}", items.size(),
                             most_result_items));
  }
  return HeldSequence::value_of({std::move(items), evaluation.session().documents, is_xpath31},
                                evaluation.program.syntax.kinds == item_kinds::nodes);
}

}  // namespace

void detail::check_query(const Query& query, const Document& document,
                         const Environment& environment) {
  const Store& store = Access::store(document);
  const std::shared_ptr<const Program> fitted = Program::of(query).fitted_to(environment, store);
  const Evaluation evaluation{*fitted, store, environment};
  plan(evaluation);
}

Context Context::none() {
  return Access::node(absent_document(), root_id);
}

Query::Query(std::string_view expression, QueryOptions options)
    : program_{std::make_shared<const Program>(expression, std::move(options))} {}

const std::string& Query::expression() const noexcept {
  return program_->text;
}

std::optional<Type> Query::type() const noexcept {
  return program_->syntax.type;
}

Value Query::evaluate(Context context, const Environment& environment) const {
  return with_plan(*program_, context.node(), environment, {},
                   [&](Operator& top, const Evaluation& evaluation) {
                     return result_of(top, {Access::id(context.node())}, evaluation);
                   });
}

Collection Query::select(Context context, const Environment& environment) const {
  return with_plan(*program_, context.node(), environment, {},
                   [&](Operator& top, const Evaluation& evaluation) {
                     require_nodes(top, *program_);
                     const Nodes ids = top.nodes({Access::id(context.node())});
                     return Access::collection(evaluation.store, ids);
                   });
}

std::optional<Node> Query::first(Context context, const Environment& environment) const {
  const NodeId id =
      with_plan(*program_, context.node(), environment, {}, [&](Operator& top, const Evaluation&) {
        require_nodes(top, *program_);
        return top.first({Access::id(context.node())});
      });
  if (id == no_node) return std::nullopt;
  return Access::node(Access::store(context.node()), id);
}

bool Query::any(Context context, const Environment& environment) const {
  return with_plan(
      *program_, context.node(), environment, {.boolean = true},
      [&](Operator& top, const Evaluation&) { return top.boolean({Access::id(context.node())}); });
}

std::vector<Value> Query::evaluate_each(const Collection& contexts,
                                        const Environment& environment) const {
  const CollectionData* data = Access::data(contexts);
  if (data == nullptr) return {};
  return with_plan(*program_, Access::node(data->store(), root_id), environment, {.repeated = true},
                   [&](Operator& top, const Evaluation& evaluation) {
                     std::vector<Value> values;
                     values.reserve(contexts.size());
                     Focus focus{root_id, 0, static_cast<std::uint32_t>(contexts.size())};
                     for_each_watched(data->in_document_order(), [&](NodeId id) {
                       focus.node = id;
                       ++focus.position;
                       evaluation.start_at(id);
                       values.push_back(result_of(top, focus, evaluation));
                     });
                     return values;
                   });
}

}  // namespace goddag
