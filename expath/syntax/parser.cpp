// Recursive descent, with precedence climbing for the binary operators.
#include "expath/syntax/parser.hpp"

#include "expath/syntax/lexer.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

struct BinaryOperator {
  Kind kind;
  int precedence;
  Type result;
};

constexpr int unary_precedence = 7;
constexpr std::array<BinaryOperator, 14> binary_operators{{
    {Kind::logical_or, 1, Type::boolean},
    {Kind::logical_and, 2, Type::boolean},
    {Kind::equal, 3, Type::boolean},
    {Kind::not_equal, 3, Type::boolean},
    {Kind::less, 4, Type::boolean},
    {Kind::less_equal, 4, Type::boolean},
    {Kind::greater, 4, Type::boolean},
    {Kind::greater_equal, 4, Type::boolean},
    {Kind::add, 5, Type::number},
    {Kind::subtract, 5, Type::number},
    {Kind::multiply, 6, Type::number},
    {Kind::divide, 6, Type::number},
    {Kind::modulo, 6, Type::number},
    {Kind::set_union, 8, Type::collection},
}};

/// In the order of TestSyntax::Kind, which begins with the name test.
const std::vector<std::string_view> node_types{
    "", "node", "text", "comment", "processing-instruction", "leaf"};

std::optional<TestSyntax::Kind> find_node_type(std::string_view name) {
  const auto found = std::ranges::find(node_types, name);
  if (found == node_types.end()) return std::nullopt;
  return static_cast<TestSyntax::Kind>(found - node_types.begin());
}

std::string arguments_wanted(const Signature& signature) {
  const std::size_t least = signature.min_arguments;
  const std::size_t most = signature.max_arguments;
  if (most == Signature::many) return fmt::format("at least {} arguments", least);
  if (least != most) return fmt::format("{} or {} arguments", least, most);
  return least == 0 ? "no argument" : fmt::format("{} argument{}", least, least == 1 ? "" : "s");
}

class Parser {
 public:
  Parser(std::string_view query, const Vocabulary& vocabulary)
      : query_{query},
        vocabulary_{vocabulary},
        functions_{vocabulary.functions},
        tokens_{tokenize(query)} {}

  Expression parse() {
    Expression whole = binary(0);
    if (peek().kind != Token::Kind::end) fail_expecting("an operator or the end of the query");
    return whole;
  }

 private:
  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& take() { return tokens_[at_++]; }
  bool accept(std::string_view symbol) {
    const bool found = peek().is(symbol);
    if (found) ++at_;
    return found;
  }
  void expect(std::string_view symbol) {
    if (!accept(symbol)) fail_expecting(fmt::format("'{}'", symbol));
  }

  [[noreturn]] void fail(const std::string& message, std::size_t offset) const {
    throw QueryError{message, std::string{query_}, offset};
  }
  [[noreturn]] void fail_expecting(std::string_view wanted) const {
    const bool at_end = peek().kind == Token::Kind::end;
    fail(fmt::format("expected {}{}", wanted, at_end ? ", but the query ends" : " here"),
         peek().offset);
  }

  void require_collection(const Expression& operand, std::string_view user) const {
    if (!operand.type || operand.type == Type::collection) return;
    fail(fmt::format("{} needs nodes, but this is a {}", user, to_string(*operand.type)),
         operand.offset);
  }

  void raise(Expression& expression, std::size_t height) const {
    expression.height = std::max(expression.height, height);
    if (height <= max_query_height) return;
    fail(fmt::format("the query chains more than the limit of {} steps and operators",
                     max_query_height),
         peek().offset);
  }

  void adopt(Expression& parent, Expression operand) const {
    parent.uses = parent.uses | operand.uses;
    raise(parent, operand.height + 1);
    parent.operands.push_back(std::move(operand));
  }

  /// Replaces an expression by one whose first operand it is.
  void wrap(Expression& inner, Kind kind, Type type) const {
    Expression outer{kind, inner.offset, type};
    adopt(outer, std::move(inner));
    inner = std::move(outer);
  }

  const BinaryOperator* next_operator() const {
    if (peek().kind != Token::Kind::symbol && peek().kind != Token::Kind::name) return nullptr;
    for (const BinaryOperator& candidate : binary_operators) {
      if (to_string(candidate.kind) == peek().text) return &candidate;
    }
    return nullptr;
  }

  /// An expression within brackets of any shape.
  Expression nested() {
    if (++nesting_ > max_query_nesting) {
      fail(fmt::format("the query nests deeper than the limit of {}", max_query_nesting),
           peek().offset);
    }
    Expression inner = binary(0);
    --nesting_;
    return inner;
  }

  Expression binary(int min_precedence) {
    Expression left = min_precedence > unary_precedence ? path() : unary();
    for (const BinaryOperator* next = next_operator();
         next != nullptr && next->precedence >= min_precedence; next = next_operator()) {
      take();
      Expression right = binary(next->precedence + 1);
      if (next->kind == Kind::set_union) {
        require_collection(left, "'|'");
        require_collection(right, "'|'");
      }
      // Flat, so that a list of thousands of alternatives is not deep.
      const bool associative = next->kind <= Kind::logical_and;
      if (!associative || left.kind != next->kind) wrap(left, next->kind, next->result);
      adopt(left, std::move(right));
    }
    return left;
  }

  Expression unary() {
    const std::size_t offset = peek().offset;
    std::size_t signs = 0;
    while (accept("-")) ++signs;
    if (signs == 0) return path();
    Expression operand = binary(unary_precedence + 1);
    for (; signs > 0; --signs) wrap(operand, Kind::negate, Type::number);
    operand.offset = offset;
    return operand;
  }

  bool at_step() const {
    const Token& token = peek();
    return token.kind == Token::Kind::name || token.is("*") || token.is("@") || token.is(".") ||
           token.is("..");
  }

  bool at_call() const {
    return peek().kind == Token::Kind::name && peek(1).is("(") && !find_node_type(peek().text) &&
           !peek().text.ends_with('*');
  }

  Expression path() {
    const std::size_t offset = peek().offset;
    const bool absolute = peek().is("/") || peek().is("//");
    const bool relative = at_step() && !at_call();
    Expression whole = absolute   ? Expression{Kind::root, offset, Type::collection}
                       : relative ? context(offset)
                                  : filter();
    if (relative) {
      add_step(whole, step());
    } else if (absolute && accept("/")) {
      if (!at_step()) return whole;
      add_step(whole, step());
    }
    while (peek().is("/") || peek().is("//")) {
      require_collection(whole, "a path");
      if (const Token& slash = take(); slash.is("//"))
        add_step(whole, {.axis = Axis::descendant_or_self, .offset = slash.offset});
      add_step(whole, step());
    }
    return whole;
  }

  static Expression context(std::size_t offset) {
    return {.kind = Kind::context, .offset = offset, .type = Type::collection, .uses{.node = true}};
  }

  void add_step(Expression& whole, StepSyntax next) const {
    // Since "." changes nothing, it is left out; after a variable it still asks for nodes.
    const bool is_dot = next.axis == Axis::self && next.test.kind == TestSyntax::Kind::node &&
                        !next.test.hierarchies && next.predicates.empty() && !next.repetition;
    if (is_dot && whole.type) return;
    if (whole.kind != Kind::path) wrap(whole, Kind::path, Type::collection);
    raise(whole, whole.height + 1);
    for (const Expression& predicate : next.predicates) {
      raise(whole, predicate.height + whole.steps.size() + 2);
    }
    whole.steps.push_back(std::move(next));
  }

  StepSyntax step() {
    StepSyntax made{.offset = peek().offset};
    if (peek().is(".") || peek().is("..")) {
      made.axis = take().is(".") ? Axis::self : Axis::parent;
      return made;
    }
    axis(made);
    made.test = node_test();
    while (peek().is("[")) made.predicates.push_back(predicate());
    if (peek().is("{")) where(made.repetition ? *made.repetition : made.repetition.emplace());
    for (const Expression& each : made.predicates) {
      if (made.repetition && (each.type == Type::number || each.uses.position || each.uses.size))
        fail(no_positions_in_walks, each.offset);
    }
    return made;
  }

  bool at_axis() const {
    if (peek().kind != Token::Kind::name) return false;
    std::size_t ahead = peek(1).is("*") || peek(1).is("+") ? 2 : 1;
    if (peek(1).is("{")) {
      while (peek(ahead).kind != Token::Kind::end && !peek(ahead++).is("}")) continue;
    }
    return peek(ahead).is("::");
  }

  void axis(StepSyntax& step) {
    if (accept("@")) step.axis = Axis::attribute;
    if (step.axis == Axis::attribute || !at_axis()) return;
    const Token& name = take();
    step.axis = find_axis(name.text).value_or(Axis::named);
    if (step.axis == Axis::named) step.axis_name = defined_axis(name);
    if (accept("{")) {
      Counts& counts = step.repetition.emplace().counts;
      counts.ranges.clear();
      do {
        counts.ranges.push_back(range("a count such as 2, 1..3 or 4.."));
      } while (accept(","));
      if (!accept("}")) fail_expecting("',' or '}'");
    } else if (!peek().is("::")) {
      step.repetition.emplace().counts.ranges = {{take().is("+") ? 1U : 0U, Counts::endless}};
    }
    expect("::");
  }

  std::string_view defined_axis(const Token& name) const {
    if (vocabulary_.any_axis || std::ranges::binary_search(vocabulary_.axes, name.text))
      return name.text;
    std::vector<std::string_view> known = vocabulary_.axes;
    known.insert(known.end(), axis_names().begin(), axis_names().end());
    fail(fmt::format("unknown axis '{}'{}", name.text, did_you_mean(name.text, known)),
         name.offset);
  }

  void where(Repetition& repetition) {
    expect("{");
    repetition.at_end = false;
    do {
      const std::string_view word = peek().kind == Token::Kind::name ? peek().text : "";
      if (word == "end" || word == "all") take();
      if (word == "end") {
        repetition.at_end = true;
      } else {
        repetition.positions.ranges.push_back(word == "all" ? Counts::Range{1, Counts::endless}
                                                            : range("a position, 'all' or 'end'"));
      }
    } while (accept(","));
    if (!accept("}")) fail_expecting("',' or '}'");
  }

  bool at_infinity() const { return peek().kind == Token::Kind::name && peek().text == "inf"; }

  Counts::Range range(std::string_view wanted) {
    const std::size_t offset = peek().offset;
    if (at_infinity()) fail("'inf' can only end a range, as in 1..inf", offset);
    const std::size_t least = whole_number(wanted);
    if (!accept("..")) return {least, least};
    if (at_infinity()) {
      take();
      return {least, Counts::endless};
    }
    const std::size_t most =
        peek().kind == Token::Kind::number ? whole_number(wanted) : Counts::endless;
    if (most < least) fail("this range ends before it starts", offset);
    return {least, most};
  }

  std::size_t whole_number(std::string_view wanted) {
    const std::string_view digits = peek().text;
    if (peek().kind != Token::Kind::number || digits.starts_with('.')) fail_expecting(wanted);
    std::uint32_t number = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc{})
      fail("this count is too large; for no bound, end the range in '..'", peek().offset);
    take();
    return number;
  }

  TestSyntax node_test() {
    if (peek().kind != Token::Kind::name && !peek().is("*")) fail_expecting("a name or node test");
    const Token& token = take();
    TestSyntax test{.kind = TestSyntax::Kind::name, .offset = token.offset};
    if (!accept("(")) {
      const std::size_t colon = token.text.find(':');
      if (colon != std::string_view::npos) test.prefix = token.text.substr(0, colon);
      if (!token.text.ends_with('*')) test.name = token.text.substr(colon + 1);
      return test;
    }
    if (token.is("*")) {
      if (peek().kind != Token::Kind::string) fail_expecting("hierarchy names in quotes");
    } else if (const auto kind = find_node_type(token.text)) {
      test.kind = *kind;
    } else if (functions_.contains(token.text)) {
      fail(fmt::format("a function cannot be a step; give the path to it, as in {}(a/b)",
                       token.text),
           token.offset);
    } else {
      fail(fmt::format("unknown node test '{}()'{}", token.text,
                       did_you_mean(token.text, node_types)),
           token.offset);
    }
    test_argument(test);
    expect(")");
    return test;
  }

  void test_argument(TestSyntax& test) {
    if (peek().kind != Token::Kind::string) return;
    if (test.kind == TestSyntax::Kind::instruction) {
      test.name = take().text;
    } else if (test.kind <= TestSyntax::Kind::text) {
      test.hierarchies_offset = peek().offset;
      test.hierarchies = take().text;
    }
  }

  Expression predicate() {
    expect("[");
    Expression inner = nested();
    expect("]");
    return inner;
  }

  Expression filter() {
    Expression whole = primary();
    if (!peek().is("[")) return whole;
    require_collection(whole, "a predicate");
    wrap(whole, Kind::filter, Type::collection);
    while (peek().is("[")) {
      whole.operands.push_back(predicate());
      raise(whole, whole.operands.back().height + 1);
    }
    return whole;
  }

  Expression primary() {
    if (at_call()) return call();
    if (accept("(")) {
      Expression inner = nested();
      expect(")");
      return inner;
    }
    const Token& token = peek();
    Expression made{Kind::variable, token.offset, std::nullopt, std::string{token.text}};
    if (token.kind == Token::Kind::number) {
      made.kind = Kind::number;
      made.type = Type::number;
    } else if (token.kind == Token::Kind::string) {
      made.kind = Kind::string;
      made.type = Type::string;
    } else if (token.kind != Token::Kind::variable) {
      fail_expecting("an expression");
    }
    take();
    return made;
  }

  const Signature& signature_of(const Token& name) const {
    const auto found = functions_.find(name.text);
    if (found != functions_.end()) return found->second;
    std::vector<std::string_view> known = node_types;
    for (const auto& entry : functions_) known.emplace_back(entry.first);
    // XPath 2.0's names for the same functions.
    std::string advice = name.text == "lower-case"   ? "; did you mean 'toLowerCase'?"
                         : name.text == "upper-case" ? "; did you mean 'toUpperCase'?"
                                                     : did_you_mean(name.text, known);
    fail(fmt::format("unknown function '{}'{}", name.text, advice), name.offset);
  }

  Expression call() {
    const Token& name = take();
    const Signature& signature = signature_of(name);
    Expression made{Kind::call, name.offset, signature.result, std::string{name.text}};
    made.uses = signature.uses;
    expect("(");
    if (!accept(")")) {
      do {
        adopt(made, nested());
      } while (accept(","));
      if (!accept(")")) fail_expecting("',' or ')'");
    }
    const std::size_t given = made.operands.size();
    if (given < signature.min_arguments || given > signature.max_arguments) {
      fail(fmt::format("{}() takes {}, not {}", name.text, arguments_wanted(signature), given),
           name.offset);
    }
    for (const std::size_t index : signature.collections) {
      if (index < given) require_collection(made.operands[index], made.text + "()");
    }
    if (given == 0) {
      made.type = signature.result_without_arguments.value_or(signature.result);
      if (signature.defaults_to_context) adopt(made, context(name.offset));
    }
    return made;
  }

  std::string_view query_;
  const Vocabulary& vocabulary_;
  const Signatures& functions_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t nesting_ = 0;
};

}  // namespace

Expression parse_query(std::string_view query, const Vocabulary& vocabulary) {
  if (query.size() > max_query_bytes) {
    throw QueryError{fmt::format("the query is longer than the limit of {} bytes", max_query_bytes),
                     std::string{query}, max_query_bytes};
  }
  return Parser{query, vocabulary}.parse();
}

}  // namespace goddag::detail
