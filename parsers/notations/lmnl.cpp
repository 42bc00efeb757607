// LMNL's sawtooth syntax, after Jeni Tennison and Wendell Piez.
#include "parsers/notations/collector.hpp"
#include "parsers/notations/readers.hpp"
#include "parsers/notations/scanner.hpp"

#include "goddag/utf8.hpp"

#include <fmt/format.h>

namespace goddag::detail {
namespace {

class LmnlReader {
 public:
  LmnlReader(Input& input, const Limits& limits) : in_{input}, collector_{input, limits} {}

  Ranges run() && {
    while (!in_.at_end()) {
      const Origin origin = in_.origin();
      if (skip_comment()) continue;
      if (in_.accept("[")) {
        read_start_tag(origin);
      } else if (in_.accept("{")) {
        read_end_tag(origin);
      } else {
        collector_.add_text(take_text(), origin);
      }
    }
    if (const auto range = open_.earliest()) {
      in_.fail(fmt::format("the range '{}' is never ended", collector_[*range].name),
               collector_[*range].origin);
    }
    return std::move(collector_).finish();
  }

 private:
  /// A tag's name, and with its identifier what pairs it.
  struct Label {
    std::string_view name;
    std::string key;
  };

  /// An annotation within another is named after both, so this bounds the recursion too.
  static constexpr std::size_t longest_path = 1000;

  bool skip_comment() {
    const Origin origin = in_.origin();
    if (in_.sees("{{")) in_.fail("LMNL's atoms are not supported", origin);
    if (!in_.accept("[!")) return false;
    if (!in_.accept("--")) in_.fail("LMNL's declarations are not supported", origin);
    in_.take_through("--]", "the comment", origin);
    return true;
  }

  std::string_view take_text() {
    if (!in_.accept("\\")) return in_.take_until("[{\\");
    if (in_.at_end()) in_.expected("a character after the backslash");
    return in_.take(skip_code_points(in_.rest(), 0, 1));
  }

  Label take_label() {
    Label label{in_.take_name()};
    label.key = label.name;
    if (in_.accept("=")) label.key.append("=").append(in_.take_name());
    return label;
  }

  void read_start_tag(Origin origin) {
    const Label label = take_label();
    const Collector::Index range = collector_.add(label.name, origin);
    collector_.start_piece(range);
    if (read_rest_of_tag(range, "")) {
      open_.push(label.key, range);
    } else {
      collector_.end_piece(range);
    }
  }

  void read_end_tag(Origin origin) {
    const Label label = take_label();
    const auto range = open_.pop(label.key);
    if (!range) in_.fail(fmt::format("the end tag {{{}] has no start tag", label.key), origin);
    collector_.end_piece(*range);
    finish_end_tag(*range, "");
  }

  void finish_end_tag(Collector::Index range, const std::string& path) {
    read_annotations(range, path);
    if (!in_.accept("]")) in_.expected("an annotation or ']'");
  }

  /// Returns whether the tag starts something that is not empty.
  bool read_rest_of_tag(Collector::Index range, const std::string& path) {
    read_annotations(range, path);
    if (in_.accept("]")) return false;
    if (!in_.accept("}"))
      in_.expected("an annotation, '}' or ']' (write \\[ for a bracket in the text)");
    return true;
  }

  void read_annotations(Collector::Index range, const std::string& path) {
    while (in_.skip_whitespace(), in_.sees("[")) {
      if (!skip_comment()) read_annotation(range, path);
    }
  }

  void read_annotation(Collector::Index range, const std::string& outer) {
    const Origin origin = in_.origin();
    in_.accept("[");
    const Label label = take_label();
    const std::string name = outer + as_ncname(label.name);
    if (name.size() > longest_path) {
      throw LimitError{"annotations nest deeper than the limit", in_.place(origin)};
    }
    std::string value;
    if (read_rest_of_tag(range, name + '.')) value = read_content(range, name + '.', label, origin);
    collector_.add_attribute(range, outer.empty() ? std::string{label.name} : name,
                             std::move(value));
  }

  /// The text of an annotation, through its end tag. Of the ranges within it only their own
  /// annotations are kept.
  std::string read_content(Collector::Index range, const std::string& path, const Label& own,
                           Origin start) {
    std::string value;
    OpenRanges inner;
    while (!in_.at_end()) {
      const Origin origin = in_.origin();
      if (skip_comment()) continue;
      if (in_.accept("[")) {
        const Label label = take_label();
        if (read_rest_of_tag(range, path + as_ncname(label.name) + '.')) inner.push(label.key, 0);
      } else if (!in_.accept("{")) {
        value += take_text();
      } else if (const Label label = take_label(); inner.pop(label.key)) {
        finish_end_tag(range, path + as_ncname(label.name) + '.');
      } else {
        if ((!label.key.empty() && label.key != own.key) || inner.earliest()) {
          in_.fail(
              fmt::format("the end tag {{{}] does not fit the annotation '{}'", label.key, own.key),
              origin);
        }
        finish_end_tag(range, path);
        return value;
      }
    }
    in_.fail(fmt::format("the annotation '{}' is never ended", own.key), start);
  }

  Scanner in_;
  Collector collector_;
  OpenRanges open_;
};

}  // namespace

Ranges read_lmnl(Input& input, const Limits& limits) {
  return LmnlReader{input, limits}.run();
}

}  // namespace goddag::detail
