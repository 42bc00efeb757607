// A query as one datalog rule: a conjunction of atoms and conditions over numbered variables.
#pragma once

#include "expath/functions/pattern.hpp"
#include "languages/arcs/syntax.hpp"
#include "parsers/speech/recording.hpp"

#include <memory>
#include <string>
#include <vector>

namespace goddag::detail::annotation {

using speech::Index;
using speech::none;

enum class Sort : std::uint8_t { unknown, node, arc, timeline, text, number, truth };

enum class Op : std::uint8_t {
  // `index` is a variable; one of the rule's texts; nothing.
  variable,
  text,
  number,
  /// The arc that a repeated or alternative pattern is being tried on.
  this_arc,
  // Of an arc. An attribute's name is one of the rule's texts.
  start,
  end,
  type,
  label,
  attribute,
  // Of a node.
  timeline,
  time,
  ante,
  post,
  add,
  subtract,
  multiply,
  divide,
  equal,
  unequal,
  less,
  at_most,
  all,
  any,
  negation,
  /// `index` is one of the rule's patterns.
  matches,
  ovlp,
  subinterval,
  s_incl,
};

struct Formula {
  Op op;
  Sort sort;
  std::size_t offset;
  std::vector<Formula> operands = {};
  Index index = none;
  double number = 0;

  bool is_variable(Index variable) const { return op == Op::variable && index == variable; }
};

/// A regular path, without variables to bind. It leads from state 0 to state 1.
struct Automaton {
  struct Move {
    Index from;
    Index to;
    /// Whether it follows an arc; if not, it stays at the node.
    bool follows_arc = false;
    /// What must hold of that arc.
    std::vector<Formula> conditions = {};
    /// The variable that the node must be, or none.
    Index node = none;
  };

  Index states = 2;
  std::vector<Move> moves;
  /// Whether it is sure to match a path of no arcs.
  bool accepts_empty = false;
  /// Whether it is []*.
  bool accepts_everything = false;
};

struct Atom {
  enum class Kind : std::uint8_t { arc, path, timeline };

  Kind kind;
  std::size_t offset;
  /// A name, or else the variable of a timeline.
  Term source;
  Index source_variable = none;
  /// The variable of the arc or timeline, and those of the nodes at the ends.
  Index subject = none;
  Index from = none;
  Index to = none;
  /// For a path.
  Automaton automaton = {};
  std::optional<Formula> type = {};
};

struct Variable {
  /// Empty for one that the query only implies.
  std::string name;
  std::size_t offset;
  Sort sort = Sort::unknown;
  /// Whether it is written in more than one place.
  bool is_shared = false;
};

struct Rule {
  std::string text;
  std::vector<std::string> columns;
  std::vector<Formula> head;
  std::vector<Atom> atoms;
  std::vector<Formula> conditions;
  std::vector<Variable> variables;
  std::vector<std::string> texts;
  std::vector<std::shared_ptr<const Pattern>> patterns;

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, text, offset};
  }
};

/// Throws QueryError.
Rule compile_rule(std::string_view text, const Constants& constants = {});

/// Calls `visit` with the formula and all within it.
template <typename Visit>
void for_each_part(const Formula& formula, const Visit& visit) {
  visit(formula);
  for (const Formula& operand : formula.operands) for_each_part(operand, visit);
}

/// The same for all that a path is subject to.
template <typename Visit>
void for_each_part(const Atom& atom, const Visit& visit) {
  if (atom.type) for_each_part(*atom.type, visit);
  for (const Automaton::Move& move : atom.automaton.moves) {
    if (move.node != none) visit(Formula{Op::variable, Sort::node, atom.offset, {}, move.node});
    for (const Formula& condition : move.conditions) for_each_part(condition, visit);
  }
}

}  // namespace goddag::detail::annotation
