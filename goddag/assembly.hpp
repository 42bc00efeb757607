// Joins trees over one text into a document.
#pragma once

#include "goddag/name_index.hpp"
#include "goddag/node_table.hpp"
#include "goddag/places.hpp"

#include <goddag/error.hpp>

#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace goddag::detail {

class Store;
class Topology;
struct UndoLog;
struct Tree;

/// Numbers the files of a document. Ticks compare only between nodes of the same file.
using FileId = std::uint32_t;
inline constexpr FileId no_file = std::numeric_limits<FileId>::max();

/// What a hierarchy was made from, in the order that a document has them.
enum class Derivation : std::uint8_t {
  none,
  pages,
  columns,
  lines,
  units,
  spans,
  wholes,
  computed
};

/// An attribute of an element, both by their names as written.
struct DeclaredAttribute {
  std::string element;
  std::string attribute;
};

/// Where a hierarchy comes from.
enum class Medium : std::uint8_t {
  /// A notation other than XML, or a program.
  ranges,
  /// The options of loading.
  derived,
  xml,
};

struct Hierarchy {
  std::string name;
  /// The path that messages and results show; empty if there is none.
  std::string path = {};
  FileId file = no_file;
  /// Made of ranges under a "layer" element. Its text nodes belong to no file.
  bool is_layer = false;
  /// The namespace, besides none, in which a name test without a prefix finds elements.
  std::string default_namespace = {};
  Derivation derivation = Derivation::none;
  /// The same for the user, such as "lifted from lb"; empty for what was read or given as it is.
  std::string provenance = {};
  Medium medium = Medium::ranges;
  /// Null if the hierarchy is as its file has it, but for what is set aside.
  std::shared_ptr<const UndoLog> undo_log = {};
  /// What its DTD declares as IDREF or IDREFS.
  std::vector<DeclaredAttribute> idrefs = {};
  /// The files that XInclude brought in, and the file itself as it was before that; or null.
  std::vector<IncludedFile> included = {};
  std::shared_ptr<const Tree> unexpanded = {};

  // Assembly::add() sets the rest.
  NodeId first_row = 0;
  NodeId end_row = 0;
  NameId first_name = 0;
  NameId end_name = 0;

  /// Where one of its rows was read; empty if it is from no file.
  Place place_of(const NodeTable& nodes, NodeId row) const {
    if (nodes.line[row] == 0) return {};
    return place_in(path, included, nodes.line[row], nodes.column[row]);
  }

  /// Whether its elements were found in the text, as words are, and not between tags. Such an
  /// element begins after every tag at its start and ends before every tag at its end.
  bool is_inset() const {
    return derivation == Derivation::computed ||
           (derivation == Derivation::spans && file == no_file);
  }
};

/// The row of a tree's document element.
NodeId document_element(const NodeTable& nodes, NodeId first_row = root_id + 1);

/// The default namespace that a tree's document element declares; empty if none.
std::string_view default_namespace(const NodeTable& nodes);

/// Throws UsageError unless a query could name this hierarchy in a test such as *('a,b').
void check_hierarchy_name(std::string_view name);

/// Throws LimitError if a document may not have this hierarchy beside so many others.
void check_room_for(const std::string& name, const std::string& path, std::size_t others);

/// One option that shaped a document.
struct ShapingOption {
  /// As the command takes it, such as "--aside-path //p:n".
  std::string spelling;
  /// What else its effect depends on, such as the URI of p; empty if nothing does.
  std::string meaning = {};
};

/// A file as it was when it was read, by which a snapshot notices that it has changed.
struct SourceStamp {
  /// Absolute; in a snapshot's file, from the snapshot's folder.
  std::string path;
  std::uint64_t size;
  /// In nanoseconds of the file system's clock.
  std::int64_t modified;
  /// 0 until a snapshot is written, and if the file had changed by then.
  std::uint64_t checksum = 0;
};

/// All that a document is made of.
struct Contents {
  Text text;
  NodeTable nodes;
  std::vector<Hierarchy> hierarchies;
  bool ignore_whitespace = false;
  /// Whether its elements are annotations of speech, and its text only a ruler of their times.
  bool is_speech = false;
  /// Where a hyphen before a break was taken out, in order.
  Column<Offset> dehyphenated;
  /// How many other breaks lost the whitespace round them, as they lie within a word.
  std::size_t joined_breaks = 0;
  std::vector<Warning> warnings;
  /// What the user should know, though it is no fault of the input.
  std::vector<Warning> notices;
  /// Prefixes that a profile bound for all queries.
  std::vector<std::pair<std::string, std::string>> namespaces;
  /// The absolute paths of the files that were read, which no output may replace.
  std::vector<std::string> inputs;
  /// The files that it was made from; for a snapshot, those that that was made from.
  std::vector<SourceStamp> sources;
  /// The options that shaped it, which a snapshot has to know.
  std::vector<ShapingOption> options;
  /// Only if they were stored. The Store takes them over.
  std::vector<NameList> name_lists;
  /// Null unless the rows stand for something other than trees.
  std::shared_ptr<const Topology> topology;
};

class Assembly {
 public:
  explicit Assembly(Text text) { contents_.text = std::move(text); }
  /// Goes on from a finished document.
  explicit Assembly(Contents contents);

  std::string_view text() const { return view(contents_.text); }
  const Contents& contents() const { return contents_; }

  /// Appends a tree whose text nodes cover text(). The first is moved, the others are copied.
  /// A name that is taken gets ".2", ".3" and so on. Throws LimitError.
  void add(Hierarchy hierarchy, NodeTable nodes);

  void ignore_whitespace(bool ignore) { contents_.ignore_whitespace = ignore; }
  void warn(Warning warning) { contents_.warnings.push_back(std::move(warning)); }
  void notify(Warning notice) { contents_.notices.push_back(std::move(notice)); }
  void note_joins(std::span<const Offset> dehyphenated, std::size_t other_breaks) {
    contents_.dehyphenated.append(dehyphenated);
    contents_.joined_breaks = other_breaks;
  }
  template <typename Bindings>
  void bind_prefixes(const Bindings& namespaces) {
    contents_.namespaces.assign(namespaces.begin(), namespaces.end());
  }
  void note_inputs(std::vector<std::string> paths) { contents_.inputs = std::move(paths); }
  void note_sources(std::vector<SourceStamp> sources) { contents_.sources = std::move(sources); }
  void mark_as_speech() { contents_.is_speech = true; }
  void note_options(std::vector<ShapingOption> options) { contents_.options = std::move(options); }
  void set_topology(std::shared_ptr<const Topology> topology) {
    contents_.topology = std::move(topology);
  }

  /// Throws UsageError if no hierarchy was added.
  Document finish() &&;

 private:
  std::string claim_name(const std::string& wanted);

  Contents contents_;
  /// The names taken, each with the last number that was put after it.
  std::unordered_map<std::string, unsigned> taken_;
};

}  // namespace goddag::detail
