#include "expath/completion.hpp"

#include "expath/functions/functions.hpp"
#include "goddag/utf8.hpp"

#include <algorithm>

namespace goddag::detail {
namespace {

using Words = std::vector<std::string>;

/// Where the string starts that the text ends within; npos if it ends in none.
std::size_t open_quote(std::string_view text) {
  for (std::size_t at = 0;; ++at) {
    const std::size_t quote = text.find_first_of("'\"", at);
    if (quote == text.npos) return quote;
    at = text.find(text[quote], quote + 1);
    if (at == text.npos) return quote;
  }
}

/// The name that the text ends in, with its prefix but not its axis.
std::string_view last_name(std::string_view text) {
  text.remove_prefix(text.find_last_of(" \t\n/[](),|+*=<>!@$'\"{}") + 1);
  const std::size_t axis = text.rfind("::");
  return axis == text.npos ? text : text.substr(axis + 2);
}

/// As a query has to spell them.
Words names_of(NodeKind kind, const Store& store) {
  Words words;
  for (const Hierarchy& hierarchy : store.hierarchies()) {
    for (NameId id = hierarchy.first_name; id < hierarchy.end_name; ++id) {
      const Name& name = store.nodes().names[id];
      if (name.kind == kind && store.name_index().count(id) > 0) words.push_back(name.qualified);
    }
  }
  return words;
}

Completions hierarchies(std::string_view list, const Store& store) {
  list.remove_prefix(list.rfind(',') + 1);
  list.remove_prefix(std::min(list.find_first_not_of(' '), list.size()));
  Words words;
  for (const Hierarchy& hierarchy : store.hierarchies()) words.push_back(hierarchy.name);
  return beginning_with(list, std::move(words));
}

}  // namespace

Completions beginning_with(std::string_view stem, Words words) {
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(stem); });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return {stem, std::move(words)};
}

Completions complete(std::string_view text, const Store& store, const QueryOptions& options,
                     const Environment& environment) {
  if (const std::size_t quote = open_quote(text); quote != text.npos) {
    const bool is_argument = trim(text.substr(0, quote)).ends_with('(');
    return is_argument ? hierarchies(text.substr(quote + 1), store) : Completions{};
  }
  const std::string_view stem = last_name(text);
  const std::string_view before = trim(text.substr(0, text.size() - stem.size()));
  Words words;
  if (before.ends_with('$')) {
    for (const auto& variable : environment.variables) words.push_back(variable.first);
  } else if (before.ends_with('@') || before.ends_with("attribute::")) {
    words = names_of(NodeKind::attribute, store);
  } else {
    words = names_of(NodeKind::element, store);
    words.insert(words.end(),
                 {"node()", "text()", "leaf()", "comment()", "processing-instruction()"});
    if (before.ends_with("::")) return beginning_with(stem, std::move(words));
    for (const std::string_view axis : axis_names()) words.push_back(std::string{axis} + "::");
    for (const auto& axis : options.axes) words.push_back(axis.first + "::");
    for (const std::string_view name : function_names(options))
      words.push_back(std::string{name} + '(');
  }
  return beginning_with(stem, std::move(words));
}

}  // namespace goddag::detail
