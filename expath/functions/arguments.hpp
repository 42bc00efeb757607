// What a function that computes a sequence is given.
#pragma once

#include "expath/functions/functions.hpp"
#include "expath/values/collation.hpp"
#include "expath/values/function_item.hpp"

#include <memory>
#include <optional>

namespace goddag::detail {

/// It lasts from call to call at one place in a query. The values have their parameters' types.
class Arguments {
 public:
  Arguments(Site site, std::size_t count, BodyPlanner planner)
      : site_{site}, planner_{planner}, values_(count) {}

  void evaluate(const Operators& sources, Focus focus) {
    focus_ = focus;
    for (std::size_t index = 0; index < values_.size(); ++index) {
      const Sequence* const kept = sources[index]->kept_items(focus);
      if (kept == nullptr || !kept->is_copy_of(values_[index]))
        values_[index] = sources[index]->items(focus);
    }
  }

  std::size_t size() const { return values_.size(); }
  const Sequence& operator[](std::size_t index) const { return values_[index]; }
  /// Whether an argument is given, and is not empty.
  bool has(std::size_t index) const { return index < size() && !values_[index].empty(); }
  const Item& item(std::size_t index) const { return values_[index].only(); }
  /// Of a string; nothing unless has().
  std::string_view text(std::size_t index) const { return has(index) ? item(index).text() : ""; }
  /// Of an integer. One beyond 64 bits gives a number that is just as far beyond any position.
  std::int64_t integer(std::size_t index) const;
  /// The one that an argument names. Null for the order of code points, which is the default.
  const Collation* collation(std::size_t index);

  /// Calls the function that an argument is.
  template <typename... Values>
  Sequence call(std::size_t index, Values... values) const {
    std::array<Sequence, sizeof...(Values)> all{Sequence{std::move(values)}...};
    return call_item(item(index), all, context());
  }

  /// What the function keeps from call to call. It always asks for the same type.
  template <typename State, typename... Parts>
  State& state(Parts&&... parts) {
    if (!state_) state_ = std::make_shared<State>(std::forward<Parts>(parts)...);
    return *static_cast<State*>(state_.get());
  }

  const Site& site() const { return site_; }
  const Evaluation& evaluation() const { return site_.evaluation; }
  const StaticContext& context() const { return site_.context(); }
  Focus focus() const { return focus_; }
  BodyPlanner planner() const { return planner_; }

 private:
  Site site_;
  BodyPlanner planner_;
  Focus focus_{root_id};
  std::vector<Sequence> values_;
  std::optional<std::string> collation_name_;
  std::unique_ptr<Collation> collation_;
  std::shared_ptr<void> state_;
};

/// The map of options that some functions take last.
class FunctionOptions {
 public:
  /// The argument may have been left out.
  FunctionOptions(const Arguments& arguments, std::size_t index)
      : map_{arguments.has(index) ? &arguments.item(index).as_map() : nullptr} {}

  /// Converted to a type; none if the option is not given.
  std::optional<Sequence> find(std::string_view name, std::string_view type) const;
  bool flag(std::string_view name) const;
  /// One of the choices, by default the first. Fails with FOJS0005 for any other.
  std::string_view choice(std::string_view name,
                          std::initializer_list<std::string_view> choices) const;

 private:
  const Map* map_;
};

/// For a function whose result is empty if its first argument is.
template <auto Apply>
Sequence unless_empty(Arguments& arguments) {
  if (!arguments.has(0)) return {};
  return Apply(arguments);
}

inline Item count_item(std::size_t count) {
  return Item::integer(static_cast<std::int64_t>(count));
}

}  // namespace goddag::detail
