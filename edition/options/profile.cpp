// The one file that includes toml++, which is slow to compile.
#include "edition/options/profile.hpp"

#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "parsers/warning_groups.hpp"

#include <goddag/profile.hpp>

#include <fmt/format.h>

#define TOML_ENABLE_FORMATTERS 0
// toml++ asserts what bad input such as `[=a]` makes false, and only then reports the fault. Under
// NDEBUG it would have the compiler assume it.
#define TOML_ASSERT(condition) static_assert(true)
#pragma push_macro("NDEBUG")
#undef NDEBUG
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

#include <algorithm>
#include <array>

namespace goddag {

std::string_view built_in_profile() noexcept {
  return R"(# What --edition stands for. Save it, change it, and give it with --profile.
lift = true
reading = "edited"
revision = "final"
dehyphenate = true
spacing = true
segment = ["words", "sentences"]

# Running heads, descriptions, marks on the page, MEI's header, ruby, and CBETA's table of contents.
aside = ["fw", "figDesc", "metamark", "meiHead", "rt", "rp", "mulu"]

conventions = [
  # These set text aside:
  "notes",          # note, unless it has place="inline"
  "descriptions",   # desc, and what is within gap, space and certainty
  "ruby",           # span of the type rt or rp
  "apparatus",      # div type="apparatus"; spanGrp; lists of names, events, witnesses and app in back
  "usx-headers",    # book, and paragraphs such as ide, h, toc1 and rem
  "one-edition",    # where there is a div type="edition", all but one such div
  # These lift further:
  "hands",          # handShift
  "gatherings",     # gb
  "pointers",       # app with from, note with targetEnd, #range() and #string-range(), set aside or not
  "usx-milestones", # ms whose styles end in -s and -e
  "continued",      # neighbours with continued="true" are fragments of a whole
]
)";
}

namespace detail {
namespace {

struct RuleKey {
  std::string_view key;
  std::optional<Query> SpanRule::*field;
};

constexpr std::array<RuleKey, 7> rule_keys{{{"start", &SpanRule::start},
                                            {"end", &SpanRule::end},
                                            {"key", &SpanRule::key},
                                            {"until", &SpanRule::until},
                                            {"each", &SpanRule::each},
                                            {"from", &SpanRule::from},
                                            {"to", &SpanRule::to}}};

class ProfileReader {
 public:
  explicit ProfileReader(std::string path) : path_{std::move(path)} {}

  Settings read(std::string_view text) && {
    toml::table table;
    try {
      table = toml::parse(text);
    } catch (const toml::parse_error& error) {
      fail(error.source(), fmt::format("this is not TOML: {}", error.description()));
    }
    for (const auto& [key, value] : in_file_order(table)) add(*key, *value);
    return std::move(settings_);
  }

 private:
  using Entry = std::pair<const toml::key*, const toml::node*>;

  static std::vector<Entry> in_file_order(const toml::table& table) {
    std::vector<Entry> entries;
    for (const auto& [key, value] : table) entries.emplace_back(&key, &value);
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
      return a.first->source().begin < b.first->source().begin;
    });
    return entries;
  }

  Place place_of(const toml::source_region& region) const {
    return {path_, region.begin.line, region.begin.column};
  }

  [[noreturn]] void fail(const toml::source_region& region, const std::string& message) const {
    throw UsageError{message, place_of(region)};
  }

  [[noreturn]] void refuse_key(const toml::key& key, const std::vector<std::string_view>& known,
                               std::string_view where) const {
    std::string advice = did_you_mean(key.str(), known);
    if (!where.empty() && option_with_key(key.str()) != nullptr) {
      advice = "; options go before the first table";
    } else if (advice.empty()) {
      advice = "; the keys are " + comma_separated(known);
    }
    fail(key.source(), fmt::format("unknown key {}{}{}", in_quotes(key.str()), where, advice));
  }

  std::string string_of(const toml::key& key, const toml::node& value) const {
    const auto* text = value.as_string();
    if (text == nullptr || text->get().empty() || text->get().find('\0') != std::string::npos)
      fail(value.source(), fmt::format("{} takes text, in quotes", in_quotes(key.str())));
    return text->get();
  }

  std::vector<Entry> entries_of(const toml::key& key, const toml::node& value) const {
    if (const toml::table* table = value.as_table()) return in_file_order(*table);
    fail(value.source(),
         fmt::format("'{0}' is a table: write [{0}], and a line for each name", key.str()));
  }

  void add(const toml::key& key, const toml::node& value) {
    if (key == "span") return add_rules(value);
    if (key == flag::key_of(flag::ns)) return add_prefixes(key, value);
    if (const LoadingOption* option = option_with_key(key.str()))
      return add_option(*option, key, value);
    std::vector<std::string_view> known{flag::key_of(flag::ns), "span"};
    for (const LoadingOption& option : loading_options()) known.push_back(option.key());
    refuse_key(key, known, {});
  }

  void add_prefixes(const toml::key& key, const toml::node& value) {
    for (const auto& [prefix, uri] : entries_of(key, value)) {
      if (!is_ncname(prefix->str()))
        fail(prefix->source(), in_quotes(prefix->str()) + " cannot be a namespace prefix");
      settings_.namespaces[std::string{prefix->str()}] = string_of(*prefix, *uri);
    }
  }

  void add_option(const LoadingOption& option, const toml::key& key, const toml::node& value) {
    using enum LoadingOption::Takes;
    const auto add_value = [&](const toml::node& one) {
      std::string text = string_of(key, one);
      if (option.takes == path || option.takes == paths)
        text = (std::filesystem::path{path_}.parent_path() / text).string();
      settings_.add(option, {std::move(text)}, place_of(one.source()));
    };
    if (option.takes == nothing) {
      if (!value.is_boolean()) fail(value.source(), in_quotes(key.str()) + " is true or false");
      settings_.add(option, {value.as_boolean()->get() ? "true" : "false"},
                    place_of(value.source()));
    } else if (option.takes == pairs) {
      for (const auto& [name, each] : entries_of(key, value)) {
        settings_.add(option, {fmt::format("{}={}", name->str(), string_of(*name, *each))},
                      place_of(each->source()));
      }
    } else if (option.is_list() && value.is_array()) {
      std::for_each(value.as_array()->begin(), value.as_array()->end(), add_value);
    } else {
      add_value(value);
    }
  }

  void add_rules(const toml::node& rules) {
    if (!rules.is_array_of_tables())
      fail(rules.source(), "each rule begins with [[span]], in two brackets");
    for (const toml::node& table : *rules.as_array()) {
      WrittenRule& rule = settings_.rules.emplace_back(WrittenRule{{}, place_of(table.source())});
      for (const auto& [key, value] : in_file_order(*table.as_table()))
        add_to_rule(rule, *key, *value);
      if (rule.name.empty()) fail(table.source(), "a rule needs a 'name'");
    }
  }

  void add_to_rule(WrittenRule& rule, const toml::key& key, const toml::node& value) const {
    if (key == "name") return void(rule.name = string_of(key, value));
    std::vector<std::string_view> known{"name"};
    for (const auto& [name, field] : rule_keys) {
      if (key == name)
        return rule.expressions.push_back({field, string_of(key, value), place_of(value.source())});
      known.push_back(name);
    }
    refuse_key(key, known, " in a rule");
  }

  std::string path_;
  Settings settings_;
};

}  // namespace

Settings parse_profile(const Source& profile) {
  return ProfileReader{profile.path()}.read(read_text(profile));
}

const Settings& built_in_settings() {
  static const Settings settings = ProfileReader{""}.read(built_in_profile());
  return settings;
}

}  // namespace detail
}  // namespace goddag
