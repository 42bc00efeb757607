// Joins the patterns of a WHERE, or those within one pattern.
//
// Each pattern is matched on its own, into a table that is kept until its source changes. A table
// that is asked more than once gets an index: by hash on what must be equal, or by range for an
// axis. So joins, and nested queries, are linear in what goes in and comes out. A pattern that
// nothing ties to those before it waits for one that does, and the rows are then sorted back.
#pragma once

#include "languages/xmlql/matcher.hpp"

#include <functional>

namespace goddag::detail::ql {

class Join {
 public:
  struct Part {
    const Pattern* pattern;
    /// Null within a pattern.
    const DataSource* source = nullptr;
  };
  using Resolve = std::function<Bound(const DataSource&)>;

  /// `given` are bound before it runs. Throws QueryError if sources wait for one another.
  Join(const std::vector<Part>& parts, std::vector<const Predicate*> predicates, Variables given,
       const Tools& tools);

  /// Adds a row of these columns for each match. Either there is a parent, or sources are resolved.
  void run(Slots& slots, Bound parent, const Resolve* resolve, const Variables& columns,
           Table& out);

  void explain(Outline& outline) const;

 private:
  /// A column of a pattern's table, tied to something that is bound before it.
  struct Tie {
    std::size_t column;
    /// Null if that is the same variable.
    const Predicate* predicate = nullptr;
    const Term* own = nullptr;
    const Term* other = nullptr;
  };

  struct Matches {
    Bound source;
    Table table;
    std::size_t uses = 0;
    std::optional<RowsByKey> by_key;
    std::optional<RangeIndex> by_range;
  };

  struct Goal {
    Part part;
    /// Its place as written.
    std::size_t number;
    std::unique_ptr<Matcher> matcher;
    std::vector<Tie> equal = {};
    std::optional<Tie> axis = {};
    /// The columns that it binds, and those of which it is the first as written.
    std::vector<std::size_t> binds = {};
    std::vector<std::size_t> owns = {};
    std::vector<const Predicate*> filters = {};
    /// Shared, since a function in a later source may run this join again.
    std::shared_ptr<Matches> matches = {};
  };

  struct Run;

  void order(std::vector<Goal> goals, std::vector<const Predicate*> predicates, Variables bound);
  static void tie(Goal& goal, const std::vector<const Predicate*>& predicates,
                  const Variables& bound);
  std::shared_ptr<Matches> matches_of(Goal& goal, Run& state);
  Key key_of(const Goal& goal, const Tie& tie, Bound value, bool is_own) const;
  template <typename ValueOf>
  Key key_of(const Goal& goal, bool is_own, ValueOf value_of) const;
  std::vector<std::uint32_t> candidates(const Goal& goal, Matches& matches,
                                        const Slots& slots) const;
  void extend(std::size_t step, Run& state);
  void emit(Run& state) const;
  bool all_hold(const std::vector<const Predicate*>& predicates, const Slots& slots) const;

  const Tools& tools_;
  std::vector<const Predicate*> first_filters_;
  /// In the order of their running.
  std::vector<Goal> goals_;
  bool is_reordered_ = false;
};

}  // namespace goddag::detail::ql
