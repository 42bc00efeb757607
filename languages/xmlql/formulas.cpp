#include "languages/xmlql/formulas.hpp"

#include "expath/planner.hpp"
#include "expath/values/function_item.hpp"

namespace goddag::detail::ql {

Formulas::Planned::Planned(const Formula& formula, const Environment& environment)
    : evaluation{*formula.program, absent_document(), environment},
      plan{detail::plan(evaluation)},
      function{plan->items({root_id}).only()} {}

template <typename Use>
auto Formulas::evaluate(const Formula& formula, const Slots& slots, Use use) try {
  std::vector<Sequence> arguments;
  std::size_t text_bytes = 0;
  for (const Variable variable : formula.variables) {
    const Bound value = slots[variable];
    text_bytes += value.input->store.contents().text.size();
    arguments.emplace_back(value.kind == Bound::Kind::element
                               ? detail::Item::node(value.input->store, value.row)
                               : detail::Item::view(values_.text(value), ItemType::untyped_atomic));
  }
  const Allowance allowance{text_bytes};
  const Planned& planned = planned_.try_emplace(&formula, formula, environment_).first->second;
  const StaticContext& context = planned.evaluation.context;
  return use(call_item(planned.function, arguments, context), context);
} catch (const Failure& failure) {
  throw QueryError{failure.message, script_.text, formula.offset, failure.code};
} catch (const QueryError& error) {
  throw QueryError{error.message(), script_.text,
                   formula.offset + error.offset() - formula.body_offset, error.code()};
}

bool Formulas::is_true(const Formula& formula, const Slots& slots) {
  return evaluate(formula, slots,
                  [](const Sequence& items, const StaticContext&) { return truth_of(items); });
}

std::vector<std::string> Formulas::texts(const Formula& formula, const Slots& slots) {
  return evaluate(formula, slots, [](const Sequence& items, const StaticContext& context) {
    std::vector<std::string> all;
    for (const detail::Item value : atomized(items))
      append_string(all.emplace_back(), value, context);
    return all;
  });
}

}  // namespace goddag::detail::ql
