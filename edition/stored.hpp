// What loading does with a snapshot.
#pragma once

#include "goddag/assembly.hpp"
#include "parsers/input.hpp"
#include "parsers/notations/notations.hpp"

#include <string>
#include <variant>
#include <vector>

namespace goddag::detail {

/// An input as a reader gives it.
using ReadFile = std::variant<ParsedFile, Ranges>;

/// Throws InputError, or UsageError if the source's name for it is taken.
Contents open_snapshot(const Source& source, Bytes bytes, const LoadOptions& options);

/// Returns false if the options ask for what it was not made with. `given` are those of them that
/// shape a document. Throws UsageError for a list of entities that it was not made with, for which
/// it is too late.
bool try_to_use_as_it_is(Contents& snapshot, const std::string& path, const LoadOptions& options,
                         const std::vector<ShapingOption>& given);

/// The inputs that a snapshot was made from, to be loaded anew with the given options. Throws
/// UsageError unless they include those that it was made with, though they may mean something else.
std::vector<ReadFile> unpack(const Contents& snapshot, const std::string& path,
                             const std::vector<ShapingOption>& given);

/// Whether the option acts while a file is parsed, so that what is unpacked has had its effect.
bool acts_in_reading(const ShapingOption& option);

}  // namespace goddag::detail
