// Praat's TextGrid. The long and the short form hold the same numbers, quoted strings and <flags>;
// the long one only has words between them, which are passed over.
#include "goddag/utf8.hpp"
#include "parsers/notations/scanner.hpp"
#include "parsers/speech/recording.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <cmath>

namespace goddag::detail::speech {
namespace {

class TextGridReader {
 public:
  explicit TextGridReader(Input& input) : scanner_{input}, path_{input.path()} {}

  Recording read() {
    read_header();
    Recording recording{path_, TimeUnit::seconds};
    number("the start of the grid");
    number("the end of the grid");
    find_value();
    if (!scanner_.accept("<absent>")) {
      if (!scanner_.accept("<exists>")) missing("<exists>");
      for (std::size_t left = count("the number of tiers"); left > 0; --left)
        recording.tiers.push_back(read_tier());
    }
    find_value();
    if (!scanner_.at_end())
      scanner_.fail("there are more tiers, intervals or points than the file says", origin_);
    return recording;
  }

 private:
  void read_header() {
    find_value();
    if (!scanner_.sees("\"ooTextFile")) {
      scanner_.fail("this is not a TextGrid in Praat's long or short text format", {1, 1});
    }
    string("the file type");
    if (const std::string kind = string("the object class"); kind != "TextGrid")
      scanner_.fail("this is Praat's " + in_quotes(kind) + ", not a TextGrid", origin_);
  }

  Tier read_tier() {
    note_.clear();
    const std::string kind = string("the class of a tier");
    const bool has_points = kind == "TextTier";
    if (!has_points && kind != "IntervalTier")
      scanner_.fail("a tier is an IntervalTier or a TextTier, not " + in_quotes(kind), origin_);
    Tier tier{string("the name of a tier"), path_};
    number("the start of a tier");
    number("the end of a tier");
    const std::size_t size = count("the size of a tier");
    note_ = fmt::format(" (the tier {} is said to have {} {})", in_quotes(tier.name), size,
                        has_points ? "points" : "intervals");
    while (tier.annotations.size() < size) {
      const double start = number("a time");
      const Origin origin = origin_;
      const double end = has_points ? start : number("a time");
      tier.annotations.push_back({{start}, {end}, string("a label in quotes"), origin});
    }
    return tier;
  }

  /// Whatever follows an equals sign is a value, so that a wrong one is not taken for a word.
  void find_value() {
    for (bool is_due = false;;) {
      scanner_.skip_whitespace();
      if (scanner_.at_end()) break;
      const char first = scanner_.rest().front();
      if (first == '!') {
        scanner_.take_until("\n");
      } else if (is_due || std::string_view{"\"<+-.0123456789"}.find(first) != std::string::npos) {
        break;
      } else if (first == '[') {
        scanner_.take_until("]\n");
      } else if (scanner_.accept("=")) {
        is_due = true;
      } else {
        scanner_.take_until(" \t\n=[\"<");
      }
    }
    origin_ = scanner_.origin();
  }

  [[noreturn]] void missing(std::string_view what) {
    const std::string_view rest = scanner_.rest();
    const std::string found = in_quotes(trim(rest.substr(0, rest.find('\n'))));
    scanner_.fail(fmt::format("{} is expected here, but {}{}", what,
                              rest.empty() ? "the file ends" : "there is " + found, note_),
                  origin_);
  }

  double number(std::string_view what) {
    find_value();
    const std::string_view word =
        scanner_.rest().substr(0, scanner_.rest().find_first_of(" \t\n!"));
    const std::optional<double> value = parse_time(word);
    if (!value) missing(what);
    scanner_.take(word.size());
    return *value;
  }

  std::size_t count(std::string_view what) {
    const double value = number(what);
    if (value < 0 || value >= none || value != std::floor(value))
      scanner_.fail(fmt::format("{} cannot be {}", what, value), origin_);
    return static_cast<std::size_t>(value);
  }

  /// A quote within it is doubled.
  std::string string(std::string_view what) {
    find_value();
    if (!scanner_.accept("\"")) missing(what);
    std::string text{scanner_.take_through("\"", "the string", origin_)};
    while (scanner_.accept("\""))
      text.append(1, '"').append(scanner_.take_through("\"", "the string", origin_));
    if (!scanner_.at_end() && !is_whitespace(scanner_.rest().front()) && !scanner_.sees("!")) {
      scanner_.fail("this string is not closed, or has a quote in it that is not doubled", origin_);
    }
    return text;
  }

  Scanner scanner_;
  std::string path_;
  /// Of the last value.
  Origin origin_;
  /// What may explain a value that is missing.
  std::string note_;
};

}  // namespace

Recording read_textgrid(Input& input) {
  input.require_content();
  return TextGridReader{input}.read();
}

}  // namespace goddag::detail::speech
