// The loading options, in one table. The command makes its flags from it, Python its keywords and a
// profile its keys, and a snapshot remembers what the table says of them.
#pragma once

#include "goddag/assembly.hpp"

#include <goddag/load.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

/// All that the loading options set.
struct Loading {
  LoadOptions options = {};
  /// What expressions among the options are compiled with.
  QueryOptions names = {};
  /// Whether a warning is to count as a failure, which is for the caller to see to.
  bool strict = false;
};

/// One value of an option, wherever it was given.
struct OptionValue {
  /// For a switch, "true" or "false". For a pair, NAME=VALUE.
  std::string text;
  /// An expression may come compiled, with functions of its own.
  std::optional<Query> query = {};
};

struct LoadingOption {
  enum class Takes : std::uint8_t {
    /// A switch.
    nothing,
    /// One word or path, of which the last that is given holds.
    word,
    path,
    // The rest are lists, and each value is added.
    /// Several may be given at once, with commas between them.
    names,
    paths,
    expressions,
    pairs,
  };

  std::string_view flag;
  Takes takes;
  /// The heading in the command's help, what that calls the value, and what it says.
  std::string_view group;
  std::string_view value_name;
  std::string help;
  /// Throws UsageError or QueryError. Null for those that stand for other options.
  void (*set)(Loading& loading, const OptionValue& value);
  /// Its values, with what they mean where the words do not say it all; none if it is not set.
  /// Null if it has no effect on what a document holds.
  std::vector<ShapingOption> (*values)(const LoadOptions& options);
  /// The words that it takes; empty if it takes any.
  std::vector<std::string_view> choices = {};
  /// Only where Python's name for it is not its key with underscores.
  std::string_view other_keyword = {};

  bool is_list() const { return takes >= Takes::names; }
  /// In a profile.
  std::string_view key() const;
  /// In Python.
  std::string keyword() const;
};

std::span<const LoadingOption> loading_options();

/// Null if there is none.
const LoadingOption* option_with_key(std::string_view key);

}  // namespace goddag::detail
