#include "edition/options/settings.hpp"

#include "edition/computed.hpp"
#include "edition/conventions.hpp"
#include "edition/lifting/rules.hpp"
#include "edition/options/profile.hpp"
#include "goddag/flags.hpp"
#include "goddag/utf8.hpp"

#include <goddag/profile.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace goddag {
namespace detail {
namespace {

/// Gives an error in what a profile says the place where it says it.
template <typename Work>
void at_place(const Place& place, Work work) {
  try {
    work();
  } catch (const Error& error) {
    if (place.file.empty() || !error.place().file.empty()) throw;
    throw UsageError{error.what(), place};
  }
}

void append_layer(Settings& all, const Settings& layer, std::size_t depth) {
  constexpr std::size_t most_nested = 8;
  const auto is_profile = [](const Setting& each) { return each.option->flag == flag::profile; };
  for (const Setting& setting : layer.list) {
    if (!is_profile(setting)) continue;
    if (depth == most_nested)
      throw UsageError{"profiles name one another in a circle, or too deeply", setting.place};
    append_layer(all, parse_profile(setting.value.text), depth + 1);
  }
  std::ranges::remove_copy_if(layer.list, std::back_inserter(all.list), is_profile);
  all.rules.insert(all.rules.end(), layer.rules.begin(), layer.rules.end());
  for (const auto& [prefix, uri] : layer.namespaces) all.namespaces[prefix] = uri;
}

bool asks_for_edition(const Settings& settings) {
  bool asks = false;
  for (const Setting& setting : settings.list) {
    if (setting.option->flag == flag::edition) asks = setting.value.text == "true";
  }
  return asks;
}

SpanRule compile_rule(const WrittenRule& written, const QueryOptions& names) {
  SpanRule rule{.name = written.name, .place = written.place};
  for (const WrittenRule::Expression& each : written.expressions)
    at_place(each.place, [&] { (rule.*each.field).emplace(each.text, names); });
  check(rule);
  return rule;
}

/// Loading checks these too, but no longer knows where a profile has them.
void check_last_value(const Setting& setting, const LoadOptions& options) {
  const LoadingOption& option = *setting.option;
  if (option.flag == flag::match) check(options.matches.back());
  if (option.flag == flag::conventions) conventions_named({setting.value.text});
  if (option.flag == flag::aside || option.flag == flag::lines_end_at)
    check_local_name(setting.value.text, option.flag);
}

}  // namespace

void check_local_name(const std::string& name, std::string_view option) {
  if (is_ncname(name)) return;
  throw UsageError{
      fmt::format("{} takes names of elements without a prefix, not '{}'", option, name)};
}

void Settings::add(const LoadingOption& option, OptionValue value, const Place& place) {
  if (option.takes != LoadingOption::Takes::names)
    return list.push_back({&option, std::move(value), place});
  for_each_part(value.text, ',', [&](std::string_view name) {
    list.push_back({&option, {std::string{trim(name)}}, place});
  });
}

Loading resolve(const Settings& given, QueryOptions names) {
  Settings all;
  append_layer(all, given, 0);
  if (asks_for_edition(all)) {
    const std::vector<Setting>& built_in = built_in_settings().list;
    all.list.insert(all.list.begin(), built_in.begin(), built_in.end());
  }
  // Expressions come last, as a switch may change how they are compiled.
  std::stable_partition(all.list.begin(), all.list.end(), [](const Setting& each) {
    return each.option->takes != LoadingOption::Takes::expressions;
  });
  Loading loading{.options{.namespaces = all.namespaces}, .names = std::move(names)};
  for (const Setting& setting : all.list) {
    if (setting.option->set == nullptr) continue;
    at_place(setting.place, [&] {
      setting.option->set(loading, setting.value);
      check_last_value(setting, loading.options);
    });
  }
  for (const WrittenRule& rule : all.rules)
    loading.options.spans.push_back(compile_rule(rule, loading.names));
  return loading;
}

LoadOptions with_edition_spelt_out(LoadOptions options) {
  Loading loading{std::move(options)};
  loading.options.edition = false;
  for (const auto& [option, value, place] : built_in_settings().list) {
    if (option->is_list() || option->values(loading.options).empty()) option->set(loading, value);
  }
  return std::move(loading.options);
}

}  // namespace detail

LoadOptions read_profile(const Source& profile) {
  return detail::resolve(detail::parse_profile(profile)).options;
}

}  // namespace goddag
