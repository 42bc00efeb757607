// Equality and order of items.
#pragma once

#include "expath/syntax/expression.hpp"
#include "expath/values/convert.hpp"

#include <compare>

namespace goddag::detail {

class Collation;

/// Two atomic values can be tested for equality just if their types have the same family: that of
/// xs:string for all that is textual, of xs:double for all numbers, and else the primitive type.
ItemType family_of(ItemType type);

/// Whether `lt` applies to two atomic values.
bool have_order(const Item& a, const Item& b);

/// For atomic values of one family. If they have no order, it gives `equivalent` or `unordered`.
std::partial_ordering compare_atomic(const Item& a, const Item& b,
                                     const Collation* collation = nullptr);

/// Whether atomic values are equal, where NaN equals itself and other families differ.
bool are_same_value(const Item& a, const Item& b, const Collation* collation = nullptr);

// The relation, here and below, is a kind from `equal` to `greater_equal`.

bool satisfies(std::partial_ordering order, Expression::Kind relation);

/// `eq`, `lt` and their like, on atomic values. Fails with XPTY0004.
bool compare_values(const Item& a, Expression::Kind relation, const Item& b);

/// `=`, `<` and their like, on one pair of atomic values, which are first converted to fit.
bool compare_generally(const Item& a, Expression::Kind relation, const Item& b,
                       const StaticContext& context);

bool are_deep_equal(const Sequence& a, const Sequence& b, const Collation* collation = nullptr);

/// Document order, and between documents some order that stays the same.
std::strong_ordering compare_places(const Item& a, const Item& b);

/// Nodes of any documents in that order, each once.
Sequence sorted_nodes(const Sequence& nodes);

}  // namespace goddag::detail
