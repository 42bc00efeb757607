#include "expath/crossing_hints.hpp"

#include "expath/operators/node_test.hpp"
#include "goddag/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace goddag::detail {
namespace {

class CrossingFinder {
 public:
  explicit CrossingFinder(const Evaluation& evaluation) : evaluation_{evaluation} {}

  std::optional<std::string> run() && {
    visit(evaluation_.program.syntax, nullptr);
    if (changes_.empty()) return std::nullopt;
    std::string query = evaluation_.program.text;
    for (auto change = changes_.rbegin(); change != changes_.rend(); ++change)
      query.replace(change->first, change->second.first - change->first, change->second.second);
    return fmt::format("{}, and XPath's own axes stay in one; try {}", reason_, query);
  }

 private:
  static bool names_elements(const StepSyntax& step) {
    return step.test.kind == TestSyntax::Kind::name && step.test.name &&
           principal_kind(step.axis) == NodeKind::element;
  }

  /// In order.
  std::vector<SetId> hierarchies_with(const StepSyntax& step) const {
    NodeTest test{step.test, NodeKind::element, evaluation_};
    std::vector<SetId> sets;
    for_each_hierarchy_part(evaluation_.store, test.candidates(),
                            [&](SetId set, Nodes) { sets.push_back(set); });
    return sets;
  }

  /// Both return the step that names the elements which the expression gives, if one does.
  const StepSyntax* visit(const Expression& expression, const StepSyntax* context) {
    using Kind = Expression::Kind;
    if (expression.kind == Kind::context) return context;
    if (expression.kind == Kind::path) return visit_path(expression, context);
    const bool sets_focus = expression.kind == Kind::filter ||
                            expression.kind == Kind::simple_map ||
                            expression.kind == Kind::node_map;
    if (sets_focus) context = visit(expression.operands.front(), context);
    for (const Expression& operand : std::span{expression.operands}.subspan(sets_focus ? 1 : 0))
      visit(operand, context);
    return expression.kind == Kind::filter ? context : nullptr;
  }

  const StepSyntax* visit_path(const Expression& path, const StepSyntax* context) {
    const StepSyntax* from = visit(path.operands.front(), context);
    const StepSyntax* slashes = nullptr;
    for (const StepSyntax& step : path.steps) {
      if (step.is_double_slash()) {
        slashes = &step;
        continue;
      }
      if (from != nullptr && names_elements(step) && !step.repetition) check(*from, slashes, step);
      from = names_elements(step) ? &step : nullptr;
      slashes = nullptr;
      for (const Expression& predicate : step.predicates) visit(predicate, from);
    }
    return from;
  }

  void check(const StepSyntax& from, const StepSyntax* slashes, const StepSyntax& step) {
    const bool leads_down = step.axis == Axis::child || step.axis == Axis::descendant;
    if (!leads_down && step.axis != Axis::parent && step.axis != Axis::ancestor) return;
    const std::vector<SetId> ours = hierarchies_with(from);
    const std::vector<SetId> theirs = hierarchies_with(step);
    if (ours.empty() || theirs.empty() || std::ranges::find_first_of(ours, theirs) != ours.end())
      return;
    if (changes_.empty()) {
      reason_ = fmt::format("'{}' and '{}' are in different hierarchies", to_string(from.test),
                            to_string(step.test));
    }
    changes_[step.offset] = {step.test.offset, leads_down ? "xdescendant::" : "xancestor::"};
    if (leads_down && slashes != nullptr &&
        evaluation_.program.text.compare(slashes->offset, 2, "//") == 0)
      changes_[slashes->offset] = {slashes->offset + 2, "/"};
  }

  const Evaluation& evaluation_;
  /// By where each starts in the query: where it ends, and what is to stand there.
  std::map<std::size_t, std::pair<std::size_t, std::string_view>> changes_;
  std::string reason_;
};

}  // namespace

std::optional<std::string> hint_at_crossing(const Evaluation& evaluation) {
  return CrossingFinder{evaluation}.run();
}

}  // namespace goddag::detail
