// Help for messages about a misspelt name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// The known name that a few slips of the hand would turn into this one; empty if none is close.
std::string_view nearest(std::string_view name, const std::vector<std::string_view>& known);

/// "; did you mean 'x'?" for the nearest name, or nothing.
std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& known);

/// Throws UsageError for a value that is not among those which an option takes.
[[noreturn]] void refuse_choice(std::string_view option,
                                const std::vector<std::string_view>& offered,
                                std::string_view value);

/// "a, b or c"
std::string one_or_another(std::vector<std::string_view> names);

/// "a, b, c"
std::string comma_separated(const std::vector<std::string_view>& names);

}  // namespace goddag::detail
