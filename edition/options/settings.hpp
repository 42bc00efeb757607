// Loading options as a user gives them, before they are put together.
#pragma once

#include "edition/options/table.hpp"

#include <map>
#include <string>
#include <vector>

namespace goddag::detail {

struct Setting {
  const LoadingOption* option;
  OptionValue value;
  /// Only for one from a profile.
  Place place = {};
};

/// A profile's rule, before its expressions are compiled.
struct WrittenRule {
  struct Expression {
    std::optional<Query> SpanRule::*field;
    std::string text;
    Place place;
  };

  std::string name;
  Place place;
  std::vector<Expression> expressions = {};
};

/// What a command line, a call from Python or a profile says.
struct Settings {
  std::vector<Setting> list = {};
  std::vector<WrittenRule> rules = {};
  std::map<std::string, std::string> namespaces = {};

  /// Takes a list of names apart at its commas.
  void add(const LoadingOption& option, OptionValue value, const Place& place = {});
};

/// Puts them together in layers: the built-in profile if --edition is among them, then the profile
/// that they name, then the rest. A later layer wins, or adds to a list. Expressions are compiled
/// with `names`. Throws UsageError, QueryError, or InputError for a profile that cannot be read.
Loading resolve(const Settings& given, QueryOptions names = {});

/// Throws UsageError unless this option can take the name.
void check_local_name(const std::string& name, std::string_view option);

/// The options with `edition` written out.
LoadOptions with_edition_spelt_out(LoadOptions options);

}  // namespace goddag::detail
