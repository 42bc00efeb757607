// Reads files into a document.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/query.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace goddag {

namespace detail {
class Input;
}

/// One input, which gives one hierarchy or more.
class GODDAG_API Source {
 public:
  /// A file. Its hierarchy is named after it, less the extension.
  Source(const std::filesystem::path& path);
  Source(const std::string& path) : Source{std::filesystem::path{path}} {}
  Source(const char* path) : Source{std::filesystem::path{path}} {}

  /// The bytes of a file, held in memory. `name` stands in for its path.
  static Source memory(std::string bytes, std::string name = "memory");
  /// Standard input, with the hierarchy "stdin".
  static Source standard_input();

  /// The same input with another name for its hierarchy.
  Source named(std::string hierarchy) const;

  /// As messages show it.
  const std::string& path() const noexcept { return path_; }

 private:
  friend detail::Input;
  enum class Medium { file, memory, standard_input };

  Medium medium_ = Medium::file;
  std::string path_;
  std::string hierarchy_;
  bool is_named_ = false;
  std::shared_ptr<const std::string> bytes_;
};

/// Bounds on each input. Past one, loading throws LimitError.
struct Limits {
  std::size_t file_bytes = std::size_t{1} << 30;
  /// Elements within elements.
  std::size_t depth = 5000;
  /// Attributes and namespace declarations on one element.
  std::size_t attributes = 10000;
  /// What entities and default attributes may add, beyond as much again as the file holds.
  std::size_t entity_bytes = std::size_t{16} << 20;
};

enum class InputFormat : std::uint8_t {
  /// .lmnl, .texmecs, .ann, .tt and .json are the next five, and .TextGrid, .eaf, and .wrd, .phn or
  /// .ton the last three; all else is XML. A snapshot is known by its content, whatever is said
  /// here.
  by_extension,
  lmnl,
  texmecs,
  brat,
  treetagger,
  standoff,
  xml,
  /// No markup at all.
  text,
  textgrid,
  eaf,
  timit,
};

/// Which alternatives of choice and app stay in the shared text.
enum class Reading : std::uint8_t { all, original, edited };

/// Which state of a draft stays in the shared text.
enum class Revision : std::uint8_t { all, first, final };

/// A hierarchy with an element of this name for each match of a regular expression.
struct Match {
  std::string name;
  std::string pattern;
};

/// A hierarchy NAME-spans, lifted from markers of a project's own. The queries are evaluated on
/// each file as it was read. A rule has either `start` or `each`.
struct SpanRule {
  std::string name;
  /// With `end`, markers are paired by the string of `key`; with no key, an end closes the latest
  /// start. Without `end`, a span runs to the next start, or sooner to what `until` selects.
  std::optional<Query> start = {};
  std::optional<Query> end = {};
  std::optional<Query> key = {};
  std::optional<Query> until = {};
  /// At each of these elements, `from` and `to` give a node, or a string that names an id.
  std::optional<Query> each = {};
  std::optional<Query> from = {};
  std::optional<Query> to = {};
  /// Where the rule was written, for messages.
  Place place = {};
};

struct LoadOptions {
  /// The extended axes compare positions without counting whitespace.
  bool ignore_whitespace = false;
  /// Raises milestones, pointers and fragments into hierarchies, sets headers aside and ignores
  /// whitespace.
  bool lift = false;
  /// Local names of elements whose text is left out of the shared text.
  std::vector<std::string> aside = {};
  /// Local names of elements at whose edges a lifted line ends.
  std::vector<std::string> lines_end_at = {};
  /// Select, in each file as it was read, further elements to set aside.
  std::vector<Query> aside_paths = {};
  /// If there are any, all text outside the elements that they select is set aside.
  std::vector<Query> base = {};
  Reading reading = Reading::all;
  /// The text of this witness of the apparatus; empty for none.
  std::string witness = {};
  /// Joins the words that a hyphen and a break divide.
  bool dehyphenate = false;
  /// Add the hierarchies "words" and "sentences".
  bool segment_words = false;
  bool segment_sentences = false;
  std::vector<Match> matches = {};
  InputFormat format = InputFormat::by_extension;
  /// Files of entity declarations, for names that an input does not declare itself.
  std::vector<std::filesystem::path> entities = {};
  /// Checks all of a snapshot now, and not each part when it is first used.
  bool verify = false;
  Limits limits = {};
  /// Reads the text as its editor does: adds built_in_profile() to the other options, which win.
  bool edition = false;
  Revision revision = Revision::all;
  /// One space between words, whatever the file has there.
  bool spacing = false;
  /// Follows xi:include to files in or beneath the including file's folder.
  bool xinclude = false;
  /// Encoding conventions to follow, such as "notes" or "hands"; built_in_profile() lists them all.
  std::vector<std::string> conventions = {};
  std::vector<SpanRule> spans = {};
  /// Prefix to URI, for the queries above and every query on the document, unless it has its own.
  std::map<std::string, std::string> namespaces = {};
  /// An expression that gives the citation of a leaf, for cite(); empty for none.
  std::string cite = {};
};

/// Reads the sources as the hierarchies of one document. Throws InputError or LimitError, and
/// UsageError or QueryError if there is no source or an option is wrong.
GODDAG_API Document load(const std::vector<Source>& sources, const LoadOptions& options = {});

/// The same for a list in braces, where two strings would else be taken for a pair of iterators.
inline Document load(std::initializer_list<Source> sources, const LoadOptions& options = {}) {
  return load(std::vector<Source>(sources), options);
}

/// The same for one source.
inline Document load(const Source& source, const LoadOptions& options = {}) {
  return load(std::vector<Source>(1, source), options);
}

/// The source as plain text: UTF-8 with LF line ends, however it was saved. Throws as load() does.
GODDAG_API std::string read_text(const Source& source);

}  // namespace goddag
