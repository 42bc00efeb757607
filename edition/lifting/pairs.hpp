// Lifts spans that a start marker and an end marker enclose.
#pragma once

#include "edition/lifting/span_kinds.hpp"

namespace goddag::detail {

/// Whether it has sID, eID, sid or eid.
bool is_one_of_a_pair(const NodeTable& nodes, NodeId element);

/// Whether a marker is lifted where it stands. In a deletion or an addition that is set aside, it
/// is if pointers are followed there: its span may reach beyond that.
bool is_liftable(const Lifting& lifting, NodeId marker);

/// Pairs sID with eID, and sid with eid; and by convention USX's ms elements by their styles.
void lift_pairs(Lifting& lifting, SpanKinds& kinds);

/// USX before version 3 marks only where a verse or a chapter starts.
void lift_unended_verses(Lifting& lifting, SpanKinds& kinds);

}  // namespace goddag::detail
