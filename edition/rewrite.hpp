// Writes a file's own hierarchy over the shared text.
#pragma once

#include "edition/transcript.hpp"
#include "goddag/undo_log.hpp"

namespace goddag::detail {

/// Applies a file's policy to its rows. Text nodes that have become empty go, and shared
/// text that lies between two tags gets a text node.
///
/// `to` has the file's names and values, and room for the rows. Unless alignment or insertions add
/// rows, it may be the file's own table: no row is written before it has been read.
UndoLog rewrite(const Transcript& file, std::string_view shared_text, NodeTable& to);

}  // namespace goddag::detail
