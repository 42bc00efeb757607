#include "edition/options/table.hpp"

#include "edition/conventions.hpp"
#include "edition/markup.hpp"
#include "edition/options/meanings.hpp"
#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "parsers/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail {
namespace {

using Takes = LoadingOption::Takes;
using OptionValues = std::vector<ShapingOption>;

constexpr std::string_view edition_group = "Editions";
constexpr std::string_view hierarchy_group = "Further hierarchies";
constexpr std::string_view text_group = "What is in the shared text";
constexpr std::string_view reading_group = "Reading";

template <bool LoadOptions::*field>
LoadingOption switch_for(std::string_view flag, std::string_view group, std::string help) {
  return {flag,
          Takes::nothing,
          group,
          {},
          std::move(help),
          [](Loading& to, const OptionValue& value) { to.options.*field = value.text == "true"; },
          [](const LoadOptions& options) { return OptionValues(options.*field ? 1 : 0); }};
}

template <std::vector<std::string> LoadOptions::*field>
LoadingOption names_for(std::string_view flag, std::string_view group, std::string help) {
  return {flag,
          Takes::names,
          group,
          "NAMES",
          std::move(help),
          [](Loading& to, const OptionValue& value) { (to.options.*field).push_back(value.text); },
          [](const LoadOptions& options) {
            OptionValues values;
            for (const std::string& name : options.*field) values.push_back({name});
            return values;
          }};
}

template <std::vector<Query> LoadOptions::*field>
LoadingOption expressions_for(std::string_view flag, std::string help) {
  return {flag,
          Takes::expressions,
          text_group,
          "EXPR",
          std::move(help),
          [](Loading& to, const OptionValue& value) {
            (to.options.*field).push_back(value.query ? *value.query : Query{value.text, to.names});
          },
          [](const LoadOptions& options) {
            OptionValues values;
            for (const Query& query : options.*field)
              values.push_back({query.expression(), meaning_of(query)});
            return values;
          }};
}

template <typename Enum>
struct TwoWays {
  std::string_view flag;
  Enum LoadOptions::*field;
  std::array<std::pair<std::string_view, Enum>, 2> ways;

  std::vector<std::string_view> names() const { return {ways[0].first, ways[1].first}; }
};

constexpr TwoWays<Reading> reading_ways{
    flag::reading,
    &LoadOptions::reading,
    {{{"original", Reading::original}, {"edited", Reading::edited}}}};
constexpr TwoWays<Revision> revision_ways{
    flag::revision,
    &LoadOptions::revision,
    {{{"first", Revision::first}, {"final", Revision::final}}}};

/// "all" takes back what --edition or a profile has chosen.
template <const auto& choice>
LoadingOption choice_of(std::string help) {
  return {choice.flag,
          Takes::word,
          text_group,
          "WHICH",
          std::move(help),
          [](Loading& to, const OptionValue& value) {
            to.options.*choice.field = {};
            for (const auto& [name, way] : choice.ways) {
              if (name == value.text) return void(to.options.*choice.field = way);
            }
            if (value.text != "all") refuse_choice(choice.flag, choice.names(), value.text);
          },
          [](const LoadOptions& options) {
            OptionValues values;
            for (const auto& [name, way] : choice.ways) {
              if (options.*choice.field == way) values.push_back({std::string{name}});
            }
            return values;
          },
          choice.names()};
}

LoadingOption segment_option() {
  return {flag::segment,
          Takes::names,
          hierarchy_group,
          "UNITS",
          "words, sentences, or both with a comma",
          [](Loading& to, const OptionValue& unit) {
            if (!is_one_of(unit.text, {"words", "sentences"}))
              refuse_choice(flag::segment, {"words", "sentences"}, unit.text);
            (unit.text == "words" ? to.options.segment_words : to.options.segment_sentences) = true;
          },
          [](const LoadOptions& options) {
            OptionValues values;
            if (options.segment_words) values.push_back({"words"});
            if (options.segment_sentences) values.push_back({"sentences"});
            return values;
          },
          {"words", "sentences"}};
}

LoadingOption match_option() {
  return {flag::match,
          Takes::pairs,
          hierarchy_group,
          "NAME=REGEX",
          "An element NAME for each match in the shared text",
          [](Loading& to, const OptionValue& value) {
            const std::string& pair = value.text;
            const std::size_t equals = pair.find('=');
            if (equals == 0 || equals == pair.npos)
              throw UsageError{fmt::format("{} takes NAME=REGEX, not '{}'", flag::match, pair)};
            if (find_invalid_utf8(pair) != pair.npos)
              throw UsageError{fmt::format("{} needs UTF-8", flag::match)};
            to.options.matches.push_back({pair.substr(0, equals), pair.substr(equals + 1)});
          },
          [](const LoadOptions& options) {
            OptionValues values;
            for (const auto& [name, pattern] : options.matches)
              values.push_back({fmt::format("{}={}", name, pattern)});
            return values;
          },
          {},
          "matches"};
}

LoadingOption witness_option() {
  return {flag::witness,
          Takes::word,
          text_group,
          "SIGLUM",
          "The text of this witness of the apparatus",
          [](Loading& to, const OptionValue& value) { to.options.witness = value.text; },
          [](const LoadOptions& options) {
            return OptionValues(options.witness.empty() ? 0 : 1, {options.witness});
          }};
}

LoadingOption entities_option() {
  return {
      flag::entities, Takes::paths, reading_group, "FILE",
      "Read entity declarations from this file",
      [](Loading& to, const OptionValue& value) { to.options.entities.emplace_back(value.text); },
      // What they mean is known once they have been read.
      [](const LoadOptions& options) {
        OptionValues values;
        for (const auto& path : options.entities) values.push_back({path.filename().string()});
        return values;
      }};
}

std::vector<LoadingOption> make_option_table() {
  LoadingOption conventions = names_for<&LoadOptions::conventions>(
      flag::conventions, edition_group,
      "Follow some of the conventions that goddag profile --built-in lists");
  conventions.choices = convention_names();
  LoadingOption aside_path = expressions_for<&LoadOptions::aside_paths>(
      flag::aside_path, "Leave out the text of the elements that this selects");
  aside_path.other_keyword = "aside_paths";
  // A snapshot can take this up without being loaded anew.
  LoadingOption ignore_whitespace = switch_for<&LoadOptions::ignore_whitespace>(
      flag::ignore_whitespace, reading_group, "Compare positions without counting whitespace");
  ignore_whitespace.values = nullptr;
  const std::vector<std::string_view> formats = format_names(Holds::text_or_speech);
  return {
      {flag::edition,
       Takes::nothing,
       edition_group,
       {},
       "The text as its editor reads it, with pages, lines, words and sentences",
       nullptr,
       nullptr},
      {flag::profile, Takes::path, edition_group, "FILE",
       "Take options, and rules for markers, from this TOML file", nullptr, nullptr},
      conventions,
      {flag::cite, Takes::word, edition_group, "EXPR",
       "What gives the citation of a piece of text, for cite()",
       [](Loading& to, const OptionValue& value) {
         to.options.cite = (value.query ? *value.query : Query{value.text}).expression();
       },
       [](const LoadOptions& options) {
         return OptionValues(options.cite.empty() ? 0 : 1, {options.cite});
       }},
      switch_for<&LoadOptions::lift>(flag::lift, hierarchy_group,
                                     "From milestones, pointers and fragments; sets headers aside"),
      names_for<&LoadOptions::lines_end_at>(flag::lines_end_at, hierarchy_group,
                                            "End lifted lines at the edges of these elements"),
      segment_option(),
      match_option(),
      names_for<&LoadOptions::aside>(flag::aside, text_group,
                                     "Leave out the text of these elements"),
      aside_path,
      expressions_for<&LoadOptions::base>(flag::base,
                                          "Keep only the text of the elements that this selects"),
      choice_of<reading_ways>("original or edited, in choice and app"),
      witness_option(),
      choice_of<revision_ways>("first or final: the state of a draft, by add and del"),
      switch_for<&LoadOptions::dehyphenate>(flag::dehyphenate, text_group,
                                            "Join words that a hyphen and a break divide"),
      switch_for<&LoadOptions::spacing>(flag::spacing, text_group,
                                        "One space between words, whatever the file has there"),
      {flag::input_format, Takes::word, reading_group, "FORMAT", one_or_another(formats),
       [](Loading& to, const OptionValue& name) { to.options.format = format_named(name.text); },
       nullptr, formats, "format"},
      entities_option(),
      switch_for<&LoadOptions::xinclude>(
          flag::xinclude, reading_group,
          "Follow xi:include to files in or beneath the file's folder"),
      ignore_whitespace,
      {flag::strict,
       Takes::nothing,
       reading_group,
       {},
       "Exit with status 1 if loading gives any warning",
       [](Loading& to, const OptionValue& value) { to.strict = value.text == "true"; },
       nullptr},
      {flag::strict_namespaces,
       Takes::nothing,
       reading_group,
       {},
       "A name without a prefix is in no namespace",
       [](Loading& to, const OptionValue& value) {
         to.names.strict_namespaces = value.text == "true";
       },
       nullptr},
  };
}

}  // namespace

std::string_view LoadingOption::key() const {
  return flag::key_of(flag);
}

std::string LoadingOption::keyword() const {
  std::string name{other_keyword.empty() ? key() : other_keyword};
  std::ranges::replace(name, '-', '_');
  return name;
}

std::span<const LoadingOption> loading_options() {
  static const std::vector<LoadingOption> table = make_option_table();
  return table;
}

const LoadingOption* option_with_key(std::string_view key) {
  const auto found = std::ranges::find(loading_options(), key, &LoadingOption::key);
  return found == loading_options().end() ? nullptr : &*found;
}

}  // namespace goddag::detail
