#include "expath/syntax/expression.hpp"

namespace goddag::detail {
namespace {

std::string listed(const Counts& counts) {
  std::string list;
  for (const auto [least, most] : counts.ranges) {
    list.append(list.empty() ? "" : ",").append(std::to_string(least));
    if (most > least) list.append("..").append(most == Counts::endless ? "" : std::to_string(most));
  }
  return list;
}

}  // namespace

bool StepSyntax::is_bare(Axis along) const {
  return axis == along && !repetition && test.kind == TestSyntax::Kind::node && !test.hierarchies &&
         predicates.empty();
}

std::string_view axis_of(const StepSyntax& step) {
  return step.axis == Axis::named ? std::string_view{step.axis_name} : to_string(step.axis);
}

std::string to_string(const StepSyntax& step) {
  const std::string axis{axis_of(step)};
  if (!step.repetition) return axis + "::" + to_string(step.test);
  std::string where = listed(step.repetition->positions);
  if (step.repetition->at_end) where += where.empty() ? "end" : ",end";
  return axis + '{' + listed(step.repetition->counts) + "}::" + to_string(step.test) + '{' + where +
         '}';
}

std::string to_string(const TestSyntax& test) {
  const std::string list = test.hierarchies ? "'" + *test.hierarchies + "'" : "";
  switch (test.kind) {
    case TestSyntax::Kind::node: return "node(" + list + ")";
    case TestSyntax::Kind::text: return "text(" + list + ")";
    case TestSyntax::Kind::comment: return "comment()";
    case TestSyntax::Kind::leaf: return "leaf()";
    case TestSyntax::Kind::instruction:
      return "processing-instruction(" + (test.name ? "'" + *test.name + "'" : "") + ")";
    case TestSyntax::Kind::name: break;
  }
  if (test.uri) return "Q{" + *test.uri + '}' + test.name.value_or("*");
  if (test.any_namespace) return "*:" + test.name.value_or("*");
  return (test.prefix.empty() ? "" : test.prefix + ':') + test.name.value_or("*") +
         (list.empty() ? "" : "(" + list + ")");
}

std::string_view to_string(Expression::Kind kind) {
  using Kind = Expression::Kind;
  switch (kind) {
    case Kind::set_union: return "|";
    case Kind::logical_or: return "or";
    case Kind::logical_and: return "and";
    case Kind::equal: return "=";
    case Kind::not_equal: return "!=";
    case Kind::less: return "<";
    case Kind::less_equal: return "<=";
    case Kind::greater: return ">";
    case Kind::greater_equal: return ">=";
    case Kind::add: return "+";
    case Kind::subtract: return "-";
    case Kind::multiply: return "*";
    case Kind::divide: return "div";
    case Kind::modulo: return "mod";
    case Kind::integer_divide: return "idiv";
    case Kind::negate: return "-";
    case Kind::unary_plus: return "+";
    case Kind::intersect: return "intersect";
    case Kind::except: return "except";
    case Kind::range: return "to";
    default: return {};
  }
}

}  // namespace goddag::detail
