#include "languages/xmlql/where_parser.hpp"

#include "goddag/utf8.hpp"
#include "languages/xmlql/condition_parser.hpp"
#include "languages/xmlql/route_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {
namespace {

class WhereParser {
 public:
  using Use = Scope::Use;

  WhereParser(Scanner& scanner, Scope& scope, Block& block, bool unordered)
      : scanner_{scanner}, scope_{scope}, block_{block}, unordered_{unordered} {}

  void parse() {
    scope_.begin_where(block_);
    do {
      count_part();
      scanner_.at("<") ? add_patterns() : parse_condition(scanner_, scope_, block_.predicates);
      scanner_.accept(",");
    } while (!at_end_of_conditions());
    set_source({.offset = first_without_source_, .name = "db"});
    scope_.end_where(block_);
    while (!scanner_.accept_word("CONSTRUCT")) {
      if (block_.grouping.empty() && accept_by("GROUP")) {
        add_grouping();
      } else if (block_.order.empty() && accept_by("ORDER")) {
        add_order();
      } else {
        scanner_.fail_expecting("CONSTRUCT");
      }
    }
  }

 private:
  /// The evaluation recurs once for each.
  void count_part() {
    constexpr std::size_t most = 250;
    if (++parts_ > most)
      scanner_.fail("this WHERE has more than the limit of 250 tags, attributes and conditions",
                    scanner_.offset());
  }

  bool at_end_of_conditions() {
    return scanner_.rest().empty() || scanner_.at("}") || scanner_.at("</") ||
           std::ranges::any_of(std::array{"CONSTRUCT", "GROUP-BY", "ORDER-BY", "GROUP", "ORDER"},
                               [this](const char* word) { return scanner_.at_word(word); });
  }

  bool accept_by(const std::string& word) {
    if (scanner_.accept_word(word + "-BY")) return true;
    if (!scanner_.accept_word(word)) return false;
    if (!scanner_.accept_word("BY")) scanner_.fail_expecting("BY");
    return true;
  }

  void add_patterns() {
    if (with_source_ == block_.conditions.size()) first_without_source_ = scanner_.offset();
    block_.conditions.push_back({pattern(), {}});
    if (scanner_.accept_word("IN")) set_source(parse_source(scanner_, scope_, Use::condition));
  }

  /// It is that of all the patterns since the last IN, or since one that binds its variable.
  void set_source(const DataSource& source) {
    for (std::size_t each = with_source_; each + 1 < block_.conditions.size(); ++each) {
      if (std::ranges::count(variables_in(block_.conditions[each].pattern), source.variable) == 0)
        continue;
      while (with_source_ <= each)
        block_.conditions[with_source_++].source = {.offset = first_without_source_, .name = "db"};
    }
    for (; with_source_ < block_.conditions.size(); ++with_source_)
      block_.conditions[with_source_].source = source;
  }

  Pattern pattern() {
    scanner_.expect("<");
    std::vector<Pattern> parts = parse_path(
        scanner_, [this] { return index_variable(); }, [this] { return tag_variable(); });
    for (std::size_t part = 0; part < parts.size(); ++part) count_part();
    Pattern& inner = parts.back();
    while (!scanner_.at(">") && !scanner_.at("/")) add_attribute(inner);
    const bool is_closed = scanner_.accept("/");
    scanner_.expect(">");
    if (!is_closed) add_content(inner);
    add_bindings(inner);
    inner.must_be_empty =
        is_closed && inner.attributes.empty() && inner.elements.empty() && inner.contents.empty();
    for (; parts.size() > 1; parts.pop_back())
      parts[parts.size() - 2].children.push_back(std::move(parts.back()));
    return std::move(parts.front());
  }

  Variable index_variable() {
    if (unordered_) scanner_.fail("the unordered model has no indexes", scanner_.offset());
    return scope_.variable(Use::binding);
  }

  Pattern::Step tag_variable() {
    const Term tag = scope_.term(Use::binding);
    if (tag.kind == Term::Kind::variable) return {.tag = tag.variable};
    if (!is_ncname(tag.text)) scanner_.fail("this variable was given no XML name", tag.offset);
    return {{.local = tag.text, .offset = tag.offset}};
  }

  void add_attribute(Pattern& made) {
    count_part();
    if (scanner_.next_name().empty()) scanner_.fail_expecting("an attribute or '>'");
    NameTest name = parse_name_test(scanner_, false);
    scanner_.expect("=");
    made.attributes.push_back(
        {std::move(name), parse_plain_operand(scanner_, scope_, Use::binding)});
  }

  void add_content(Pattern& made) {
    while (!scanner_.at("</")) {
      if (scanner_.rest().empty()) scanner_.fail_expecting("the end tag of <" + made.label + ">");
      if (scanner_.at("<")) {
        made.children.push_back(pattern());
      } else if (!scanner_.at_variable()) {
        if (scanner_.at_word("IN", true) &&
            trim(scanner_.rest().substr(2)).find_first_of("\"$") == 0)
          scanner_.fail_expecting("the end tag of <" + made.label + ">");
        made.texts.push_back(scanner_.text([] { return false; }));
      } else if (Term term = scope_.term(Use::binding); term.kind == Term::Kind::text) {
        made.texts.push_back(std::move(term.text));
      } else {
        made.contents.push_back(term.variable);
      }
    }
    parse_end_tag(scanner_, made.label);
  }

  void add_bindings(Pattern& made) {
    for (;;) {
      if (scanner_.accept_word("CONTENT_AS")) {
        made.contents.push_back(scope_.variable(Use::binding));
      } else if (scanner_.accept_word("ELEMENT_AS")) {
        const Variable variable = made.elements.emplace_back(scope_.variable(Use::binding));
        if (variable >= block_.first) scope_.info(variable).is_element = true;
      } else {
        return;
      }
    }
  }

  void add_grouping() {
    block_.is_grouped = true;
    do {
      const Term& key = block_.grouping.emplace_back(scope_.term(Use::any));
      if (key.is_aggregate()) scanner_.fail("GROUP-BY cannot use an aggregate", key.offset);
    } while (scanner_.accept(",") || scope_.at_term());
  }

  /// A direction is that of all the keys since the last one.
  void add_order() {
    std::size_t directed = 0;
    do {
      block_.order.push_back({scope_.term(Use::single)});
      const bool descending = scanner_.accept_word("DESCENDING");
      if (!descending && !scanner_.accept_word("ASCENDING")) continue;
      for (; directed < block_.order.size(); ++directed)
        block_.order[directed].descending = descending;
    } while (scanner_.accept(",") || scope_.at_term());
  }

  Scanner& scanner_;
  Scope& scope_;
  Block& block_;
  bool unordered_;
  std::size_t parts_ = 0;
  std::size_t with_source_ = 0;
  std::size_t first_without_source_ = 0;
};

}  // namespace

void parse_where(Scanner& scanner, Scope& scope, Block& block, bool unordered) {
  WhereParser{scanner, scope, block, unordered}.parse();
}

DataSource parse_source(Scanner& scanner, Scope& scope, Scope::Use use) {
  const Scanner::Nesting nesting{scanner};
  DataSource made{.offset = scanner.offset()};
  if (scanner.at_variable()) {
    Term term = scope.term(use);
    if (term.kind != Term::Kind::text) made.kind = DataSource::Kind::variable;
    made.variable = term.variable;
    made.name = std::move(term.text);
  } else if (scanner.at_string()) {
    made.name = scanner.string();
  } else {
    if (scanner.at_word("CONSTRUCT")) scanner.fail_expecting("a source");
    made.name = scanner.name("a source");
    if (!scanner.accept("(")) return made;
    made.kind = DataSource::Kind::call;
    while (!scanner.accept(")")) {
      if (!made.arguments.empty() && !scanner.accept(",")) scanner.fail_expecting("',' or ')'");
      made.arguments.push_back(parse_source(scanner, scope, use));
    }
  }
  return made;
}

void parse_end_tag(Scanner& scanner, std::string_view name) {
  const std::size_t offset = scanner.offset();
  if (!scanner.accept("</")) scanner.fail_expecting(fmt::format("the end tag of <{}>", name));
  if (scanner.accept(">")) return;
  if (!(scanner.accept(name) || scanner.accept(name.substr(0, name.find('[')))) ||
      !scanner.accept(">"))
    scanner.fail(fmt::format("this end tag does not match <{}>", name), offset);
}

}  // namespace goddag::detail::ql
