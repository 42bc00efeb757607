// Paths, steps and node tests.
#include "expath/syntax/grammar.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace goddag::detail {
namespace {

using Kind = Expression::Kind;

std::optional<TestSyntax::Kind> find_node_type(std::string_view name) {
  const auto found = std::ranges::find(node_type_names(), name);
  if (found == node_type_names().end()) return std::nullopt;
  return static_cast<TestSyntax::Kind>(found - node_type_names().begin() + 1);
}

}  // namespace

const std::vector<std::string_view>& node_type_names() {
  static const std::vector<std::string_view> names{"node", "text", "comment",
                                                   "processing-instruction", "leaf"};
  return names;
}

bool Grammar::at_axis_step() const {
  if (peek().kind != Token::Kind::name) return peek().is("*") || peek().is("@") || peek().is("..");
  if (peek(1).is("(")) return peek().is_wildcard() || find_node_type(peek().text) || at_kind_test();
  return !peek(1).is("#") && !at_constructor();
}

bool Grammar::at_relative_path() const {
  const Token& token = peek();
  if (token.kind != Token::Kind::symbol) return token.kind != Token::Kind::end;
  return at_axis_step() || token.is(".") || token.is("(") || token.is("[") || token.is("?");
}

Expression Grammar::path() {
  const std::size_t offset = peek().offset;
  const bool absolute = peek().is("/") || peek().is("//");
  const bool relative = at_axis_step();
  Expression whole = absolute   ? Expression{Kind::root, offset}
                     : relative ? Expression{Kind::context, offset}
                                : postfix();
  if (relative) {
    add_step(whole, step());
  } else if (absolute && accept("/")) {
    if (!at_relative_path()) return whole;
    add_next_step(whole);
  }
  while (peek().is("/") || peek().is("//")) {
    if (const Token& slash = take(); slash.is("//"))
      add_step(whole, {.axis = Axis::descendant_or_self, .offset = slash.offset});
    add_next_step(whole);
  }
  return whole;
}

void Grammar::add_next_step(Expression& whole) {
  if (at_axis_step()) return add_step(whole, step());
  if (!at_relative_path()) fail_expecting("a name or node test");
  Expression next = postfix();
  if (next.kind == Kind::context)
    return add_step(whole, {.axis = Axis::self, .offset = next.offset});
  wrap(whole, Kind::node_map);
  adopt(whole, std::move(next));
}

void Grammar::add_step(Expression& whole, StepSyntax next) const {
  if (whole.kind != Kind::path) wrap(whole, Kind::path);
  if (!next.is_dot()) raise(whole, whole.height + 1);
  for (const Expression& predicate : next.predicates)
    raise(whole, predicate.height + whole.steps.size() + 2);
  whole.steps.push_back(std::move(next));
}

StepSyntax Grammar::step() {
  StepSyntax made{.offset = peek().offset};
  if (accept("..")) {
    made.axis = Axis::parent;
  } else {
    axis(made);
    at_kind_test() ? kind_test_in(made) : void(made.test = node_test());
  }
  while (peek().is("[")) made.predicates.push_back(predicate());
  if (peek().is("{")) where(made.repetition ? *made.repetition : made.repetition.emplace());
  return made;
}

bool Grammar::at_axis() const {
  if (peek().kind != Token::Kind::name) return false;
  std::size_t ahead = peek(1).is("*") || peek(1).is("+") ? 2 : 1;
  if (peek(1).is("{")) {
    while (peek(ahead).kind != Token::Kind::end && !peek(ahead++).is("}")) continue;
  }
  return peek(ahead).is("::");
}

void Grammar::axis(StepSyntax& step) {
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

std::string_view Grammar::defined_axis(const Token& name) const {
  if (vocabulary_.any_axis || options().axes.contains(std::string{name.text})) return name.text;
  std::vector<std::string_view> known;
  for (const auto& defined : options().axes) known.emplace_back(defined.first);
  known.insert(known.end(), axis_names().begin(), axis_names().end());
  fail(fmt::format("unknown axis '{}'{}", name.text, did_you_mean(name.text, known)), name.offset);
}

void Grammar::where(Repetition& repetition) {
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

Counts::Range Grammar::range(std::string_view wanted) {
  const std::size_t offset = peek().offset;
  if (peek().is_word("inf")) fail("'inf' can only end a range, as in 1..inf", offset);
  const std::size_t least = whole_number(wanted);
  if (!accept("..")) return {least, least};
  if (peek().is_word("inf")) {
    take();
    return {least, Counts::endless};
  }
  const std::size_t most =
      peek().kind == Token::Kind::number ? whole_number(wanted) : Counts::endless;
  if (most < least) fail("this range ends before it starts", offset);
  return {least, most};
}

std::size_t Grammar::whole_number(std::string_view wanted) {
  const std::string_view digits = peek().text;
  if (peek().kind != Token::Kind::number || !is_whole_number(digits)) fail_expecting(wanted);
  std::uint32_t number = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc{})
    fail("this count is too large; for no bound, end the range in '..'", peek().offset);
  take();
  return number;
}

TestSyntax Grammar::name_test(const Token& token) const {
  NameSyntax name = name_of(token);
  TestSyntax test{
      .kind = TestSyntax::Kind::name, .offset = token.offset, .uri = std::move(name.uri)};
  test.any_namespace = name.prefix == "*";
  if (!test.any_namespace) test.prefix = std::move(name.prefix);
  if (name.local != "*") test.name = std::move(name.local);
  return test;
}

TestSyntax Grammar::node_test() {
  if (peek().kind != Token::Kind::name && !peek().is("*")) fail_expecting("a name or node test");
  const Token& token = take();
  if (!accept("(")) return name_test(token);
  TestSyntax test{.kind = TestSyntax::Kind::name, .offset = token.offset};
  if (token.is("*")) {
    if (peek().kind != Token::Kind::string) fail_expecting("hierarchy names in quotes");
  } else if (const auto kind = find_node_type(token.text)) {
    test.kind = *kind;
  } else {
    fail(fmt::format("unknown node test '{}()'{}", token.text,
                     did_you_mean(token.text, node_type_names())),
         token.offset);
  }
  if (test.kind == TestSyntax::Kind::instruction) {
    test.name = instruction_target();
  } else if (test.kind <= TestSyntax::Kind::text && peek().kind == Token::Kind::string) {
    test.hierarchies_offset = peek().offset;
    test.hierarchies = take().unquoted();
  }
  expect(")");
  return test;
}

std::optional<std::string> Grammar::instruction_target() {
  if (peek().kind == Token::Kind::name && is_ncname(peek().text)) return std::string{take().text};
  if (peek().kind != Token::Kind::string) return std::nullopt;
  const Token& token = take();
  const std::string written = token.unquoted();
  if (!options().xpath31) return written;
  if (!is_ncname(trim(written)))
    fail("this is no name of a processing instruction", token.offset, "XPTY0004");
  return std::string{trim(written)};
}

// `child::element(w)` is `child::w`, which the name lists serve. A test that no name test can stand
// for, such as `parent::document-node()`, becomes `parent::node()[. instance of document-node()]`.
void Grammar::kind_test_in(StepSyntax& step) {
  const std::size_t offset = peek().offset;
  const auto type = std::make_shared<const SequenceType>(item_type());
  if (offset == step.offset && type->node_kind == NodeKind::attribute) step.axis = Axis::attribute;
  if (offset == step.offset && type->node_kind == NodeKind::namespace_node)
    step.axis = Axis::namespace_nodes;
  step.test.offset = offset;
  if (type->node_kind == principal_kind(step.axis) && !type->needs_schema) {
    step.test.kind = TestSyntax::Kind::name;
    if (!type->name) return;
    step.test.prefix = type->name->prefix;
    step.test.uri = type->name->uri;
    step.test.name = type->name->local;
    return;
  }
  Expression test{Kind::context, offset};
  wrap(test, Kind::instance_of);
  test.sequence_type = type;
  step.predicates.push_back(std::move(test));
}

Expression Grammar::predicate() {
  expect("[");
  Expression inner = expression();
  expect("]");
  return inner;
}

}  // namespace goddag::detail
