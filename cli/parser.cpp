// The one file that includes CLI11, which is slow to compile.
#include "cli/parser.hpp"

#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <goddag/error.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>
#include <iostream>
#include <utility>

namespace goddag::cli {
namespace {

/// An expression may begin with a minus sign too.
bool is_option(Text word) {
  if (!word.starts_with('-') || word.size() < 2) return false;
  if (word[1] == '-') return word.size() > 2 && word[2] >= 'a' && word[2] <= 'z';
  return word[1] >= 'a' && word[1] <= 'z' && word.find_first_of("([") == word.npos;
}

}  // namespace

Parser::Parser(Text command, Text description, Text operands, Text examples)
    : app_{std::make_unique<CLI::App>(description)},
      usage_{"Usage: goddag " + command + " [options] " + operands} {
  app_->footer(
      "FILE is a path, NAME=path to name its hierarchy, or - for standard input.\n\n"
      "Examples:\n" +
      examples);
}

Parser::~Parser() = default;

void Parser::flag(Text name, bool& target, Text help, bool value) {
  flag(name, help, [&target, value] { target = value; });
}

void Parser::flag(Text name, Text help, std::function<void()> set) {
  app_->add_flag_callback(name, std::move(set), help)->group(group_);
}

void Parser::option(Text name, Text value_name, Text help, Take take) {
  const auto take_all = [name, take = std::move(take)](const CLI::results_t& values) {
    for (Text value : values) {
      if (value.empty()) throw UsageError{name + " needs a value"};
      take(value);
    }
    return true;
  };
  app_->add_option(name, take_all, help)->option_text(value_name)->take_all()->group(group_);
}

std::optional<std::vector<std::string>> Parser::parse(Words words) {
  // CLI11 would take apart an operand in brackets, so it is given only the options.
  std::vector<std::string> options;
  std::vector<std::string> operands;
  for (auto word = words.begin(); word != words.end();) {
    const std::string text = *word++;
    if (text == "--") {
      operands.insert(operands.end(), std::exchange(word, words.end()), words.end());
    } else if (!is_option(text)) {
      operands.push_back(text);
    } else {
      options.push_back(text);
      if (!needs_value(text)) continue;
      if (word == words.end()) throw UsageError{text + " needs a value"};
      options.emplace_back(*word++);
    }
  }
  std::ranges::reverse(options);
  try {
    app_->parse(std::move(options));
  } catch (const CLI::CallForHelp&) {
    print_help();
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError{error.what()};
  }
  return operands;
}

bool Parser::needs_value(Text word) const {
  const std::string name = word.substr(0, word[1] == '-' ? word.find('=') : 2);
  if (const CLI::Option* known = app_->get_option_no_throw(name)) {
    if (word == name + '=') throw UsageError{name + " has nothing after its '='"};
    return name == word && known->get_expected_min() > 0;
  }
  std::vector<std::string> names;
  for (const CLI::Option* known : app_->get_options()) names.push_back(known->get_name());
  throw UsageError{"unknown option '" + word + "'" +
                   detail::did_you_mean(name, {names.begin(), names.end()})};
}

void Parser::print_help() const {
  CLI::Formatter formatter;
  formatter.column_width(28);
  std::cout << usage_ << "\n\n" << app_->get_description() << '\n';
  for (Text group : app_->get_groups()) {
    const auto in_group = [&](const CLI::Option* known) { return known->get_group() == group; };
    std::cout << formatter.make_group(group, false, std::as_const(*app_).get_options(in_group));
  }
  std::cout << '\n' << app_->get_footer();
}

std::pair<std::string, std::string> split_at_equals(Text option, Text form, Text value) {
  const std::size_t equals = value.find('=');
  if (equals == 0 || equals == value.npos) {
    throw UsageError{option + " takes " + form + ", not '" + value + "'"};
  }
  if (detail::find_invalid_utf8(value) != value.npos) throw UsageError{option + " needs UTF-8"};
  return {value.substr(0, equals), value.substr(equals + 1)};
}

std::size_t choose(Text option, const std::vector<std::string_view>& names, Text value) {
  const auto found = std::ranges::find(names, value);
  if (found != names.end() && !value.empty())
    return static_cast<std::size_t>(found - names.begin());
  std::vector<std::string_view> offered = names;
  std::erase(offered, "");
  detail::refuse_choice(option, offered, value);
}

std::size_t count_from(Text option, Text value, std::size_t most) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), count);
  if (error == std::errc{} && *end == '\0' && count > 0 && count <= most) return count;
  throw UsageError{option + " takes a number from 1 to " + std::to_string(most) + ", not '" +
                   value + "'"};
}

Take number_into(std::size_t& target, Text option, std::size_t most) {
  return [&target, option, most](Text value) { target = count_from(option, value, most); };
}

}  // namespace goddag::cli
