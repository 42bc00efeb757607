// Options, and the kinds of values that they take.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}

namespace goddag::cli {

/// The arguments that follow a command's name.
using Words = std::span<const char* const>;
using Text = const std::string&;
/// Is given an option's value, each time that the option occurs. Throws UsageError.
using Take = std::function<void(Text)>;

/// One command's options.
class Parser {
 public:
  Parser(Text command, Text description, Text operands, Text examples);
  ~Parser();

  /// The heading of the options that follow.
  void group(Text heading) { group_ = heading; }
  void flag(Text name, bool& target, Text help, bool value = true);
  void flag(Text name, Text help, std::function<void()> set);
  void option(Text name, Text value_name, Text help, Take take);

  /// The operands; nothing if help was asked for, and has been printed. Throws UsageError.
  std::optional<std::vector<std::string>> parse(Words words);

 private:
  bool needs_value(Text word) const;
  void print_help() const;

  std::unique_ptr<CLI::App> app_;
  std::string usage_;
  std::string group_ = "Options";
};

/// `form` shows what the option takes.
std::pair<std::string, std::string> split_at_equals(Text option, Text form, Text value);

/// Where a value is among the names. An empty name holds the place of one that is not offered.
std::size_t choose(Text option, const std::vector<std::string_view>& names, Text value);

/// The names are in the order of the enumeration.
template <typename Enum>
Take choice_into(Enum& target, Text option, const std::vector<std::string_view>& names) {
  return [&target, option, names](Text value) {
    target = static_cast<Enum>(choose(option, names, value));
  };
}

/// A whole number from 1 on.
std::size_t count_from(Text option, Text value, std::size_t most);

Take number_into(std::size_t& target, Text option, std::size_t most);

/// For a string, or an optional one.
template <typename Target>
Take text_into(Target& target) {
  return [&target](Text value) { target = value; };
}

}  // namespace goddag::cli
