// One XML file on its way into a document: the tree as it was read, and where each of its tags
// falls once its text has been edited and aligned.
#pragma once

#include "edition/loaded_file.hpp"
#include "edition/text/policy.hpp"

#include <span>
#include <string_view>

namespace goddag::detail {

/// A span whose markers have moved out of the file's own hierarchy.
struct SpanOfMarkers {
  Point start;
  Point end;
  /// The same, unless they are a pair.
  NodeId first_marker;
  NodeId last_marker;
};

class Transcript final : public LoadedFile {
 public:
  /// Applies all the options that shape the text. They outlive this.
  Transcript(ParsedFile file, FileId id, const LoadOptions& options);

  const std::string& path() const override { return source_.path(); }
  std::string_view text() const override { return edited_.text(source_.text()); }
  Place place_of(Offset offset) const override;
  bool lies_in_header(Offset offset) const override;
  std::optional<Offset> align(std::span<const Difference> differences) override;
  Text release_text() override;
  void add_to(Assembly& assembly) override;

  FileAsRead& source() { return source_; }
  const FileAsRead& source() const { return source_; }
  const NodeTable& nodes() const { return source_.nodes(); }
  const Policy& policy() const { return policy_; }
  const EditedText& edited() const { return edited_; }

  /// A layer without spans, for what is lifted from this file's `markers`.
  Layer blank_layer(Derivation derivation, std::string name, std::string_view markers) const;
  /// Has an element without children leave the file's own hierarchy.
  void move_out(NodeId marker);
  void note_span(SpanOfMarkers span) { spans_.push_back(span); }
  const std::vector<SpanOfMarkers>& spans() const { return spans_; }

  bool is_aligned() const { return !aligned_.empty(); }

  // These need the source's ticks, and are not for attributes. A file that is not edited, aligned
  // or lifted gets none, and goes into the document as it was read.
  Point start(NodeId row) const { return at(nodes().open[row], nodes().start[row]); }
  Point end(NodeId row) const { return at(nodes().close[row], nodes().end[row]); }
  /// The same for an offset of the text as read, within this text node.
  Point within(NodeId text, Offset as_read) const;

 private:
  Point at(Tick tick, Offset as_read) const {
    return {is_aligned() ? aligned_[tick / 2] : edited_.offset_of({as_read, tick}), tick};
  }
  bool is_as_read() const {
    return policy_.treatments.empty() && edited_.is_unchanged() && !is_aligned();
  }
  /// The text node that holds a character of text(), or else the document element.
  NodeId row_at(Offset offset) const;

  FileAsRead source_;
  FileId id_;
  Policy policy_;
  std::vector<SpanOfMarkers> spans_;
  /// Once alignment has moved them, the offset of each tag, and what moved them.
  Column<Offset> aligned_;
  std::vector<Difference> differences_;
};

}  // namespace goddag::detail
