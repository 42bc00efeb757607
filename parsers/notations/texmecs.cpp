// TexMECS, after Claus Huitfeldt and C. M. Sperberg-McQueen.
#include "parsers/notations/readers.hpp"
#include "parsers/notations/tag_reader.hpp"
#include "parsers/warning_groups.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 7> unsupported{{
    {"<|", "unordered content"},
    {"<#CDATA", "a CDATA section"},
    {"<#", "a character reference of that form"},
    {"<&", "a structured internal entity"},
    {"<<", "an external entity"},
    {"<!", "a declaration"},
    {"<?", "a processing instruction"},
}};

class TexmecsReader : TagReader {
 public:
  TexmecsReader(Input& input, const EntityList* entities, const Limits& limits)
      : TagReader{input, entities, limits} {}

  Ranges run() && {
    while (!in_.at_end()) {
      const Origin origin = in_.origin();
      if (in_.sees("<")) {
        read_markup(origin);
      } else if (sees_end_tag()) {
        read_end_tag(origin);
      } else {
        add_text(in_.take(in_.rest().find_first_of("<|", 1)), origin);
      }
    }
    if (const auto range = suspended_.earliest()) {
      in_.fail(in_quotes(collector_[*range].name) + " is suspended and never resumed",
               collector_[*range].origin);
    }
    return finish();
  }

 private:
  std::string_view take_name() {
    const std::string_view name = in_.take_name();
    if (name.empty()) in_.expected("a name (write &lt; for a less-than sign in the text)");
    return name;
  }

  /// The name with the index that pairs its tags, if one follows.
  std::string take_key(std::string_view name) {
    return in_.accept("~") ? fmt::format("{}~{}", name, take_name()) : std::string{name};
  }

  /// A bar that begins no tag is text.
  bool sees_end_tag() const {
    if (!in_.sees("|")) return false;
    std::string_view rest = in_.rest().substr(in_.sees("|-") ? 2 : 1);
    if (Scanner::name_length(rest) == 0) return false;
    rest.remove_prefix(Scanner::name_length(rest));
    if (rest.starts_with('~')) rest.remove_prefix(1 + Scanner::name_length(rest.substr(1)));
    return rest.starts_with('>');
  }

  void read_end_tag(Origin origin) {
    const bool suspends = in_.accept("|-") || !in_.accept("|");
    const std::string key = take_key(take_name());
    in_.accept(">");
    const Collector::Index range = end_range(key, origin);
    if (suspends) suspended_.push(key, range);
  }

  void read_markup(Origin origin) {
    for (const auto& [start, construct] : unsupported) {
      if (in_.sees(start))
        in_.fail(fmt::format("'{}' begins {}, which is not supported", start, construct), origin);
    }
    if (in_.sees("<*")) return skip_comment(origin);
    if (in_.accept("<+")) return resume(origin);
    const bool is_copy = in_.accept("<^") || !in_.accept("<");
    const std::string_view name = take_name();
    const Collector::Index range = collector_.add(name, origin);
    const std::string key = take_key(name);
    if (is_copy) {
      if (!in_.accept("^")) in_.expected("'^' and the id of what is copied");
      collector_.add_attribute(range, "copyOf", std::string{take_name()});
    }
    if (in_.accept("@") || in_.accept("="))
      collector_.add_attribute(range, "id", std::string{take_name()});
    read_attributes(range);
    collector_.start_piece(range);
    if (in_.accept(">")) return collector_.end_piece(range);
    if (is_copy || !in_.accept("|")) in_.expected(is_copy ? "'>'" : "an attribute, '|' or '>'");
    open_.push(key, range);
  }

  void resume(Origin origin) {
    const std::string key = take_key(take_name());
    if (!in_.accept("|")) in_.expected("'|'");
    const auto range = suspended_.pop(key);
    if (!range) in_.fail(in_quotes(key) + " is resumed but was not suspended", origin);
    collector_.start_piece(*range);
    open_.push(key, *range);
  }

  /// Comments nest.
  void skip_comment(Origin origin) {
    for (std::size_t depth = 0; !in_.at_end();) {
      if (in_.accept("<*")) {
        ++depth;
      } else if (!in_.accept("*>")) {
        in_.take(1);
      } else if (--depth == 0) {
        return;
      }
    }
    in_.fail("the comment is not closed by *>", origin);
  }

  OpenRanges suspended_;
};

}  // namespace

Ranges read_texmecs(Input& input, const EntityList* entities, const Limits& limits) {
  return TexmecsReader{input, entities, limits}.run();
}

}  // namespace goddag::detail
