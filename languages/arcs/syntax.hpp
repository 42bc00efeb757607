// A query as it is written.
#pragma once

#include <goddag/value.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail::annotation {

/// What `$name` stands for, by name.
using Constants = std::map<std::string, Value>;

struct Term {
  enum class Kind : std::uint8_t {
    variable,
    /// Without quotes, so that within an arc pattern it may name an attribute.
    word,
    string,
    number,
    /// What stands before a colon.
    attribute,
    /// A function or an operator.
    call,
  };

  Kind kind;
  std::size_t offset;
  std::string text = {};
  std::vector<Term> operands = {};
};

struct PathPattern {
  enum class Kind : std::uint8_t { node, arc, sequence, choice, star, plus, option };

  Kind kind;
  std::size_t offset;
  /// A node's variable, or what must hold of an arc.
  std::vector<Term> terms = {};
  std::vector<PathPattern> parts = {};
};

/// path <- source/type
struct Clause {
  PathPattern path;
  Term source;
  std::optional<Term> type;
};

struct Selection {
  std::vector<std::string> columns;
  std::vector<Term> head;
  std::vector<Clause> clauses;
  std::vector<Term> conditions;
};

/// Throws QueryError.
Selection parse_selection(std::string_view text, const Constants& constants);

}  // namespace goddag::detail::annotation
