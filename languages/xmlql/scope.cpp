#include "languages/xmlql/scope.hpp"

#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {

std::optional<Term::Kind> Scope::next_function() {
  // In the order of Term::Kind, from `value` on.
  constexpr std::array<std::string_view, 7> names{"value", "oid", "min", "max",
                                                  "count", "sum", "avg"};
  const std::string_view ahead = scanner_.rest().substr(scanner_.at("$") ? 1 : 0);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string_view after = ahead.substr(std::min(names[index].size(), ahead.size()));
    if (ahead.starts_with(names[index]) && after.starts_with('(') &&
        trim(after.substr(1)).starts_with('$'))
      return static_cast<Term::Kind>(index + static_cast<std::size_t>(Term::Kind::value));
  }
  return std::nullopt;
}

bool Scope::at_term() {
  return scanner_.at_variable() || next_function();
}

Term Scope::term(Use use) {
  const std::optional<Term::Kind> function = next_function();
  if (!function) return plain_term(use);
  Term made{*function, scanner_.offset()};
  if (use == Use::binding || (made.is_aggregate() && use == Use::condition))
    scanner_.fail(
        use == Use::binding ? "a pattern cannot call a function" : "WHERE cannot use an aggregate",
        made.offset);
  scanner_.accept("$");
  scanner_.name({});
  scanner_.expect("(");
  made.variable = variable(made.is_aggregate() ? Use::any : use);
  scanner_.expect(")");
  if (!made.is_aggregate()) return made;
  Open* const owner = owner_of(made.variable);
  if (owner == nullptr)
    scanner_.fail("an aggregate needs a variable that WHERE binds", made.offset);
  owner->block->is_grouped = true;
  return made;
}

Term Scope::plain_term(Use use) {
  Term made{Term::Kind::variable, scanner_.offset()};
  const std::string name{scanner_.variable_name()};
  const auto known = std::ranges::find(
      visible_, name, [this](Variable each) -> auto& { return info(each).name; });
  if (known != visible_.end()) {
    made.variable = *known;
  } else if (const auto given = environment_.variables.find(name);
             given != environment_.variables.end()) {
    Term constant{Term::Kind::text, made.offset, no_variable, given->second.string()};
    if (find_invalid_utf8(constant.text) != std::string::npos)
      throw UsageError{"$" + name + " is not UTF-8"};
    return constant;
  } else if (use == Use::binding || use == Use::condition) {
    made.variable = declare(name, made.offset);
  } else {
    refuse_unbound(name, made.offset);
  }
  if (use == Use::binding) bound_[made.variable] = true;
  if (Open* const owner = owner_of(made.variable)) {
    ++owner->uses;
    const bool in_own_where = owner->block->end == no_variable;
    if (use != Use::any && !in_own_where) owner->single_uses.push_back(made);
  }
  return made;
}

Variable Scope::variable(Use use) {
  const Term read = plain_term(use);
  if (read.kind == Term::Kind::text)
    scanner_.fail("this variable was given a text, which cannot stand here", read.offset);
  return read.variable;
}

Variable Scope::declare(std::string_view name, std::size_t offset) {
  constexpr std::size_t most = 1000;
  if (bound_.size() == most)
    scanner_.fail("there are more than the limit of 1000 variables", offset);
  visible_.push_back(static_cast<Variable>(bound_.size()));
  definition_.variables.push_back({std::string{name}});
  bound_.push_back(false);
  first_offsets_.push_back(offset);
  return visible_.back();
}

void Scope::add_parameter() {
  const std::size_t offset = scanner_.offset();
  const std::string_view name = scanner_.variable_name();
  if (std::ranges::count(definition_.variables, name, &VariableInfo::name) > 0)
    scanner_.fail("two parameters have this name", offset);
  bound_[declare(name, offset)] = true;
}

Scope::Open* Scope::owner_of(Variable variable) {
  const auto owner = std::find_if(open_.rbegin(), open_.rend(),
                                  [&](const Open& each) { return each.block->first <= variable; });
  return owner == open_.rend() ? nullptr : &*owner;
}

void Scope::refuse_unbound(std::string_view name, std::size_t offset) const {
  std::vector<std::string_view> known;
  for (const Variable each : visible_) {
    if (bound_[each]) known.emplace_back(definition_.variables[each].name);
  }
  scanner_.fail(fmt::format("no pattern binds the variable ${}{}", name, did_you_mean(name, known)),
                offset);
}

void Scope::begin_where(Block& block) {
  block.first = static_cast<Variable>(bound_.size());
  block.end = no_variable;
  open_.push_back({&block, visible_.size()});
}

void Scope::end_where(Block& block) {
  block.end = static_cast<Variable>(bound_.size());
  for (Variable each = block.first; each < block.end; ++each) {
    if (!bound_[each]) refuse_unbound(info(each).name, first_offsets_[each]);
  }
  for (VariableInfo& each : definition_.variables) each.is_place = each.is_place && each.is_element;
}

void Scope::end_block(const Block& block) {
  for (const Term& use : open_.back().single_uses) {
    if (!block.is_grouped || std::ranges::count(block.grouping, use.variable, &Term::variable) > 0)
      continue;
    scanner_.fail(
        fmt::format(
            "${} stands for a group's set of values here; name it in GROUP-BY, or use an aggregate",
            info(use.variable).name),
        use.offset);
  }
  visible_.resize(open_.back().visible_before);
  open_.pop_back();
}

std::size_t Scope::uses_of(const Block& block) const {
  return std::ranges::find(open_, &block, &Open::block)->uses;
}

}  // namespace goddag::detail::ql
