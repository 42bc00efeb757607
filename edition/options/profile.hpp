// Reads a profile's TOML into settings.
#pragma once

#include "edition/options/settings.hpp"

namespace goddag::detail {

/// Paths in it are made relative to the working folder. Throws InputError if the file cannot be
/// read, and UsageError, with the place, for wrong TOML, an unknown key or a value of the wrong
/// type.
Settings parse_profile(const Source& profile);

/// Those of built_in_profile().
const Settings& built_in_settings();

}  // namespace goddag::detail
