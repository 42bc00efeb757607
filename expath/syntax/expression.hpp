// The syntax tree. The parser makes it of what was written, less abbreviations. The analysis adds
// types and conversions and resolves names. The planner never changes it.
#pragma once

#include "expath/syntax/axis.hpp"
#include "expath/syntax/counts.hpp"
#include "expath/syntax/sequence_type.hpp"

#include <goddag/value.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace goddag::detail {

/// What of its focus an expression's value depends on.
struct Uses {
  /// The context item.
  bool node = false;
  bool position = false;
  bool size = false;

  bool any() const { return node || position || size; }
  Uses operator|(Uses other) const {
    return {node || other.node, position || other.position, size || other.size};
  }
};

/// The kinds of item that a value may have, as a set of bits.
using ItemKinds = std::uint8_t;
namespace item_kinds {
inline constexpr ItemKinds none = 0;
inline constexpr ItemKinds nodes = 1;
inline constexpr ItemKinds numbers = 2;
inline constexpr ItemKinds booleans = 4;
inline constexpr ItemKinds others = 8;
inline constexpr ItemKinds atomic = numbers | booleans | others;
inline constexpr ItemKinds any = nodes | atomic;
}  // namespace item_kinds

/// Each variable that a query binds has a number, which is greater than those of the variables
/// that are in scope where it is bound.
using SlotId = std::uint32_t;
/// That of current().
inline constexpr SlotId current_slot = 0;

struct TestSyntax {
  enum class Kind : std::uint8_t { name, node, text, comment, instruction, leaf };

  Kind kind = Kind::node;
  std::string prefix = {};
  /// A local name or a processing instruction's target; none for any.
  std::optional<std::string> name = {};
  /// The list in `*('a,b')`.
  std::optional<std::string> hierarchies = {};
  std::size_t offset = 0;
  std::size_t hierarchies_offset = 0;
  /// That of `Q{uri}name`.
  std::optional<std::string> uri = {};
  /// `*:name`
  bool any_namespace = false;
};

std::string to_string(const TestSyntax& test);

struct BuiltIn;
struct Expression;

struct StepSyntax {
  Axis axis = Axis::child;
  TestSyntax test = {};
  std::vector<Expression> predicates;
  /// Only for a generalized step.
  std::optional<Repetition> repetition = {};
  /// Only for Axis::named.
  std::string axis_name = {};
  std::size_t offset = 0;

  /// Whether it is one move along an axis that the indexes serve.
  bool is_plain() const { return axis < Axis::next && !repetition; }
  /// descendant-or-self::node()
  bool is_double_slash() const { return is_bare(Axis::descendant_or_self); }
  /// self::node()
  bool is_dot() const { return is_bare(Axis::self); }
  /// Whether it gives every node on this axis.
  bool is_bare(Axis along) const;
};

std::string_view axis_of(const StepSyntax& step);
/// Less the predicates.
std::string to_string(const StepSyntax& step);

struct Expression {
  enum class Kind : std::uint8_t {
    number,
    string,
    variable,
    call,
    root,
    context,
    /// The first operand, then the steps.
    path,
    /// The first operand; the others are its predicates.
    filter,
    // These three have any number of operands.
    set_union,
    logical_or,
    logical_and,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    add,
    subtract,
    multiply,
    divide,
    modulo,
    integer_divide,
    negate,

    // What XPath 3.1 adds.
    unary_plus,
    /// A literal that no double may stand for: a decimal, or a large integer.
    exact_number,
    /// `eq` and its like; see `relation`.
    value_comparison,
    /// `is`, `<<` and `>>`, whose relations are `equal`, `less` and `greater`.
    node_comparison,
    intersect,
    except,
    range,
    sequence,
    conditional,
    // Each of these six evaluates its second operand with something of the first bound to `slot`.
    simple_map,
    /// `a/b`, where b is no axis step.
    node_map,
    for_each,
    some,
    every,
    let,
    // These four have a `sequence_type`.
    instance_of,
    treat,
    cast,
    castable,
    /// Keys and values by turns.
    map,
    /// `[a, b]`
    array,
    /// `array {a}`
    array_of_items,
    /// A container and the keys; without keys, `?*`.
    lookup,
    /// A function, and then its arguments.
    dynamic_call,
    placeholder,
    /// Its operand is the body, and its parameters have the slots from `slot` on.
    inline_function,
    /// `name#2`, with the arity in `number`. An operand is the context item that it captures.
    named_function,

    // What the analysis puts in.
    /// A variable of the query's own, or current().
    bound,
    /// A variable of the caller's that is to be taken as any sequence.
    sequence_variable,
    /// `.`, where it need not be a node. It is then kept in a slot, and not in the focus.
    context_item,
    /// `.` or the like, where there is no focus.
    absent_focus,
    /// The operand as a collection. `text` is the code of the error if it has other items.
    as_nodes,
    /// The second operand, with the node of the first as its context node.
    at_node,
  };

  Kind kind;
  std::size_t offset;
  /// One of XPath 1.0's types, if the value always has it. Operators for these need no sequences,
  /// and are the fast ones. None for any other value, and for a variable of the caller's, whose
  /// type comes with its value.
  std::optional<Type> type = {};
  /// A literal as written, or the name of a variable or function.
  std::string text = {};
  std::vector<Expression> operands = {};
  std::vector<StepSyntax> steps = {};
  Uses uses = {};
  /// Bounds the recursion of all that works on the tree. Each step of a path counts.
  std::size_t height = 1;

  ItemKinds kinds = item_kinds::any;
  /// Whether a value of the type number is an xs:integer.
  bool is_whole = false;
  double number = 0;
  Kind relation = Kind::equal;
  /// That of a variable, or of what is bound. None if the context item that is bound is always a
  /// node, and so goes into the focus.
  std::optional<SlotId> slot = {};
  /// The variables that it uses and does not bind, in order.
  std::vector<SlotId> variables = {};
  /// Null in the call of a function that the program has registered.
  const BuiltIn* built_in = nullptr;
  std::shared_ptr<const SequenceType> sequence_type = {};
  // Of an inline function.
  std::shared_ptr<const FunctionType> signature = {};
  std::vector<std::string> parameters = {};

  bool is_comparison() const { return kind >= Kind::equal && kind <= Kind::greater_equal; }
  bool is_call(std::string_view name) const {
    return built_in != nullptr && kind == Kind::call && text == name;
  }
  bool uses_variable(SlotId id) const { return std::ranges::binary_search(variables, id); }
};

/// For a message: as to_string(), or "sequence" for none.
inline std::string_view type_name(std::optional<Type> type) {
  return type ? to_string(*type) : "sequence";
}

/// How an operator is written.
std::string_view to_string(Expression::Kind kind);

/// Calls `visit` with every step in an expression.
template <typename Visit>
void for_each_step(const Expression& expression, const Visit& visit) {
  for (const Expression& operand : expression.operands) for_each_step(operand, visit);
  for (const StepSyntax& step : expression.steps) {
    visit(step);
    for (const Expression& predicate : step.predicates) for_each_step(predicate, visit);
  }
}

}  // namespace goddag::detail
