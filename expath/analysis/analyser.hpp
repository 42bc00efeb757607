// The pass that analysis.hpp describes. Its methods are in analysis.cpp and call_analysis.cpp.
#pragma once

#include "expath/analysis/analysis.hpp"

namespace goddag::detail {

class Analyser {
 public:
  Analyser(const std::string& text, const QueryOptions& options,
           const Circumstances& circumstances);

  Findings whole_query(Expression& query) &&;
  std::optional<Expression> wrapper_of(const std::string& name, std::size_t arity, bool has_focus,
                                       std::size_t offset) &&;

 private:
  /// Where the context item is.
  struct FocusScope {
    bool is_absent = false;
    /// None if it is a node, and so in the focus itself.
    std::optional<SlotId> slot = {};

    bool is_node() const { return !is_absent && !slot; }
  };

  struct Variable {
    std::string name;
    SlotId slot;
    std::optional<Type> type;
    ItemKinds kinds;
    bool is_whole = false;
  };

  /// What the name of a function leads to. At most one part is set.
  struct Callee {
    const Function* registered = nullptr;
    const BuiltIn* built_in = nullptr;
    std::optional<SequenceType> constructor = {};

    bool exists() const { return registered != nullptr || built_in != nullptr || constructor; }
  };

  [[noreturn]] void fail(const std::string& message, std::size_t offset, std::string code) const;

  void visit(Expression& expression);
  void visit_with(FocusScope focus, Expression& expression);
  /// Sets the type of an expression whose operands have been visited, and have its own focus.
  void complete(Expression& expression);
  void complete_arithmetic(Expression& expression) const;
  void complete_set_operation(Expression& expression) const;
  void visit_number(Expression& literal) const;
  void visit_variable(Expression& use);
  void visit_context(Expression& dot) const;
  void visit_path(Expression& path);
  void visit_steps(Expression& path);
  void visit_filter(Expression& filter);
  /// The first operand has been visited.
  void visit_mapping(Expression& mapping);
  void visit_binding(Expression& binding);
  void visit_function(Expression& function);
  /// Visits an expression that needs the context item to be a node, where that is not known.
  void visit_at_node(Expression& expression);

  void visit_call(Expression& call);
  void visit_named_function(Expression& reference);
  void complete_registered(Expression& call, const Function& function);
  void complete_built_in(Expression& call, const BuiltIn& function);
  void add_default_argument(Expression& call, const BuiltIn& function);
  /// With `arguments`, a variant for XPath 1.0's types is chosen if they fit it.
  Callee find_callee(const Expression& use, std::size_t arity,
                     const std::vector<Expression>* arguments) const;
  [[noreturn]] void refuse_callee(const Expression& use, std::size_t arity) const;
  std::string library_name_of(const Expression& use) const;
  bool can_make_documents(const Expression& expression) const;

  /// The focus for what is evaluated at each item of this.
  FocusScope focus_over(const Expression& items);
  bool has_only_own_nodes(ItemKinds kinds) const {
    return kinds == item_kinds::nodes && !findings_.has_other_documents;
  }
  /// Fails if the operand cannot have nodes.
  void require_nodes(const Expression& operand, std::string_view user, std::string_view code) const;
  /// Makes it a collection, unless it is one. `code` is that of the error if it cannot be.
  static void convert_to_nodes(Expression& operand, std::string_view code);
  std::string variable_key(const std::string& name, std::size_t offset) const;

  const std::string& text_;
  const QueryOptions& options_;
  const Circumstances& circumstances_;
  Findings findings_;
  FocusScope focus_;
  /// The innermost last.
  std::vector<Variable> scope_;
  SlotId next_slot_ = captured_focus_slot + 1;
};

/// Whether it has one of XPath 1.0's types, or is a variable that will have.
inline bool is_of_xpath1(const Expression& expression) {
  return expression.type || expression.kind == Expression::Kind::variable;
}

inline bool passes_for_collection(const Expression& expression) {
  return expression.type == Type::collection || expression.kind == Expression::Kind::variable;
}

void set_type(Expression& expression, Type type, bool is_whole = false);
/// As far as a sequence type tells.
void set_type(Expression& expression, const SequenceType& type);

/// Notes that an expression depends on the variables of a part of it, and on the focus that it
/// uses.
void depend_on(Expression& whole, const Expression& part);

}  // namespace goddag::detail
