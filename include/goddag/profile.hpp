// Profiles: a project's loading options, and its rules for markers, in a TOML file.
#pragma once

#include <goddag/api.hpp>
#include <goddag/load.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag {

/// The options that a profile sets, which may then be changed. `edition = true` is written out, so
/// each of its parts can be turned off. Throws InputError if the file cannot be read, and
/// UsageError, with the place, if it is wrong.
GODDAG_API LoadOptions read_profile(const Source& profile);

/// The profile that LoadOptions::edition stands for.
GODDAG_API std::string_view built_in_profile() noexcept;

/// A profile for these documents, with a comment on each line that says what was found in them.
/// Each source, and each document beneath a folder, is read on its own; of `options`, only those
/// for reading count, such as `entities`. One that fails is named in a comment and reported to
/// `on_error`. Without that, or if all fail, its error is thrown.
GODDAG_API std::string suggest_profile(const std::vector<Source>& sources,
                                       const LoadOptions& options = {},
                                       const std::function<void(const Error&)>& on_error = {});

}  // namespace goddag
