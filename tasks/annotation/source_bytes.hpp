// A file's bytes, decoded in such a way that text can be put among them and none of them changes.
#pragma once

#include "parsers/encoding.hpp"

#include <goddag/load.hpp>

#include <string>
#include <vector>

namespace goddag::detail {

struct NewMarkup {
  /// In SourceBytes::text().
  std::size_t at;
  std::string text;
};

class SourceBytes {
 public:
  /// Throws InputError.
  explicit SourceBytes(const Source& source);

  const std::string& path() const { return path_; }
  /// In UTF-8, less a byte-order mark, and with the file's own line ends.
  std::string_view text() const { return encoding_.is_utf8() ? content() : decoded_; }

  /// The markup is in the order of its places. Throws OutputError if the encoding does not allow
  /// it.
  std::string with(const std::vector<NewMarkup>& markup) const;

 private:
  std::string_view content() const { return std::string_view{bytes_}.substr(encoding_.mark); }

  std::string path_;
  std::string bytes_;
  Encoding encoding_;
  std::string decoded_;
};

}  // namespace goddag::detail
