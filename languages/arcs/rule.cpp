// Each arc pattern of a clause becomes an atom, and so does each part under *, +, ? or |, with a
// variable for every node between them. All variables are declared before any is used, so the
// order of the clauses does not matter.
#include "languages/arcs/rule.hpp"

#include "languages/arcs/scope.hpp"

#include <algorithm>

namespace goddag::detail::annotation {
namespace {

class RuleMaker {
 public:
  RuleMaker(std::string_view text, const Constants& constants)
      : selection_{parse_selection(text, constants)} {
    rule_.text = text;
    rule_.columns = selection_.columns;
  }

  Rule make() && {
    for (const Clause& clause : selection_.clauses) lay_out(clause);
    for (const Term& term : selection_.conditions) add_claim(term, none);
    unite_ends();
    while (declare_values()) continue;
    for (std::size_t at = 0; at < rule_.atoms.size(); ++at) complete(rule_.atoms[at], written_[at]);
    for (const auto& [term, atom] : claims_) {
      const std::optional<Formula> arc = arc_of(atom);
      rule_.conditions.push_back(scope_.condition(term, arc ? &*arc : nullptr));
      if (atom != none) name_ends(rule_.conditions.back(), rule_.atoms[atom]);
    }
    for (const Term& term : selection_.head) rule_.head.push_back(scope_.value(term, nullptr));
    return std::move(rule_);
  }

 private:
  using Shape = PathPattern::Kind;

  /// A term that must hold, and the atom of the pattern that it lies in, or none.
  struct Claim {
    Term term;
    Index atom;
  };
  struct Written {
    const Clause* clause;
    /// Null for a path of no arcs.
    const PathPattern* path;
  };

  static void flatten(const PathPattern& path, std::vector<const PathPattern*>& parts) {
    if (path.kind != Shape::sequence) return parts.push_back(&path);
    for (const PathPattern& part : path.parts) flatten(part, parts);
  }

  Index add_atom(Atom atom, const Clause& clause, const PathPattern* path) {
    constexpr std::size_t most = 500;
    if (rule_.atoms.size() == most)
      rule_.fail("the query has more patterns than the limit of " + std::to_string(most),
                 atom.offset);
    rule_.atoms.push_back(std::move(atom));
    written_.push_back({&clause, path});
    return static_cast<Index>(rule_.atoms.size() - 1);
  }

  void lay_out(const Clause& clause) {
    const std::size_t offset = clause.path.offset;
    if (clause.path.kind == Shape::node) {
      if (clause.type)
        rule_.fail("a timeline has no type; give it with the arcs", clause.type->offset);
      const Index timeline = scope_.declare(clause.path.terms[0], Sort::timeline);
      add_atom({Atom::Kind::timeline, offset, clause.source, none, timeline}, clause, nullptr);
      return;
    }
    std::vector<const PathPattern*> parts;
    flatten(clause.path, parts);
    const std::size_t before = rule_.atoms.size();
    Index node = scope_.add_variable(Sort::node, offset);
    for (const PathPattern* part : parts) {
      if (part->kind == Shape::node) {
        scope_.unite(node, scope_.declare(part->terms[0], Sort::node));
        continue;
      }
      Atom atom{Atom::Kind::path, part->offset, clause.source, none, none, node};
      atom.to = node = scope_.add_variable(Sort::node, part->offset);
      if (part->kind == Shape::arc) {
        atom.kind = Atom::Kind::arc;
        atom.subject = scope_.add_variable(Sort::arc, part->offset);
      }
      const Index number = add_atom(std::move(atom), clause, part);
      for (const Term& term : part->terms) add_claim(term, number);
      if (part->kind == Shape::arc && clause.type) {
        const std::size_t at = clause.type->offset;
        add_claim({Term::Kind::call, at, "=", {{Term::Kind::attribute, at, "type"}, *clause.type}},
                  number);
      }
    }
    if (rule_.atoms.size() == before)
      add_atom({Atom::Kind::path, offset, clause.source, none, none, node, node}, clause, nullptr);
  }

  static bool is_call(const Term& term, std::string_view name) {
    return term.kind == Term::Kind::call && term.text == name;
  }

  /// id: E, start: X and end: Y only name what the atom has.
  void add_claim(const Term& term, Index atom) {
    if (is_call(term, "and")) {
      for (const Term& part : term.operands) add_claim(part, atom);
      return;
    }
    if (atom != none && is_call(term, "=") && term.operands[1].kind == Term::Kind::variable) {
      const Term& name = term.operands[0];
      const bool is_name = name.kind == Term::Kind::attribute || name.kind == Term::Kind::word;
      const Sort sort = is_name ? sort_of_attribute(name.text) : Sort::unknown;
      if (sort == Sort::arc || sort == Sort::node) {
        const Atom& own = rule_.atoms[atom];
        const Index named = sort == Sort::arc      ? own.subject
                            : name.text == "start" ? own.from
                                                   : own.to;
        return scope_.unite(named, scope_.declare(term.operands[1], sort));
      }
    }
    claims_.push_back({term, atom});
  }

  void unite_ends() {
    for (const Atom& one : rule_.atoms) {
      for (const Atom& other : rule_.atoms) {
        if (one.kind != Atom::Kind::arc || other.kind != Atom::Kind::arc ||
            scope_.resolve(one.subject) != scope_.resolve(other.subject)) {
          continue;
        }
        scope_.unite(one.from, other.from);
        scope_.unite(one.to, other.to);
      }
    }
  }

  std::optional<Formula> arc_of(Index atom) const {
    if (atom == none) return std::nullopt;
    return scope_.formula_of(rule_.atoms[atom].subject, rule_.atoms[atom].offset);
  }

  /// Has the variables of an arc's ends stand for `start` and `end`, so that they bound searches.
  void name_ends(Formula& formula, const Atom& atom) const {
    if (formula.op == Op::start || formula.op == Op::end)
      formula = scope_.formula_of(formula.op == Op::start ? atom.from : atom.to, formula.offset);
    for (Formula& operand : formula.operands) name_ends(operand, atom);
  }

  bool is_declared(const Term& term) const {
    if (term.kind == Term::Kind::variable) return scope_.find(term) != nullptr;
    return std::ranges::all_of(term.operands,
                               [this](const Term& each) { return is_declared(each); });
  }

  /// Declares a variable that an equation binds; says whether there was one. Fields go first, so
  /// that a label is a text whatever it is compared with.
  bool declare_values() {
    for (const bool only_fields : {true, false}) {
      for (const auto& [term, atom] : claims_) {
        if (!is_call(term, "=") || is_declared(term)) continue;
        auto [value, variable] = scope_.sides_of(term, atom != none);
        if (!is_declared(value)) std::swap(value, variable);
        const bool is_field = value.kind == Term::Kind::attribute;
        if (variable.kind != Term::Kind::variable || variable.text == "_" || !is_declared(value) ||
            (only_fields && !is_field)) {
          continue;
        }
        const std::optional<Formula> arc = arc_of(atom);
        scope_.declare(variable, scope_.value(value, arc ? &*arc : nullptr).sort);
        return true;
      }
    }
    return false;
  }

  void complete(Atom& atom, const Written& written) {
    for (Index* variable : {&atom.subject, &atom.from, &atom.to}) {
      if (*variable != none) *variable = scope_.resolve(*variable);
    }
    if (const Variable* source = scope_.find(atom.source)) {
      if (source->sort != Sort::timeline)
        rule_.fail(source->name + " is not a timeline", atom.source.offset);
      Formula timeline = scope_.use(atom.source);
      atom.source_variable = timeline.index;
      Formula own = scope_.formula_of(atom.from == none ? atom.subject : atom.from, atom.offset);
      if (atom.from != none) own = {Op::timeline, Sort::timeline, atom.offset, {std::move(own)}};
      rule_.conditions.push_back(
          {Op::equal, Sort::truth, atom.offset, {std::move(own), std::move(timeline)}});
    }
    if (atom.kind != Atom::Kind::path) return;
    scope_.is_repeated = true;
    if (const auto& type = written.clause->type) {
      atom.type = scope_.value(*type, nullptr);
      if (atom.type->sort != Sort::text) rule_.fail(type->text + " is not a type", type->offset);
    }
    const PathPattern nothing{Shape::sequence, atom.offset};
    const PathPattern& path = written.path != nullptr ? *written.path : nothing;
    atom.automaton.accepts_empty = add_moves(atom.automaton, path, 0, 1);
    atom.automaton.accepts_everything =
        path.kind == Shape::star && path.parts[0].kind == Shape::arc && path.parts[0].terms.empty();
    scope_.is_repeated = false;
  }

  /// Thompson's construction. Returns whether the pattern is sure to match a path of no arcs.
  bool add_moves(Automaton& automaton, const PathPattern& path, Index from, Index to) {
    Automaton::Move move{from, to};
    bool matches_empty = path.kind != Shape::choice;
    switch (path.kind) {
      case Shape::node:
        if (path.terms[0].text == "_") break;
        move.node = scope_.use(path.terms[0]).index;
        scope_.declare(path.terms[0], Sort::node);
        matches_empty = false;
        break;
      case Shape::arc: {
        const Formula arc{Op::this_arc, Sort::arc, path.offset};
        for (const Term& term : path.terms) move.conditions.push_back(scope_.condition(term, &arc));
        move.follows_arc = true;
        matches_empty = false;
        break;
      }
      case Shape::sequence:
        for (const PathPattern& part : path.parts) {
          const Index next = automaton.states++;
          matches_empty &= add_moves(automaton, part, std::exchange(move.from, next), next);
        }
        break;
      case Shape::choice:
        for (const PathPattern& part : path.parts)
          matches_empty |= add_moves(automaton, part, from, to);
        return matches_empty;
      default: {
        const Index entry = automaton.states++;
        move.from = automaton.states++;
        automaton.moves.push_back({from, entry});
        matches_empty = add_moves(automaton, path.parts[0], entry, move.from);
        if (path.kind != Shape::option) automaton.moves.push_back({move.from, entry});
        if (path.kind != Shape::plus) automaton.moves.push_back({from, to});
        matches_empty |= path.kind != Shape::plus;
      }
    }
    automaton.moves.push_back(std::move(move));
    return matches_empty;
  }

  Selection selection_;
  Rule rule_;
  Scope scope_{rule_};
  std::vector<Claim> claims_;
  /// Of each atom.
  std::vector<Written> written_;
};

}  // namespace

Rule compile_rule(std::string_view text, const Constants& constants) {
  return RuleMaker{text, constants}.make();
}

}  // namespace goddag::detail::annotation
