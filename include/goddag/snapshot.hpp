#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>

#include <filesystem>

namespace goddag {

/// Writes the document to a file that load() need not parse. The file is written whole or not at
/// all, and never over an input or a read-only file. Throws OutputError.
///
/// A snapshot's parts are checked as they are first used, so whatever reads a document that was
/// loaded from one may throw InputError, unless LoadOptions::verify was set.
GODDAG_API void save_snapshot(const std::filesystem::path& path, const Document& document);

}  // namespace goddag
