#include "languages/arcs/scope.hpp"

#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::annotation {
namespace {

std::string_view described(Sort sort) {
  static constexpr std::array names{"a value", "a node",   "an arc",     "a timeline",
                                    "a text",  "a number", "a condition"};
  return names[static_cast<std::size_t>(sort)];
}

/// All ways of writing a prime are one.
std::string key_of(std::string_view name) {
  const std::size_t first =
      std::min({name.find('\''), name.find("’"), name.find("′"), name.size()});
  return std::string{name.substr(0, first)}.append(count_code_points(name.substr(first)), '\'');
}

std::optional<Op> op_named(std::string_view name,
                           std::initializer_list<std::pair<std::string_view, Op>> ops) {
  for (const auto& [each, op] : ops) {
    if (each == name) return op;
  }
  return std::nullopt;
}

}  // namespace

Sort sort_of_attribute(std::string_view name) {
  if (name == "id") return Sort::arc;
  if (name == "start" || name == "end" || name == "stop") return Sort::node;
  return name == "type" || name == "label" ? Sort::text : Sort::unknown;
}

Index Scope::add_variable(Sort sort, std::size_t offset) {
  // Planning takes time that grows with the cube of this.
  constexpr std::size_t most = 500;
  if (rule_.variables.size() == most)
    rule_.fail(
        fmt::format("the query has more arcs, nodes and variables than the limit of {}", most),
        offset);
  rule_.variables.push_back({{}, offset, sort});
  return united_with_.emplace_back(static_cast<Index>(united_with_.size()));
}

Index Scope::declare(const Term& variable, Sort sort) {
  if (variable.text == "_") return add_variable(sort, variable.offset);
  const auto [entry, added] = named_.emplace(key_of(variable.text), none);
  if (added) entry->second = add_variable(sort, variable.offset);
  Variable& own = rule_.variables[entry->second];
  if (own.sort != sort) {
    rule_.fail(fmt::format("{} is {} here, but {} elsewhere", variable.text, described(sort),
                           described(own.sort)),
               variable.offset);
  }
  own.name = variable.text;
  return entry->second;
}

void Scope::unite(Index one, Index other) {
  const Index first = std::min(resolve(one), resolve(other));
  united_with_[std::max(resolve(one), resolve(other))] = first;
}

Index Scope::resolve(Index variable) const {
  while (united_with_[variable] != variable) variable = united_with_[variable];
  return variable;
}

const Variable* Scope::find(const Term& term) const {
  const auto found =
      term.kind == Term::Kind::variable ? named_.find(key_of(term.text)) : named_.end();
  return found == named_.end() ? nullptr : &rule_.variables[found->second];
}

Formula Scope::formula_of(Index variable, std::size_t offset) const {
  return {Op::variable, rule_.variables[variable].sort, offset, {}, resolve(variable)};
}

Formula Scope::use(const Term& variable) {
  if (find(variable) == nullptr) {
    rule_.fail(is_repeated
                   ? fmt::format("the variable {} cannot be bound under *, +, ? or |; bind "
                                 "it elsewhere in the query",
                                 variable.text)
                   : fmt::format("no pattern binds the variable {0}; as a constant it needs "
                                 "quotes: \"{0}\"",
                                 variable.text),
               variable.offset);
  }
  const Index own = named_.at(key_of(variable.text));
  rule_.variables[own].is_shared |= variable.offset != rule_.variables[own].offset;
  return formula_of(own, variable.offset);
}

Formula Scope::value(const Term& term, const Formula* arc) {
  Formula formula = translate(term, arc);
  if (formula.sort == Sort::truth)
    rule_.fail("a value is needed here, not a condition", term.offset);
  return formula;
}

Formula Scope::condition(const Term& term, const Formula* arc) {
  if (arc != nullptr && term.kind != Term::Kind::call) {
    rule_.fail(fmt::format("a condition is needed here; for a label, write [:{}]", term.text),
               term.offset);
  }
  return of_sort(Sort::truth, term, arc);
}

Formula Scope::of_sort(Sort sort, const Term& term, const Formula* arc) {
  Formula formula = translate(term, arc);
  if (formula.sort == sort) return formula;
  rule_.fail(fmt::format("{} is needed here, not {}", described(sort), described(formula.sort)),
             term.offset);
}

Formula Scope::as_number(Formula formula) const {
  const std::size_t offset = formula.offset;
  if (formula.sort == Sort::node) return {Op::time, Sort::number, offset, {std::move(formula)}};
  if (formula.sort == Sort::number || formula.sort == Sort::text) return formula;
  rule_.fail(fmt::format("a number is needed here, not {}", described(formula.sort)), offset);
}

Formula Scope::text(const Term& term) {
  rule_.texts.push_back(term.text);
  return {Op::text, Sort::text, term.offset, {}, static_cast<Index>(rule_.texts.size() - 1)};
}

Formula Scope::attribute(const Term& name, const Formula& arc) {
  if (name.text == "id") return arc;
  const auto op = op_named(name.text, {{"start", Op::start},
                                       {"end", Op::end},
                                       {"stop", Op::end},
                                       {"type", Op::type},
                                       {"label", Op::label}});
  if (op) return {*op, sort_of_attribute(name.text), name.offset, {arc}};
  return {Op::attribute, Sort::text, name.offset, {arc}, text(name).index};
}

Formula Scope::translate(const Term& term, const Formula* arc) {
  switch (term.kind) {
    case Term::Kind::variable: return use(term);
    case Term::Kind::string: return text(term);
    case Term::Kind::word:
    case Term::Kind::attribute: return arc != nullptr ? attribute(term, *arc) : text(term);
    case Term::Kind::call: return function(term, arc);
    case Term::Kind::number: break;
  }
  const std::optional<double> number = speech::parse_time(term.text);
  if (!number) rule_.fail("the number is out of range", term.offset);
  return {Op::number, Sort::number, term.offset, {}, none, *number};
}

std::pair<Term, Term> Scope::sides_of(const Term& comparison, bool is_in_pattern) const {
  using Kind = Term::Kind;
  Term left = comparison.operands[0];
  Term right = comparison.operands[1];
  const auto own_sort = [&](const Term& term) {
    const bool may_name =
        is_in_pattern && (term.kind == Kind::word || term.kind == Kind::attribute);
    if (may_name) return sort_of_attribute(term.text);
    return find(term) != nullptr ? find(term)->sort : Sort::unknown;
  };
  if (right.kind == Kind::word) {
    // In [label = stop] the word is a label, for a text is never a node.
    const Sort other = own_sort(left);
    const bool is_text = other == Sort::text || (other == Sort::unknown && left.kind == Kind::word);
    const Sort sort = own_sort(right);
    const bool names = sort == Sort::text || (sort != Sort::unknown && !is_text);
    right.kind = names ? Kind::attribute : Kind::string;
  }
  if (left.kind == Kind::word) {
    const bool names = own_sort(left) != Sort::unknown || right.kind != Kind::attribute;
    left.kind = is_in_pattern && names ? Kind::attribute : Kind::string;
  }
  return {std::move(left), std::move(right)};
}

Formula Scope::comparison(const Term& term, const Formula* arc) {
  const auto [first, second] = sides_of(term, arc != nullptr);
  Formula left = value(first, arc);
  // An attribute that is there equals itself.
  const bool is_any = second.kind == Term::Kind::variable && second.text == "_" && term.text == "=";
  Formula right = is_any ? left : value(second, arc);
  if (left.sort == Sort::number || right.sort == Sort::number) {
    left = as_number(std::move(left));
    right = as_number(std::move(right));
  } else if (left.sort != right.sort && left.sort != Sort::text && right.sort != Sort::text) {
    rule_.fail(
        fmt::format("{} cannot be compared with {}", described(left.sort), described(right.sort)),
        term.offset);
  }
  if (term.text.starts_with('>')) std::swap(left, right);
  const Op op = op_named(term.text, {{"=", Op::equal}, {"!=", Op::unequal}})
                    .value_or(term.text.ends_with('=') ? Op::at_most : Op::less);
  return {op, Sort::truth, term.offset, {std::move(left), std::move(right)}};
}

Formula Scope::function(const Term& term, const Formula* arc) {
  const std::string& name = term.text;
  const std::vector<Term>& given = term.operands;
  if (name.find_first_of("=<>") != std::string::npos) return comparison(term, arc);
  const auto op = op_named(name, {{"+", Op::add},
                                  {"-", Op::subtract},
                                  {"*", Op::multiply},
                                  {"/", Op::divide},
                                  {"and", Op::all},
                                  {"or", Op::any},
                                  {"not", Op::negation},
                                  {"time", Op::time},
                                  {"ante", Op::ante},
                                  {"post", Op::post},
                                  {"matches", Op::matches},
                                  {"ovlp", Op::ovlp},
                                  {"subinterval", Op::subinterval},
                                  {"s_incl", Op::s_incl}});
  if (!op) {
    const std::vector<std::string_view> known{"time", "ante",        "post",  "matches",
                                              "ovlp", "subinterval", "s_incl"};
    rule_.fail(fmt::format("unknown function '{}' (there are {}){}", name, comma_separated(known),
                           did_you_mean(name, known)),
               term.offset);
  }
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) rule_.fail(fmt::format("{}() takes {}", name, what), term.offset);
  };
  Formula made{*op, *op <= Op::divide ? Sort::number : Sort::truth, term.offset};
  if (*op <= Op::post) {
    require(given.size() == 1, "one node");
    made.operands.push_back(of_sort(Sort::node, given[0], arc));
  } else if (*op <= Op::divide) {
    for (const Term& each : given) made.operands.push_back(as_number(value(each, arc)));
  } else if (*op <= Op::negation) {
    for (const Term& each : given) made.operands.push_back(condition(each, arc));
  } else if (*op == Op::matches) {
    require(given.size() == 2 && given[1].kind == Term::Kind::string,
            "a text, and a regular expression in quotes");
    made.operands.push_back(of_sort(Sort::text, given[0], arc));
    made.index = static_cast<Index>(rule_.patterns.size());
    const auto& pattern = rule_.patterns.emplace_back(std::make_shared<Pattern>(given[1].text));
    if (!pattern->fault().empty())
      rule_.fail("this is not a valid pattern (" + pattern->fault() + ')', given[1].offset);
  } else {
    require(given.size() == 2 || (given.size() == 1 && arc != nullptr),
            "two arcs, or within an arc pattern one");
    if (given.size() == 1 && arc != nullptr) made.operands.push_back(*arc);
    for (const Term& each : given) made.operands.push_back(of_sort(Sort::arc, each, arc));
  }
  return made;
}

}  // namespace goddag::detail::annotation
