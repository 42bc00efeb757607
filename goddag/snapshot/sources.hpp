// The files that a snapshot was made from, and whether they are still as they were.
#pragma once

#include "goddag/assembly.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace goddag::detail {

/// Of those that are regular files, without checksums.
std::vector<SourceStamp> stamps_of(const std::vector<std::string>& absolute_paths);

/// As the snapshot at this path is to hold them. Reads each file that still lacks its checksum.
std::vector<SourceStamp> stamps_to_store(std::vector<SourceStamp> stamps,
                                         const std::filesystem::path& snapshot);

/// Makes the paths absolute that the snapshot at this path held.
void locate_stamps(std::vector<SourceStamp>& stamps, const std::filesystem::path& snapshot);

/// False for a file that is gone, since a snapshot may travel alone. One that was only touched or
/// copied is read to tell.
bool has_changed(const SourceStamp& stamp);

}  // namespace goddag::detail
