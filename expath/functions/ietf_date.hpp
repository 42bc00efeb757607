#pragma once

#include "expath/values/calendar.hpp"

namespace goddag::detail {

/// Of "Wed, 06 Jun 1994 07:29:35 GMT" and the other forms that parse-ietf-date() takes; none for
/// any other text.
std::optional<DateTime> parse_ietf_date(std::string_view text);

}  // namespace goddag::detail
