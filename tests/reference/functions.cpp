// The naive evaluator's functions.
#include "evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace goddag::reference {
namespace {

std::string join(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (std::size_t at = 0; at < parts.size(); ++at) text += (at == 0 ? "" : separator) + parts[at];
  return text;
}

std::vector<std::string> strings_of(const Result& result) {
  std::vector<std::string> strings;
  for (const Result& item : items_of(result)) strings.push_back(as_string(item));
  return strings;
}

Sequence distinct_strings(const Result& result) {
  Sequence distinct;
  std::set<std::string> seen;
  for (const std::string& value : strings_of(result)) {
    if (seen.insert(value).second) distinct.items.emplace_back(value);
  }
  return distinct;
}

std::string names_of(const Model& model, const std::string& function, const Items& nodes) {
  std::vector<std::string> names;
  for (const Items& set : sets_of(model, nodes)) {
    const Item& first = *set.front();
    names.push_back(function == "name"         ? first.name
                    : function == "local-name" ? first.local_name()
                                               : first.uri);
  }
  std::erase(names, "");
  return join(names, " ");
}

Items elements_with_ids(const Model& model, const Result& ids) {
  const std::vector<std::string> words = split(join(strings_of(ids), " "));
  const std::set<std::string> wanted{words.begin(), words.end()};
  Items found;
  for (const Tree& tree : model.trees) {
    std::set<std::string> missing = wanted;
    for (const Item* node : tree.preorder) {
      const Item* id = node->attribute("xml:id");
      if (id != nullptr && missing.erase(id->value) > 0) found.push_back(node);
    }
  }
  normalize(found);
  return found;
}

double sum_of(const Items& nodes) {
  double sum = 0;
  for (const Item* node : nodes) sum += as_number(node->value);
  return sum;
}

std::vector<std::string> code_points(const std::string& text) {
  std::vector<std::string> characters;
  for (const char byte : text) {
    if ((byte & 0xC0) != 0x80) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

double rounded(double number) {
  return std::copysign(std::floor(number + 0.5), number);
}

std::string substring(const std::vector<Result>& arguments) {
  const double first = rounded(as_number(arguments[1]));
  const double end = arguments.size() > 2 ? first + rounded(as_number(arguments[2])) : INFINITY;
  std::string part;
  double position = 0;
  for (const std::string& character : code_points(as_string(arguments[0]))) {
    ++position;
    if (position >= first && position < end) part += character;
  }
  return part;
}

std::string translate(const std::string& text, const std::string& from, const std::string& to) {
  const std::vector<std::string> old = code_points(from);
  std::vector<std::string> replacements = code_points(to);
  replacements.resize(old.size());
  std::string translated;
  for (const std::string& character : code_points(text)) {
    const auto found = std::find(old.begin(), old.end(), character);
    translated += found == old.end() ? character : replacements[found - old.begin()];
  }
  return translated;
}

bool has_language(const Item* node, const std::string& language) {
  while (node != nullptr && node->attribute("xml:lang") == nullptr) node = node->parent;
  if (node == nullptr) return false;
  std::string tag = node->attribute("xml:lang")->value + "-";
  for (char& letter : tag) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return tag.starts_with(language + "-");
}

Result call_on_strings(const std::string& name, const std::vector<Result>& arguments) {
  const auto string = [&](std::size_t at) { return as_string(arguments.at(at)); };
  const std::string text = string(0);
  if (name == "string") return text;
  if (name == "string-length") return static_cast<double>(code_points(text).size());
  if (name == "normalize-space") return join(split(text), " ");
  if (name == "substring") return substring(arguments);
  if (name == "translate") return translate(text, string(1), string(2));
  if (name == "concat") return text + string(1);
  if (name == "starts-with") return text.starts_with(string(1));
  if (name == "ends-with") return text.ends_with(string(1));
  const std::size_t at = text.find(string(1));
  const bool found = at != std::string::npos;
  if (name == "contains") return found;
  if (name == "substring-before") return found ? text.substr(0, at) : "";
  if (name == "substring-after") return found ? text.substr(at + string(1).size()) : "";
  throw std::invalid_argument{"the naive evaluator has no function " + name};
}

}  // namespace

Result call_function(const Model& model, const std::string& name, std::vector<Result> arguments,
                     const Focus& focus) {
  const Item& context = *focus.node;
  if (name == "true" || name == "false") return name == "true";
  if (name == "position") return static_cast<double>(focus.position);
  if (name == "last") return static_cast<double>(focus.size);
  if (name == "hierarchy") {
    if (!arguments.empty()) return belongs_to(model, context, as_string(arguments[0]));
    return context.hierarchy == shared ? "" : model.trees[context.hierarchy].name;
  }

  if (arguments.empty()) arguments.emplace_back(Items{&context});
  const Result& first = arguments[0];
  if (name == "boolean") return as_boolean(first);
  if (name == "not") return !as_boolean(first);
  if (name == "lang") return has_language(&context, as_string(first));
  if (name == "number") return as_number(first);
  if (name == "floor") return std::floor(as_number(first));
  if (name == "ceiling") return std::ceil(as_number(first));
  if (name == "round") return rounded(as_number(first));
  if (name == "id") return elements_with_ids(model, first);
  if (name == "count") return static_cast<double>(items_of(first).size());
  if (name == "exists" || name == "empty") return items_of(first).empty() == (name == "empty");
  if (name == "distinct-values") return distinct_strings(first);
  if (name == "reverse") {
    const std::vector<Result> items = items_of(first);
    return Sequence{{items.rbegin(), items.rend()}};
  }
  if (name == "sum") return sum_of(std::get<Items>(first));
  if (name == "string-join") return join(strings_of(first), as_string(arguments[1]));
  if (name == "name" || name == "local-name" || name == "namespace-uri") {
    return names_of(model, name, std::get<Items>(first));
  }
  if (name == "start" || name == "end") {
    if (!as_boolean(first)) return double{NAN};
    const Item& node = *std::get<Items>(first).front();
    return static_cast<double>(name == "start" ? node.start : node.end);
  }
  return call_on_strings(name, arguments);
}

}  // namespace goddag::reference
