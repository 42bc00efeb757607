#include "expath/analysis/analyser.hpp"
#include "expath/numbers.hpp"
#include "expath/prefixes.hpp"

#include <fmt/format.h>

#include <iterator>
#include <span>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// As depend_on(), for a part that has a focus of its own.
void depend_on_variables(Expression& whole, const Expression& part) {
  if (part.variables.empty()) return;
  std::vector<SlotId> both;
  std::ranges::set_union(whole.variables, part.variables, std::back_inserter(both));
  whole.variables = std::move(both);
}

void put_beneath(Expression& inner, Kind kind) {
  Expression outer{.kind = kind, .offset = inner.offset, .height = inner.height + 1};
  outer.operands.push_back(std::move(inner));
  inner = std::move(outer);
}

void take_type_of(Expression& whole, const Expression& part) {
  whole.type = part.type;
  whole.kinds = part.kinds;
  whole.is_whole = part.is_whole;
}

ItemKinds kinds_of_all(std::span<const Expression> parts) {
  ItemKinds kinds = item_kinds::none;
  for (const Expression& part : parts) kinds |= part.kinds;
  return kinds;
}

}  // namespace

void depend_on(Expression& whole, const Expression& part) {
  whole.uses = whole.uses | part.uses;
  depend_on_variables(whole, part);
}

void set_type(Expression& expression, Type type, bool is_whole) {
  expression.type = type;
  expression.is_whole = is_whole;
  expression.kinds = type == Type::collection ? item_kinds::nodes
                     : type == Type::number   ? item_kinds::numbers
                     : type == Type::boolean  ? item_kinds::booleans
                                              : item_kinds::others;
}

void set_type(Expression& expression, const SequenceType& type) {
  using Form = SequenceType::Form;
  if (type.is_exactly_one() && type.is_of(ItemType::boolean))
    return set_type(expression, Type::boolean);
  const bool is_number =
      type.form == Form::atomic && derives_from(type.atomic_type, ItemType::numeric);
  expression.kinds = type.form == Form::any_item        ? item_kinds::any
                     : type.form == Form::node          ? item_kinds::nodes
                     : type.is_of(ItemType::any_atomic) ? item_kinds::atomic
                     : type.is_of(ItemType::boolean)    ? item_kinds::booleans
                     : is_number                        ? item_kinds::numbers
                                                        : item_kinds::others;
}

Analyser::Analyser(const std::string& text, const QueryOptions& options,
                   const Circumstances& circumstances)
    : text_{text},
      options_{options},
      circumstances_{circumstances},
      findings_{circumstances.has_other_documents},
      focus_{circumstances.lacks_context} {}

Findings Analyser::whole_query(Expression& query) && {
  if (can_make_documents(query)) findings_.has_other_documents = true;
  visit(query);
  return std::move(findings_);
}

void Analyser::fail(const std::string& message, std::size_t offset, std::string code) const {
  throw QueryError{message, text_, offset, std::move(code)};
}

void Analyser::visit(Expression& expression) {
  switch (expression.kind) {
    case Kind::number: return visit_number(expression);
    case Kind::variable: return visit_variable(expression);
    case Kind::context: return visit_context(expression);
    case Kind::root:
    case Kind::path: return visit_path(expression);
    case Kind::filter: return visit_filter(expression);
    case Kind::call: return visit_call(expression);
    case Kind::named_function: return visit_named_function(expression);
    case Kind::inline_function: return visit_function(expression);
    case Kind::simple_map:
    case Kind::node_map: visit(expression.operands[0]); return visit_mapping(expression);
    case Kind::for_each:
    case Kind::some:
    case Kind::every:
    case Kind::let: return visit_binding(expression);
    default: break;
  }
  for (Expression& operand : expression.operands) {
    visit(operand);
    depend_on(expression, operand);
  }
  complete(expression);
}

void Analyser::visit_with(FocusScope focus, Expression& expression) {
  std::swap(focus, focus_);
  visit(expression);
  focus_ = focus;
}

void Analyser::complete(Expression& expression) {
  const std::span<const Expression> operands = expression.operands;
  if (expression.kind >= Kind::logical_or && expression.kind <= Kind::greater_equal)
    return set_type(expression, Type::boolean);
  if (expression.kind >= Kind::add && expression.kind <= Kind::unary_plus)
    return complete_arithmetic(expression);
  switch (expression.kind) {
    case Kind::string: return set_type(expression, Type::string);
    case Kind::set_union:
    case Kind::intersect:
    case Kind::except: return complete_set_operation(expression);
    case Kind::instance_of:
    case Kind::castable: return set_type(expression, Type::boolean);
    case Kind::cast: return set_type(expression, *expression.sequence_type);
    case Kind::treat: return take_type_of(expression, operands[0]);
    case Kind::value_comparison:
    case Kind::node_comparison: expression.kinds = item_kinds::booleans; return;
    case Kind::range: expression.kinds = item_kinds::numbers; return;
    case Kind::sequence: expression.kinds = kinds_of_all(operands); return;
    case Kind::map:
    case Kind::array:
    case Kind::array_of_items: expression.kinds = item_kinds::others; return;
    case Kind::conditional:
      if (operands[1].type == operands[2].type && operands[1].is_whole == operands[2].is_whole)
        take_type_of(expression, operands[1]);
      expression.kinds = kinds_of_all(operands.subspan(1));
      return;
    default: return;
  }
}

void Analyser::complete_arithmetic(Expression& expression) const {
  const std::vector<Expression>& operands = expression.operands;
  // Sums of counts and small literals are exact in doubles, so XPath 3.1 can use those too.
  const bool is_whole = std::ranges::all_of(operands, &Expression::is_whole) &&
                        (expression.kind == Kind::add || expression.kind == Kind::subtract ||
                         expression.kind >= Kind::negate ||
                         (expression.kind == Kind::modulo && operands[1].kind == Kind::number &&
                          operands[1].number > 0));
  if (is_whole || (!options_.xpath31 && expression.kind != Kind::integer_divide &&
                   std::ranges::all_of(operands, is_of_xpath1))) {
    return set_type(expression, Type::number, is_whole);
  }
  expression.kinds = item_kinds::numbers | (kinds_of_all(operands) & item_kinds::others);
}

void Analyser::complete_set_operation(Expression& expression) const {
  for (const Expression& operand : expression.operands)
    require_nodes(operand, fmt::format("'{}'", to_string(expression.kind)), "XPTY0004");
  expression.kinds = item_kinds::nodes;
  if (findings_.has_other_documents &&
      !std::ranges::all_of(expression.operands, passes_for_collection))
    return;
  for (Expression& operand : expression.operands) convert_to_nodes(operand, "XPTY0004");
  set_type(expression, Type::collection);
}

void Analyser::visit_number(Expression& literal) const {
  // So that no sum of such numbers within the limits of a query is too large for a double.
  constexpr double largest_whole = 1e12;
  literal.number = parse_schema_double(literal.text).value_or(not_a_number);
  const bool is_whole = is_whole_number(literal.text) && literal.number <= largest_whole;
  if (is_whole || !options_.xpath31 || literal.text.find_first_of("eE") != std::string::npos)
    return set_type(literal, Type::number, is_whole);
  literal.kind = Kind::exact_number;
  literal.kinds = item_kinds::numbers;
}

std::string Analyser::variable_key(const std::string& name, std::size_t offset) const {
  const NameSyntax parts = split_written_name(name);
  if (parts.prefix.empty()) return parts.uri.value_or("") + ' ' + parts.local;
  // In the default mode a prefix that is not bound is just a part of the name.
  if (!options_.xpath31 && !find_prefix(parts.prefix, &options_.namespaces, nullptr)) return name;
  return std::string{resolve_prefix(parts.prefix, options_.namespaces, nullptr, text_, offset)} +
         ' ' + parts.local;
}

void Analyser::visit_variable(Expression& use) {
  const std::string key = variable_key(use.text, use.offset);
  const auto found = std::find_if(scope_.rbegin(), scope_.rend(),
                                  [&](const Variable& each) { return each.name == key; });
  if (found == scope_.rend()) {
    findings_.variables.insert(use.text);
    if (findings_.has_other_documents || circumstances_.sequence_variables.contains(use.text))
      use.kind = Kind::sequence_variable;
    return;
  }
  use.kind = Kind::bound;
  use.slot = found->slot;
  use.variables = {found->slot};
  use.type = found->type;
  use.kinds = found->kinds;
  use.is_whole = found->is_whole;
}

void Analyser::visit_context(Expression& dot) const {
  dot.uses.node = true;
  dot.slot = focus_.slot;
  if (focus_.is_node()) return set_type(dot, Type::collection);
  dot.kind = focus_.is_absent ? Kind::absent_focus : Kind::context_item;
}

void Analyser::visit_at_node(Expression& expression) {
  Expression whole{
      .kind = Kind::at_node, .offset = expression.offset, .height = expression.height + 1};
  Expression dot{Kind::context, expression.offset};
  visit(dot);
  visit_with({}, expression);
  depend_on(whole, dot);
  depend_on(whole, expression);
  take_type_of(whole, expression);
  if (findings_.has_other_documents && whole.type == Type::collection) whole.type.reset();
  whole.operands.push_back(std::move(dot));
  whole.operands.push_back(std::move(expression));
  expression = std::move(whole);
}

void Analyser::require_nodes(const Expression& operand, std::string_view user,
                             std::string_view code) const {
  if (!operand.type || operand.type == Type::collection) return;
  fail(fmt::format("{} needs nodes, but this is a {}", user, to_string(*operand.type)),
       operand.offset, std::string{code});
}

void Analyser::convert_to_nodes(Expression& operand, std::string_view code) {
  if (passes_for_collection(operand)) return;
  put_beneath(operand, Kind::as_nodes);
  operand.text = code;
  depend_on(operand, operand.operands[0]);
  set_type(operand, Type::collection);
}

void Analyser::visit_path(Expression& path) {
  const Kind start = path.kind == Kind::root ? Kind::root : path.operands[0].kind;
  // In the default mode there is but one root to mean, whatever the context item is.
  const bool needs_node =
      start == Kind::root
          ? options_.xpath31 || findings_.has_other_documents || circumstances_.lacks_context
          : start == Kind::context && findings_.has_other_documents;
  if (needs_node && !focus_.is_node()) return visit_at_node(path);
  if (path.kind == Kind::root) return set_type(path, Type::collection);

  Expression& first = path.operands[0];
  visit(first);
  require_nodes(first, "a path", "XPTY0019");
  if (findings_.has_other_documents && !passes_for_collection(first)) {
    Expression rest{.kind = Kind::path, .offset = path.offset, .height = path.height};
    rest.operands.push_back({Kind::context, path.steps[0].offset});
    rest.steps = std::exchange(path.steps, {});
    path.kind = Kind::node_map;
    path.operands.push_back(std::move(rest));
    return visit_mapping(path);
  }
  convert_to_nodes(first, start == Kind::context ? "XPTY0020" : "XPTY0019");
  depend_on(path, first);
  visit_steps(path);
}

void Analyser::visit_steps(Expression& path) {
  // Since "." changes nothing, it is left out. After a variable it still asks for nodes, and after
  // a sequence it sorts them.
  if (path.operands[0].type && path.operands[0].kind != Kind::as_nodes)
    std::erase_if(path.steps, std::mem_fn(&StepSyntax::is_dot));
  if (path.steps.empty()) {
    path = Expression{std::move(path.operands[0])};
    return;
  }
  for (StepSyntax& step : path.steps) {
    for (Expression& predicate : step.predicates) {
      visit_with({}, predicate);
      depend_on_variables(path, predicate);
      const bool counts =
          predicate.type == Type::number || predicate.uses.position || predicate.uses.size;
      if (step.repetition && counts) fail(no_positions_in_walks, predicate.offset, "");
    }
  }
  set_type(path, Type::collection);
}

Analyser::FocusScope Analyser::focus_over(const Expression& items) {
  if (items.type == Type::collection || has_only_own_nodes(items.kinds)) return {};
  return {.slot = next_slot_++};
}

void Analyser::visit_filter(Expression& filter) {
  std::vector<Expression> parts = std::exchange(filter.operands, {});
  visit(parts[0]);
  if (parts[0].kind == Kind::variable) findings_.assumed_collections.insert(parts[0].text);
  const bool is_of_collection = passes_for_collection(parts[0]);
  filter = std::move(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index) {
    // A collection's predicates share its sets. Any other `a[b][c]` is `(a[b])[c]`, so that `a[b]`
    // can be hoisted out of a loop on its own.
    if (index == 1 || !is_of_collection) {
      put_beneath(filter, Kind::filter);
      depend_on(filter, filter.operands[0]);
      filter.kinds = filter.operands[0].kinds;
      is_of_collection ? set_type(filter, Type::collection)
                       : void(filter.slot = focus_over(filter.operands[0]).slot);
    }
    visit_with({.slot = filter.slot}, parts[index]);
    depend_on_variables(filter, parts[index]);
    filter.height = std::max(filter.height, parts[index].height + 1);
    filter.operands.push_back(std::move(parts[index]));
  }
}

void Analyser::visit_mapping(Expression& mapping) {
  Expression& items = mapping.operands[0];
  Expression& body = mapping.operands[1];
  if (mapping.kind == Kind::node_map) require_nodes(items, "a path", "XPTY0019");
  const FocusScope focus = focus_over(items);
  mapping.slot = focus.slot;
  visit_with(focus, body);
  depend_on(mapping, items);
  depend_on_variables(mapping, body);
  mapping.kinds = body.kinds;
  if (mapping.kind == Kind::node_map &&
      (body.type == Type::collection || has_only_own_nodes(body.kinds)))
    set_type(mapping, Type::collection);
}

void Analyser::visit_binding(Expression& binding) {
  Expression& value = binding.operands[0];
  Expression& body = binding.operands[1];
  visit(value);
  Variable variable{variable_key(binding.text, binding.offset), next_slot_++, {}, value.kinds};
  if (binding.kind == Kind::let || value.type) {
    variable.type = value.type;
    variable.is_whole = value.is_whole;
  } else if (value.kinds == item_kinds::nodes) {
    variable.type = Type::collection;
  }
  if (findings_.has_other_documents && variable.type == Type::collection) variable.type.reset();
  binding.slot = variable.slot;
  scope_.push_back(std::move(variable));
  visit(body);
  scope_.pop_back();
  depend_on(binding, value);
  depend_on(binding, body);
  std::erase(binding.variables, *binding.slot);
  binding.kinds = body.kinds;
  if (binding.kind == Kind::let) take_type_of(binding, body);
  if (binding.kind == Kind::some || binding.kind == Kind::every) set_type(binding, Type::boolean);
}

void Analyser::visit_function(Expression& function) {
  const SlotId first = next_slot_;
  const auto outer = std::ssize(scope_);
  std::set<std::string> keys;
  for (std::size_t index = 0; index < function.parameters.size(); ++index) {
    std::string key = variable_key(function.parameters[index], function.offset);
    if (!keys.insert(key).second)
      fail("two parameters are named $" + function.parameters[index], function.offset, "XQST0039");
    Expression declared{Kind::bound, function.offset};
    set_type(declared, function.signature->parameters[index]);
    scope_.push_back({std::move(key), next_slot_++, declared.type, declared.kinds});
  }
  visit_with({.is_absent = true}, function.operands[0]);
  scope_.erase(scope_.begin() + outer, scope_.end());
  depend_on_variables(function, function.operands[0]);
  std::erase_if(function.variables, [&](SlotId slot) { return slot >= first; });
  function.slot = first;
  function.kinds = item_kinds::others;
}

Findings analyse(Expression& query, const std::string& text, const QueryOptions& options,
                 const Circumstances& circumstances) {
  return Analyser{text, options, circumstances}.whole_query(query);
}

}  // namespace goddag::detail
