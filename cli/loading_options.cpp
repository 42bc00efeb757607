#include "cli/loading_options.hpp"

#include "cli/documents.hpp"
#include "edition/options/settings.hpp"
#include "goddag/flags.hpp"
#include "parsers/formats.hpp"

namespace goddag::cli {
namespace {

void add_option(Parser& parser, const detail::LoadingOption& option, detail::Settings& settings) {
  const std::string flag{option.flag};
  const Take take = [&](Text value) { settings.add(option, {value}); };
  parser.group(std::string{option.group});
  if (option.takes == detail::LoadingOption::Takes::nothing) {
    parser.flag(flag, option.help, [take] { take("true"); });
  } else {
    parser.option(flag, std::string{option.value_name}, option.help, take);
  }
}

bool parse_with(Parser& parser, Words words, Inputs& inputs, QueryOptions& query_options,
                detail::Settings& settings,
                const std::function<bool(const detail::LoadingOption&)>& is_offered) {
  for (const detail::LoadingOption& option : detail::loading_options()) {
    if (is_offered(option)) add_option(parser, option, settings);
  }
  auto operands = parser.parse(words);
  if (!operands) return false;
  inputs.files = std::move(*operands);
  detail::Loading loading = detail::resolve(settings, query_options);
  loading.options.verify = inputs.options.verify;
  inputs.options = std::move(loading.options);
  inputs.strict = loading.strict;
  query_options = std::move(loading.names);
  return true;
}

}  // namespace

void add_many_documents(Parser& parser, Inputs& inputs) {
  parser.group("Many documents");
  parser.flag("--each", inputs.each, "Each file, also beneath a folder, is a document of its own");
  parser.option("-j,--jobs", "N", "Documents at a time; by default one for each core",
                number_into(inputs.jobs, "--jobs", 1024));
}

bool parse_with_loading(Parser& parser, Words words, Inputs& inputs, QueryOptions& query_options) {
  add_many_documents(parser, inputs);
  detail::Settings settings;
  return parse_with(parser, words, inputs, query_options, settings,
                    [](const auto&) { return true; });
}

bool parse_as_editions(Parser& parser, Words words, Inputs& inputs, QueryOptions& query_options) {
  add_many_documents(parser, inputs);
  detail::Settings settings;
  if (!parse_with(parser, words, inputs, query_options, settings, [](const auto&) { return true; }))
    return false;
  const auto is_profile = [](const detail::Setting& each) {
    return each.option->flag == detail::flag::profile;
  };
  if (std::ranges::any_of(settings.list, is_profile)) return true;
  settings.add(*detail::option_with_key(detail::flag::key_of(detail::flag::edition)), {"true"});
  inputs.load = [given = inputs.options,
                 edition = detail::resolve(settings, query_options).options](
                    const std::vector<Source>& sources) {
    const InputFormat format = detail::format_of(sources.front(), given);
    const bool is_edition = (format == InputFormat::xml || format == InputFormat::text) &&
                            !is_snapshot(sources.front());
    return load(sources, is_edition ? edition : given);
  };
  return true;
}

bool parse_with_reading(Parser& parser, Words words, Inputs& inputs) {
  namespace flag = detail::flag;
  QueryOptions unused;
  detail::Settings settings;
  return parse_with(parser, words, inputs, unused, settings,
                    [](const detail::LoadingOption& option) {
                      return option.flag == flag::input_format || option.flag == flag::entities ||
                             option.flag == flag::xinclude;
                    });
}

}  // namespace goddag::cli
