// Checks documents against ISO Schematron.
#pragma once

#include <goddag/api.hpp>
#include <goddag/load.hpp>
#include <goddag/query.hpp>

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace goddag {

namespace detail::schematron {
struct Schema;
}

/// An assertion that failed, a report that holds, or a rule that could not be evaluated.
struct GODDAG_API Finding {
  Place place;
  /// Its own, or else its rule's, or else "error".
  std::string role;
  std::string message;
  std::vector<std::string> diagnostics = {};
  /// The node, as a path.
  std::string location = {};
  /// From the rules: the ids, which may be empty, and the expressions.
  std::string id = {};
  std::string pattern = {};
  std::string context = {};
  std::string test = {};
  bool is_report = false;

  /// False for the roles warn, warning, info, information and nonfatal.
  bool is_error() const;
};

struct RulesOptions {
  /// By default that of the schema.
  std::string phase = {};
  /// Files and folders that the rules may include, besides those in or beneath their own folder.
  std::vector<std::filesystem::path> may_include = {};
};

/// Compiled once, for any number of documents and threads. Copies are cheap.
class GODDAG_API Rules {
 public:
  /// From a Schematron schema, or from those embedded in RELAX NG or an ODD. Throws InputError, and
  /// UsageError, with the place, for a rule that is wrong or not supported.
  explicit Rules(const Source& file, const RulesOptions& options = {});
  /// One rule in EXPath. A context such as "l" matches anywhere. Throws QueryError.
  static Rules asserting(std::string_view context, const std::vector<std::string>& tests,
                         const QueryOptions& options = {});

  /// In the order of their places. The environment says which files the rules may read.
  std::vector<Finding> check(const Document& document, const Environment& environment = {}) const;

 private:
  explicit Rules(std::shared_ptr<const detail::schematron::Schema> schema)
      : schema_{std::move(schema)} {}

  std::shared_ptr<const detail::schematron::Schema> schema_;
};

enum class FindingsFormat : std::uint8_t { text, json, svrl, sarif };

struct CheckedDocument {
  std::string name;
  std::vector<Finding> findings;
};

/// JSON has a line for each document; SVRL and SARIF are one report for all. The caller checks the
/// stream.
GODDAG_API void write_findings(std::ostream& out, const std::vector<CheckedDocument>& documents,
                               FindingsFormat format = FindingsFormat::text);

}  // namespace goddag
