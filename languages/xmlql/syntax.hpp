// An XML-QL query as it was written, with its variables numbered.
#pragma once

#include "expath/syntax/axis.hpp"
#include "expath/syntax/expression.hpp"

#include <goddag/error.hpp>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace goddag::detail {
struct Program;
}

namespace goddag::detail::ql {

/// Counts from 0 within one function, or within the main query.
using Variable = std::uint32_t;
inline constexpr Variable no_variable = std::numeric_limits<Variable>::max();
using Variables = std::vector<Variable>;

/// A part of a condition that EXPath works out, such as `contains($t, "nets")` or `$y + 1`.
struct Formula {
  /// Of an inline function whose parameters are the variables, in their order.
  std::shared_ptr<const Program> program;
  Variables variables;
  /// Where the function's body begins in its text, and the formula in the query's.
  std::size_t body_offset;
  std::size_t offset;
};

/// A variable, a function of one, a constant, or in a condition a formula.
struct Term {
  enum class Kind : std::uint8_t { text, formula, variable, value, oid, min, max, count, sum, avg };

  Kind kind = Kind::text;
  std::size_t offset = 0;
  Variable variable = no_variable;
  std::string text = {};
  /// A constant in quotes, which is never taken for a number.
  bool is_quoted = false;
  std::shared_ptr<const Formula> formula = {};

  bool is_aggregate() const { return kind >= Kind::min; }
};

struct NameTest {
  std::string prefix = {};
  /// Empty for any name.
  std::string local = {};
  std::size_t offset = 0;
};

/// A regular path expression as Glushkov's automaton: a state for each tag in it, and 0 to start.
struct Route {
  struct State {
    NameTest tag;
    std::vector<std::uint32_t> next = {};
    bool accepts = false;
  };

  std::vector<State> states{{{}, {}, true}};

  bool is_empty() const { return states.size() == 1; }
};

/// Matches where the route leads or, if there is a last step, where that leads from there.
struct Pattern {
  struct Step {
    NameTest name = {};
    Variable tag = no_variable;
    Variable index = no_variable;
  };
  struct Attribute {
    NameTest name;
    Term value;
  };

  Route route = {};
  std::optional<Step> step = {};
  std::vector<Attribute> attributes = {};
  Variables elements = {};
  Variables contents = {};
  std::vector<std::string> texts = {};
  bool must_be_empty = false;
  std::vector<Pattern> children = {};
  /// The path as written.
  std::string label = {};
};

struct DataSource {
  enum class Kind : std::uint8_t { named, variable, call };

  Kind kind = Kind::named;
  std::size_t offset = 0;
  /// Of a file or document, or of a function.
  std::string name = {};
  Variable variable = no_variable;
  std::vector<DataSource> arguments = {};
};

struct Predicate {
  enum class Kind : std::uint8_t {
    comparison,
    membership,
    axis,
    formula,
    any_of,
    all_of,
    negation
  };

  Kind kind;
  Term left = {};
  /// Several only for a membership, and none for the kinds after `axis`.
  std::vector<Term> right = {};
  Expression::Kind comparison = Expression::Kind::equal;
  Axis axis = Axis::overlapping;
  /// For the last three kinds.
  std::vector<Predicate> parts = {};
};

/// Those of its own tag and text, and not of its children.
Variables own_variables(const Pattern& pattern);
Variables variables_in(const Pattern& pattern);
Variables variables_in(const Predicate& predicate);
bool is_within(const Variables& some, const Variables& all);

/// A name in what is constructed.
struct NewName {
  std::string qualified = {};
  std::string uri = {};
  /// If the name comes from the data.
  Variable variable = no_variable;
};

struct Skolem {
  std::string function;
  std::vector<Term> arguments;
  std::size_t offset;
};

struct Block;

/// A part of what is constructed.
struct Item {
  enum class Kind : std::uint8_t { term, element, block, call };
  struct Attribute {
    NewName name;
    Term value = {};
    /// If it refers to an element.
    std::optional<Skolem> reference = {};
  };

  Kind kind;
  bool after_space = false;
  Term term = {};

  NewName tag = {};
  std::optional<Skolem> identity = {};
  /// The attribute that shows the identity, should anything refer to it.
  NewName id_name = {};
  std::vector<Attribute> attributes = {};
  std::vector<Item> content = {};

  std::shared_ptr<Block> block = {};
  DataSource call = {};
};

struct Block {
  struct Condition {
    Pattern pattern;
    DataSource source;
  };
  struct Key {
    Term term;
    bool descending = false;
  };

  /// It binds the variables [first, end).
  Variable first = 0;
  Variable end = 0;
  std::vector<Condition> conditions = {};
  std::vector<Predicate> predicates = {};
  /// By GROUP-BY, or into one group by an aggregate without that.
  bool is_grouped = false;
  std::vector<Term> grouping = {};
  std::vector<Key> order = {};
  std::vector<Item> construct = {};
  /// Its place among the blocks of the whole query.
  std::size_t number = 0;
};

struct VariableInfo {
  std::string name;
  /// First bound by ELEMENT_AS.
  bool is_element = false;
  /// An element that an axis relates, which stands for a place and equals only itself.
  bool is_place = false;
};

/// A function, or the main query.
struct Definition {
  std::string name = {};
  /// For each parameter, which are the first variables; empty for no DTD.
  std::vector<std::string> parameter_dtds = {};
  std::string result_dtd = {};
  std::vector<VariableInfo> variables = {};
  std::vector<Item> body = {};
};

struct Script {
  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, text, offset};
  }

  std::string text;
  std::vector<Definition> functions = {};
  Definition main = {};
  std::size_t blocks = 0;
  /// Its options are those of the formulas.
  std::shared_ptr<const Program> names = {};
};

}  // namespace goddag::detail::ql
