// The attribute grammar of Junkkari, Svensk and Nummenmaa. Its table runs V/../P and V//P together;
// they are as the prose has them, one edge against the direction and one or more along it.
#include "languages/graph/rpq.hpp"

#include "expath/warn.hpp"

#include <fmt/format.h>

#include <span>

namespace goddag::detail::property_graph {
namespace {

class Conjunction {
 public:
  Conjunction(const Program& program, const Environment& environment)
      : program_{program}, environment_{environment} {}

  std::string text() && {
    const Expression& top = program_.syntax;
    if (!is_path_from(top, Form::context) && !is_path_from(top, Form::root))
      refuse("anything but a path", top.offset);
    const Steps steps = top.steps;
    const std::size_t first = ++variables_;
    add_vertex(steps[0], first);
    add_onwards(steps.subspan(1), first);
    return text_.empty() ? "true" : std::move(text_);
  }

 private:
  using Form = Expression::Kind;
  using Steps = std::span<const StepSyntax>;

  [[noreturn]] void refuse(std::string_view what, std::size_t offset) const {
    program_.fail(fmt::format("the grammar of regular path queries does not cover {}", what),
                  offset);
  }

  static bool is_path_from(const Expression& expression, Form start) {
    return expression.kind == Form::path && expression.operands[0].kind == start;
  }

  void add(const std::string& term) { text_ += (text_.empty() ? "(" : " ∧ (") + term + ')'; }

  /// Empty for any.
  std::string label_of(const StepSyntax& step, Axis expected) const {
    if (step.repetition) refuse("generalized steps", step.offset);
    if (step.axis != expected)
      refuse(fmt::format("the axis '{}' here", axis_of(step)), step.offset);
    const TestSyntax& test = step.test;
    const bool is_dots = expected == Axis::parent && test.kind == TestSyntax::Kind::node;
    if (test.kind != TestSyntax::Kind::name && !is_dots)
      refuse("the test " + to_string(test), test.offset);
    if (test.hierarchies) return quoted(*test.hierarchies);
    if (!test.name && !test.prefix.empty()) refuse("the test " + to_string(test), test.offset);
    return test.name ? to_string(test) : "";
  }

  static std::string quoted(const std::string& text) {
    const char quote = text.find('\'') == std::string::npos ? '\'' : '"';
    return quote + text + quote;
  }

  /// From [@name = value].
  std::string restriction(const Expression& test) const {
    constexpr std::string_view other =
        "this predicate; it has [@name = value] with =, !=, < or >, "
        "and at a vertex [edge/vertex]";
    if (!test.is_comparison() || test.kind == Form::less_equal || test.kind == Form::greater_equal)
      refuse(other, test.offset);
    const Expression& left = test.operands[0];
    if (!is_path_from(left, Form::context) || left.steps.size() != 1 ||
        !left.steps[0].predicates.empty() || left.steps[0].axis != Axis::attribute) {
      refuse(other, left.offset);
    }
    const std::string name = label_of(left.steps[0], Axis::attribute);
    if (name.empty()) refuse("a property without a name", left.offset);
    const bool is_negative = test.operands[1].kind == Form::negate;
    const Expression& value = is_negative ? test.operands[1].operands[0] : test.operands[1];
    if (value.kind != Form::number && (value.kind != Form::string || is_negative))
      refuse("a value other than a string or number", value.offset);
    return fmt::format(
        "{} {} {}{}", name, test.kind == Form::not_equal ? "≠" : to_string(test.kind),
        is_negative ? "-" : "", value.kind == Form::string ? quoted(value.text) : value.text);
  }

  void add_vertex(const StepSyntax& step, std::size_t variable) {
    const std::string label = label_of(step, Axis::child);
    if (!label.empty()) add(fmt::format("X{}, is, {}", variable, label));
    for (const Expression& predicate : step.predicates) {
      if (is_path_from(predicate, Form::context)) {
        add_onwards(predicate.steps, variable);
      } else {
        add(fmt::format("X{}, has, {}", variable, restriction(predicate)));
      }
    }
  }

  std::string edge_of(const StepSyntax& step) const {
    if (step.is_double_slash()) return "•+";
    std::string edge = label_of(step, step.axis == Axis::parent ? Axis::parent : Axis::child);
    if (edge.empty()) edge = "•";
    for (const Expression& predicate : step.predicates) edge += '(' + restriction(predicate) + ')';
    return edge;
  }

  /// The steps are edges and vertices in turn.
  void add_onwards(Steps steps, std::size_t from) {
    for (; !steps.empty(); steps = steps.subspan(2)) {
      const std::string edge = edge_of(steps[0]);
      if (steps.size() == 1) refuse("a path that ends at an edge; add /*", steps[0].offset);
      const std::size_t to = ++variables_;
      const bool is_backward = steps[0].axis == Axis::parent;
      add(fmt::format("X{} -{}-> X{}", is_backward ? to : from, edge, is_backward ? from : to));
      add_vertex(steps[1], to);
      if (steps[0].is_double_slash() && to_string(steps[1].test) == "*") {
        warn(environment_,
             fmt::format("X{} is a vertex, while in the query * after // is also an edge", to));
      }
      from = to;
    }
  }

  const Program& program_;
  const Environment& environment_;
  std::size_t variables_ = 0;
  std::string text_;
};

}  // namespace

std::string conjunction_of(const Program& program, const Environment& environment) {
  return Conjunction{program, environment}.text();
}

}  // namespace goddag::detail::property_graph
