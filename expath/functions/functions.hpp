// The function library: the built-in functions and those that a program registers.
//
// A built-in function is a row in its family's table, with its signature as the W3C writes it, and
// is written in one of two ways:
//
//   Compute   takes the values of the arguments and returns a sequence. Most are like this.
//   Make      takes the planned arguments and returns an operator, which asks them for strings,
//             numbers or nodes. It needs no sequences, so it is for what is called for each word.
//
// Either way, the planner has the arguments converted to the parameters' types.
#pragma once

#include "expath/operators/function_values.hpp"

#include <array>
#include <span>

namespace goddag::detail {

class Arguments;

/// A call, with its arguments planned.
struct Call {
  const Expression& syntax;
  Operators arguments;
  const Evaluation& evaluation;
  BodyPlanner planner;

  Operator& operator[](std::size_t index) const { return *arguments[index]; }
  /// Null for an argument that was left out.
  Operator* optional(std::size_t index) const {
    return index < arguments.size() ? arguments[index].get() : nullptr;
  }
  const Store& store() const { return evaluation.store; }
  Site site() const { return {evaluation, syntax}; }
  std::string label() const { return syntax.text + "()"; }
};

/// What a signature does not say, as a set of bits.
namespace trait {
/// It is the default mode's variant for arguments of XPath 1.0's types, and for a name without a
/// prefix. A later row of the same name has XPath 3.1's function.
inline constexpr unsigned of_xpath1 = 1;
/// Such a variant means something else, so it is also the one that `name#2` gives.
inline constexpr unsigned differs = 2;
/// If no optional argument is given, the first of them is the context item.
inline constexpr unsigned defaults_to_context = 4;
/// That last parameter is always the context item, and a query cannot give it.
inline constexpr unsigned hides_context = 8;
/// The same; but where there is no focus it is empty, and the position and size are used too.
inline constexpr unsigned captures_focus = 16;
/// The last parameter may be repeated.
inline constexpr unsigned variadic = 32;
/// Its result has only items of its first argument.
inline constexpr unsigned keeps_items = 64;
/// It may give nodes of another document than the one queried.
inline constexpr unsigned makes_documents = 128;
}  // namespace trait

struct BuiltIn {
  using Make = OperatorPtr (*)(Call&);
  using Compute = Sequence (*)(Arguments&);
  static constexpr Make made_by_planner = nullptr;

  constexpr BuiltIn(std::string_view called, std::string_view takes, std::string_view gives,
                    Make maker, unsigned bits = 0)
      : name{called}, parameters{takes}, result{gives}, make{maker}, traits{bits} {}
  constexpr BuiltIn(std::string_view called, std::string_view takes, std::string_view gives,
                    Compute computer, unsigned bits = 0)
      : name{called}, parameters{takes}, result{gives}, compute{computer}, traits{bits} {}

  /// Whether it has any of these.
  bool has(unsigned bits) const { return (traits & bits) != 0; }
  const FunctionType& signature() const;
  const SequenceType& parameter(std::size_t index) const;
  std::size_t least_arguments() const;
  std::size_t most_arguments() const;
  /// The type of XPath 1.0's that its result has, if any.
  std::optional<Type> result_type() const;

  /// With a prefix, unless that is fn.
  std::string_view name;
  /// Their types. Those after a semicolon are optional: "xs:string?, xs:double; xs:double".
  std::string_view parameters;
  std::string_view result;
  Make make = nullptr;
  Compute compute = nullptr;
  unsigned traits;
};

// The families, each in the file of its name.
std::span<const BuiltIn> accessor_functions();
std::span<const BuiltIn> aggregate_functions();
std::span<const BuiltIn> array_functions();
std::span<const BuiltIn> context_functions();
std::span<const BuiltIn> date_functions();
std::span<const BuiltIn> document_functions();
std::span<const BuiltIn> format_functions();
std::span<const BuiltIn> higher_order_functions();
std::span<const BuiltIn> json_functions();
std::span<const BuiltIn> map_functions();
std::span<const BuiltIn> math_functions();
std::span<const BuiltIn> name_functions();
std::span<const BuiltIn> node_functions();
std::span<const BuiltIn> number_functions();
std::span<const BuiltIn> regex_functions();
std::span<const BuiltIn> sequence_functions();
std::span<const BuiltIn> string_functions();
std::span<const BuiltIn> text_functions();
std::span<const BuiltIn> uri_functions();

/// In the order in which they are to be tried.
std::vector<const BuiltIn*> built_ins_named(std::string_view name);
/// All that a query can call, in order.
std::vector<std::string_view> function_names(const QueryOptions& options);

/// A name as the tables have it.
std::string library_name(std::string_view uri, const std::string& local);
QualifiedName expanded_function_name(const std::string& written, const QueryOptions& options);

/// Throws UsageError if one has a bad name or nothing to call.
void check_registered_functions(const QueryOptions& options);

OperatorPtr make_call(Call call);

OperatorPtr context_position();

/// As lang().
bool has_language(const Store& store, NodeId id, std::string_view language);

/// Throws UsageError if a value from the program holds nodes of another document.
void check_document(const Value& value, const Store& store, const std::string& what);

}  // namespace goddag::detail
