// Many documents.
#pragma once

#include <goddag/api.hpp>
#include <goddag/load.hpp>

#include <vector>

namespace goddag {

/// The sources, with each folder replaced by the XML files and snapshots beneath it in the order of
/// their paths. Hidden files and links to folders are passed over. A folder that cannot be read, or
/// has no such file, stays in the list, so that loading it reports the fault in its turn. A
/// snapshot is left out if a file that it was made from is in the list too.
GODDAG_API std::vector<Source> find_documents(const std::vector<Source>& sources);

}  // namespace goddag
