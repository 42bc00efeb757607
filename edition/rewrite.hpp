// Writes a file's own hierarchy over the shared text.
//
// The idea. While a file is loaded its text is edited and aligned and its markers are lifted, but
// its rows stay as they were read. The Transcript only knows each row's treatment, and the offset
// in the shared text at which each tag now falls. One pass over the rows then makes the table
// agree. Here `del` is set aside, and lifting has moved the two `q` markers out:
//
//   <l>a <del>b</del>c<q sID="1"/>d<q eID="1"/></l>
//
//   as read, over "a bcd"    treatment    written, over "a cd"    undo log
//   l          0-5           kept         l          0-4
//     "a "     0-2           kept           "a "     0-2
//     del      2-3           aside          del      2-2
//       "b"    2-3           aside            "b"    2-2
//     "c"      3-4           kept           "cd"     2-4          the file has "c", not this row
//     q        4-4           dropped                              the file has <q sID="1"/>
//     "d"      4-5           kept                                 the file has "d"
//     q        5-5           dropped                              the file has <q eID="1"/>
//
// What is set aside keeps its rows, with an empty range and a text of its own. A dropped marker
// loses its row, and the text nodes on either side become one, as XPath requires. Text that
// alignment or an insertion put between two tags gets a text node. Each text node or marker that
// changes is copied to the undo log, from which as_read() gives the file back.
//
// The invariant. The rows written so far are in preorder, and their text nodes cover the shared
// text up to `offset_` without a gap. So before a tag that falls later is written, fill_up_to()
// adds the text between.
//
// Unless alignment or insertions add text, no row gives rise to more than one. Writing then never
// overtakes reading, and the table can be rewritten in place. That is why all that is needed of an
// element is copied to a stack when it opens: by the time it closes, its old row may be gone.
//
// The cost. One pass over the rows and their text, and a sort of the lifted spans. In place, the
// only new memory is the stack, the texts that are set aside and the undo log.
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
