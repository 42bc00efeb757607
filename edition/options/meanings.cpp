#include "edition/options/meanings.hpp"

#include "edition/options/table.hpp"
#include "expath/program.hpp"
#include "goddag/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

/// In the meaning of a query that may call the program's own code, which cannot be compared.
constexpr std::string_view incomparable = "\nwith functions";

std::string meaning_of_rule(const SpanRule& rule) {
  std::string meaning;
  for (const auto* query :
       {&rule.start, &rule.end, &rule.key, &rule.until, &rule.each, &rule.from, &rule.to}) {
    meaning +=
        *query ? fmt::format("{}\n{}\n\n", (*query)->expression(), meaning_of(**query)) : "\n";
  }
  return meaning;
}

}  // namespace

std::string meaning_of(const Query& query) {
  const QueryOptions& options = Program::of(query).options;
  const std::string& expression = query.expression();
  // A name counts if it occurs at all. At worst, that has a snapshot loaded anew for nothing.
  const auto occurs = [&](const auto& entry) {
    return expression.find(entry.first) != expression.npos;
  };
  const bool uses_axes = std::ranges::any_of(options.axes, occurs);
  std::string meaning = options.strict_namespaces ? "strict names" : "loose names";
  if (options.xpath31) meaning += "\nXPath 3.1";
  for (const auto& [prefix, uri] : options.namespaces) {
    if (uses_axes || expression.find(prefix + ':') != expression.npos)
      meaning += fmt::format("\nprefix {}={}", prefix, uri);
  }
  for (const auto& [name, definition] : options.axes) {
    const auto* path = std::get_if<std::string>(&definition);
    if (uses_axes)
      meaning += path == nullptr ? incomparable : fmt::format("\naxis {}={}", name, *path);
  }
  if (uses_axes ? !options.functions.empty() : std::ranges::any_of(options.functions, occurs))
    meaning += incomparable;
  return meaning;
}

std::vector<ShapingOption> shaping_options(const LoadOptions& options,
                                           std::span<const std::string> entity_digests) {
  std::vector<ShapingOption> all;
  for (const LoadingOption& option : loading_options()) {
    if (option.values == nullptr) continue;
    for (ShapingOption& value : option.values(options)) {
      value.spelling.insert(0,
                            fmt::format("{}{}", option.flag,
                                        option.takes == LoadingOption::Takes::nothing ? "" : " "));
      if (option.flag == flag::entities && !entity_digests.empty()) {
        value.meaning = entity_digests.front();
        entity_digests = entity_digests.subspan(1);
      }
      all.push_back(std::move(value));
    }
  }
  for (const auto& [prefix, uri] : options.namespaces)
    all.push_back({"a profile's prefix " + prefix, uri});
  for (const SpanRule& rule : options.spans)
    all.push_back({"a profile's rule " + rule.name, meaning_of_rule(rule)});
  return all;
}

bool does_the_same(const ShapingOption& given, const ShapingOption& remembered) {
  return given.spelling == remembered.spelling && given.meaning == remembered.meaning &&
         given.meaning.find(incomparable) == std::string::npos;
}

bool was_made_with(const Contents& contents, std::string_view flag) {
  return std::ranges::any_of(contents.options, [&](const ShapingOption& option) {
    return option.spelling.substr(0, option.spelling.find(' ')) == flag;
  });
}

}  // namespace goddag::detail
