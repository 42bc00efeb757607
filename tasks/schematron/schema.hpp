// A Schematron schema with its includes, abstract parts and phase resolved, and every expression
// compiled.
#pragma once

#include <goddag/check.hpp>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace goddag::detail::schematron {

/// An expression, with those variables of its rule that it needs bound in front of it.
struct Formula {
  Query query;
  Place place;
};

/// Text, and expressions that give text.
using Message = std::vector<std::variant<std::string, Formula>>;

/// An assert or a report.
struct Check {
  /// What all its findings share.
  Finding finding;
  /// Gives a boolean.
  Formula test;
  Message message;
  std::vector<Message> diagnostics = {};
  /// The node that a finding is about, if that is not the context.
  std::optional<Formula> subject = {};
};

struct Rule {
  /// Selects, from the root, all that the rule's context matches.
  Formula context;
  std::vector<Check> checks = {};
};

/// A variable that is evaluated once, at the root.
struct Global {
  std::string name;
  Formula value;
};

struct RuleSet {
  std::vector<Global> globals = {};
  std::vector<Rule> rules = {};
};

struct Schema {
  std::vector<Global> globals = {};
  /// Schematron's patterns.
  std::vector<RuleSet> patterns = {};
  /// The elements of the rules' own files that variables stand for.
  std::map<std::string, Value> constants = {};
  /// Whether a context that matches nothing deserves a hint, as one that was just typed does.
  bool gives_hints = false;
};

/// Throws InputError or UsageError.
Schema read_schema(const Source& file, const RulesOptions& options);

}  // namespace goddag::detail::schematron
