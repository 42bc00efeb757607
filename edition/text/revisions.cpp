#include "edition/text/revisions.hpp"

#include "goddag/utf8.hpp"

#include <algorithm>
#include <set>

namespace goddag::detail {
namespace {

/// The deletions that the writer took back.
class Restorations {
 public:
  explicit Restorations(Marking& marking)
      : marking_{marking}, nodes_{marking.nodes}, restores_{nodes_, {"restore"}} {
    for (const NodeId row : marking.named({"undo", "redo"})) {
      for_each_token(attribute_of(nodes_, row, "target"), [&](std::string_view pointer) {
        (is_named(nodes_, row, "undo") ? undone_ : redone_).insert(marking.file.find(pointer));
      });
    }
  }

  bool undoes(NodeId deletion) const {
    if (redone_.contains(deletion)) return false;
    return undone_.contains(deletion) ||
           (!restores_.empty() && (lies_in_restore(deletion) || holds_only_restore(deletion)));
  }

 private:
  /// In <restore><del>a <del>b</del></del></restore>, b stays deleted.
  bool lies_in_restore(NodeId deletion) const {
    const NodeId outer = nearest_ancestor(nodes_, deletion, {"restore", "del"});
    return outer != no_node && restores_.contains(nodes_.label[outer]);
  }

  /// <del><restore>a</restore></del> is the same, written inside out. But if that restore has a del
  /// of its own to undo, the words were struck out, restored and struck out again.
  bool holds_only_restore(NodeId deletion) const {
    NodeId restore = no_node;
    for (NodeId row = nodes_.first_child(deletion); row < nodes_.after[deletion];
         row = nodes_.after[row]) {
      if (restores_.contains(nodes_.label[row]) && restore == no_node) {
        restore = row;
      } else if (!nodes_.label[row].has_own_text() && !marking_.is_blank(row)) {
        return false;
      }
    }
    return restore != no_node &&
           std::ranges::none_of(child_elements(nodes_, restore),
                                [&](NodeId child) { return is_named(nodes_, child, "del"); });
  }

  const Marking& marking_;
  const NodeTable& nodes_;
  ElementSet restores_;
  std::set<NodeId> undone_;
  std::set<NodeId> redone_;
};

/// A span in a rejected reading, or in a note that is set aside, is not of this text. One that
/// begins in a deletion or an addition is.
bool is_of_this_text(const Marking& marking, NodeId marker) {
  const NodeTable& nodes = marking.nodes;
  for (NodeId row = nodes.parent[marker]; row != no_node; row = nodes.parent[row]) {
    if (marking.is_marked(row) && !is_revision(nodes, row)) return false;
  }
  return true;
}

void strike_span(Marking& marking, NodeId marker) {
  if (!is_of_this_text(marking, marker)) return;
  // TEI P4 has to for spanTo.
  const bool is_p4 = !has_attribute(marking.nodes, marker, "spanTo");
  const std::string_view pointer = is_p4 ? "to" : "spanTo";
  if (!has_attribute(marking.nodes, marker, pointer))
    return marking.file.warn(marker, {}, "has no spanTo, so no text is set aside for it");
  const NodeId target = marking.file.follow(marker, pointer, "so no text is set aside for it");
  if (target <= marker) {
    marking.file.warn(marker, pointer, "points backwards, so no text is set aside for it");
  } else if (target != no_node) {
    marking.strike_text({marker, marking.nodes.after[target]});
  }
}

}  // namespace

void mark_revised_elements(Marking& marking, Revision revision) {
  if (revision == Revision::all) return;
  const bool is_final = revision == Revision::final;
  for (const NodeId row : marking.named({"subst", "overw"})) marking.drop_whitespace_in(row);
  const Restorations restorations{marking};
  for (const NodeId row :
       is_final ? marking.named({"del", "mod", "under"}) : marking.named({"add", "over"})) {
    if (is_revision(marking.nodes, row) && marking.nodes.has_children(row) &&
        !(is_final && restorations.undoes(row)))
      marking.strike(row);
  }
}

void strike_spans(Marking& marking, Revision revision, const std::vector<std::string>& aside) {
  std::vector<std::string> kinds;
  std::ranges::copy_if(aside, std::back_inserter(kinds), [](const std::string& name) {
    return is_one_of(name, {"delSpan", "addSpan", "damageSpan"});
  });
  if (revision != Revision::all)
    kinds.emplace_back(revision == Revision::final ? "delSpan" : "addSpan");
  if (revision == Revision::final) kinds.emplace_back("mod");
  NodeVector markers = marking.named(kinds);
  std::erase_if(markers, [&](NodeId row) {
    return is_named(marking.nodes, row, "mod") &&
           !(is_revision(marking.nodes, row) && has_attribute(marking.nodes, row, "spanTo"));
  });
  if (markers.empty()) return;
  const Restorations restorations{marking};
  for (const NodeId marker : markers) {
    const std::string_view name = marking.nodes.name(marker).local();
    const bool may_be_undone =
        is_one_of(name, {"delSpan", "mod"}) && std::ranges::count(aside, name) == 0;
    if (!may_be_undone || !restorations.undoes(marker)) strike_span(marking, marker);
  }
}

}  // namespace goddag::detail
