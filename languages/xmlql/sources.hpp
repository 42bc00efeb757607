// The files that a query names. Nothing else is read.
#pragma once

#include "languages/xmlql/bound.hpp"
#include "parsers/dtd_validator.hpp"

#include <goddag/xmlql.hpp>

#include <deque>
#include <map>

namespace goddag::detail::ql {

/// Each is read once, when it is first needed. Throws InputError or LimitError.
class Sources {
 public:
  Sources(const Script& script, const XmlqlOptions& options, const Environment& environment)
      : script_{script}, options_{options}, environment_{environment} {}

  InputDocument& named(const DataSource& source);
  InputDocument& add(Document document);
  /// `what` says whose value it is.
  void validate(Bound value, const std::string& dtd, const std::string& what);

  /// Tells the environment of names that were looked for and could not match.
  void explain_empty_result() const;

 private:
  std::filesystem::path path_for(const std::string& name) const;
  void require_leave(const std::filesystem::path& path) const;

  const Script& script_;
  const XmlqlOptions& options_;
  const Environment& environment_;
  std::deque<InputDocument> inputs_;
  std::map<std::string, InputDocument*> by_name_;
  std::map<std::filesystem::path, InputDocument*> by_path_;
  std::map<std::string, DtdValidator> dtds_;
};

}  // namespace goddag::detail::ql
