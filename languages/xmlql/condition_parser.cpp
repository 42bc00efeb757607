#include "languages/xmlql/condition_parser.hpp"

#include "expath/program.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace goddag::detail::ql {
namespace {

/// Finds where an operand in EXPath ends, which EXPath's parser cannot be asked, as what follows is
/// not in its language.
class OperandExtent {
 public:
  explicit OperandExtent(std::string_view text) : text_{text} {
    while (pass_primary() && pass_operator()) is_plain_ = false;
  }

  std::string_view operand() const { return trim(text_.substr(0, at_)); }
  /// Whether it is one word, string, number or variable.
  bool is_plain() const { return is_plain_; }

 private:
  std::string_view rest() const { return text_.substr(at_); }
  void pass_all(std::string_view characters) {
    at_ = std::min(text_.find_first_not_of(characters, at_), text_.size());
  }
  void pass_string() { at_ = std::min(text_.find(text_[at_], at_ + 1), text_.size() - 1) + 1; }

  void pass_brackets() {
    is_plain_ = false;
    std::size_t depth = 0;
    do {
      const char byte = text_[at_];
      depth += byte == '(' || byte == '[' ? 1 : byte == ')' || byte == ']' ? -1 : 0;
      byte == '"' || byte == '\'' ? pass_string() : void(++at_);
    } while (depth > 0 && at_ < text_.size());
  }

  bool pass_primary() {
    pass_all(" \t\r\n-+");
    const std::size_t start = at_;
    if (rest().find_first_of("\"'") == 0) pass_string();
    for (std::size_t before = text_.npos; std::exchange(before, at_) != at_;) {
      if (at_ == start) pass_all("$@*");
      pass_all("-.0123456789:");
      at_ += ncname_length(rest());
      if (rest().find_first_of("([") == 0) pass_brackets();
    }
    return at_ > start;
  }

  bool pass_operator() {
    const std::string_view ahead = trim(rest());
    const std::string_view word = ahead.substr(0, ncname_length(ahead));
    std::size_t length = word == "div" || word == "idiv" || word == "mod" ? word.size() : 0;
    if (ahead.starts_with("||") || ahead.starts_with("=>")) length = 2;
    // Two slashes begin a comment.
    if (ahead.find_first_of("+-*/") == 0 && !ahead.starts_with("//")) length = 1;
    if (length > 0) at_ = static_cast<std::size_t>(ahead.data() - text_.data()) + length;
    return length > 0;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool is_plain_ = true;
};

template <typename Visit>
void for_each_free_variable(const Expression& expression, const Visit& visit) {
  if (expression.kind == Expression::Kind::sequence_variable) visit(expression);
  for (const Expression& operand : expression.operands) for_each_free_variable(operand, visit);
  for (const StepSyntax& step : expression.steps) {
    for (const Expression& predicate : step.predicates) for_each_free_variable(predicate, visit);
  }
}

class ConditionParser {
 public:
  using Use = Scope::Use;

  ConditionParser(Scanner& scanner, Scope& scope) : scanner_{scanner}, scope_{scope} {}

  Predicate alternatives() {
    return joined("or", Predicate::Kind::any_of, &ConditionParser::conjunction);
  }

 private:
  Predicate conjunction() { return joined("and", Predicate::Kind::all_of, &ConditionParser::test); }

  Predicate joined(std::string_view word, Predicate::Kind kind,
                   Predicate (ConditionParser::*part)()) {
    Predicate all{kind};
    do {
      all.parts.push_back((this->*part)());
    } while (scanner_.accept_word(word));
    return all.parts.size() == 1 ? std::move(all.parts[0]) : std::move(all);
  }

  /// Whether brackets come next that hold conditions, and are not the start of an operand as in
  /// `($a + 1) * 2 = $b`.
  bool at_group(std::string_view opening) {
    if (!scanner_.at(opening)) return false;
    const std::string_view rest = scanner_.rest();
    const std::string_view operand = OperandExtent{rest}.operand();
    const std::string_view after = trim(rest.substr(operand.size()));
    return is_one_bracket(operand.substr(opening.size() - 1)) && after.find_first_of("=!<>") != 0 &&
           to_ascii_lower(after.substr(0, ncname_length(after))) != "in";
  }

  static bool is_one_bracket(std::string_view text) {
    std::size_t depth = 0;
    char quote = 0;
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
      if (quote != 0 ? text[at] == quote : text[at] == '"' || text[at] == '\'')
        quote = quote == 0 ? text[at] : '\0';
      if (quote == 0 && text[at] == '(') ++depth;
      if (quote == 0 && text[at] == ')' && --depth == 0) return false;
    }
    return true;
  }

  Predicate test() {
    const bool is_negated = at_group("not(");
    if (!is_negated && !at_group("(")) return comparison();
    const Scanner::Nesting nesting{scanner_};
    scanner_.expect(is_negated ? "not(" : "(");
    Predicate inner = alternatives();
    scanner_.expect(")");
    return is_negated ? Predicate{.kind = Predicate::Kind::negation, .parts = {std::move(inner)}}
                      : std::move(inner);
  }

  Predicate comparison() {
    using Kind = Expression::Kind;
    constexpr std::array comparisons{Kind::not_equal, Kind::less_equal, Kind::greater_equal,
                                     Kind::equal,     Kind::less,       Kind::greater};
    if (!scope_.at_term() && !scanner_.next_name().empty() &&
        OperandExtent{scanner_.rest()}.is_plain())
      scanner_.fail_expecting("a pattern, a condition or CONSTRUCT");
    Predicate made{Predicate::Kind::comparison, operand()};
    const auto sign = std::ranges::find_if(comparisons, [this](Kind each) {
      return scanner_.accept(to_string(each)) || (each == Kind::not_equal && scanner_.accept("<>"));
    });
    if (sign != comparisons.end()) {
      made.comparison = *sign;
      made.right.push_back(operand());
    } else if (scanner_.accept_word("IN")) {
      add_members(made);
    } else if (made.left.formula) {
      made.kind = Predicate::Kind::formula;
    } else {
      add_axis(made);
    }
    return made;
  }

  Term operand() {
    const OperandExtent extent{scanner_.rest()};
    const std::string_view text = extent.operand();
    // As value($x), or count($x), which is an aggregate and so is refused.
    const std::size_t bracket = text.find('(');
    const bool is_own_call =
        scope_.at_term() && bracket != text.npos && text.ends_with(')') &&
        is_ncname(text.substr(0, bracket).substr(text.starts_with('$') ? 1 : 0)) &&
        OperandExtent{text.substr(bracket + 1)}.is_plain() && is_one_bracket(text.substr(bracket));
    if (extent.is_plain() || is_own_call)
      return parse_plain_operand(scanner_, scope_, Use::condition);
    return formula(text);
  }

  Term formula(std::string_view text) {
    const std::size_t start = scanner_.offset();
    const auto compile = [&](const std::string& head, std::string_view tail) {
      try {
        return std::make_shared<const Program>(
            fmt::format("{}{}{}", head, text, tail), *scanner_.script().names,
            Circumstances{.has_other_documents = true, .lacks_context = true});
      } catch (const QueryError& error) {
        throw QueryError{error.message(), scanner_.script().text,
                         start + error.offset() - head.size(), error.code()};
      }
    };
    Formula made{.offset = start};
    std::string parameters;
    for_each_free_variable(compile("", "")->syntax, [&](const Expression& use) {
      scanner_.go_back_to(start + use.offset);
      const Variable variable = scope_.term(Use::condition).variable;
      if (variable == no_variable || std::ranges::count(made.variables, variable) > 0) return;
      made.variables.push_back(variable);
      parameters += fmt::format("{}${}", parameters.empty() ? "" : ", ", use.text);
    });
    const std::string head = fmt::format("function({}) {{", parameters);
    made.program = compile(head, "}");
    made.body_offset = head.size();
    scanner_.go_back_to(start + text.size());
    return {.kind = Term::Kind::formula,
            .offset = start,
            .formula = std::make_shared<const Formula>(std::move(made))};
  }

  void add_members(Predicate& made) {
    made.kind = Predicate::Kind::membership;
    scanner_.expect("{");
    do {
      made.right.push_back(operand());
    } while (scanner_.accept(","));
    scanner_.expect("}");
  }

  void add_axis(Predicate& made) {
    const std::size_t offset = scanner_.offset();
    const std::string_view name = scanner_.name("a comparison, IN or an axis");
    const std::optional<Axis> axis = find_axis(name);
    if (!axis || !is_extended(*axis)) {
      std::vector<std::string_view> known = axis_names();
      std::erase_if(known,
                    [](auto each) { return !is_extended(find_axis(each).value_or(Axis::self)); });
      scanner_.fail(
          fmt::format("'{}' is no comparison or extended axis{}", name, did_you_mean(name, known)),
          offset);
    }
    made.kind = Predicate::Kind::axis;
    made.axis = *axis;
    made.right.push_back(operand());
    for (const Term& side : {made.left, made.right[0]}) {
      if (side.kind != Term::Kind::variable)
        scanner_.fail("an axis relates two variables", side.offset);
      scope_.info(side.variable).is_place = true;
    }
  }

  Scanner& scanner_;
  Scope& scope_;
};

}  // namespace

void parse_condition(Scanner& scanner, Scope& scope, std::vector<Predicate>& predicates) {
  Predicate made = ConditionParser{scanner, scope}.alternatives();
  if (made.kind != Predicate::Kind::all_of) return predicates.push_back(std::move(made));
  std::ranges::move(made.parts, std::back_inserter(predicates));
}

Term parse_plain_operand(Scanner& scanner, Scope& scope, Scope::Use use) {
  if (scope.at_term()) return scope.term(use);
  const std::size_t offset = scanner.offset();
  const bool is_quoted = scanner.at_string();
  return {Term::Kind::text, offset, no_variable, scanner.constant(), is_quoted};
}

}  // namespace goddag::detail::ql
