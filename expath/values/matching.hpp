// Whether values have a type, and how they are made to have it.
#pragma once

#include "expath/syntax/sequence_type.hpp"
#include "expath/values/convert.hpp"

#include <span>

namespace goddag::detail {

/// `instance of`
bool is_instance(const Sequence& items, const SequenceType& type, const StaticContext& context);

/// By the function conversion rules. Fails with XPTY0004, saying that `what` is wrong, or as a cast
/// does.
Sequence coerced(Sequence items, const SequenceType& type, const StaticContext& context,
                 std::string_view what);

void coerce_arguments(std::span<Sequence> arguments, const FunctionType& type,
                      const StaticContext& context);

}  // namespace goddag::detail
