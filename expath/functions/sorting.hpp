#pragma once

#include "expath/values/collation.hpp"
#include "expath/values/sequence.hpp"

namespace goddag::detail {

/// The indexes of keys in the order that fn:sort() gives them: stable, value by value, with NaN
/// first and untyped values as strings. The keys are atomic. Fails with XPTY0004.
MeteredVector<std::uint32_t> sorted_order(const MeteredVector<Sequence>& keys,
                                          const Collation* collation);

}  // namespace goddag::detail
