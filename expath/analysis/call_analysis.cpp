// The part of the analysis that finds functions.
#include "expath/analysis/analyser.hpp"
#include "expath/functions/functions.hpp"
#include "expath/prefixes.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// Only concat() takes so many.
constexpr std::size_t greatest_named_arity = 1000;

std::string arguments_wanted(std::size_t least, std::size_t most) {
  if (most == SIZE_MAX) return fmt::format("at least {} arguments", least);
  if (least != most)
    return fmt::format("{} {} {} arguments", least, least + 1 == most ? "or" : "to", most);
  return least == 0 ? "no argument" : fmt::format("{} argument{}", least, least == 1 ? "" : "s");
}

bool takes_collection(const SequenceType& parameter) {
  return parameter.form == SequenceType::Form::node && parameter.may_be_many;
}

/// Whether the variant of a function for XPath 1.0's types gives the right value for these.
bool fit_xpath1(const std::vector<Expression>& arguments, const BuiltIn& function) {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const SequenceType& parameter = function.parameter(index);
    if (takes_collection(parameter) && !passes_for_collection(arguments[index])) return false;
    if (parameter.is_of(ItemType::double_number) && !is_of_xpath1(arguments[index])) return false;
  }
  return true;
}

FunctionType type_of_registered(const Function& function) {
  return {std::vector<SequenceType>(function.parameters.size()), {}};
}

}  // namespace

std::string Analyser::library_name_of(const Expression& use) const {
  if (use.text == "||") return "concat";
  const NameSyntax name = split_written_name(use.text);
  if (name.prefix.empty()) return name.uri ? library_name(*name.uri, name.local) : name.local;
  return library_name(resolve_prefix(name.prefix, options_.namespaces, nullptr, text_, use.offset),
                      name.local);
}

Analyser::Callee Analyser::find_callee(const Expression& use, std::size_t arity,
                                       const std::vector<Expression>* arguments) const {
  if (const auto own = options_.functions.find(use.text); own != options_.functions.end())
    return {.registered = own->second.parameters.size() == arity ? &own->second : nullptr};
  const std::string name = library_name_of(use);
  if (name.starts_with("xs:") && arity == 1)
    return {.constructor = cast_type_named(name.substr(3))};
  const bool may_be_of_xpath1 = !options_.xpath31 && name == use.text;
  for (const BuiltIn* function : built_ins_named(name)) {
    if (arity < function->least_arguments() || arity > function->most_arguments()) continue;
    if (!function->has(trait::of_xpath1) ||
        (may_be_of_xpath1 && (arguments != nullptr ? fit_xpath1(*arguments, *function)
                                                   : function->has(trait::differs)))) {
      return {.built_in = function};
    }
  }
  return {};
}

void Analyser::refuse_callee(const Expression& use, std::size_t arity) const {
  std::size_t least = SIZE_MAX;
  std::size_t most = 0;
  if (const auto own = options_.functions.find(use.text); own != options_.functions.end()) {
    least = most = own->second.parameters.size();
  } else if (const std::string name = library_name_of(use);
             name.starts_with("xs:") && cast_type_named(name.substr(3))) {
    least = most = 1;
  } else {
    for (const BuiltIn* function : built_ins_named(name)) {
      least = std::min(least, function->least_arguments());
      most = std::max(most, function->most_arguments());
    }
  }
  if (least <= most) {
    fail(arity < least || arity > most
             ? fmt::format("{}() takes {}, not {}", use.text, arguments_wanted(least, most), arity)
             : fmt::format("{}() cannot take {} arguments", use.text, arity),
         use.offset, "XPST0017");
  }
  std::vector<std::string_view> known = function_names(options_);
  known.insert(known.end(), node_type_names().begin(), node_type_names().end());
  const std::string_view written = use.text;
  fail(fmt::format("unknown function '{}'{}", written,
                   did_you_mean(written.substr(written.starts_with("fn:") ? 3 : 0), known)),
       use.offset, "XPST0017");
}

bool Analyser::can_make_documents(const Expression& expression) const {
  if ((expression.kind == Kind::call || expression.kind == Kind::named_function) &&
      !options_.functions.contains(expression.text)) {
    for (const BuiltIn* function : built_ins_named(library_name_of(expression))) {
      if (function->has(trait::makes_documents)) return true;
    }
  }
  const auto any_can = [this](const std::vector<Expression>& parts) {
    return std::ranges::any_of(parts,
                               [this](const auto& part) { return can_make_documents(part); });
  };
  return any_can(expression.operands) ||
         std::ranges::any_of(expression.steps,
                             [&](const auto& step) { return any_can(step.predicates); });
}

void Analyser::visit_call(Expression& call) {
  const std::size_t arity = call.operands.size();
  for (Expression& argument : call.operands) visit(argument);
  const Callee callee = find_callee(call, arity, &call.operands);
  if (!callee.exists()) refuse_callee(call, arity);
  if (callee.registered != nullptr) complete_registered(call, *callee.registered);
  if (callee.built_in != nullptr) complete_built_in(call, *callee.built_in);
  if (callee.constructor) {
    call.kind = Kind::cast;
    call.sequence_type = std::make_shared<SequenceType>(*callee.constructor);
    set_type(call, *callee.constructor);
  }
  for (const Expression& argument : call.operands) depend_on(call, argument);
}

void Analyser::complete_registered(Expression& call, const Function& function) {
  for (std::size_t index = 0; index < call.operands.size(); ++index) {
    if (function.parameters[index] != Type::collection) continue;
    require_nodes(call.operands[index], call.text + "()", "XPTY0004");
    convert_to_nodes(call.operands[index], "XPTY0004");
  }
  // Where the context item is no node, it is given the root.
  call.uses.node = true;
  set_type(call, function.result);
}

void Analyser::add_default_argument(Expression& call, const BuiltIn& function) {
  Expression dot{Kind::context, call.offset};
  if (function.has(trait::captures_focus)) {
    call.uses = {true, true, true};
    if (focus_.is_absent) dot.kind = Kind::sequence;
  } else if (call.operands.size() > function.least_arguments() ||
             !function.has(trait::defaults_to_context)) {
    return;
  } else if (function.parameter(call.operands.size()).is_of(ItemType::string) &&
             !focus_.is_node()) {
    dot = {.kind = Kind::call, .offset = call.offset, .text = "fn:string"};
  }
  visit(dot);
  call.operands.push_back(std::move(dot));
}

void Analyser::complete_built_in(Expression& call, const BuiltIn& function) {
  if (function.has(trait::of_xpath1) && function.has(trait::defaults_to_context) &&
      !focus_.is_node() && call.operands.size() == function.least_arguments()) {
    return complete_built_in(call, *find_callee(call, call.operands.size(), nullptr).built_in);
  }
  call.built_in = &function;
  call.text = function.name;
  add_default_argument(call, function);
  for (std::size_t index = 0; index < call.operands.size(); ++index) {
    Expression& argument = call.operands[index];
    if (function.parameter(index).form != SequenceType::Form::node) continue;
    require_nodes(argument, call.text + "()", "XPTY0004");
    if (function.make == nullptr || !takes_collection(function.parameter(index))) continue;
    if (argument.kind == Kind::variable) findings_.assumed_collections.insert(argument.text);
    convert_to_nodes(argument, "XPTY0004");
  }
  if (const std::optional<Type> type = function.result_type()) {
    set_type(call, *type, function.signature().result.is_of(ItemType::integer));
  } else {
    set_type(call, function.signature().result);
  }
  if (function.has(trait::keeps_items)) call.kinds = call.operands[0].kinds;

  if (call.text == "position") call.uses.position = true;
  if (call.text == "last") call.uses.size = true;
  const bool is_current = call.text == "current";
  if (is_current ? circumstances_.lacks_context
                 : focus_.is_absent && (call.text == "position" || call.text == "last")) {
    call.kind = Kind::absent_focus;
  } else if (is_current) {
    call.kind = Kind::bound;
    call.slot = current_slot;
    call.variables = {current_slot};
    if (!findings_.has_other_documents) set_type(call, Type::collection);
  }
}

void Analyser::visit_named_function(Expression& reference) {
  const auto arity = static_cast<std::size_t>(std::min<double>(reference.number, 1 << 30));
  const Callee callee = find_callee(reference, arity, nullptr);
  if (!callee.exists()) refuse_callee(reference, arity);
  if (arity > greatest_named_arity) {
    fail(fmt::format("a function item can take at most {} arguments", greatest_named_arity),
         reference.offset, "XPDY0130");
  }
  reference.kinds = item_kinds::others;
  const BuiltIn* const function = callee.built_in;
  const bool uses_focus =
      callee.registered != nullptr ||
      (function != nullptr &&
       (function->has(trait::captures_focus) || function->name == "position" ||
        function->name == "last" ||
        (function->has(trait::defaults_to_context) && arity == function->least_arguments())));
  if (!uses_focus || focus_.is_absent) return;
  reference.operands.push_back({Kind::context, reference.offset});
  visit(reference.operands[0]);
  reference.uses = {true, true, true};
}

std::optional<Expression> Analyser::wrapper_of(const std::string& name, std::size_t arity,
                                               bool has_focus, std::size_t offset) && {
  Expression call{.kind = Kind::call, .offset = offset, .text = name};
  const Callee callee = find_callee(call, arity, nullptr);
  if (!callee.exists() || arity > greatest_named_arity) return std::nullopt;
  FunctionType type;
  if (callee.registered != nullptr) {
    type = type_of_registered(*callee.registered);
  } else if (callee.constructor) {
    type = {{{SequenceType::Form::atomic, true, false}}, *callee.constructor};
  } else {
    type.result = callee.built_in->signature().result;
    for (std::size_t index = 0; index < arity; ++index)
      type.parameters.push_back(callee.built_in->parameter(index));
  }
  Expression function{.kind = Kind::inline_function, .offset = offset, .slot = next_slot_};
  function.signature = std::make_shared<FunctionType>(std::move(type));
  for (std::size_t index = 0; index < arity; ++index) {
    const std::string parameter = fmt::format("p{}", index);
    call.operands.push_back({.kind = Kind::variable, .offset = offset, .text = parameter});
    scope_.push_back({variable_key(parameter, offset), next_slot_++, {}, item_kinds::any});
  }
  visit_with(has_focus ? FocusScope{.slot = captured_focus_slot} : FocusScope{.is_absent = true},
             call);
  function.operands.push_back(std::move(call));
  if (has_focus) function.variables = {captured_focus_slot};
  return function;
}

std::optional<Expression> function_named(const std::string& name, std::size_t arity, bool has_focus,
                                         std::size_t offset, const std::string& text,
                                         const QueryOptions& options, const Findings& findings) {
  const Circumstances circumstances{.has_other_documents = findings.has_other_documents};
  return Analyser{text, options, circumstances}.wrapper_of(name, arity, has_focus, offset);
}

Expression truth_of(const Expression& test) {
  Expression call{.kind = Kind::call, .offset = test.offset, .text = "boolean", .operands = {test}};
  call.built_in = built_ins_named(call.text).front();
  set_type(call, Type::boolean);
  depend_on(call, test);
  return call;
}

}  // namespace goddag::detail
