// What a snapshot remembers of the options that shaped it. The words of an option do not always say
// what it does: "--aside-path //p:n" depends on what p is bound to.
#pragma once

#include "goddag/assembly.hpp"

#include <goddag/load.hpp>

#include <span>
#include <string>
#include <vector>

namespace goddag::detail {

/// What a query's value depends on besides its expression and the document. Never empty.
std::string meaning_of(const Query& query);

/// The options that are set and shape a document. `entity_digests` has an entry for each of the
/// lists of entities, or none if they have not been read.
std::vector<ShapingOption> shaping_options(const LoadOptions& options,
                                           std::span<const std::string> entity_digests = {});

/// Whether an option that is given now is sure to do what a remembered one did.
bool does_the_same(const ShapingOption& given, const ShapingOption& remembered);

/// Whether a document was made with this option, with any value.
bool was_made_with(const Contents& contents, std::string_view flag);

}  // namespace goddag::detail
