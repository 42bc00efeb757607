// `cast as`, between the atomic types.
#pragma once

#include "expath/values/convert.hpp"

#include <optional>

namespace goddag::detail {

/// Fails with XPTY0004 if no value of the one type can become the other, and with FORG0001 or a
/// more exact code if this value cannot.
Item cast(const Item& value, ItemType type, const StaticContext& context);

/// The prefix and local part of a lexical QName; none for any other text.
std::optional<QualifiedName> split_name(std::string_view text);

}  // namespace goddag::detail
