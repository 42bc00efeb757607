#pragma once

#include "expath/operators/key_index.hpp"
#include "expath/operators/sequence_operator.hpp"

#include <array>

namespace goddag::detail {

/// `=`, `<` and their like on any two sequences, or `eq` as a condition. For `=`, a side that stays
/// the same from call to call is hashed.
class GeneralComparison : public BooleanOperator {
 public:
  /// Both operands give items. The relation is a kind from `equal` to `greater_equal`.
  GeneralComparison(Site site, Expression::Kind relation, Operators sides,
                    std::string_view remark = "");

  bool boolean(Focus focus) final;

 protected:
  const Site& site() const { return site_; }
  bool is_of_values() const { return site_.syntax.kind == Expression::Kind::value_comparison; }

 private:
  /// What is remembered of the last long sequence that a side gave.
  struct Side {
    Sequence items;
    std::size_t probes = 0;
    std::optional<KeyIndex> index;
  };

  /// The usual case, `@ref = $id`, without making a sequence. None if this is not that case.
  std::optional<bool> equals_kept_text(Focus focus);
  bool compare(const Sequence& left, const Sequence& right);
  /// Whether `value relation item` holds for some item of a side.
  bool holds_for_some(const Item& value, Expression::Kind relation, const Sequence& items,
                      Side& side);
  static bool holds_for_some_integer(const Item& number, Expression::Kind relation,
                                     const Sequence& range);

  Site site_;
  Expression::Kind relation_;
  std::array<Side, 2> sides_;
};

}  // namespace goddag::detail
