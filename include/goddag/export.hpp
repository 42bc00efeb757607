// Cuts pieces out of a document, and writes it in other representations.
//
// Files are written whole or not at all, and never over one that the document was read from. All
// of these throw OutputError for that, for a failure to write a file, and for XML that would need
// a character which XML cannot hold; and UsageError for a hierarchy that is unknown.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/query.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag {

/// The hierarchy `from`, by default the first, cut to a node's range, as well-formed XML.
GODDAG_API std::string extract(Node node, std::string_view from = {});

/// Writes each node's extract to a file such as page-07.xml, numbered in document order, in a
/// folder that is made if need be. Returns the paths; none for no nodes.
GODDAG_API std::vector<std::filesystem::path> extract_files(const std::filesystem::path& folder,
                                                            const Collection& nodes,
                                                            std::string_view from = {});

struct ExtractOptions {
  /// The hierarchy to cut; by default the first.
  std::string from = {};
  /// Each passage goes on through the next node that this selects, or else to the end of the text.
  std::optional<Query> through = {};
  /// Each is a whole document, with the header. It is a UsageError if there is none.
  bool with_header = false;
  /// That of a reference, as for cite().
  std::string scheme = {};
};

/// Stretches of a document, each cut out as well-formed XML when it is asked for. Copies are cheap.
class GODDAG_API Passages {
 public:
  explicit Passages(const Collection& nodes, const ExtractOptions& options = {},
                    const Environment& environment = {});
  /// What a citation such as "2.3" or "2.3-3.1" refers to; several if references repeat. Throws
  /// InputError, with the nearest references, if there is no such passage.
  Passages(const Document& document, std::string_view reference, const ExtractOptions& options = {},
           const Environment& environment = {});

  std::size_t size() const noexcept;
  /// Throws UsageError if there is none at this index.
  std::string operator[](std::size_t index) const;
  /// As extract_files().
  std::vector<std::filesystem::path> save(const std::filesystem::path& folder) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

enum class ExportFormat : std::uint8_t { xml, milestones, fragments, standoff, annotations, dot };

struct ExportOptions {
  ExportFormat format = ExportFormat::xml;
  /// The tree of milestones and fragments, by default the first hierarchy; for xml, the only
  /// hierarchy to be written.
  std::string primary = {};
  /// The IRI by which annotations refer to the shared text.
  std::string source = "urn:goddag:text";
  /// The hierarchies to write, besides the primary one; empty for all. If there is no `primary`,
  /// the first of these that was read from a file is that.
  std::vector<std::string> only = {};
  /// If set, is told when milestones or fragments put into TEI what it does not allow.
  std::function<void(const std::string&)> on_hint = {};
};

/// For xml, `primary` is needed if several hierarchies were read. The caller checks the stream.
GODDAG_API void write_export(std::ostream& out, const Document& document,
                             const ExportOptions& options = {});

/// The same to a file. But for xml a path that does not end in .xml is a folder, which gets a file
/// for each hierarchy. Returns the paths.
GODDAG_API std::vector<std::filesystem::path> export_files(const std::filesystem::path& path,
                                                           const Document& document,
                                                           const ExportOptions& options = {});

}  // namespace goddag
