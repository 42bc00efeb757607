#include "languages/xmlql/syntax.hpp"

#include <algorithm>

namespace goddag::detail::ql {
namespace {

void add_new(Variables& to, const Variables& more) {
  for (const Variable each : more) {
    if (each != no_variable && std::ranges::count(to, each) == 0) to.push_back(each);
  }
}

}  // namespace

Variables own_variables(const Pattern& pattern) {
  Variables own;
  if (pattern.step) add_new(own, {pattern.step->tag, pattern.step->index});
  add_new(own, pattern.elements);
  add_new(own, pattern.contents);
  for (const Pattern::Attribute& each : pattern.attributes) add_new(own, {each.value.variable});
  return own;
}

Variables variables_in(const Pattern& pattern) {
  Variables all = own_variables(pattern);
  for (const Pattern& child : pattern.children) add_new(all, variables_in(child));
  return all;
}

Variables variables_in(const Predicate& predicate) {
  Variables all;
  const auto add = [&](const Term& term) {
    add_new(all, term.formula ? term.formula->variables : Variables{term.variable});
  };
  add(predicate.left);
  std::ranges::for_each(predicate.right, add);
  for (const Predicate& part : predicate.parts) add_new(all, variables_in(part));
  return all;
}

bool is_within(const Variables& some, const Variables& all) {
  return std::ranges::all_of(
      some, [&](Variable each) { return std::ranges::find(all, each) != all.end(); });
}

}  // namespace goddag::detail::ql
