// Shorthand for the files that define built-in functions.
#pragma once

#include "expath/functions/functions.hpp"
#include "expath/operators/computed.hpp"

namespace goddag::detail {

/// The operator for a call. The lambda may refer to the call's arguments, but not to the call.
template <typename Compute>
OperatorPtr define(Call& call, Compute compute) {
  return computed(call.label(), std::move(call.arguments), std::move(compute));
}

/// As define(), for a lambda that returns a sequence, and may throw Failure.
template <typename Compute>
OperatorPtr define_items(Call& call, Compute compute) {
  return computed_items(call.site(), call.label(), std::move(call.arguments), std::move(compute));
}

}  // namespace goddag::detail
