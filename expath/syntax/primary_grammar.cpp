// Literals, calls, constructors, and what may follow them.
#include "expath/syntax/grammar.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

/// No function may have such a name, which before a bracket begins something else.
bool is_reserved(std::string_view name) {
  constexpr std::array<std::string_view, 18> reserved{"array",
                                                      "attribute",
                                                      "comment",
                                                      "document-node",
                                                      "element",
                                                      "empty-sequence",
                                                      "function",
                                                      "if",
                                                      "item",
                                                      "map",
                                                      "namespace-node",
                                                      "node",
                                                      "processing-instruction",
                                                      "schema-attribute",
                                                      "schema-element",
                                                      "switch",
                                                      "text",
                                                      "typeswitch"};
  return std::ranges::binary_search(reserved, name);
}

}  // namespace

Expression Grammar::postfix() {
  Expression whole = primary();
  while (true) {
    if (peek().is("[")) {
      wrap(whole, Kind::filter);
      while (peek().is("[")) {
        adopt(whole, predicate());
        // On anything but a path, each predicate may wait on the one before.
        if (whole.operands[0].kind != Kind::path) raise(whole, whole.operands.size());
      }
    } else if (peek().is("(")) {
      wrap(whole, Kind::dynamic_call);
      add_arguments(whole);
    } else if (peek().is("?")) {
      add_lookup(whole);
    } else {
      return whole;
    }
  }
}

Expression Grammar::primary() {
  const std::size_t offset = peek().offset;
  if (accept("(")) return enclosed(")");
  if (accept(".") || peek().is("?")) return {Kind::context, offset};
  if (accept("[")) {
    Expression made{Kind::array, offset};
    if (accept("]")) return made;
    do {
      adopt(made, single());
    } while (accept(","));
    if (!accept("]")) fail_expecting("',' or ']'");
    return made;
  }
  if (peek().kind != Token::Kind::name) return literal();
  if (peek(1).is("#")) return named_function();
  if (at_keyword_call("function")) return inline_function();
  if (peek(1).is("(")) return call_of(take(), std::nullopt);
  if (peek().is_word("map")) return map_constructor();
  expect("array");
  expect("{");
  Expression made{Kind::array_of_items, offset};
  adopt(made, enclosed("}"));
  return made;
}

Expression Grammar::literal() {
  if (peek().is("!")) fail("unexpected '!'; the function is not()", peek().offset);
  if (peek().kind <= Token::Kind::symbol) fail_expecting("an expression");
  const Token& token = take();
  if (token.kind == Token::Kind::string)
    return {.kind = Kind::string, .offset = token.offset, .text = token.unquoted()};
  return {.kind = token.kind == Token::Kind::number ? Kind::number : Kind::variable,
          .offset = token.offset,
          .text = std::string{token.text}};
}

Expression Grammar::enclosed(std::string_view close) {
  Expression inner =
      peek().is(close) ? Expression{Kind::sequence, tokens_[at_ - 1].offset} : expression();
  expect(close);
  return inner;
}

void Grammar::add_arguments(Expression& call) {
  expect("(");
  if (accept(")")) return;
  do {
    const bool is_placeholder = peek().is("?") && (peek(1).is(",") || peek(1).is(")"));
    adopt(call, is_placeholder ? Expression{Kind::placeholder, take().offset} : single());
  } while (accept(","));
  if (!accept(")")) fail_expecting("',' or ')'");
}

Expression Grammar::call_of(const Token& name, std::optional<Expression> first_argument) {
  Expression made{.kind = Kind::call, .offset = name.offset, .text = std::string{name.text}};
  if (name.is_wildcard() || (is_reserved(name.text) && !options().functions.contains(made.text))) {
    fail(name.text == "if" ? "an 'if' needs brackets round it here"
                           : fmt::format("'{}' cannot name a function", name.text),
         name.offset);
  }
  if (first_argument) adopt(made, std::move(*first_argument));
  add_arguments(made);
  if (std::ranges::count(made.operands, Kind::placeholder, &Expression::kind) == 0) return made;
  // `f(1, ?)` is `f#2(1, ?)`.
  Expression function{.kind = Kind::named_function, .offset = made.offset, .text = made.text};
  function.number = static_cast<double>(made.operands.size());
  made.operands.insert(made.operands.begin(), std::move(function));
  made.kind = Kind::dynamic_call;
  return made;
}

void Grammar::add_lookup(Expression& container) {
  wrap(container, Kind::lookup);
  container.offset = take().offset;
  if (accept("*")) return;
  if (peek().kind == Token::Kind::name && is_ncname(peek().text)) {
    const Token& key = take();
    return adopt(container,
                 {.kind = Kind::string, .offset = key.offset, .text = std::string{key.text}});
  }
  const bool is_position = peek().kind == Token::Kind::number && is_whole_number(peek().text);
  if (!is_position && !peek().is("(")) fail_expecting("a name, a whole number, '(' or '*'");
  adopt(container, primary());
}

bool Grammar::at_constructor() const {
  if (!(peek().is_word("map") || peek().is_word("array")) || !peek(1).is("{")) return false;
  if (options().xpath31) return true;
  // `array{1,2}` and `map{2}::x` are generalized steps, which EXPath had first.
  std::size_t ahead = 2;
  const auto is_of_counts = [](const Token& token) {
    return (token.kind == Token::Kind::number && is_whole_number(token.text)) || token.is(",") ||
           token.is("..") || token.is_word("inf") || token.is_word("all") || token.is_word("end");
  };
  if (peek(ahead).is("..")) return true;
  while (is_of_counts(peek(ahead))) ++ahead;
  return ahead == 2 || !peek(ahead).is("}");
}

Expression Grammar::map_constructor() {
  Expression made{Kind::map, take().offset};
  expect("{");
  if (accept("}")) return made;
  do {
    adopt(made, single());
    expect(":");
    adopt(made, single());
  } while (accept(","));
  if (!accept("}")) fail_expecting("',' or '}'");
  return made;
}

Expression Grammar::inline_function() {
  Expression made{Kind::inline_function, take().offset};
  FunctionType type;
  expect("(");
  if (!accept(")")) {
    do {
      if (peek().kind != Token::Kind::variable) fail_expecting("a parameter such as $x");
      made.parameters.emplace_back(take().text);
      type.parameters.push_back(accept("as") ? sequence_type() : SequenceType{});
    } while (accept(","));
    if (!accept(")")) fail_expecting("',' or ')'");
  }
  if (accept("as")) type.result = sequence_type();
  made.signature = std::make_shared<FunctionType>(std::move(type));
  expect("{");
  adopt(made, enclosed("}"));
  return made;
}

Expression Grammar::named_function() {
  const Token& name = take();
  if (name.is_wildcard() || is_reserved(name.text))
    fail(fmt::format("'{}' cannot name a function", name.text), name.offset);
  expect("#");
  if (peek().kind != Token::Kind::number || !is_whole_number(peek().text))
    fail_expecting("the number of the function's arguments");
  Expression made{
      .kind = Kind::named_function, .offset = name.offset, .text = std::string{name.text}};
  made.number = Value{take().text}.number();
  return made;
}

}  // namespace goddag::detail
