// XInclude 1.0, confined to local files in or beneath the including file's folder.
#pragma once

#include "parsers/xml_reader.hpp"

namespace goddag::detail {

/// The rows of the xi:include elements.
NodeVector includes_in(const NodeTable& nodes);

/// Puts in the place of each xi:include what it stands for. `input` is what the file was read from.
/// All the files together are held to the limits of one. Throws InputError or LimitError.
void expand_includes(ParsedFile& file, const Source& source, const Input& input,
                     const EntityList* entities, const Limits& limits);

}  // namespace goddag::detail
