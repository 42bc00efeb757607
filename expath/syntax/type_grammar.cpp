// Sequence types.
#include "expath/prefixes.hpp"
#include "expath/syntax/grammar.hpp"
#include "goddag/spelling.hpp"

#include <fmt/format.h>

#include <array>

namespace goddag::detail {
namespace {

using Form = SequenceType::Form;

struct KindTest {
  std::string_view keyword;
  std::optional<NodeKind> kind;
};

/// Those that XPath 1.0 lacks come first.
constexpr std::size_t new_kind_tests = 6;
constexpr std::array<KindTest, 11> kind_tests{{
    {"element", NodeKind::element},
    {"attribute", NodeKind::attribute},
    {"document-node", NodeKind::root},
    {"namespace-node", NodeKind::namespace_node},
    {"schema-element", NodeKind::element},
    {"schema-attribute", NodeKind::attribute},
    {"node", std::nullopt},
    {"text", NodeKind::text},
    {"comment", NodeKind::comment},
    {"processing-instruction", NodeKind::processing_instruction},
    {"leaf", NodeKind::leaf},
}};

bool is_list_type(std::string_view name) {
  return name == "NMTOKENS" || name == "IDREFS" || name == "ENTITIES";
}

}  // namespace

bool Grammar::at_kind_test() const {
  return std::any_of(kind_tests.begin(), kind_tests.begin() + new_kind_tests,
                     [this](const KindTest& test) { return at_keyword_call(test.keyword); });
}

SequenceType Grammar::sequence_type() {
  if (peek(1).is("(") && accept("empty-sequence")) {
    expect("(");
    expect(")");
    return {Form::nothing, true, false};
  }
  SequenceType type = item_type();
  type.may_be_empty = peek().is("?") || peek().is("*");
  type.may_be_many = peek().is("+") || peek().is("*");
  if (!type.is_exactly_one()) take();
  return type;
}

SequenceType Grammar::item_type() {
  const Nesting deeper{*this};
  if (accept("(")) {
    SequenceType inner = item_type();
    expect(")");
    return inner;
  }
  if (peek().kind != Token::Kind::name || !peek(1).is("("))
    return SequenceType::atomic(atomic_type());
  const Token& keyword = take();
  expect("(");
  if (keyword.text == "function") return function_type();
  SequenceType type = SequenceType::one(Form::any_item);
  if (keyword.text == "map" || keyword.text == "array") {
    type.form = keyword.text == "map" ? Form::map : Form::array;
    if (!accept("*")) {
      if (type.form == Form::map) {
        type.atomic_type = atomic_type();
        expect(",");
      }
      type.inner = std::make_shared<SequenceType>(sequence_type());
    }
  } else if (keyword.text != "item") {
    type = node_type(keyword);
  }
  expect(")");
  return type;
}

SequenceType Grammar::node_type(const Token& keyword) {
  const auto* const test = std::ranges::find(kind_tests, keyword.text, &KindTest::keyword);
  if (test == kind_tests.end())
    fail(fmt::format("unknown type '{}()'", keyword.text), keyword.offset);
  SequenceType type = SequenceType::one(Form::node);
  type.node_kind = test->kind;
  const bool has_name = peek().kind == Token::Kind::name && !peek().is_wildcard();
  if (keyword.text.starts_with("schema-")) {
    if (!has_name) fail_expecting("a name");
    schema_name(peek());
    fail("no schema declares this name, as none is read", peek().offset, "XPST0008");
  }
  if (test->kind == NodeKind::processing_instruction) {
    if (auto target = instruction_target()) type.name = {"", "", std::move(*target)};
  } else if (test->kind == NodeKind::root && !peek().is(")")) {
    if (!at_keyword_call("element") && !at_keyword_call("schema-element"))
      fail_expecting("element()");
    type.inner = std::make_shared<SequenceType>(item_type());
  } else if (test->kind == NodeKind::element || test->kind == NodeKind::attribute) {
    if (has_name) type.name = name_of(take());
    if ((has_name || accept("*")) && accept(",")) type.needs_schema = !annotation_fits(*test->kind);
  }
  return type;
}

bool Grammar::annotation_fits(NodeKind kind) {
  if (peek().kind != Token::Kind::name) fail_expecting("the name of a type");
  const Token& token = take();
  const std::string name = schema_name(token);
  if (kind == NodeKind::element) accept("?");
  if (name == "anyType") return true;
  if (name == "untyped") return kind == NodeKind::element;
  if (name == "anySimpleType" || name == "anyAtomicType" || name == "untypedAtomic")
    return kind == NodeKind::attribute;
  if (find_atomic_type(name) || is_list_type(name)) return false;
  fail(fmt::format("unknown type '{}'", token.text), token.offset, "XPST0008");
}

SequenceType Grammar::function_type() {
  SequenceType type = SequenceType::one(Form::function);
  if (accept("*")) {
    expect(")");
    return type;
  }
  FunctionType function;
  if (!accept(")")) {
    do {
      function.parameters.push_back(sequence_type());
    } while (accept(","));
    if (!accept(")")) fail_expecting("',' or ')'");
  }
  expect("as");
  function.result = sequence_type();
  type.function = std::make_shared<FunctionType>(std::move(function));
  return type;
}

std::string Grammar::schema_name(const Token& token) const {
  NameSyntax name = name_of(token);
  if (!name.prefix.empty())
    name.uri = resolve_prefix(name.prefix, options().namespaces, nullptr, std::string{query_},
                              token.offset);
  return name.uri == schema_namespace ? name.local : "";
}

ItemType Grammar::atomic_type() {
  if (peek().kind != Token::Kind::name || peek().is_wildcard()) fail_expecting("a type");
  const Token& token = take();
  if (const auto type = find_atomic_type(schema_name(token))) return *type;
  fail(fmt::format("unknown atomic type '{}'{}", token.text,
                   did_you_mean("xs:" + name_of(token).local, atomic_type_names())),
       token.offset, "XPST0051");
}

SequenceType Grammar::cast_target() {
  if (peek().kind != Token::Kind::name || peek(1).is("(")) fail_expecting("an atomic type");
  const std::string name = schema_name(peek());
  if (name == "NOTATION" || name == "anyAtomicType" || name == "anySimpleType")
    fail(fmt::format("nothing can be cast to xs:{}", name), peek().offset, "XPST0080");
  std::optional<SequenceType> type = cast_type_named(name);
  if (!type) {
    fail(fmt::format("unknown atomic type '{}'{}", peek().text,
                     did_you_mean("xs:" + name_of(peek()).local, atomic_type_names())),
         peek().offset, "XQST0052");
  }
  take();
  type->may_be_empty = accept("?");
  return *type;
}

std::optional<SequenceType> cast_type_named(std::string_view name) {
  const bool is_list = is_list_type(name);
  if (is_list) name = name == "ENTITIES" ? "ENTITY" : name.substr(0, name.size() - 1);
  const std::optional<ItemType> type = find_atomic_type(name);
  if (!type || type == ItemType::notation || type == ItemType::any_atomic) return std::nullopt;
  return SequenceType{Form::atomic, true, is_list, *type};
}

}  // namespace goddag::detail
