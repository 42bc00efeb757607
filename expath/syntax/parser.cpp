// The parser's entry points, its cursor, and the operators.
#include "expath/syntax/parser.hpp"

#include "expath/syntax/grammar.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

struct BinaryOperator {
  std::string_view text;
  int precedence;
  Kind kind;
  Kind relation = Kind::equal;
};

// XPath 1.0 has `<` bind more tightly than `=`. XPath 3.1 lets no comparison follow another.
constexpr int equality_precedence = 3;
constexpr int order_precedence = 4;
constexpr int union_precedence = 9;

constexpr std::array<BinaryOperator, 29> binary_operators{{
    {"or", 1, Kind::logical_or},
    {"and", 2, Kind::logical_and},
    {"=", equality_precedence, Kind::equal},
    {"!=", equality_precedence, Kind::not_equal},
    {"<", order_precedence, Kind::less},
    {"<=", order_precedence, Kind::less_equal},
    {">", order_precedence, Kind::greater},
    {">=", order_precedence, Kind::greater_equal},
    {"eq", order_precedence, Kind::value_comparison, Kind::equal},
    {"ne", order_precedence, Kind::value_comparison, Kind::not_equal},
    {"lt", order_precedence, Kind::value_comparison, Kind::less},
    {"le", order_precedence, Kind::value_comparison, Kind::less_equal},
    {"gt", order_precedence, Kind::value_comparison, Kind::greater},
    {"ge", order_precedence, Kind::value_comparison, Kind::greater_equal},
    {"is", order_precedence, Kind::node_comparison, Kind::equal},
    {"<<", order_precedence, Kind::node_comparison, Kind::less},
    {">>", order_precedence, Kind::node_comparison, Kind::greater},
    {"||", 5, Kind::call},
    {"to", 6, Kind::range},
    {"+", 7, Kind::add},
    {"-", 7, Kind::subtract},
    {"*", 8, Kind::multiply},
    {"div", 8, Kind::divide},
    {"idiv", 8, Kind::integer_divide},
    {"mod", 8, Kind::modulo},
    {"|", union_precedence, Kind::set_union},
    {"union", union_precedence, Kind::set_union},
    {"intersect", 10, Kind::intersect},
    {"except", 10, Kind::except},
}};

const BinaryOperator* find_operator(const Token& token) {
  if (token.kind != Token::Kind::symbol && token.kind != Token::Kind::name) return nullptr;
  const auto* const found = std::ranges::find(binary_operators, token.text, &BinaryOperator::text);
  return found == binary_operators.end() ? nullptr : found;
}

bool compares(const BinaryOperator& binary) {
  return binary.precedence == equality_precedence || binary.precedence == order_precedence;
}

struct TypeOperator {
  std::string_view first_word;
  std::string_view second_word;
  Kind kind;
};

/// Each may come once, and in this order.
constexpr std::array<TypeOperator, 4> type_operators{{{"cast", "as", Kind::cast},
                                                      {"castable", "as", Kind::castable},
                                                      {"treat", "as", Kind::treat},
                                                      {"instance", "of", Kind::instance_of}}};

}  // namespace

Grammar::Nesting::Nesting(Grammar& grammar) : depth_{grammar.nesting_} {
  if (++depth_ <= max_query_nesting) return;
  grammar.fail(fmt::format("the query nests deeper than the limit of {}", max_query_nesting),
               grammar.peek().offset, "XPDY0130");
}

bool Grammar::accept(std::string_view text) {
  const bool found = peek().is(text) || peek().is_word(text);
  if (found) ++at_;
  return found;
}

void Grammar::expect(std::string_view text) {
  if (!accept(text)) fail_expecting(fmt::format("'{}'", text));
}

bool Grammar::at_keyword_call(std::string_view keyword) const {
  return peek().is_word(keyword) && peek(1).is("(") &&
         !options().functions.contains(std::string{keyword});
}

NameSyntax Grammar::name_of(const Token& token) const {
  NameSyntax name = split_written_name(token.text);
  if (name.uri == "http://www.w3.org/2000/xmlns/")
    fail("no name can be in the namespace of xmlns", token.offset, "XQST0070");
  return name;
}

void Grammar::fail(const std::string& message, std::size_t offset, std::string code) const {
  throw QueryError{message, std::string{query_}, offset, std::move(code)};
}

void Grammar::fail_expecting(std::string_view wanted) const {
  const bool at_end = peek().kind == Token::Kind::end;
  fail(fmt::format("expected {}{}", wanted, at_end ? ", but the query ends" : " here"),
       peek().offset);
}

void Grammar::raise(Expression& expression, std::size_t height) const {
  expression.height = std::max(expression.height, height);
  if (height <= max_query_height) return;
  fail(fmt::format("the query chains more than the limit of {} steps and operators",
                   max_query_height),
       peek().offset, "XPDY0130");
}

void Grammar::adopt(Expression& parent, Expression operand) const {
  raise(parent, operand.height + 1);
  parent.operands.push_back(std::move(operand));
}

void Grammar::wrap(Expression& inner, Kind kind) const {
  Expression outer{kind, inner.offset};
  adopt(outer, std::move(inner));
  inner = std::move(outer);
}

Expression Grammar::whole_query() {
  Expression whole = unnested_single();
  if (peek().is(",")) wrap(whole, Kind::sequence);
  while (accept(",")) adopt(whole, unnested_single());
  if (peek().kind != Token::Kind::end) fail_expecting("an operator or the end of the query");
  return whole;
}

Expression Grammar::expression() {
  Expression whole = single();
  if (peek().is(",")) wrap(whole, Kind::sequence);
  while (accept(",")) adopt(whole, single());
  return whole;
}

Expression Grammar::single() {
  const Nesting deeper{*this};
  return unnested_single();
}

Expression Grammar::unnested_single() {
  if (peek(1).kind == Token::Kind::variable) {
    if (accept("for")) return binding(Kind::for_each);
    if (accept("let")) return binding(Kind::let);
    if (accept("some")) return binding(Kind::some);
    if (accept("every")) return binding(Kind::every);
  }
  if (at_keyword_call("if")) return conditional();
  Expression whole = typed();
  add_binary(whole, 0);
  return whole;
}

// `for $a in A, $b in B return C` is `for $a in A return for $b in B return C`.
Expression Grammar::binding(Kind kind) {
  if (peek().kind != Token::Kind::variable) fail_expecting("a variable");
  Expression made{.kind = kind, .offset = peek().offset, .text = std::string{peek().text}};
  take();
  expect(kind == Kind::let ? ":=" : "in");
  adopt(made, single());
  if (accept(",")) {
    const Nesting deeper{*this};
    adopt(made, binding(kind));
    return made;
  }
  if (peek().is_word("where") || peek().is_word("order") || peek().is_word("let") ||
      peek().is_word("for") || peek().is_word("group")) {
    fail(fmt::format("'{}' here is XQuery; in XPath, write 'return' first, and filter with a "
                     "predicate or order with sort()",
                     peek().text),
         peek().offset);
  }
  expect(kind == Kind::some || kind == Kind::every ? "satisfies" : "return");
  adopt(made, single());
  return made;
}

Expression Grammar::conditional() {
  Expression made{Kind::conditional, take().offset};
  expect("(");
  adopt(made, expression());
  expect(")");
  for (const std::string_view keyword : {"then", "else"}) {
    expect(keyword);
    adopt(made, single());
  }
  return made;
}

void Grammar::add_binary(Expression& left, int min_precedence) {
  const BinaryOperator* last = nullptr;
  for (const BinaryOperator* next = find_operator(peek());
       next != nullptr && next->precedence >= min_precedence;
       last = std::exchange(next, find_operator(peek()))) {
    const bool is_strict = compares(*next) && options().xpath31;
    if (last != nullptr &&
        ((is_strict && compares(*last)) || (next == last && next->kind == Kind::range)))
      fail(fmt::format("'{}' cannot follow '{}' without brackets", next->text, last->text),
           peek().offset);
    take();
    Expression right = typed();
    add_binary(right, (is_strict ? order_precedence : next->precedence) + 1);
    // Flat, so that a list of thousands of alternatives is not deep.
    const bool is_flat = next->kind == Kind::call
                             ? next == last
                             : next->kind <= Kind::logical_and && left.kind == next->kind;
    if (!is_flat) wrap(left, next->kind);
    if (next->kind == Kind::call) left.text = next->text;
    left.relation = next->relation;
    adopt(left, std::move(right));
  }
}

Expression Grammar::typed() {
  Expression whole = unary();
  while (accept("=>")) add_arrow(whole);
  for (const auto& [first_word, second_word, kind] : type_operators) {
    if (!accept(first_word)) continue;
    expect(second_word);
    wrap(whole, kind);
    const bool is_cast = kind == Kind::cast || kind == Kind::castable;
    whole.sequence_type = std::make_shared<SequenceType>(is_cast ? cast_target() : sequence_type());
  }
  return whole;
}

void Grammar::add_arrow(Expression& first_argument) {
  if (peek().kind == Token::Kind::name) {
    first_argument = call_of(take(), std::move(first_argument));
    return;
  }
  if (peek().kind != Token::Kind::variable && !peek().is("(")) fail_expecting("a function");
  Expression call = primary();
  wrap(call, Kind::dynamic_call);
  adopt(call, std::move(first_argument));
  add_arguments(call);
  first_argument = std::move(call);
}

Expression Grammar::unary() {
  const std::size_t first_sign = at_;
  while (peek().is("-") || peek().is("+")) take();
  const std::size_t end_of_signs = at_;
  Expression operand = path();
  while (accept("!")) {
    wrap(operand, Kind::simple_map);
    adopt(operand, path());
  }
  // In XPath 1.0, `-a | b` is `-(a | b)`.
  if (end_of_signs > first_sign && !options().xpath31 && peek().is("|")) {
    const Nesting deeper{*this};
    add_binary(operand, union_precedence);
  }
  for (std::size_t sign = end_of_signs; sign-- > first_sign;) {
    wrap(operand, tokens_[sign].is("-") ? Kind::negate : Kind::unary_plus);
    operand.offset = tokens_[sign].offset;
  }
  return operand;
}

Expression parse_query(std::string_view query, const Vocabulary& vocabulary) {
  if (query.size() > max_query_bytes) {
    throw QueryError{fmt::format("the query is longer than the limit of {} bytes", max_query_bytes),
                     std::string{query}, max_query_bytes, "XPDY0130"};
  }
  return Grammar{query, vocabulary}.whole_query();
}

SequenceType parse_sequence_type(std::string_view text) {
  const QueryOptions options;
  const Vocabulary vocabulary{options};
  return Grammar{text, vocabulary}.sequence_type();
}

NameSyntax split_written_name(std::string_view written) {
  NameSyntax name;
  std::size_t local = 0;
  if (written.starts_with("Q{")) {
    local = written.find('}') + 1;
    append_normalized(name.uri.emplace(), written.substr(2, local - 3));
  } else if (const std::size_t colon = written.find(':'); colon != written.npos) {
    local = colon + 1;
    name.prefix = written.substr(0, colon);
  }
  name.local = written.substr(local);
  return name;
}

}  // namespace goddag::detail
