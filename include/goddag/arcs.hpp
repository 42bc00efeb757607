// Annotation graphs of speech, and the query language of Bird, Buneman and Tan.
#pragma once

#include <goddag/api.hpp>
#include <goddag/load.hpp>
#include <goddag/query.hpp>
#include <goddag/write.hpp>

#include <cstddef>
#include <initializer_list>
#include <iosfwd>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace goddag::detail::annotation {
class Database;
struct Rule;
}  // namespace goddag::detail::annotation

namespace goddag::arcs {

class Query;

/// The arcs of one timeline or more. Immutable; copies are cheap.
class GODDAG_API Graph {
 public:
  /// Reads TextGrid, EAF and TIMIT-style files, and those beneath any folder. Throws InputError or
  /// LimitError, and UsageError if there is no source or the format is not one of these.
  explicit Graph(const std::vector<Source>& sources, InputFormat format = InputFormat::by_extension,
                 const Limits& limits = {});
  /// The same for a list in braces, where two strings would else be taken for a pair of iterators.
  explicit Graph(std::initializer_list<Source> sources) : Graph{std::vector<Source>(sources)} {}

  /// The number of arcs.
  std::size_t size() const noexcept;
  /// The timelines' names, in the order of their files; never empty.
  std::vector<std::string> timelines() const;
  /// The tiers' names, each once; empty if there are no tiers.
  std::vector<std::string> types() const;
  /// What was doubtful in the input; empty if nothing was.
  const std::vector<Warning>& warnings() const noexcept;

 private:
  friend Query;

  std::shared_ptr<const detail::annotation::Database> database_;
};

/// Nothing, as for the time of an untimed node; a number; or a text or id.
using Cell = std::variant<std::monostate, double, std::string>;

/// The answer to a query. Its rows are sorted, and no two are equal.
struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
};

/// A compiled query, which threads may share. Copies are cheap.
class GODDAG_API Query {
 public:
  static constexpr std::size_t default_max_rows = 5'000'000;

  /// Throws QueryError if the query is wrong whatever the graph.
  explicit Query(std::string_view text);
  /// `$name` in the text stands for the constant of that name: a number, or else a string.
  Query(std::string_view text, const std::map<std::string, Value>& constants);

  /// The environment's variables are not used. Throws QueryError for an unknown source, and
  /// LimitError if a join gives more than `max_rows` rows or all try 40 times as many matches.
  Table evaluate(const Graph& graph, const Environment& environment = {},
                 std::size_t max_rows = default_max_rows) const;

  /// Why an answer may be empty: a sentence for each type, label or attribute in the query that
  /// the graph does not have. Empty if it has them all.
  std::vector<std::string> hints(const Graph& graph) const;

 private:
  std::shared_ptr<const detail::annotation::Rule> rule_;
};

/// Uses the options' format, colour and guard_formulas. Throws UsageError for kwic.
GODDAG_API void write(std::ostream& out, const Table& table, const WriteOptions& options = {});

}  // namespace goddag::arcs
