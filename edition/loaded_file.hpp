#pragma once

#include "edition/text/edits.hpp"
#include "edition/text/joins.hpp"
#include "goddag/assembly.hpp"
#include "parsers/align_texts.hpp"

#include <optional>
#include <span>

namespace goddag::detail {

/// An input of any format, between being read and joining the document.
class LoadedFile {
 public:
  LoadedFile() = default;
  LoadedFile(const LoadedFile&) = delete;
  LoadedFile& operator=(const LoadedFile&) = delete;
  virtual ~LoadedFile() = default;

  virtual const std::string& path() const = 0;
  /// The text that the file offers to share. Alignment does not change it.
  virtual std::string_view text() const = 0;
  /// Where a character of text() was read, or where the text ends.
  virtual Place place_of(Offset offset) const = 0;
  virtual bool lies_in_header(Offset) const { return false; }

  /// Moves the tags onto the shared text. Returns what align_tags() does.
  virtual std::optional<Offset> align(std::span<const Difference> differences) = 0;
  /// Where words run on over a break: in text(), and after align() in the shared text.
  const std::vector<JoinedBreak>& joins() const { return joins_; }

  /// Gives up text().
  virtual Text release_text() = 0;
  /// Adds the file's own hierarchies, after which nothing else may be called.
  virtual void add_to(Assembly& assembly) = 0;

 protected:
  /// Applies one round of edits, and takes all joins so far along with them.
  void edit(Mending mending, std::string_view as_read);
  void align_joins(std::span<const Difference> differences);

  EditedText edited_;

 private:
  std::vector<JoinedBreak> joins_;
};

}  // namespace goddag::detail
