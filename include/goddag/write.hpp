// Prints results and summaries, for people and for programs.
#pragma once

#include <goddag/api.hpp>
#include <goddag/document.hpp>
#include <goddag/paths.hpp>
#include <goddag/query.hpp>
#include <goddag/value.hpp>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace goddag {

enum class Format : std::uint8_t { table, text, json, tsv, csv, xml, kwic };

/// A further column, whose query is evaluated at each node of a result.
struct ResultColumn {
  std::string name;
  Query query;
};

struct WriteOptions {
  Format format = Format::table;
  std::vector<ResultColumn> columns = {};
  /// Each result says which document it is from, and which expression gave it.
  bool name_documents = false;
  bool name_expressions = false;
  /// No result will be a collection, so CSV and TSV need no columns for nodes.
  bool scalars_only = false;
  /// What is written of each result is its paths, and not its value.
  bool paths = false;
  /// Terminal colours in table and kwic.
  bool colour = false;
  /// In CSV and TSV, puts an apostrophe before a cell that a spreadsheet would run as a formula.
  bool guard_formulas = true;
  /// The columns of context on each side in kwic.
  std::size_t kwic_width = 30;
  /// Unless 0, kwic names files without their folders and cuts its lines to about so many columns.
  std::size_t line_width = 0;
  /// In CSV and TSV, each result has a header of its own, and begin() writes none. A sequence of
  /// maps then has a column for each key.
  bool own_headers = false;
};

/// A value and what is to be said of it.
struct Result {
  Value value;
  std::string expression = {};
  std::string document_name = {};
  /// For JSON and XML, if they are to report times.
  std::optional<double> seconds = {};
  std::optional<double> load_seconds = {};
  std::vector<Path> paths = {};
};

/// Writes begin(), any number of results, then end(). It keeps no state, so threads may write
/// results to streams of their own. The caller checks the stream for failure.
class GODDAG_API ResultWriter {
 public:
  /// Throws UsageError if two columns have one name.
  explicit ResultWriter(WriteOptions options = {});

  void begin(std::ostream& out) const;
  /// The columns are evaluated first, so nothing is written if one throws.
  void write(std::ostream& out, const Document& document, const Result& result,
             const Environment& environment = {}) const;
  void end(std::ostream& out) const;

 private:
  WriteOptions options_;
};

/// Describes the hierarchies, their elements, what was lifted or set aside, and what overlaps what.
/// The format is table or json; any other is a UsageError. A name, if given, is printed with it.
GODDAG_API void write_info(std::ostream& out, const Document& document,
                           Format format = Format::table, const std::string& document_name = {});

}  // namespace goddag
