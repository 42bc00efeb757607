#pragma once

#include "edition/loaded_file.hpp"
#include "parsers/notations/notations.hpp"

namespace goddag::detail {

/// A file in a notation other than XML.
class RangeFile final : public LoadedFile {
 public:
  /// The layers' files are renumbered from `next_file` on, which moves past them. Plain text is
  /// dehyphenated and spaced as the options say.
  RangeFile(Ranges ranges, FileId& next_file, const LoadOptions& options);

  /// Whether it has no markup at all.
  bool is_plain_text() const { return is_plain_text_; }

  const std::string& path() const override { return ranges_.path; }
  std::string_view text() const override { return edited_.text(view(ranges_.text)); }
  Place place_of(Offset offset) const override;
  std::optional<Offset> align(std::span<const Difference> differences) override;
  Text release_text() override {
    return edited_.is_unchanged() ? std::move(ranges_.text) : edited_.release();
  }
  void add_to(Assembly& assembly) override;

 private:
  Ranges ranges_;
  bool is_plain_text_;
  Offset size_ = 0;
};

}  // namespace goddag::detail
