#include "result.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <set>

namespace goddag::reference {
namespace {

double parse_number(const std::string& text) {
  const std::vector<std::string> words = split(text);
  if (words.size() != 1) return NAN;
  const std::string& word = words[0];
  if (word.find_first_not_of("-.0123456789") != std::string::npos) return NAN;
  char* end = nullptr;
  const double number = std::strtod(word.c_str(), &end);
  return *end == '\0' ? number : NAN;
}

std::string print_number(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  if (number == 0) return "0";
  std::array<char, 400> digits{};
  char* end = digits.data() + digits.size();
  return {digits.data(), std::to_chars(digits.data(), end, number, std::chars_format::fixed).ptr};
}

template <typename T>
bool either_is(const Result& left, const Result& right) {
  return std::holds_alternative<T>(left) || std::holds_alternative<T>(right);
}

bool compare_scalars(const Result& left, const std::string& symbol, const Result& right) {
  if (symbol == "<") return as_number(left) < as_number(right);
  if (symbol == "<=") return as_number(left) <= as_number(right);
  if (symbol == ">") return as_number(left) > as_number(right);
  if (symbol == ">=") return as_number(left) >= as_number(right);
  const bool equal = either_is<bool>(left, right)     ? as_boolean(left) == as_boolean(right)
                     : either_is<double>(left, right) ? as_number(left) == as_number(right)
                                                      : as_string(left) == as_string(right);
  return equal == (symbol == "=");
}

/// The scalars that stand for one side of a comparison, each once.
std::vector<Result> scalars(const Result& side, const Result& other) {
  if (const auto* sequence = std::get_if<Sequence>(&side)) {
    std::vector<Result> all;
    for (const Result& item : sequence->items) all.push_back(scalars(item, other).front());
    return all;
  }
  const Items* items = std::get_if<Items>(&side);
  if (items == nullptr) return {side};
  if (std::holds_alternative<bool>(other)) return {as_boolean(side)};
  std::set<std::string> values;
  for (const Item* item : *items) values.insert(item->value);
  return {values.begin(), values.end()};
}

}  // namespace

std::vector<Result> items_of(const Result& result) {
  if (const auto* sequence = std::get_if<Sequence>(&result)) return sequence->items;
  if (!std::holds_alternative<Items>(result)) return {result};
  std::vector<Result> items;
  for (const Item* node : std::get<Items>(result)) items.emplace_back(Items{node});
  return items;
}

Items nodes_of(const Result& result) {
  if (const auto* nodes = std::get_if<Items>(&result)) return *nodes;
  Items nodes;
  for (const Result& item : items_of(result)) nodes.push_back(std::get<Items>(item).front());
  return nodes;
}

bool as_boolean(const Result& result) {
  if (const auto* items = std::get_if<Items>(&result)) return !items->empty();
  if (const auto* text = std::get_if<std::string>(&result)) return !text->empty();
  const double number = as_number(result);
  return number != 0 && !std::isnan(number);
}

double as_number(const Result& result) {
  if (const auto* number = std::get_if<double>(&result)) return *number;
  if (const auto* truth = std::get_if<bool>(&result)) return *truth ? 1 : 0;
  return parse_number(as_string(result));
}

std::string as_string(const Result& result) {
  if (const auto* text = std::get_if<std::string>(&result)) return *text;
  if (const auto* number = std::get_if<double>(&result)) return print_number(*number);
  if (const auto* truth = std::get_if<bool>(&result)) return *truth ? "true" : "false";
  return as_boolean(result) ? std::get<Items>(result).front()->value : "";
}

bool compare(const Result& left, const std::string& symbol, const Result& right) {
  const std::vector<Result> others = scalars(right, left);
  for (const Result& one : scalars(left, right)) {
    for (const Result& other : others) {
      if (compare_scalars(one, symbol, other)) return true;
    }
  }
  return false;
}

std::vector<std::string> split(const std::string& text, const char* separators) {
  std::vector<std::string> words;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string::npos;) {
    const std::size_t end = text.find_first_of(separators, at);
    words.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return words;
}

}  // namespace goddag::reference
